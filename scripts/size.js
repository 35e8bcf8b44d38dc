// npm run size [-- --json]
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { printTable, verdict } from "../bench/report.js";

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const manifest = JSON.parse(readFileSync(inProject("package.json"), "utf8"));

/** The most bytes that meet a target. */
const TARGETS = { nano: 8000, zod: 14_000, "zod-mini": 14_000 };

const NANO = `
  import { arrayOf, dict, Num, Str } from "type-protocol/nano";
  export const schema = dict({ a: Str, b: arrayOf(Num) });`;

const zodProgram = (from) => `
  import * as z from "${from}";
  export const schema = z.object({ a: z.string(), b: z.array(z.number()) });
  export const parse = (value) => schema.safeParse(value);`;

const typeBoxProgram = (imports) => `
  ${imports}
  export const schema = Type.Object({ a: Type.String(), b: Type.Array(Type.Number()) });
  export const parse = (value) => (Check(schema, value) ? value : [...Errors(schema, value)]);`;

/** For each adapter, a small program that uses its host alone. */
const HOSTS = {
  zod: zodProgram("zod"),
  "zod-mini": zodProgram("zod/mini"),
  // The adapter imports this path, so the alias `zod3` would be counted as a second copy.
  zod3: zodProgram("zod/v3"),
  "io-ts": `
    import * as t from "io-ts";
    export const schema = t.type({ a: t.string, b: t.array(t.number) });
    export const parse = schema.decode;`,
  typebox: typeBoxProgram(`
    import { Type } from "@sinclair/typebox";
    import { Errors } from "@sinclair/typebox/errors";
    import { Check } from "@sinclair/typebox/value";`),
  typebox1: typeBoxProgram(`
    import * as Type from "typebox";
    import { Check, Errors } from "typebox/value";`),
  standard: `
    import * as v from "valibot";
    export const schema = v.object({ a: v.string(), b: v.array(v.number()) });
    export const parse = (value) => v.safeParse(schema, value);`,
};

/** What a program imports to wrap and to nest, by the entry point's first letters. */
const WRAPPERS = { zod: "Zod", "io-ts": "IoTs", typebox: "TypeBox", standard: "Standard" };

/** A program's gzipped size, and how many minified bytes each file gives it, largest first. */
function measure(contents, external = []) {
  const root = inProject("");
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    minify: true,
    format: "esm",
    external,
    metafile: true,
    write: false,
  });
  const files = Object.entries(Object.values(metafile.outputs)[0].inputs)
    .map(([path, { bytesInOutput }]) => [path, bytesInOutput])
    .filter(([, bytes]) => bytes > 0)
    .sort(([, a], [, b]) => b - a);
  const gzipped = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  return { gzipped, files: Object.fromEntries(files) };
}

const everythingOf = (name) => `export * from "type-protocol${name && `/${name}`}";`;

function measureAdapter([name, program]) {
  const [, host] = Object.entries(WRAPPERS).find(([start]) => name.startsWith(start));
  return {
    name,
    alone: measure(program),
    adapted: measure(`${program}\nexport { from${host}, to${host} } from "type-protocol/${name}";`),
    whole: measure(`${program}\n${everythingOf(name)}`),
  };
}

const nano = measure(NANO);
const adapters = Object.entries(HOSTS).map(measureAdapter);
const others = Object.keys(manifest.exports)
  .map((path) => path.slice(2))
  .filter((name) => !(name in HOSTS) && name !== "package.json")
  .map((name) => ({
    name,
    whole: measure(everythingOf(name), [...Object.keys(manifest.peerDependencies), "node:*"]),
  }));

const bytes = (count) => count.toLocaleString("en");
const against = (count, target) => (target ? `${bytes(target)}, ${verdict(count, target)}` : "");

function adapterRow({ name, alone, adapted, whole }) {
  const [wrapping, all] = [adapted, whole].map(({ gzipped }) => gzipped - alone.gzipped);
  const sizes = [alone.gzipped, wrapping, all].map(bytes);
  return [`\`/${name}\``, ...sizes, against(wrapping, TARGETS[name])];
}

if (process.argv.includes("--json")) {
  console.log(JSON.stringify({ nano, adapters, others }, null, 2));
} else {
  console.log("Bytes, minified by esbuild and gzipped\n");
  printTable(
    ["Program", "Size", "Target"],
    [
      [
        "`dict({ a: Str, b: arrayOf(Num) })`",
        bytes(nano.gzipped),
        against(nano.gzipped, TARGETS.nano),
      ],
    ],
  );
  printTable(
    [
      "Adapter",
      "The host alone",
      "Added to wrap and nest",
      "Added by all exports",
      "Target to wrap and nest",
    ],
    adapters.map(adapterRow),
  );
  printTable(
    ["Entry point", "All exports, without peers"],
    others.map(({ name, whole }) => [name ? `\`/${name}\`` : "the root", bytes(whole.gzipped)]),
  );
}
