import { cached } from "../api/values.js";
import { type Check, type Field, type Shape, shapeOf, type Type } from "../index.js";
import { Str } from "../nano/index.js";
import { isOneOf } from "../shapes/kinds.js";
import { typesOfRest } from "../shapes/parts.js";
import { guess, type Key, NOTHING } from "./values.js";

/** All that one place in a value must satisfy. Below an intersection, that is several types. */
export interface Part {
  readonly types: readonly Type[];
  /** Checks that a union or a conversion further out will make. */
  readonly hints: readonly Check[];
  readonly outline: Outline;
}

/** Their shapes as one, in the fewer kinds that matter for making a value. */
export type Outline = Form & {
  readonly checks: readonly Check[];
  readonly examples: readonly unknown[];
  readonly optional: boolean;
  /** Some code decides that the shapes don't explain. */
  readonly obscure: boolean;
};

type Form =
  | { kind: "any" | "opaque" | "never" | "string" | "number" | "boolean" | "bigint" | "symbol" }
  | { kind: "literal"; values: readonly unknown[] }
  | { kind: "instance"; class: unknown }
  | { kind: "list"; items: readonly Part[]; required: number; rest: Part | undefined }
  | { kind: "object"; fields: readonly Field<Part>[]; others: Entry | undefined }
  | { kind: "set"; item: Part }
  | ({ kind: "map" } & Entry)
  | { kind: "choice"; options: readonly Option[]; isUnion: boolean };

interface Entry {
  key: Part;
  value: Part;
}

/** One way to a value: take a value of `part`, and `wrap` it. */
interface Option {
  part: Part;
  wrap: (value: unknown) => unknown;
}

export type Of<Kind> = Outline & { kind: Kind };

interface Known {
  part?: Part;
  next: WeakMap<object, Known>;
}

const known: Known = { next: new WeakMap() };

/** The same types give the same part, which is how recursion is noticed. */
export function partOf(all: readonly Type[], allHints: readonly Check[] = []): Part {
  const [types, hints] = [[...new Set(all)], [...new Set(allHints)]];
  const entry = [...types, ...hints].reduce(
    ({ next }: Known, key) => cached(next, key, () => ({ next: new WeakMap() })),
    known,
  );
  let outline: Outline | undefined;
  entry.part ??= {
    types,
    hints,
    get outline() {
      outline ??= outlineOf(types, hints);
      return outline;
    },
  };
  return entry.part;
}

function outlineOf(types: readonly Type[], hints: readonly Check[]): Outline {
  const opened = new Set(types);
  for (const type of opened) {
    const shape = shapeOf(type);
    if (shape.kind === "intersection") for (const member of shape.members) opened.add(member);
  }
  const shapes = Array.from(opened, (type) => shapeOf(type));
  const checks = [...hints, ...shapes.flatMap((shape) => shape.checks)];
  const members = [...opened].filter((type) => shapeOf(type).kind !== "intersection");
  return {
    ...formOf(members, checks),
    checks,
    examples: shapes.flatMap(({ notes }) => [
      ...(notes.examples ?? []),
      ...(notes.default === undefined ? [] : [notes.default]),
    ]),
    optional: shapes.every((shape) => shape.optional),
    obscure: [...shapes, ...checks].some(({ kind }) => kind === "opaque" || kind === "conversion"),
  };
}

const PRIMITIVES = ["string", "number", "boolean", "bigint", "symbol"] as const;

function formOf(types: readonly Type[], checks: readonly Check[]): Form {
  const shapes = types.map((type) => shapeOf(type));
  const all = <Kind extends Shape["kind"]>(...kinds: Kind[]) =>
    shapes.filter((shape): shape is Shape & { kind: Kind } => kinds.includes(shape.kind as Kind));

  if (all("never").length > 0) return { kind: "never" };
  const [literal] = all("literal");
  if (literal) return { kind: "literal", values: literal.values };

  const [fork] = all("union", "conversion");
  if (fork) {
    const type = types[shapes.indexOf(fork)] as Type;
    const others = types.filter((other) => other !== type);
    const hints = checks.filter(({ kind }) => kind !== "opaque");
    const options =
      fork.kind === "union"
        ? fork.members.map((member) => plainly(partOf([member, ...others], hints)))
        : waysInto(type, fork, others, hints);
    const isUnion = fork.kind === "union";
    return options.length > 0 ? { kind: "choice", options, isUnion } : { kind: "opaque" };
  }

  const [primitive] = all(...PRIMITIVES);
  if (primitive) {
    const agree = all(primitive.kind, "any", "opaque").length === shapes.length;
    return { kind: agree ? primitive.kind : "never" };
  }
  const [instance] = all("instance");
  if (instance) return { kind: "instance", class: instance.class };
  const [sets, maps] = [all("set"), all("map")];
  if (sets.length > 0) return { kind: "set", item: partOf(sets.map(({ item }) => item)) };
  if (maps.length > 0) {
    const side = (name: "key" | "value"): Part => partOf(maps.map((map) => map[name]));
    return { kind: "map", key: side("key"), value: side("value") };
  }
  const [lists, objects] = [all("array", "tuple"), all("object", "record")];
  if (lists.length > 0) return listOf(lists);
  if (objects.length > 0) return objectOf(objects, checks);
  return { kind: all("any").length === shapes.length ? "any" : "opaque" };
}

const plainly = (part: Part): Option => ({ part, wrap: (value) => value });

/** A conversion may refuse much of its input, so what is known of its output is tried too. */
function waysInto(
  type: Type,
  { input, output }: Shape & { kind: "conversion" },
  others: readonly Type[],
  hints: readonly Check[],
): Option[] {
  const sides = [input, output].filter((side) => side !== undefined);
  const parts = new Set<Part>();
  if (sides.length + hints.length > 0) parts.add(partOf([...sides, ...others], hints));
  if (input || others.length > 0) parts.add(partOf([...(input ? [input] : []), ...others]));
  const options = Array.from(parts, plainly);
  if (!output && hints.length === 0) return options;

  const part = partOf(output ? [output] : [], hints);
  const backwards = (wrap: Option["wrap"]): Option => ({
    part,
    wrap: (value) => (value === NOTHING ? value : guess(() => wrap(value))),
  });
  return [...options, backwards(type.encode), ...(mayTakeText(input) ? [backwards(asText)] : [])];
}

function mayTakeText(type: Type | undefined): boolean {
  const shape = type && shapeOf(type);
  if (shape?.kind === "conversion") return mayTakeText(shape.input);
  return !shape || isOneOf(shape.kind, "string", "union", "any", "opaque");
}

function asText(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

function listOf(shapes: readonly (Shape & { kind: "array" | "tuple" })[]): Form {
  const tuples = shapes.map((shape) =>
    shape.kind === "tuple" ? shape : { items: [], required: 0, rest: shape.item },
  );
  const at = (index: number): Part =>
    partOf(tuples.flatMap(({ items, rest }) => typesOfRest(items[index] ?? rest)));
  const length = Math.max(...tuples.map(({ items }) => items.length));
  const rest = at(length);
  const isOpen = rest.types.length > 0 && tuples.every(({ rest }) => rest !== "forbid");
  return {
    kind: "list",
    items: Array.from({ length }, (_, index) => at(index)),
    required: Math.max(...tuples.map(({ required }) => required)),
    rest: isOpen ? rest : undefined,
  };
}

function objectOf(
  shapes: readonly (Shape & { kind: "object" | "record" })[],
  checks: readonly Check[],
): Form {
  const objects = shapes.filter((shape) => shape.kind === "object");
  const records = shapes.filter((shape) => shape.kind === "record");
  const tables = objects.map(({ fields, rest }) => ({
    fields: new Map(fields.map((field) => [field.key, field])),
    rest,
  }));
  const keys = new Set(tables.flatMap(({ fields }) => [...fields.keys()]));
  const fields = Array.from(keys, (key) => ({
    key,
    type: partOf([
      ...tables.flatMap(({ fields, rest }) => typesOfRest(fields.get(key)?.type ?? rest)),
      ...records.filter((own) => guess(() => own.key.check(key)) === true).map((own) => own.value),
    ]),
    optional: tables.every(({ fields }) => fields.get(key)?.optional ?? true),
  }));

  const values = [
    ...objects.flatMap(({ rest }) => typesOfRest(rest)),
    ...records.map((own) => own.value),
  ];
  // Keys that a type merely tolerates are made only where they are all there is, or are counted.
  const wanted =
    values.length > 0 || keys.size === 0 || checks.some(({ kind }) => kind === "minLength");
  const key = partOf(records.length > 0 ? records.map((own) => own.key) : [Str]);
  const isOpen = wanted && objects.every(({ rest }) => rest !== "forbid");
  return { kind: "object", fields, others: isOpen ? { key, value: partOf(values) } : undefined };
}

export function isLeaf({ outline: { kind } }: Part): boolean {
  return !isOneOf(kind, "list", "object", "set", "map", "choice");
}

/** These parts, and all that a choice among them may come to. */
export function withOptions(parts: readonly Part[]): Part[] {
  const found = new Set(parts);
  for (const { outline } of found) {
    // An intersection of many unions has more mixtures than can be listed.
    if (found.size > 500) break;
    if (outline.kind === "choice") for (const { part } of outline.options) found.add(part);
  }
  return [...found];
}

/** The same, without the choices themselves. */
export const alternativesOf = (parts: readonly Part[]): Part[] =>
  withOptions(parts).filter(({ outline }) => outline.kind !== "choice");

/** The parts that may stand under a key of a value of one of these. */
export function partsUnder(parts: readonly Part[], key: Key): Part[] {
  const under = withOptions(parts).map(({ outline }) => {
    if (typeof key === "number") {
      return outline.kind === "list" ? (outline.items[key] ?? outline.rest) : undefined;
    }
    if (outline.kind !== "object") return undefined;
    return outline.fields.find((field) => field.key === key)?.type ?? outline.others?.value;
  });
  return [...new Set(under)].filter((part) => part !== undefined);
}
