import { describeValue, type Shape, shapeOf, type Type } from "../index.js";
import {
  demandsOf,
  fieldTypes,
  inputOf,
  isPatterned,
  itemTypes,
  mayDropKeys,
  membersTaking,
} from "./holders.js";
import { after, isLater, resultOf } from "./later.js";
import { isObject, isPlain, type Keyed } from "./route-schema.js";
import { isVendors, merged, narrowedTo } from "./vendors.js";

// Several hosts let other keys through, but whoever gives Fastify a response schema counts on it to
// hold back a `passwordHash`. So a key is sent only if a type that takes its object declares it.
// On the same walk, what `JSON.stringify` would lose is put in a form that it keeps, or refused.

type Sift = (value: unknown) => unknown;
type Sieve = (value: Keyed) => unknown;

const isKeyed = ({ kind }: Shape): boolean => /^(object|record|map)$/.test(kind);
const isList = ({ kind }: Shape): boolean => /^(array|set|tuple)$/.test(kind);
const UNTOLD = /^(any|opaque|conversion|instance)$/;

function listSieve(shapes: readonly Shape[]): (list: readonly unknown[]) => unknown {
  const listed = Math.max(0, ...shapes.map((own) => (own.kind === "tuple" ? own.items.length : 0)));
  const sieves = Array.from({ length: listed + 1 }, (_, index) =>
    keepDeclared(shapes.flatMap((shape) => itemTypes(shape, index))),
  );
  return (list) => {
    const kept = list.map((item, index) => sieves[Math.min(index, listed)]?.(item));
    return after(kept, (items) => items);
  };
}

const untyped = /* @__PURE__ */ keepDeclared([]);

function keepAll(value: Keyed): unknown {
  if (typeof value.toJSON === "function") return value;
  const kept: Keyed = {};
  for (const key of Object.keys(value)) put(kept, key, untyped(value[key]));
  return kept;
}

function whole(kept: Keyed): unknown {
  const parts = Object.values(kept);
  if (!parts.some(isLater)) return kept;
  return after(parts, (own) =>
    Object.fromEntries(Object.keys(kept).map((key, at) => [key, own[at]])),
  );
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
  if (!shapes.some(isKeyed)) return keepAll;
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
    return whole(kept);
  };
}

function put(object: Keyed, key: string, value: unknown): void {
  if (key === "__proto__") Object.defineProperty(object, key, { value, enumerable: true });
  else object[key] = value;
}

function unionSieve(union: Type, beside: readonly Type[]): Sieve {
  const sieves = new WeakMap<readonly Type[], Sieve>();
  return membersTaking(union, (members, value) => {
    const sieve = sieves.get(members) ?? sieveFor([...members, ...beside]);
    sieves.set(members, sieve);
    return sieve(value);
  });
}

/** The keys that each vendor's output has, and those that the other types declare. */
function vendorSieve(vendors: readonly Type[], others: readonly Type[]): Sieve {
  // What has no shape declares no key beside a type that does.
  const told = others.filter((type) => isList(shapeOf(type)) || isKeyed(shapeOf(type)));
  const sieves = told.length > 0 ? [sieveFor(told)] : [];
  return (value) =>
    after(
      vendors.map((type) => resultOf(type, value)),
      (results) => {
        const copies = [
          ...results.flatMap((own) =>
            own && !own.issues ? [untyped(narrowedTo(own.value, value))] : [],
          ),
          ...sieves.map((sieve) => sieve(value)),
        ];
        if (copies.length === 0) throw new TypeError("A part's own type refuses it");
        return after(copies, (own) => own.reduce(merged));
      },
    );
}

function hasWayBack(step: Type, output: unknown): boolean {
  try {
    step.encode(output);
    return true;
  } catch {
    return false;
  }
}

/** A step that has a way back has only renamed the keys that its output lacks. */
function keptBy(step: Type, value: Keyed, output: unknown): unknown {
  const isAlike =
    isObject(output) &&
    Array.isArray(output) === Array.isArray(value) &&
    (isPlain(output) || output.constructor === value.constructor);
  const onlyDrops = isAlike && Object.keys(output).every((key) => key in value);
  if (!onlyDrops && hasWayBack(step, output)) return value;
  if (isAlike) return narrowedTo(output, value);
  throw new TypeError("A transform gives another kind of value, which does not show what to send");
}

/** Without the keys that a step drops. */
function stepSieve(step: Type, beside: readonly Type[]): Sieve {
  const sift = keepDeclared([inputOf(step) as Type, ...beside]);
  return (value) =>
    after([resultOf(step, value)], ([result]) =>
      sift(result && !result.issues ? keptBy(step, value, result.value) : value),
    );
}

function buildSieve(types: readonly Type[]): Sieve {
  const step = types.find(mayDropKeys);
  if (step)
    return stepSieve(
      step,
      types.filter((type) => type !== step),
    );
  const union = types.find((type) => shapeOf(type).kind === "union");
  const beside = types.filter((type) => type !== union);
  if (union) return unionSieve(union, beside);
  if (types.some(isVendors)) {
    return vendorSieve(
      types.filter(isVendors),
      types.filter((type) => !isVendors(type)),
    );
  }
  const shapes = types.map(shapeOf);
  const [forList, forObject] = [listSieve(shapes), objectSieve(shapes)];
  // An async type is asked as for input, where a `catch` or a coercion takes what it doesn't describe.
  const isUntold = shapes.length === 0 || shapes.some(({ kind }) => UNTOLD.test(kind));
  const [takesList, takesObject] = [
    isUntold || shapes.some(isList),
    isUntold || shapes.some(isKeyed),
  ];
  return (value) => {
    const isListing = Array.isArray(value) || value instanceof Set;
    if (!(isListing ? takesList : takesObject)) {
      throw new TypeError(`A part's type does not describe ${isListing ? "a list" : "an object"}`);
    }
    if (isListing) return forList(Array.isArray(value) ? value : [...value]);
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
const isInstance = (type: Type): boolean => shapeOf(type).kind === "instance";

/**
 * A function that copies an encoded value without the keys that none of these types declares.
 * It gives a `Later` if an async type has a say in that.
 */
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
    if (value instanceof Date && Number.isNaN(value.getTime()) && types.some(isInstance)) {
      throw new TypeError("JSON would send an invalid Date as null");
    }
    sieve ??= sieveFor(types);
    return sieve(value);
  };
}
