export type Keyed = Record<PropertyKey, unknown>;

export function isObject(value: unknown): value is Keyed {
  return typeof value === "object" && value !== null;
}

export function isReference(value: unknown): value is Keyed {
  return isObject(value) || typeof value === "function";
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isObject(value) || Array.isArray(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  // Another realm's Object.prototype.
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf");
}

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
  const sameClass = input.constructor === output.constructor;
  if (isPlainObject(output)) {
    return Object.keys(output).every((key) => isUnchanged(input[key], output[key]));
  }
  const before = contentsOf(input);
  const after = contentsOf(output);
  return (
    sameClass &&
    after !== undefined &&
    before?.length === after.length &&
    after.every((item, index) => isUnchanged(before[index], item))
  );
}

function contentsOf(object: object): unknown[] | undefined {
  if (object instanceof Date) return [object.getTime()];
  return Symbol.iterator in object ? [...(object as Iterable<unknown>)] : undefined;
}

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
