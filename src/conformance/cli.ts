#!/usr/bin/env node
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { messageOf } from "../command/run.js";
import { type Report, runConformance } from "./run.js";
import { demandSubject, type Subject } from "./subject.js";

const HELP = `Usage: type-protocol-conformance FILE [--json]

Runs the conformance suite on the subject that the module FILE exports by default.
docs/writing-an-adapter.md says how to write one.

  --json      print the report as JSON
  -h, --help  print this help

Exit status: 0 if no rule fails, 1 if one does, 2 if the suite could not run.`;

async function load(file: string): Promise<Subject<unknown>> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`there is no file ${file}`);
  }
  const module = await import(pathToFileURL(file).href).catch((error: unknown) => {
    const isUnknown = Object(error).code === "ERR_UNKNOWN_FILE_EXTENSION";
    const hint = isUnknown ? ". Compile it to JavaScript first" : "";
    throw new Error(`${file} could not be loaded: ${messageOf(error)}${hint}`);
  });
  if (!("default" in module)) throw new Error(`${file} has no default export`);
  // A module that was compiled to CommonJS has its default one level down.
  const subject: unknown = module.default?.__esModule ? module.default.default : module.default;
  demandSubject(subject);
  return subject;
}

function table(name: string, { rules }: Report): string {
  const rows = rules.map(({ rule, title, status, detail }) => {
    const row = `${status === "fail" ? "FAIL" : status}  ${rule.padEnd(5)} ${title}`;
    return detail ? `${row}\n${" ".repeat(12)}${detail}` : row;
  });
  const count = (wanted: string): number => rules.filter(({ status }) => status === wanted).length;
  return [
    ...rows,
    "",
    `${name}: ${count("pass")} passed, ${count("fail")} failed, ${count("skip")} skipped`,
  ].join("\n");
}

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    options: { json: { type: "boolean" }, help: { type: "boolean", short: "h" } },
    allowPositionals: true,
  });
  if (values.help) {
    console.log(HELP);
    return 0;
  }
  const [file, ...others] = positionals;
  if (file === undefined || others.length > 0) throw new Error(`expected one FILE\n\n${HELP}`);
  const subject = await load(file);
  // The suite provokes thousands of errors, and shows the stack of none.
  Error.stackTraceLimit = 0;
  const report = await runConformance(subject);
  console.log(values.json ? JSON.stringify(report, null, 2) : table(subject.name, report));
  return report.passed ? 0 : 1;
}

const rejections = new Set<string>();

// A faulty subject must not end the run before the report is out.
process.on("unhandledRejection", (error) => {
  rejections.add(messageOf(error));
  process.exitCode ||= 1;
});
process.on("exit", () => {
  for (const message of [...rejections].slice(0, 5)) {
    console.error(`type-protocol-conformance: the subject left a rejection unhandled: ${message}`);
  }
});

const status = await main().catch((error: unknown) => {
  console.error(`type-protocol-conformance: ${messageOf(error)}`);
  return 2;
});
process.exitCode ||= status;
