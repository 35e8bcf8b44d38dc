import { isObject, type Keyed, setKey } from "../api/values.js";
import { describeValue } from "../index.js";
import { isOneOf } from "../shapes/kinds.js";
import { at, isPlainOrArray, Misfit } from "./values.js";

function objectOf(map: ReadonlyMap<unknown, unknown>): Keyed {
  const object: Keyed = {};
  for (const [key, value] of map) {
    const hasName = isOneOf(typeof key, "string", "number", "bigint", "boolean");
    if (!hasName || Object.hasOwn(object, `${key}`)) {
      throw new Misfit(`JSON has no name for this key of a Map: ${describeValue(key)}`);
    }
    setKey(object, `${key}`, value);
  }
  return object;
}

/** Whether `JSON.stringify` loses nothing of a value. */
export function isReady(value: unknown): boolean {
  if (!isObject(value)) return typeof value !== "bigint";
  if (typeof value.toJSON === "function") return true;
  if (Array.isArray(value)) return value.every(isReady);
  for (const key in value) if (!isReady(value[key])) return false;
  return isPlainOrArray(value);
}

/** Puts what `JSON.stringify` would lose in a form that it keeps, or throws a `Misfit`. */
export function forJson(value: unknown): unknown {
  if (typeof value === "bigint" && !("toJSON" in BigInt.prototype)) {
    throw new Misfit("JSON has no bigint: give it a type that encodes it as text");
  }
  if (!isObject(value) || typeof value.toJSON === "function") return value;
  if (Array.isArray(value) || value instanceof Set) {
    return Array.from(value, (item, index) => at(index, forJson, item, undefined));
  }
  const given = value instanceof Map ? objectOf(value) : value;
  const copy: Keyed = {};
  for (const key of Object.keys(given)) setKey(copy, key, at(key, forJson, given[key], undefined));
  return copy;
}
