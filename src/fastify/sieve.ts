import { cached, isObject, type Keyed, memoized, setKey } from "../api/values.js";
import {
  AsyncConstraintError,
  compile,
  describeValue,
  fieldsOf,
  type Rest,
  type Shape,
  shapeOf,
  type Type,
} from "../index.js";
import { type Container, isOfKind } from "../shapes/kinds.js";
import { holding } from "../shapes/search.js";
import { likelyMembers, type Side, sideOf } from "./members.js";
import { at, isPlainOrArray, Misfit } from "./values.js";

// Several hosts let other keys through, but whoever gives Fastify a response schema counts on it to
// hold back a `passwordHash`. A sieve copies a value without the keys that its type does not declare.

/**
 * What is about to happen to the value, or what it is. Only when `validating` or `encoded` does it
 * have the kinds that are sent, so that a wrong one is a misfit.
 */
export type Stage = "validating" | "converting" | "output" | "encoded";

const sideAt = (stage: Stage): Side => (stage === "output" ? "output" : "input");

/** The members of a union may share a recursive part, which is sifted only once. */
type Memo = Map<unknown, Map<unknown, () => unknown>>;
type Sieve<Value = unknown> = (value: Value, memo: Memo) => unknown;

type ContainerShape = Shape & { kind: Container };

const whole: Sieve = (value) => value;

const keepsUnasked = (shape: Shape): boolean =>
  shape.kind === "object" ? shape.rest === "keep" && !shape.open : "others" in shape;

export const keepsUndeclaredKeys: (type: Type) => boolean = /* @__PURE__ */ holding((type) =>
  keepsUnasked(shapeOf(type)),
);
const holdsConversion = /* @__PURE__ */ holding((type) => shapeOf(type).kind === "conversion");
const holdsObject = /* @__PURE__ */ holding((type) => shapeOf(type).kind === "object");

/** Whether a conversion or a default may put in an object, which no host has stripped. */
export const mayGainKeys: (type: Type) => boolean = /* @__PURE__ */ holding((type) => {
  const shape = shapeOf(type);
  const given = shape.kind === "conversion" ? shape.output : shape.default && type;
  return given && holdsObject(given);
});

/** Of the keys that are not listed, those that the object would show by itself. */
function shownBy(value: Keyed): Keyed {
  const shown: unknown = typeof value.toJSON === "function" ? value.toJSON() : value;
  return isObject(shown) ? shown : {};
}

type Fields = readonly (readonly [string, Sieve])[];

/** Copies an object's fields. A class may supply one by a getter, but what every object inherits is none. */
function fieldSieve(fields: Fields): (value: Keyed, memo: Memo) => Keyed {
  const plain = (value: Keyed, memo: Memo): Keyed => {
    const kept: Keyed = {};
    for (const [key, sieve] of fields) {
      if (key in Object.prototype && !Object.hasOwn(value, key)) continue;
      const field = value[key];
      if (field !== undefined || key in value) setKey(kept, key, at(key, sieve, field, memo));
    }
    return kept;
  };
  if (fields.some(({ 0: key }) => key in Object.prototype)) return plain;
  const generated = compile<typeof plain>(({ bind, literal }) => {
    const lines = fields.map(([name, sieve]) => {
      const key = literal(name);
      return `if((x=v[${key}])!==undefined||${key} in v)
        o[${key}]=typeof x==="string"||typeof x==="boolean"||Number.isFinite(x)?x:${bind(at)}(${key},${bind(sieve)},x,memo);`;
    });
    return `(v,memo)=>{let o={},x;${lines.join("\n")}return o}`;
  });
  return generated ?? plain;
}

function keyedSieve(
  fields: Fields,
  others: Sieve | undefined,
  isDeclared: (key: string) => boolean = () => true,
): Sieve<Keyed> {
  const copy = fieldSieve(fields);
  if (!others) return copy;
  const listed = new Set(fields.map(([key]) => key));
  return (value, memo) => {
    const kept = copy(value, memo);
    for (const [key, part] of Object.entries(shownBy(value))) {
      if (!listed.has(key) && isDeclared(key)) setKey(kept, key, at(key, others, part, memo));
    }
    return kept;
  };
}

/** Copies one level of a value of the right kind, and hands each part to the sieve of its type. */
function containerSieve(
  shape: ContainerShape,
  of: (part: Type) => Sieve,
  side: Side,
): Sieve<never> {
  const restOf = (rest: Rest): Sieve | undefined =>
    typeof rest === "string" ? undefined : of(rest);
  const listOf =
    (items: readonly Sieve[], rest = whole) =>
    (list: Iterable<unknown>, memo: Memo): unknown[] =>
      [...list].map((item, index) => at(index, items[index] ?? rest, item, memo));

  switch (shape.kind) {
    case "object": {
      const fields = shape.fields.map(({ key, type }) => [key, of(type)] as const);
      return keyedSieve(fields, shape.open ? whole : restOf(shape.rest));
    }
    case "record":
    case "map": {
      const values = of(shape.value);
      if (shape.kind === "map") {
        return (map: Map<unknown, unknown>, memo) =>
          new Map(
            Array.from(map, ([key, own], index) => [
              key,
              at(typeof key === "string" ? key : index, values, own, memo),
            ]),
          );
      }
      // One that lets other keys through declares only those that its key type takes.
      const takes = (key: unknown): boolean => !shape.key.validate(key).issues;
      const isDeclared = (key: string): boolean => takes(key) || takes(Number(key));
      return keyedSieve([], values, shape.others && side === "input" ? isDeclared : undefined);
    }
    case "tuple":
      return listOf(shape.items.map(of), restOf(shape.rest));
    default: {
      const items = listOf([], of(shape.item));
      return shape.kind === "array" ? items : (set, memo) => new Set(items(set, memo));
    }
  }
}

/** An object with the keys that its shape declares, and their values as they are. */
export const levelOf: (shape: ContainerShape) => Sieve<never> = /* @__PURE__ */ memoized((shape) =>
  containerSieve(shape, () => whole, "input"),
);

/**
 * Of two copies of one value, every key that either has. A part that has no shape in one was not
 * copied, and yields to the other, unless `wholeWins`.
 */
export function merged(
  original: unknown,
  one: unknown,
  other: unknown,
  wholeWins = false,
): unknown {
  if (one === other || original === other) return wholeWins ? other : one;
  if (one === original) return wholeWins ? one : other;
  if (!(isObject(one) && isObject(other)) || one.constructor !== other.constructor) return one;
  const listed = (own: unknown): Keyed =>
    Object(own instanceof Set || own instanceof Map ? [...own] : own);
  const [given, first, second] = [listed(original), listed(one), listed(other)];
  const both = (key: string | number): unknown =>
    merged(given[key], first[key], second[key], wholeWins);
  if (Array.isArray(first)) {
    const items = first.length === second.length ? first.map((_, index) => both(index)) : first;
    if (one instanceof Map) return new Map(items as [unknown, unknown][]);
    return one instanceof Set ? new Set(items) : items;
  }
  if (!isPlainOrArray(first)) return first;
  const all: Keyed = {};
  for (const key of Object.keys(first))
    setKey(all, key, Object.hasOwn(second, key) ? both(key) : first[key]);
  for (const key of Object.keys(second))
    if (!Object.hasOwn(all, key)) setKey(all, key, second[key]);
  return all;
}

function takes(member: Type, value: unknown): boolean {
  try {
    return !member.validate(value).issues;
  } catch (error) {
    if (!(error instanceof AsyncConstraintError)) return false;
    throw new Misfit(
      "Only an async step tells which member of this union takes it: give them a tag",
    );
  }
}

/** The conversions of a later member have not run, so it adds no field that has one. */
function unconverted(member: Type, copy: unknown): unknown[] {
  if (!holdsConversion(member)) return [copy];
  const fields = shapeOf(member).kind === "conversion" ? undefined : fieldsOf(member);
  const isSafe = ([key]: [string, unknown]): boolean =>
    fields?.some((field) => field.key === key && !holdsConversion(field.type)) === true;
  return fields ? [Object.fromEntries(Object.entries(copy as Keyed).filter(isSafe))] : [];
}

function unionSieve(members: readonly Type[], stage: Stage): Sieve<Keyed> {
  // A host that strips keys picks its member itself. Any other would keep the keys of all of them.
  const asks = stage !== "output" && members.some(keepsUndeclaredKeys);

  const byAll = (all: readonly Type[], value: Keyed, memo: Memo): unknown => {
    const misfits: Misfit[] = [];
    const copies = all.flatMap((member) => {
      try {
        return [sieveOf(member, stage)(value, memo)];
      } catch (error) {
        if (!(error instanceof Misfit)) throw error;
        misfits.push(error);
        return [];
      }
    });
    if (copies.length === 0) throw misfits[0];
    return copies.reduce((one, other) => merged(value, one, other, !asks));
  };

  const byTakers = (likely: readonly Type[], value: Keyed, memo: Memo): unknown => {
    const [first, ...later] = likely.filter((member) => takes(member, value));
    if (!first) return undefined;
    // Such as a `Date`, beside an object that demands no key.
    if (shapeOf(first).kind === "instance" && "toJSON" in value) return value;
    return later
      .flatMap((member) => unconverted(member, sieveOf(member, stage)(value, memo)))
      .reduce((one, other) => merged(value, one, other), sieveOf(first, stage)(value, memo));
  };

  return (value, memo) => {
    const likely = likelyMembers(members, value, sideAt(stage));
    if (likely.length === 1) return sieveOf(likely[0] as Type, stage)(value, memo);
    if (likely.length === 0 && stage === "encoded")
      throw new Misfit("No member of the union takes it");
    if (likely.length === 0 || !asks)
      return byAll(likely.length > 0 ? likely : members, value, memo);
    const taken = byTakers(likely, value, memo);
    if (taken) return taken;
    // A closed member takes it only without the other keys.
    const narrower = byAll(likely, value, memo) as Keyed;
    return byTakers(likely, narrower, memo) ?? narrower;
  };
}

function remembering(sieve: Sieve<Keyed>): Sieve<Keyed> {
  return (value, memo) => {
    const known = cached(memo, sieve, () => new Map());
    try {
      const copy = (known.get(value) ?? sieve)(value, memo);
      known.set(value, () => copy);
      return copy;
    } catch (error) {
      known.set(value, () => {
        throw error;
      });
      throw error;
    }
  };
}

function objectSieve(shape: Shape, stage: Stage): Sieve<never> {
  const side = sideAt(stage);
  switch (shape.kind) {
    case "conversion": {
      const part = sideOf(shape, side);
      return part ? sieveOf(part, stage === "validating" ? "converting" : stage) : whole;
    }
    case "union":
      return remembering(unionSieve(shape.members, stage));
    case "intersection":
      return remembering((value, memo) =>
        shape.members.reduce<unknown>(
          (one, member) => merged(value, one, sieveOf(member, stage)(value, memo)),
          value,
        ),
      );
    case "object":
    case "record":
    case "map":
    case "array":
    case "set":
    case "tuple":
      return containerSieve(shape as ContainerShape, (part) => sieveOf(part, stage), side);
    default:
      return whole;
  }
}

const sievesFor = /* @__PURE__ */ memoized((_: Type): Partial<Record<Stage, Sieve>> => ({}));

function sieveOf(type: Type, stage: Stage): Sieve {
  const isFinal = stage === "validating" || stage === "encoded";
  let shape: Shape | undefined;
  let sieve: Sieve<never> | undefined;
  const sieves = sievesFor(type);
  sieves[stage] ??= (value, memo) => {
    // Not before a value gets here, as a type may be recursive.
    shape ??= shapeOf(type);
    const isNumeric =
      shape.kind === "number"
        ? typeof value === "number"
        : shape.kind === "instance" && value instanceof Date;
    if (isNumeric && isFinal && !Number.isFinite(Number(value))) {
      throw new Misfit(`JSON would send ${value} as null`);
    }
    const isInput = shape.kind === "conversion" && stage === "encoded";
    if (!(isObject(value) || isInput)) return value;
    if (isObject(value) && !isOfKind(shape, value)) {
      if (isFinal) throw new Misfit(`Value ${describeValue(value)} is no ${shape.kind}`);
      return value;
    }
    sieve ??= objectSieve(shape, stage);
    return sieve(value as never, memo);
  };
  return sieves[stage];
}

/** A copy without undeclared keys. It throws a `Misfit`. */
export function sift(type: Type, value: unknown, stage: Stage): unknown {
  return sieveOf(type, stage)(value, new Map());
}
