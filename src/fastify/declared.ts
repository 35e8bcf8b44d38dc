import { describeValue, fieldsOf, type Rest, type Shape, shapeOf, type Type } from "../index.js";
import { isObject, type Keyed } from "./route-schema.js";

// Several hosts let other keys through, but whoever gives Fastify a response schema counts on it to
// hold back a `passwordHash`. So a key is sent only if some type at its place declares it.
// On the same walk, what `JSON.stringify` would lose is put in a form that it keeps, or refused.

type Sieve = (value: Keyed) => unknown;

/** The types that may describe an encoded value. A tagged union stays whole: the value picks. */
function spread(type: Type): Type[] {
  const shape = shapeOf(type);
  if (shape.kind === "conversion" && shape.input) return spread(shape.input);
  const isMany = shape.kind === "intersection" || (shape.kind === "union" && !shape.tag);
  return isMany ? shape.members.flatMap(spread) : [type];
}

function tagsOf(type: Type, tag: string): unknown[] {
  const field = fieldsOf(type)?.find(({ key }) => key === tag);
  const shapes = spread(field?.type ?? type).map(shapeOf);
  return shapes.flatMap((shape) => {
    if (shape.kind === "union") return shape.members.flatMap((member) => tagsOf(member, tag));
    return field && shape.kind === "literal" ? shape.values : [];
  });
}

const typed = (rest: Rest): Type[] => (typeof rest === "string" ? [] : [rest]);

function itemTypes(shape: Shape, index: number): Type[] {
  if (shape.kind !== "tuple") return "item" in shape ? [shape.item] : [];
  const item = shape.items[index];
  return item ? [item] : typed(shape.rest);
}

/** With no key, those of the keys that are not listed. */
function fieldTypes(shape: Shape, key?: string): Type[] {
  if (shape.kind !== "object") return "value" in shape ? [shape.value] : [];
  const field = shape.fields.find((own) => own.key === key);
  return field ? [field.type] : typed(shape.rest);
}

/** Its author asked for other keys, or it does not tell which keys it has. */
function wantsAllKeys(shape: Shape): boolean {
  if (shape.kind === "object") return shape.open ?? (shape.rest === "keep" && !shape.fields[0]);
  return shape.kind === "any" || shape.kind === "opaque" || shape.kind === "conversion";
}

function listSieve(shapes: readonly Shape[]): (list: readonly unknown[]) => unknown {
  const listed = Math.max(0, ...shapes.map((own) => (own.kind === "tuple" ? own.items.length : 0)));
  const sieves = Array.from({ length: listed + 1 }, (_, index) =>
    keepDeclared(shapes.flatMap((shape) => itemTypes(shape, index))),
  );
  return (list) => list.map((item, index) => sieves[Math.min(index, listed)]?.(item));
}

const untyped = /* @__PURE__ */ keepDeclared([]);

function keepAll(value: Keyed): unknown {
  if (typeof value.toJSON === "function") return value;
  const kept: Keyed = {};
  for (const key of Object.keys(value)) put(kept, key, untyped(value[key]));
  return kept;
}

function objectOf(map: ReadonlyMap<unknown, unknown>): Keyed {
  const object: Keyed = {};
  for (const [key, value] of map) {
    if (!/^(string|number|bigint|boolean)$/.test(typeof key) || Object.hasOwn(object, `${key}`)) {
      throw new TypeError(`JSON has no name for this key of a Map: ${describeValue(key)}`);
    }
    put(object, `${key}`, value);
  }
  return object;
}

function objectSieve(shapes: readonly Shape[]): Sieve {
  if (!shapes.some(({ kind }) => /^(object|record|map)$/.test(kind))) return keepAll;
  const classes = shapes.flatMap((shape) => (shape.kind === "instance" ? [shape.class] : []));
  const keys = new Set(
    shapes.flatMap((shape) => (shape.kind === "object" ? shape.fields.map(({ key }) => key) : [])),
  );
  const fields = Array.from(keys, (key) => ({
    key,
    // A class may supply a field by a getter, but what every object inherits is no field.
    ownOnly: key in Object.prototype,
    sieve: keepDeclared(shapes.flatMap((shape) => fieldTypes(shape, key))),
  }));
  const rest = shapes.flatMap((shape) => fieldTypes(shape));
  const others = rest.length > 0 || shapes.some(wantsAllKeys) ? keepDeclared(rest) : undefined;

  return (value) => {
    if (classes.some((own) => value instanceof own)) return keepAll(value);
    const kept: Keyed = {};
    for (const { key, ownOnly, sieve } of fields) {
      const field = ownOnly && !Object.hasOwn(value, key) ? undefined : value[key];
      if (field !== undefined) put(kept, key, sieve(field));
    }
    if (!others) return kept;
    for (const key of Object.keys(value)) if (!keys.has(key)) put(kept, key, others(value[key]));
    return kept;
  };
}

function put(object: Keyed, key: string, value: unknown): void {
  if (key === "__proto__") Object.defineProperty(object, key, { value, enumerable: true });
  else object[key] = value;
}

function buildSieve(types: readonly Type[]): Sieve {
  for (const type of types) {
    const shape = shapeOf(type);
    if (shape.kind !== "union" || !shape.tag) continue;
    const { tag, members } = shape;
    const beside = types.filter((other) => other !== type);
    const byTag = new Map<unknown, Sieve>();
    for (const member of members) {
      const sieve = keepDeclared([member, ...beside]);
      for (const value of tagsOf(member, tag)) byTag.set(value, sieve);
    }
    const untagged = keepDeclared([...members, ...beside]);
    return (value) => (byTag.get(value[tag]) ?? untagged)(value);
  }
  const shapes = types.map(shapeOf);
  const [forList, forObject] = [listSieve(shapes), objectSieve(shapes)];
  return (value) => {
    if (Array.isArray(value)) return forList(value);
    if (value instanceof Set) return forList([...value]);
    return forObject(value instanceof Map ? objectOf(value) : value);
  };
}

/** One sieve for each list of types, so that those of a recursive type are finite. */
interface Known {
  sieve?: Sieve;
  readonly longer: WeakMap<Type, Known>;
}
const known: Known = { longer: /* @__PURE__ */ new WeakMap() };

function sieveFor(given: readonly Type[]): Sieve {
  const types = [...new Set(given.flatMap(spread))];
  let entry = known;
  for (const type of types) {
    const next = entry.longer.get(type) ?? { longer: new WeakMap() };
    entry.longer.set(type, next);
    entry = next;
  }
  entry.sieve ??= buildSieve(types);
  return entry.sieve;
}

/** A function that copies an encoded value without the keys that none of these types declares. */
export function keepDeclared(types: readonly Type[]): (value: unknown) => unknown {
  let sieve: Sieve | undefined;
  return (value) => {
    if (typeof value === "bigint" && !("toJSON" in BigInt.prototype)) {
      throw new TypeError("JSON has no bigint: give it a type that encodes it as text");
    }
    if (!isObject(value)) return value;
    sieve ??= sieveFor(types);
    return sieve(value);
  };
}
