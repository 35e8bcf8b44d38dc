import { demand } from "../api/errors.js";
import { hasClass, isObject } from "../api/values.js";
import {
  describeValue,
  type InferInput,
  type InferOutput,
  type Type,
  type TypeLike,
} from "../index.js";
import { admit } from "./admit.js";
import { typeFor } from "./arguments.js";
import { INDEX } from "./paths.js";

type Methods = Record<string, (...args: unknown[]) => unknown>;

function atKey(type: Type, key: unknown, value: unknown): unknown {
  return admit(
    type,
    value,
    () => `${typeof key === "number" ? "Item" : "Key"} ${describeValue(key)}`,
  );
}

function indexOf(key: PropertyKey): number | undefined {
  return typeof key === "string" && INDEX.test(key) ? Number(key) : undefined;
}

/** Every assignment to a proxy ends in its `defineProperty` trap, so that one guards them all. */
function guardWrites(
  type: Type,
): Required<Pick<ProxyHandler<object>, "defineProperty" | "setPrototypeOf">> {
  return {
    defineProperty(target, key, descriptor) {
      if ("get" in descriptor || "set" in descriptor) {
        throw new TypeError(`A tied container can't guard the accessor ${describeValue(key)}`);
      }
      const before = Reflect.getOwnPropertyDescriptor(target, key);
      if (before && !("value" in descriptor)) {
        return Reflect.defineProperty(target, key, descriptor);
      }
      const value = atKey(
        type,
        (Array.isArray(target) ? indexOf(key) : key) ?? key,
        descriptor.value,
      );
      const { writable, configurable } = { ...before, ...descriptor };
      // The engine would throw after the write.
      if (!writable && !configurable && !Object.is(value, descriptor.value)) {
        throw new TypeError(
          `A proxy can't convert the value of the read-only ${describeValue(key)}`,
        );
      }
      return Reflect.defineProperty(target, key, { ...descriptor, value });
    },
    setPrototypeOf(target, prototype) {
      if (prototype === Object.getPrototypeOf(target)) return true;
      throw new TypeError("A tied container can't change its prototype");
    },
  };
}

function tieObject(type: Type, source: object): object {
  const copy: object = { ...source };
  const entries = Reflect.ownKeys(copy).map((key) => [
    key,
    atKey(type, key, Reflect.get(copy, key)),
  ]);
  const target = Object.fromEntries(entries);
  if (!Object.getPrototypeOf(source)) Object.setPrototypeOf(target, null);
  return new Proxy(target, guardWrites(type));
}

function tieArray(type: Type, source: readonly unknown[]): unknown[] {
  const admitAll = (items: readonly unknown[]): unknown[] =>
    Array.from(items, (item, index) => atKey(type, index, item));
  const admitArguments = (args: unknown[], from: number, to = args.length): unknown[] =>
    args.map((arg, index) =>
      index >= from && index < to ? admit(type, arg, () => `Argument ${index + 1}`) : arg,
    );
  const target = admitAll(source);
  const refuseHole = (): never => {
    throw new TypeError("A tied array can't have holes");
  };

  // These admit all their items first and then work on the target, so each is atomic, and items
  // that only move are not converted again.
  const method = (
    name: string,
    prepare = (args: unknown[]): unknown[] => args,
  ): [string, Methods[string]] => [
    name,
    (...args) => {
      const result = Reflect.apply(Reflect.get(Array.prototype, name), target, prepare(args));
      return result === target ? proxy : result;
    },
  ];
  const methods = new Map<PropertyKey, unknown>([
    method("push", (args) => admitArguments(args, 0)),
    method("unshift", (args) => admitArguments(args, 0)),
    method("splice", (args) => admitArguments(args, 2)),
    method("fill", ([item, ...range]) => admitArguments([item, ...range], 0, 1)),
    ...["pop", "shift", "sort", "reverse", "copyWithin"].map((name) => method(name)),
  ]);

  const writes = guardWrites(type);
  const proxy: unknown[] = new Proxy<unknown[]>(target, {
    ...writes,
    get: (_, key) =>
      methods.has(key) && !Object.hasOwn(target, key) ? methods.get(key) : Reflect.get(target, key),
    defineProperty(_, key, descriptor) {
      if (key !== "length") {
        return (indexOf(key) ?? 0) > target.length
          ? refuseHole()
          : writes.defineProperty(target, key, descriptor);
      }
      return descriptor.value > target.length
        ? refuseHole()
        : Reflect.defineProperty(target, key, descriptor);
    },
    deleteProperty: (_, key) =>
      (indexOf(key) ?? target.length) < target.length
        ? refuseHole()
        : Reflect.deleteProperty(target, key),
  });
  return proxy;
}

/** A proxy can't stand in for a Map or a Set, so a real one gets guarded methods of its own. */
function withMethods<Collection extends object>(
  collection: Collection,
  methods: Methods,
): Collection {
  for (const [name, value] of Object.entries(methods)) {
    if (name in collection) Object.defineProperty(collection, name, { value });
  }
  return collection;
}

function tieMap(type: Type, source: ReadonlyMap<unknown, unknown>): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>();
  const set: Methods[string] = (key, value) =>
    Map.prototype.set.call(
      map,
      key,
      admit(type, value, () => `Key ${describeValue(key)}`),
    );
  const getOrInsertComputed: Methods[string] = (key, compute) => {
    if (!map.has(key)) set(key, (compute as (key: unknown) => unknown)(key));
    return map.get(key);
  };
  for (const [key, value] of source) set(key, value);
  const getOrInsert: Methods[string] = (key, value) => getOrInsertComputed(key, () => value);
  return withMethods(map, { set, getOrInsert, getOrInsertComputed });
}

function tieSet(type: Type, source: ReadonlySet<unknown>): Set<unknown> {
  const set = new Set(Array.from(source, (item, index) => atKey(type, index, item)));
  return withMethods(set, { add: (item) => Set.prototype.add.call(set, type.coerce(item)) });
}

/**
 * A guarded copy of an array. Each item is converted and checked on its way in, and a write that
 * fails changes nothing.
 *
 * @example
 * const ports = tie(Int, [80]);
 * ports.push(443, 1.5); // throws, and adds neither
 */
export function tie<C extends TypeLike>(type: C, array: readonly InferInput<C>[]): InferOutput<C>[];
/** A guarded copy of a `Map`. `type` is that of its values. */
export function tie<C extends TypeLike, Key>(
  type: C,
  map: ReadonlyMap<Key, InferInput<C>>,
): Map<Key, InferOutput<C>>;
/** A guarded copy of a `Set`. */
export function tie<C extends TypeLike>(
  type: C,
  set: ReadonlySet<InferInput<C>>,
): Set<InferOutput<C>>;
/** A guarded copy of a plain object. `type` is that of its values. */
export function tie<C extends TypeLike>(
  type: C,
  object: Readonly<Record<string, InferInput<C>>>,
): Record<string, InferOutput<C>>;
export function tie(source: TypeLike, container: unknown): unknown {
  const type = typeFor(source, "tie");
  if (Array.isArray(container)) return tieArray(type, container);
  // By tag, to know those of other realms.
  const tag = Object.prototype.toString.call(container);
  if (tag === "[object Map]") return tieMap(type, container as Map<unknown, unknown>);
  if (tag === "[object Set]") return tieSet(type, container as Set<unknown>);
  const isPlain = isObject(container) && !hasClass(container);
  demand(isPlain, "tie: the container", "an array, a plain object, a Map or a Set", container);
  return tieObject(type, container);
}
