// Users store snapshots, so this format only ever changes with its version.
import { cached } from "../api/values.js";
import { Supply } from "../fast-check/supply.js";
import { guess, NOTHING } from "../fast-check/values.js";
import { shapeOf } from "../index.js";
import {
  byKey,
  isCode,
  mapParts,
  partsOf,
  pathBelow,
  type Samples,
  samples,
  signatureOf,
  type Term,
  types,
} from "./terms.js";
import { codeOf } from "./unions.js";
import { sample } from "./values.js";

/** A type as plain JSON, to be stored and compared with a later one. */
export interface Snapshot {
  readonly format: string;
  readonly version: number;
  readonly exports: Readonly<Record<string, unknown>>;
  readonly parts: Readonly<Record<string, unknown>>;
}

export const [FORMAT, VERSION] = ["type-protocol snapshot", 1];

/** A part that lies deeper gets a name, so that no line is indented out of sight. */
const DEEPEST = 8;

function usesOf(roots: readonly Term[]): Map<Term, number> {
  const uses = new Map(roots.map((root) => [root, 1]));
  for (const term of uses.keys()) {
    for (const { part } of partsOf(term)) uses.set(part, (uses.get(part) ?? 0) + 1);
  }
  return uses;
}

function needsSamples(term: Term): boolean {
  const isUntold = term.kind === "opaque" || (term.kind === "conversion" && !term.steps);
  return isUntold || (!!term.checks?.some(isCode) && guess(() => codeOf(term).length) !== 0);
}

/** Each part stands once, so that a change to it is one change in a diff. */
export function write(exports: ReadonlyMap<string, Term>): Snapshot {
  const sorted = [...exports].sort(byKey);
  const uses = usesOf([...exports.values()]);
  const names = new Map(sorted.toReversed().map(([name, term]) => [term, name]));
  const taken = new Set(exports.keys());
  const parts: [string, Term][] = [];
  const supply = new Supply({ onlyJson: true, shrinks: false });

  function samplesOf(term: Term): Samples | undefined {
    const type = types.get(term);
    const found = type && needsSamples(term) ? guess(() => sample(term, type, supply)) : NOTHING;
    return found === NOTHING ? samples.get(term) : found;
  }

  function nameFor(term: Term, path: string): string {
    const type = types.get(term);
    const stem = ((type && shapeOf(type).notes.id) || path).slice(-80);
    let name = stem;
    for (let count = 2; taken.has(name); count++) name = `${stem} ${count}`;
    taken.add(name);
    parts.push([name, term]);
    return name;
  }

  function spelled(term: Term, path: string, depth = 0): object {
    const partAt = (part: Term, own: string): object => {
      const isLarge = partsOf(part).length > 0 || signatureOf(part).length > 100;
      const isNamed = names.has(part) || (isLarge && (uses.get(part) !== 1 || depth === DEEPEST));
      return isNamed
        ? { kind: "ref", name: cached(names, part, () => nameFor(part, own)) }
        : spelled(part, own, depth + 1);
    };
    return {
      ...mapParts(term, (part, step) => partAt(part, pathBelow(path, term, step))),
      ...samplesOf(term),
    };
  }

  const roots = sorted.map(([name, term]) => [
    name,
    names.get(term) === name ? spelled(term, name) : { kind: "ref", name: names.get(term) },
  ]);
  const others: [string, object][] = [];
  for (const [name, term] of parts) others.push([name, spelled(term, name)]);
  const snapshot = {
    format: FORMAT,
    version: VERSION,
    exports: Object.fromEntries(roots),
    parts: Object.fromEntries(others.sort(byKey)),
  };
  // Without the keys that hold nothing.
  return JSON.parse(JSON.stringify(snapshot));
}

/** JSON in which whatever fits a line has one line. */
export function pretty(value: unknown, indent = ""): string {
  const line = JSON.stringify(value, undefined, " ").replace(/\n */g, " ");
  if (Object(value) !== value || indent.length + line.length <= 100) return line;
  const isList = Array.isArray(value);
  const lines = Object.entries(value as object).map(
    ([key, item]) =>
      `${indent}  ${isList ? "" : `${JSON.stringify(key)}: `}${pretty(item, `${indent}  `)}`,
  );
  return `${isList ? "[" : "{"}\n${lines.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}
