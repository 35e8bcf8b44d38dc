export type Keyed = Record<PropertyKey, unknown>;

export function isObject(value: unknown): value is Keyed {
  return typeof value === "object" && value !== null;
}

/** An object that is no array. */
export function isDict(value: unknown): value is Keyed {
  return isObject(value) && !Array.isArray(value);
}

export function isReference(value: unknown): value is Keyed {
  return isObject(value) || typeof value === "function";
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isDict(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  if (!prototype || prototype === Object.prototype) return true;
  // The environment has a nameless class.
  if (value === (globalThis as { process?: { env: unknown } }).process?.env) return true;
  // Another realm's Object.prototype, or the empty one that fast parsers of queries use.
  return (
    !Object.getPrototypeOf(prototype) &&
    (Object.hasOwn(prototype, "isPrototypeOf") || !Reflect.ownKeys(prototype).length)
  );
}

/** Whether it is an array or an instance, whose prototype has one itself. */
export const hasClass = (object: object): boolean =>
  !!Object.getPrototypeOf(Object.getPrototypeOf(object) ?? object);

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isReference(value) && typeof value.then === "function";
}

/** Inherited keys count, except those that every object inherits. */
export function hasKey(object: object, key: PropertyKey): boolean {
  return key in Object.prototype ? Object.hasOwn(object, key) : key in object;
}

/** Whether converting `input` gave `output` with no change but copying and dropping keys. */
export function isUnchanged(input: unknown, output: unknown): boolean {
  if (Object.is(input, output)) return true;
  if (!isObject(input) || !isObject(output)) return false;
  if (hasClass(output)) {
    if (input.constructor !== output.constructor) return false;
    if (output instanceof Date) return +input === +output;
    if (!(Symbol.iterator in output)) return false;
    const before = Array.from(input as never);
    const after = Array.from(output as never);
    return before.length === after.length && isUnchanged(before, { ...after });
  }
  return Object.keys(output).every((key) => isUnchanged(input[key], output[key]));
}

/** An object's entries, without those that hold `undefined`. */
export const definedEntries = (object: object): [string, unknown][] =>
  Object.entries(object).filter(([, value]) => value !== undefined);

/** The entry for `key`, made on first request. */
export function cached<K, V>(
  table: { has(key: K): boolean; get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => NoInfer<V>,
): V {
  if (!table.has(key)) table.set(key, make());
  return table.get(key) as V;
}

/** Runs `make` on first request. If it throws, the next request tries again. */
export function once<V>(make: () => V): () => V {
  let made: [V] | undefined;
  return () => {
    made ??= [make()];
    return made[0];
  };
}

/** Runs `make` once for each key. */
export function memoized<Key extends object, V>(make: (key: Key) => V): (key: Key) => V {
  const known = new WeakMap<Key, V>();
  return (key) => known.get(key) ?? cached(known, key, () => make(key));
}

/** A promise only if something has had to wait. */
export type Eventually<V> = V | Promise<V>;

/** Applies `next` at once, or when the promise settles. */
export function andThen<A, B>(
  value: A | PromiseLike<A>,
  next: (value: A) => Eventually<B>,
): Eventually<B> {
  return isThenable(value) ? (Promise.resolve(value).then(next) as Promise<B>) : next(value);
}

/** One step along an issue's path. */
export function partAt(value: unknown, key: PropertyKey): unknown {
  if (value instanceof Map && value.has(key)) return value.get(key);
  if (value instanceof Map || value instanceof Set) {
    let position = 0;
    for (const item of value.values()) if (position++ === key) return item;
  }
  return isReference(value) ? value[key] : undefined;
}

/** `__proto__` is an ordinary key here. */
export function setKey(object: Keyed, key: string, value: unknown): void {
  if (key !== "__proto__") object[key] = value;
  else
    Object.defineProperty(object, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
}
