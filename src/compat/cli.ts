#!/usr/bin/env node
import { parseArgs } from "node:util";
import { HOW_TO_LOAD_TYPESCRIPT } from "../command/load.js";
import { messageOf, type Print, runCommand } from "../command/run.js";
import { configure } from "../index.js";
import type { Direction } from "./module.js";

const HELP = `Usage: type-protocol-compat FILE --snapshot FILE [options]

Runs the module FILE, and compares each schema that it exports with the one in the snapshot.
"safe" is proved, "breaking" comes with a value, and all else is "unknown". It needs fast-check.

  --snapshot FILE   the stored schemas
  --update          write the snapshot, and compare nothing
  --direction WAY   backward: all that was taken still is (requests, stored data; the default)
                    forward: all that is taken was before (responses)
                    both
  --only PATTERN    only the exports whose names match this regular expression
  --other-keys      values may hold keys that their schema does not declare
  --allow-unknown   fail only on "breaking"
  --json            print the report as JSON
  -h, --help        print this help

If FILE is TypeScript that your Node can't load:
${HOW_TO_LOAD_TYPESCRIPT}

Exit status: 0 if all are safe, 1 if not, 2 on bad input.`;

function directionsOf(way: string): Direction[] {
  if (way === "backward" || way === "forward") return [way];
  if (way === "both") return ["backward", "forward"];
  throw new Error(`--direction must be backward, forward or both, and not ${JSON.stringify(way)}`);
}

function patternOf(source: string | undefined): RegExp | undefined {
  try {
    return source === undefined ? undefined : new RegExp(source);
  } catch (error) {
    throw new Error(`--only needs a regular expression: ${messageOf(error)}`);
  }
}

async function main(print: Print): Promise<number> {
  const { values, positionals } = parseArgs({
    options: {
      snapshot: { type: "string" },
      update: { type: "boolean" },
      direction: { type: "string", default: "backward" },
      only: { type: "string" },
      "other-keys": { type: "boolean", default: false },
      "allow-unknown": { type: "boolean" },
      json: { type: "boolean" },
      help: { type: "boolean", short: "h" },
    },
    allowPositionals: true,
  });
  if (values.help) {
    await print(`${HELP}\n`);
    return 0;
  }
  const [file, ...others] = positionals;
  if (file === undefined || others.length > 0) throw new Error(`expected one FILE\n\n${HELP}`);
  if (!values.snapshot) throw new Error("--snapshot needs the name of a file");
  const task = { file, snapshot: values.snapshot, only: patternOf(values.only) };
  const directions = directionsOf(values.direction);

  // Each type is asked a few times only, and related ones would each compile all the others.
  configure({ codegen: false });
  await import("fast-check").catch((error: unknown) => {
    throw new Error(`this needs fast-check installed: ${messageOf(error)}`);
  });
  const { compare, jsonOf, reportOf, update, worstOf } = await import("./module.js");
  if (values.update) {
    console.error(await update(task));
    return 0;
  }
  const outcomes = await compare(task, directions, values["other-keys"]);
  await print(`${(values.json ? jsonOf : reportOf)(outcomes)}\n`);
  const verdict = worstOf(outcomes);
  return verdict === "safe" || (verdict === "unknown" && values["allow-unknown"]) ? 0 : 1;
}

runCommand("type-protocol-compat", "the module", main);
