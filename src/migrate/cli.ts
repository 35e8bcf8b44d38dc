#!/usr/bin/env node
import { parseArgs } from "node:util";
import { demandWritable, writeWhole } from "../command/output.js";
import { HOW_TO_LOAD_TYPESCRIPT, loadSource, messageOf } from "./source.js";

const HELP = `Usage: type-protocol-migrate FILE [--out FILE] [--force]

Runs the module FILE, and writes a zod 4 module in TypeScript with an export for each io-ts, zod 3
or TypeBox schema in it. What zod can't say is imported from the old module, under a TODO. With
fast-check installed, each export is compared with the old one. The report goes to stderr.

  --out FILE  write the module to this file, and not to stdout
  --force     replace that file if it exists
  -h, --help  print this help

If FILE is TypeScript that your Node can't load:
${HOW_TO_LOAD_TYPESCRIPT}

Exit status: 0 if no difference was found, 1 if one was, 2 on bad input.`;

// The old module may log, and stdout is for the new one.
const { stdout, stderr } = process;
const write = stdout.write.bind(stdout);
stdout.write = stderr.write.bind(stderr);
// A write that fails is reported by the stream's event, below.
const print = (text: string): Promise<void> =>
  new Promise((done) => write(text, (error) => error || done()));

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    options: {
      out: { type: "string" },
      force: { type: "boolean", default: false },
      help: { type: "boolean", short: "h" },
    },
    allowPositionals: true,
  });
  if (values.help) {
    await print(`${HELP}\n`);
    return 0;
  }
  const { out, force } = values;
  const [file, ...others] = positionals;
  if (file === undefined || others.length > 0) throw new Error(`expected one FILE\n\n${HELP}`);
  if (out === "") throw new Error("--out needs the name of a file");
  if (out) demandWritable(out, file, force);

  const source = await loadSource(file);
  const { migrate } = await import("./migrate.js").catch((error: unknown) => {
    throw new Error(`this needs zod 4, or zod 3.25, which includes it: ${messageOf(error)}`);
  });
  const { text, differs } = await migrate(source, out, console.error);
  if (out) {
    // The comparison takes time, in which the file may have appeared.
    demandWritable(out, file, force);
    writeWhole(out, text);
    console.error(`Wrote ${out}`);
  } else await print(text);
  return differs ? 1 : 0;
}

let status: number | undefined;

function finish(own: number): void {
  status ??= own;
  // The old module may have left a timer or a connection open.
  stderr.write("", () => process.exit());
}

function fail(error: unknown): void {
  if (status === undefined) console.error(`type-protocol-migrate: ${messageOf(error)}`);
  finish(2);
}

// Left to Node, these would exit with 0 or 1, which tell of a module that was written.
process.on("uncaughtException", (error) => fail(`the old module threw: ${messageOf(error)}`));
process.on("exit", () => {
  if (status === undefined) fail("the old module ended the process, or waits for ever");
  process.exitCode = status;
});
stdout.on("error", (error) => fail(`stdout could not be written: ${error.message}`));

main().then(finish, fail);
