import { shapeOf, type Type } from "../index.js";
import { isObject, isPlain } from "./route-schema.js";

// A Standard Schema of valibot or the like can't be looked into, and has no encoder. Only its
// output shows which keys it declares.

export function isVendors(type: Type): boolean {
  const { kind, base } = shapeOf(type);
  return kind === "opaque" && (base ? isVendors(base) : type.id.startsWith("standard("));
}

/** `value` without the keys that `output` lacks, at any depth. */
export function narrowedTo(output: unknown, value: unknown): unknown {
  if (value === output || !isObject(value) || !isObject(output)) return value;
  if (value instanceof Set && output instanceof Set) return narrowedTo([...output], [...value]);
  if (value instanceof Map && output instanceof Map) {
    return new Map(Array.from(value, ([key, own]) => [key, narrowedTo(output.get(key), own)]));
  }
  if (!isPlain(output)) return value;
  if (Array.isArray(value)) return value.map((item, index) => narrowedTo(output[index], item));
  return Object.fromEntries(
    Object.keys(output).map((key) => [key, narrowedTo(output[key], value[key])]),
  );
}

/** Of two sifted copies of one value: every key that either has kept. */
export function merged(one: unknown, other: unknown): unknown {
  if (!isObject(one) || !isObject(other)) return one === undefined ? other : one;
  if (!isPlain(one) || !isPlain(other)) return isPlain(one) ? one : other;
  if (Array.isArray(one)) return one.map((item, index) => merged(item, other[index]));
  const all = new Map(Object.entries(one));
  for (const [key, own] of Object.entries(other)) all.set(key, merged(all.get(key), own));
  return Object.fromEntries(all);
}
