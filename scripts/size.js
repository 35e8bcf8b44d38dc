// npm run size [-- --json]
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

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

/** A program's gzipped size, and how many minified bytes each file gives it, largest first. */
function measure(contents) {
  const root = fileURLToPath(new URL("..", import.meta.url));
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    minify: true,
    format: "esm",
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

const nano = measure(NANO);
const adapters = Object.entries(HOSTS).map(([name, program]) => ({
  name,
  alone: measure(program),
  adapted: measure(`${program}\nexport * from "type-protocol/${name}";`),
}));

if (process.argv.includes("--json")) {
  console.log(JSON.stringify({ nano, adapters }, null, 2));
} else {
  const printRow = (name, ...cells) =>
    console.log(name.padEnd(10) + cells.map((c) => c.toLocaleString("en").padStart(14)).join(""));
  console.log("Bytes, minified by esbuild and gzipped\n");
  console.log(`dict({ a: Str, b: arrayOf(Num) }): ${nano.gzipped.toLocaleString("en")}\n`);
  printRow("adapter", "host alone", "with adapter", "added");
  for (const { name, alone, adapted } of adapters) {
    printRow(name, alone.gzipped, adapted.gzipped, adapted.gzipped - alone.gzipped);
  }
}
