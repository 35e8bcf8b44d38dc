// npm run size [-- --json]
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { printTable } from "../bench/report.js";

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const manifest = JSON.parse(readFileSync(inProject("package.json"), "utf8"));

/** The most gzipped bytes of each program. A test holds them, and that no entry point lacks one. */
const BUDGETS = {
  core: { toType: 3500, defineAdapter: 5500, "*": 6500 },
  "core/zod": { "*": 6500 },
  "core/zod-mini": { "*": 6500 },
  "core/zod3": { "*": 6500 },
  "core/io-ts": { "*": 6500 },
  "core/typebox": { "*": 9000 },
  "core/typebox1": { "*": 9000 },
  "": { toType: 36_000, "*": 43_500 },
  nano: { dict: 8000, "*": 31_000 },
  tools: { "*": 55_000 },
  "fast-check": { "*": 50_000 },
  compat: { "*": 74_000 },
  fastify: { "*": 68_000 },
  conformance: { "*": 33_000 },
};

/** For a full adapter: the most that wrapping and nesting add to a program that has its host. */
const ADDED_BUDGETS = {
  zod: 32_660,
  "zod-mini": 33_460,
  zod3: 28_840,
  "io-ts": 38_550,
  typebox: 42_430,
  typebox1: 61_620,
  valibot: 28_000,
  arktype: 31_000,
  effect: 29_500,
  "json-schema": 64_000,
  standard: 36_000,
};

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

const VALIBOT = `
  import * as v from "valibot";
  export const schema = v.object({ a: v.string(), b: v.array(v.number()) });
  export const parse = (value) => v.safeParse(schema, value);`;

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
  valibot: VALIBOT,
  arktype: `
    import { type } from "arktype";
    export const parse = type({ a: "string", b: "number[]" });`,
  effect: `
    import * as Schema from "effect/Schema";
    export const schema = Schema.Struct({ a: Schema.String, b: Schema.Array(Schema.Number) });
    export const parse = Schema.decodeUnknownExit(schema);`,
  "json-schema": `
    import { Check, Errors } from "typebox/value";
    export const parse = (schema, value) => (Check(schema, value) ? value : [...Errors(schema, value)]);`,
  standard: VALIBOT,
};

/** What a program imports to wrap and to nest, by the entry point's first letters. */
const WRAPPERS = {
  zod: "Zod",
  "io-ts": "IoTs",
  typebox: "TypeBox",
  valibot: "Valibot",
  arktype: "ArkType",
  effect: "Effect",
  "json-schema": "JsonSchema",
  standard: "Standard",
};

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
  const pair = name === "json-schema" ? `from${host}` : `from${host}, to${host}`;
  return {
    name,
    budget: ADDED_BUDGETS[name],
    alone: measure(program),
    adapted: measure(`${program}\nexport { ${pair} } from "type-protocol/${name}";`),
    whole: measure(`${program}\n${everythingOf(name)}`),
  };
}

function measureExport(name, what, budget) {
  const one = `export { ${what} } from "type-protocol${name && `/${name}`}";`;
  const program = { "*": everythingOf(name), dict: NANO }[what] ?? one;
  const external = [...Object.keys(manifest.peerDependencies), "node:*"];
  return { name, what, budget, ...measure(program, external) };
}

const adapters = Object.entries(HOSTS).map(measureAdapter);
const programs = Object.entries(BUDGETS).flatMap(([name, budgets]) =>
  Object.entries(budgets).map(([what, budget]) => measureExport(name, what, budget)),
);

const bytes = (count) => count.toLocaleString("en");
const LABELS = { "*": "all", dict: "`dict({ a: Str, b: arrayOf(Num) })`" };

if (process.argv.includes("--json")) {
  console.log(JSON.stringify({ programs, adapters }, null, 2));
} else {
  console.log("Bytes, minified by esbuild and gzipped\n");
  printTable(
    ["Entry point", "Exports", "Without the host", "Budget"],
    programs.map(({ name, what, gzipped, budget }) => [
      name ? `\`/${name}\`` : "the root",
      LABELS[what] ?? `\`${what}\``,
      ...[gzipped, budget].map(bytes),
    ]),
  );
  printTable(
    ["Full adapter", "The host alone", "Added to wrap and nest", "Budget", "Added by all exports"],
    adapters.map(({ name, budget, alone: { gzipped }, adapted, whole }) => [
      `\`/${name}\``,
      ...[gzipped, adapted.gzipped - gzipped, budget, whole.gzipped - gzipped].map(bytes),
    ]),
  );
}
