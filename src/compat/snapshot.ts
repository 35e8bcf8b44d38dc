// Users store snapshots, so this format only ever changes with its version.
import { cached } from "../api/values.js";
import { Supply } from "../fast-check/supply.js";
import { guess, NOTHING } from "../fast-check/values.js";
import { shapeOf } from "../index.js";
import {
  byKey,
  isCode,
  mapParts,
  type Node,
  partsOf,
  pathBelow,
  type Samples,
  samples,
  signatureOf,
  types,
} from "./nodes.js";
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

function usesOf(roots: readonly Node[]): Map<Node, number> {
  const uses = new Map(roots.map((root) => [root, 1]));
  for (const node of uses.keys()) {
    for (const { part } of partsOf(node)) uses.set(part, (uses.get(part) ?? 0) + 1);
  }
  return uses;
}

function needsSamples(node: Node): boolean {
  const isUntold = node.kind === "opaque" || (node.kind === "conversion" && !node.steps);
  return isUntold || (!!node.checks?.some(isCode) && guess(() => codeOf(node).length) !== 0);
}

/** Each part stands once, so that a change to it is one change in a diff. */
export function write(exports: ReadonlyMap<string, Node>): Snapshot {
  const sorted = [...exports].sort(byKey);
  const uses = usesOf([...exports.values()]);
  const names = new Map(sorted.toReversed().map(([name, node]) => [node, name]));
  const taken = new Set(exports.keys());
  const parts: [string, Node][] = [];
  const supply = new Supply({ onlyJson: true, shrinks: false });

  function samplesOf(node: Node): Samples | undefined {
    const type = types.get(node);
    const found = type && needsSamples(node) ? guess(() => sample(node, type, supply)) : NOTHING;
    return found === NOTHING ? samples.get(node) : found;
  }

  function nameFor(node: Node, path: string): string {
    const type = types.get(node);
    const stem = ((type && shapeOf(type).notes.id) || path).slice(-80);
    let name = stem;
    for (let count = 2; taken.has(name); count++) name = `${stem} ${count}`;
    taken.add(name);
    parts.push([name, node]);
    return name;
  }

  function spelled(node: Node, path: string, depth = 0): object {
    const partAt = (part: Node, own: string): object => {
      const isLarge = partsOf(part).length > 0 || signatureOf(part).length > 100;
      const isNamed = names.has(part) || (isLarge && (uses.get(part) !== 1 || depth === DEEPEST));
      return isNamed
        ? { kind: "ref", name: cached(names, part, () => nameFor(part, own)) }
        : spelled(part, own, depth + 1);
    };
    return {
      ...mapParts(node, (part, step) => partAt(part, pathBelow(path, node, step))),
      ...samplesOf(node),
    };
  }

  const roots = sorted.map(([name, node]) => [
    name,
    names.get(node) === name ? spelled(node, name) : { kind: "ref", name: names.get(node) },
  ]);
  const others: [string, object][] = [];
  for (const [name, node] of parts) others.push([name, spelled(node, name)]);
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
