import { describeValue, type Rest, type Shape, shapeOf, type Type } from "../index.js";
import { demandsOf, membersTaking } from "./holders.js";
import { isObject, type Keyed } from "./route-schema.js";
import { isVendors, withoutStripped } from "./vendors.js";

// Several hosts let other keys through, but whoever gives Fastify a response schema counts on it to
// hold back a `passwordHash`. So a key is sent only if a type that takes its object declares it.
// On the same walk, what `JSON.stringify` would lose is put in a form that it keeps, or refused.

type Sift = (value: unknown) => unknown;
type Sieve = (value: Keyed) => unknown;

const typed = (rest: Rest): Type[] => (typeof rest === "string" ? [] : [rest]);

function itemTypes(shape: Shape, index: number): Type[] {
  if (shape.kind !== "tuple") return "item" in shape ? [shape.item] : [];
  const item = shape.items[index];
  return item ? [item] : typed(shape.rest);
}

/** A record that lets other keys through declares only those that its key type takes. */
const isPatterned = (shape: Shape): boolean => shape.kind === "record" && Boolean(shape.others);

/** With no key, those of the keys that are not listed. */
function fieldTypes(shape: Shape, key?: string): Type[] {
  if (shape.kind === "object") {
    const field = shape.fields.find((own) => own.key === key);
    return field ? [field.type] : typed(shape.rest);
  }
  if (!("value" in shape)) return [];
  const isDeclared = (name: unknown): boolean => !shape.key.validate(name).issues;
  return !isPatterned(shape) || [key, Number(key)].some(isDeclared) ? [shape.value] : [];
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
  const isOpen = shapes.some((shape) => shape.kind === "object" && shape.open);
  const unlisted = (key?: string): Sift | undefined => {
    const types = shapes.flatMap((shape) => fieldTypes(shape, key));
    return types.length > 0 || isOpen ? keepDeclared(types) : undefined;
  };
  const mindsKey = shapes.some(isPatterned);
  const forAny = mindsKey ? undefined : unlisted();

  return (value) => {
    // Such as a `Date`, in a union with an object that demands no key.
    if (classes.some((own) => value instanceof own) && "toJSON" in value) return keepAll(value);
    const kept: Keyed = {};
    for (const { key, ownOnly, sieve } of fields) {
      const field = ownOnly && !Object.hasOwn(value, key) ? undefined : value[key];
      if (field !== undefined) put(kept, key, sieve(field));
    }
    for (const key of mindsKey || forAny ? Object.keys(value) : []) {
      const sift = !keys.has(key) && (forAny ?? unlisted(key));
      if (sift) put(kept, key, sift(value[key]));
    }
    return kept;
  };
}

function put(object: Keyed, key: string, value: unknown): void {
  if (key === "__proto__") Object.defineProperty(object, key, { value, enumerable: true });
  else object[key] = value;
}

function unionSieve(union: Type, beside: readonly Type[]): Sieve {
  const pick = membersTaking(union);
  const sieves = new WeakMap<readonly Type[], Sieve>();
  return (value) => {
    const members = pick(value);
    const sieve = sieves.get(members) ?? sieveFor([...members, ...beside]);
    sieves.set(members, sieve);
    return sieve(value);
  };
}

function buildSieve(types: readonly Type[]): Sieve {
  const union = types.find((type) => shapeOf(type).kind === "union");
  const beside = types.filter((type) => type !== union);
  if (union) return unionSieve(union, beside);
  const [only, other] = types;
  if (only && !other && isVendors(only)) return (value) => untyped(withoutStripped(value, only));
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
  const types = [...new Set(given.flatMap(demandsOf))];
  let entry = known;
  for (const type of types) {
    const next = entry.longer.get(type) ?? { longer: new WeakMap() };
    entry.longer.set(type, next);
    entry = next;
  }
  entry.sieve ??= buildSieve(types);
  return entry.sieve;
}

const isNumeric = (type: Type): boolean => shapeOf(type).kind === "number";

/** A function that copies an encoded value without the keys that none of these types declares. */
export function keepDeclared(types: readonly Type[]): Sift {
  let sieve: Sieve | undefined;
  return (value) => {
    if (typeof value === "bigint" && !("toJSON" in BigInt.prototype)) {
      throw new TypeError("JSON has no bigint: give it a type that encodes it as text");
    }
    if (typeof value === "number" && !Number.isFinite(value) && types.some(isNumeric)) {
      throw new TypeError(`JSON would send ${value} as null`);
    }
    if (!isObject(value)) return value;
    sieve ??= sieveFor(types);
    return sieve(value);
  };
}
