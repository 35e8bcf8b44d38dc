#!/usr/bin/env node
import { existsSync, realpathSync } from "node:fs";
import { parseArgs } from "node:util";
import { HOW_TO_LOAD_TYPESCRIPT } from "../command/load.js";
import { demandWritable, writeWhole } from "../command/output.js";
import { messageOf, type Print, runCommand } from "../command/run.js";
import { readExamples } from "./examples.js";
import { loadSource } from "./source.js";

const HELP = `Usage: type-protocol-migrate FILE [options]

Runs the module FILE, and writes a zod 4 module in TypeScript with an export for each io-ts, zod 3,
TypeBox, valibot, arktype or effect schema in it. What zod can't say is imported from the old
module, under a TODO. With fast-check installed, each export is compared with the old one. The
report goes to stderr.

  --out FILE       write the module to this file, and not to stdout
  --force          replace that file if it exists
  --idiomatic      write z.object, which drops unknown keys, and z.int, which refuses unsafe integers
  --examples FILE  also compare on these values: JSON such as { "Id": ["o_1"] }
  --no-compare     skip the comparison
  -h, --help       print this help

If FILE is TypeScript that your Node can't load:
${HOW_TO_LOAD_TYPESCRIPT}

Exit status: 0 if no difference was found, 1 if one was, 2 on bad input.`;

function demandReplaceable(out: string, source: string, force: boolean): void {
  demandWritable(out);
  if (!existsSync(out)) return;
  if (existsSync(source) && realpathSync(out) === realpathSync(source)) {
    throw new Error(`${out} is the old module, which the new one may need`);
  }
  if (!force) throw new Error(`${out} exists. Pass --force to replace it`);
}

async function main(print: Print): Promise<number> {
  const { values, positionals } = parseArgs({
    options: {
      out: { type: "string" },
      force: { type: "boolean", default: false },
      idiomatic: { type: "boolean", default: false },
      examples: { type: "string" },
      "no-compare": { type: "boolean", default: false },
      help: { type: "boolean", short: "h" },
    },
    allowPositionals: true,
  });
  if (values.help) {
    await print(`${HELP}\n`);
    return 0;
  }
  const { out, force, idiomatic: isIdiomatic } = values;
  const compares = !values["no-compare"];
  const [file, ...others] = positionals;
  if (file === undefined || others.length > 0) throw new Error(`expected one FILE\n\n${HELP}`);
  if (out === "") throw new Error("--out needs the name of a file");
  if (out) demandReplaceable(out, file, force);

  const source = await loadSource(file);
  const examples =
    values.examples === undefined
      ? []
      : readExamples(values.examples, source.exports, console.error);
  const { migrate } = await import("./migrate.js").catch((error: unknown) => {
    throw new Error(`this needs zod 4, or zod 3.25, which includes it: ${messageOf(error)}`);
  });
  const { text, differs } = await migrate(
    source,
    { out, isIdiomatic, compares, examples },
    console.error,
  );
  if (out) {
    // The comparison takes time, in which the file may have appeared.
    demandReplaceable(out, file, force);
    writeWhole(out, text);
    console.error(`Wrote ${out}`);
  } else await print(text);
  return differs ? 1 : 0;
}

runCommand("type-protocol-migrate", "the old module", main);
