import { printable } from "../command/printable.js";
import type { Todo } from "./expressions.js";
import type { Idiom } from "./idioms.js";
import { KNOWN } from "./known.js";
import type { Verdict } from "./parity.js";
import { SCHEMAS, type Source } from "./source.js";
import { quote } from "./text.js";

/** What became of one export. */
export interface Outcome {
  readonly name: string;
  readonly todos: readonly Todo[];
  readonly verdict: Verdict | undefined;
}

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

const linesOf = (todos: readonly Todo[]): string[] => [
  ...new Set(todos.map(({ place, why }) => `${place}: ${why}`)),
];

const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [[heading, ...lines].join("\n  ")] : [];

export function lineOf({ name, todos, verdict }: Outcome): string {
  const state = todos.length > 0 ? plural(linesOf(todos).length, "TODO") : "written";
  return `${printable(name)}: ${state}${verdict ? `, ${verdict.text}` : ""}`;
}

interface Run {
  readonly source: Source;
  /** The specifier of the old module. */
  readonly old: string;
  readonly idioms: ReadonlySet<Idiom>;
  /** Why nothing was compared, if nothing was. */
  readonly excuse: string | undefined;
}

/** The paragraphs that follow the line for each export. */
export function summaryOf(outcomes: readonly Outcome[], run: Run): string[] {
  const { source, old, idioms, excuse } = run;
  const count = (status: Verdict["status"]): number =>
    outcomes.filter(({ verdict }) => verdict?.status === status).length;
  const counts = [
    `${outcomes.filter(({ todos }) => todos.length === 0).length} with no TODO`,
    excuse ? `none compared. ${excuse}` : `${count("different")} with a difference`,
    count("unchecked") > 0 && `${count("unchecked")} not compared`,
    count("partial") > 0 && `${count("partial")} partly compared`,
  ];
  const known = new Set([
    ...idioms,
    ...outcomes.flatMap(({ verdict }) => [...(verdict?.known ?? [])]),
  ]);
  const isUnreached = outcomes.some(({ verdict }) => verdict?.isUnreached);
  return [
    ...section(
      "Borrowed from the old module:",
      linesOf(outcomes.flatMap(({ todos }) => todos)),
    ).map(
      (text) =>
        `${text}\nIt is imported as ${quote(old)}. If that is compiled output, import its source instead.`,
    ),
    ...section(
      "Known differences, which are not counted:",
      [...known].sort().map((own) => KNOWN[own]),
    ),
    ...(isUnreached ? ["Only JSON values are tried. To reach more places, pass --examples."] : []),
    ...(source.others.length > 0
      ? [`Left out, as no ${SCHEMAS}: ${printable(source.others.join(", "))}`]
      : []),
    `${plural(outcomes.length, "schema")}: ${counts.filter(Boolean).join(", ")}.`,
  ];
}
