import { AsyncConstraintError, shapeOf, type Type } from "../index.js";
import { isObject, isPlain } from "./route-schema.js";

// A Standard Schema of valibot or the like can't be looked into, and has no encoder. Only its
// output shows which keys it declares.

export function isVendors(type: Type): boolean {
  const { kind, base } = shapeOf(type);
  return kind === "opaque" && (base ? isVendors(base) : type.id.startsWith("standard("));
}

/** `value` without the keys that `output` lacks, at any depth. */
export function narrowedTo(output: unknown, value: unknown): unknown {
  if (value === output || !isObject(value) || !isObject(output) || !isPlain(output)) return value;
  if (Array.isArray(value)) return value.map((item, index) => narrowedTo(output[index], item));
  return Object.fromEntries(
    Object.keys(output).map((key) => [key, narrowedTo(output[key], value[key])]),
  );
}

export function withoutStripped(value: unknown, type: Type): unknown {
  try {
    return narrowedTo(type.validate(value).value, value);
  } catch (error) {
    if (error instanceof AsyncConstraintError) return value;
    throw error;
  }
}
