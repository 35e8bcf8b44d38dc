import { dirname, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { printable } from "../command/printable.js";
import type { Todo } from "./expressions.js";
import { draftModule } from "./module.js";
import { parityWith, type Verdict } from "./parity.js";
import type { Source } from "./source.js";
import { quote } from "./text.js";

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

const linesOf = (todos: readonly Todo[]): string[] => [
  ...new Set(todos.map(({ place, why }) => `${place}: ${why}`)),
];

/** The old module as TypeScript imports it from `out`, or else from the current folder. */
function specifierOf(file: string, out: string | undefined): string {
  const path = relative(out ? dirname(out) : ".", file).replaceAll(sep, "/");
  return `${path.startsWith("../") ? "" : "./"}${path.replace(/\.([cm]?)tsx?$/, ".$1js")}`;
}

/** Refuses a module with a TODO that would not reach the old one. */
function demandImportable(old: string, out: string | undefined): void {
  if (out && old === specifierOf(out, out)) {
    throw new Error(`${out} would import itself as ${quote(old)}. Give it another name or folder`);
  }
  if (/[#?%]/.test(old)) {
    throw new Error(
      `Node and TypeScript read the #, ? or % in ${quote(old)} differently. Rename it`,
    );
  }
}

/** Prints the new module and compares it with the old one, with a line of report at a time. */
export async function migrate(
  source: Source,
  out: string | undefined,
  report: (line: string) => void,
): Promise<{ text: string; differs: boolean }> {
  const print = draftModule(source);
  // In zod 3.25, version 4 is only under this path.
  const zod = "core" in (await import("zod")) ? "zod" : "zod/v4";
  const locate = (name: string): string => (name === "zod" ? zod : name);
  const old = specifierOf(source.file, out);
  const { text, todos } = print({ isTyped: true, locate, old });
  const borrowed = linesOf([...todos.values()].flat());
  if (borrowed.length > 0) demandImportable(old, out);
  const runnable = print({
    isTyped: false,
    locate: (name) => import.meta.resolve(locate(name)),
    old: pathToFileURL(resolve(source.file)).href,
  });
  const compare = await parityWith(runnable.text);

  const verdicts: Verdict[] = [];
  for (const [root, own] of todos) {
    const verdict = compare?.(root);
    if (verdict) verdicts.push(verdict);
    const state = own.length > 0 ? plural(linesOf(own).length, "TODO") : "written";
    report(`${printable(root.name)}: ${state}${verdict ? `, ${verdict.text}` : ""}`);
  }

  if (borrowed.length > 0) {
    report(["\nBorrowed from the old module:", ...borrowed].join("\n  "));
    report(
      `It is imported as ${quote(old)}. If that is compiled output, import its source instead.`,
    );
  }
  if (source.others.length > 0) {
    report(
      `\nLeft out, as no io-ts, zod 3 or TypeBox schema: ${printable(source.others.join(", "))}`,
    );
  }
  const complete = [...todos.values()].filter((own) => own.length === 0).length;
  const count = (status: Verdict["status"]): number =>
    verdicts.filter((own) => own.status === status).length;
  const unchecked = count("unchecked") > 0 ? `, ${count("unchecked")} not compared` : "";
  const parity = compare
    ? `${count("different")} with a difference${unchecked}.`
    : "none compared. Install fast-check to compare them.";
  report(`\n${plural(todos.size, "schema")}: ${complete} with no TODO, ${parity}`);
  return { text, differs: count("different") > 0 };
}
