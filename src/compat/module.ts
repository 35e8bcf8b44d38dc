// The command's work: the schemas of a module against those of a stored file.
import { existsSync, readFileSync } from "node:fs";
import { shorten } from "../api/describe.js";
import { demandWritable, writeWhole } from "../command/output.js";
import { printable } from "../command/printable.js";
import { messageOf } from "../command/run.js";
import { typeOfArgument } from "../fast-check/arguments.js";
import { type Compatibility, comparer, type Finding, worstOf } from "./compare.js";
import { open } from "./open.js";
import { reader } from "./read.js";
import { loadSchemas } from "./schemas.js";
import { pretty, write } from "./snapshot.js";
import { byKey, type Term } from "./terms.js";

export { worstOf };

export type Direction = "backward" | "forward";

interface Task {
  readonly file: string;
  readonly snapshot: string;
  readonly only: RegExp | undefined;
}

interface Outcome extends Compatibility {
  name: string;
  findings: (Finding & { direction?: Direction })[];
  isNew?: true;
  /** Those of `assumed` that a snapshot can't tell exactly. */
  toReview?: string[];
}

function readSnapshot(file: string): Map<string, Term> {
  if (!existsSync(file)) throw new Error(`there is no snapshot ${file}. Write it with --update`);
  let data: unknown;
  try {
    // The decoder drops a byte-order mark.
    data = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(readFileSync(file)));
  } catch (error) {
    throw new Error(`${file} is damaged, or no JSON in UTF-8: ${printable(messageOf(error))}`);
  }
  return open(data, file);
}

/** The current terms that are wanted, and the stored ones that are, and are not. */
async function load({ file, only }: Task, all: ReadonlyMap<string, Term>) {
  const isWanted = (name: string): boolean => only?.test(name) ?? true;
  const read = reader();
  const current = new Map<string, Term>();
  for (const [name, type] of await loadSchemas(file, isWanted)) {
    try {
      current.set(name, read(typeOfArgument(type, "the check")));
    } catch (error) {
      throw new Error(`the export ${name} could not be read: ${messageOf(error)}`);
    }
  }
  const stored = new Map([...all].filter(([name]) => isWanted(name)));
  if (current.size + stored.size === 0) throw new Error(`--only ${only} matches no schema`);
  return { current, stored, others: [...all].filter(([name]) => !isWanted(name)) };
}

/** A file that is there must be a snapshot that this release reads, or it might be lost. */
export async function update(task: Task): Promise<string> {
  const { snapshot } = task;
  demandWritable(snapshot);
  const { current, others } = await load(
    task,
    existsSync(snapshot) ? readSnapshot(snapshot) : new Map(),
  );
  writeWhole(snapshot, `${pretty(write(new Map([...others, ...current])))}\n`);
  return `Wrote ${current.size} ${current.size === 1 ? "schema" : "schemas"} to ${snapshot}`;
}

export async function compare(
  task: Task,
  directions: readonly Direction[],
  otherKeys: boolean,
): Promise<Outcome[]> {
  const { current, stored } = await load(task, readSnapshot(task.snapshot));
  const ways = directions.map((direction) => ({
    direction,
    check: comparer(otherKeys, direction === "forward"),
  }));
  return [...new Map([...stored, ...current])].sort(byKey).map(([name]): Outcome => {
    const [before, now] = [stored.get(name), current.get(name)];
    if (!before) return { name, verdict: "safe", findings: [], assumed: [], isNew: true };
    if (!now) {
      const finding = { verdict: "breaking", path: "", message: "the export was removed" } as const;
      return { name, verdict: "breaking", findings: [finding], assumed: [] };
    }
    const all = ways.map(({ direction, check }) => {
      const result = direction === "backward" ? check(before, now) : check(now, before);
      return { ...result, findings: result.findings.map((own) => ({ direction, ...own })) };
    });
    const joined = (key: "assumed" | "toReview"): string[] => [
      ...new Set(all.flatMap((own) => own[key])),
    ];
    const findings = all.flatMap((own) => own.findings);
    return {
      name,
      verdict: worstOf(all),
      findings,
      assumed: joined("assumed"),
      toReview: joined("toReview"),
    };
  });
}

const placeOf = (path: string): string => path || "(root)";

function linesOf({ name, verdict, findings, toReview = [], isNew }: Outcome): string[] {
  const more = toReview.length > 5 ? ` and ${toReview.length - 5} more` : "";
  const places = `${toReview.slice(0, 5).map(placeOf).join(", ")}${more}`;
  const aside = isNew ? " (new)" : places && ` (code assumed unchanged: ${places})`;
  return [
    `${name}: ${verdict}${aside}`,
    ...findings.flatMap(({ verdict, direction, path, message, value }) => {
      const [taker, refuser] = direction === "forward" ? ["now", "before"] : ["before", "now"];
      const text = value === undefined ? "" : shorten(JSON.stringify(value), 2000);
      const line = `  ${verdict} at ${placeOf(path)}: ${message}`;
      return text ? [line, `    taken ${taker}, refused ${refuser}: ${text}`] : [line];
    }),
  ];
}

export function jsonOf(outcomes: readonly Outcome[]): string {
  const exports = outcomes.map(({ toReview, ...outcome }) => outcome);
  return JSON.stringify({ verdict: worstOf(outcomes), exports }, undefined, 2);
}

export function reportOf(outcomes: readonly Outcome[]): string {
  const counts = ["safe", "breaking", "unknown"].map(
    (own) => `${outcomes.filter(({ verdict }) => verdict === own).length} ${own}`,
  );
  const advice = worstOf(outcomes) === "safe" ? "" : " To accept the changes, pass --update.";
  return [...outcomes.flatMap(linesOf).map(printable), "", `${counts.join(", ")}.${advice}`].join(
    "\n",
  );
}
