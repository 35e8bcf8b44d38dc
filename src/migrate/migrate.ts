import { dirname, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { draftModule } from "./module.js";
import { lineOf, type Outcome, summaryOf } from "./report.js";
import type { Source } from "./source.js";
import { quote } from "./text.js";

export interface Options {
  readonly out: string | undefined;
  readonly isIdiomatic: boolean;
  readonly compares: boolean;
  readonly examples: readonly unknown[];
}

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

function isInstalled(name: string): boolean {
  try {
    return Boolean(import.meta.resolve(name));
  } catch {
    return false;
  }
}

function excuseFor({ compares }: Options): string | undefined {
  if (!compares) return "--no-compare was given";
  return isInstalled("fast-check") ? undefined : "Install fast-check to compare them";
}

/** Prints the new module and compares it with the old one, with a line of report at a time. */
export async function migrate(
  source: Source,
  options: Options,
  report: (line: string) => void,
): Promise<{ text: string; differs: boolean }> {
  // In zod 3.25, version 4 is only under this path.
  const zod = "core" in (await import("zod")) ? "zod" : "zod/v4";
  const locate = (name: string): string => (name === "zod" ? zod : name);
  // What knows io-ts's codecs imports io-ts.
  const codecs = source.exports.some(({ host }) => host.library === "io-ts")
    ? (await import("./codecs.js")).publishedCodecs("codec" in (await import("zod/v4")))
    : undefined;
  const print = draftModule(source, codecs, options.isIdiomatic);

  const old = specifierOf(source.file, options.out);
  const { text, todos, idioms } = print({ isTyped: true, locate, old });
  if ([...todos.values()].flat().length > 0) demandImportable(old, options.out);

  const runnable = (): string =>
    print({
      isTyped: false,
      locate: (name) => import.meta.resolve(locate(name)),
      old: pathToFileURL(resolve(source.file)).href,
    }).text;
  const excuse = excuseFor(options);
  const parity = excuse ? undefined : await import("./parity.js");
  const compare = await parity?.parityWith(runnable(), source.exports, options.examples, idioms);

  const outcomes = Array.from(todos, ([root, own]): Outcome => {
    const outcome = { name: root.name, todos: own, verdict: compare?.(root) };
    report(lineOf(outcome));
    return outcome;
  });
  for (const paragraph of summaryOf(outcomes, { source, old, idioms, excuse })) {
    report(`\n${paragraph}`);
  }
  return { text, differs: outcomes.some(({ verdict }) => verdict?.status === "different") };
}
