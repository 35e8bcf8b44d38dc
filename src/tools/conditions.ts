import { AsyncConstraintError, type Check, type Shape } from "../index.js";
import { isObject } from "./arguments.js";

export const isNullish = (shape: Shape): boolean =>
  shape.kind === "literal" && shape.values.every((value) => value == null);

/** Whether a value is of a shape's kind, whatever its parts and checks say. */
export function isOfKind(shape: Shape, value: unknown): boolean {
  switch (shape.kind) {
    case "never":
      return false;
    case "string":
    case "boolean":
    case "bigint":
    case "symbol":
      return typeof value === shape.kind;
    case "number":
      return typeof value === "number" && !Number.isNaN(value);
    case "literal":
      return shape.values.includes(value);
    case "instance":
      return value instanceof shape.class && !(value instanceof Date && Number.isNaN(+value));
    case "array":
    case "tuple":
      return Array.isArray(value);
    case "set":
      return value instanceof Set;
    case "map":
      return value instanceof Map;
    case "object":
    case "record":
      return isObject(value) && !Array.isArray(value);
    default:
      return true;
  }
}

function lengthOf(value: unknown, unit: string | undefined): number {
  if (typeof value === "string") return unit === "codePoint" ? [...value].length : value.length;
  if (Array.isArray(value)) return value.length;
  if (value instanceof Set || value instanceof Map || value instanceof Blob) return value.size;
  return isObject(value) ? Object.keys(value).length : Number.NaN;
}

export function fails(check: Check, value: unknown): boolean {
  const amount = value as number;
  switch (check.kind) {
    case "min":
      return check.exclusive ? amount <= (check.value as number) : amount < (check.value as number);
    case "max":
      return check.exclusive ? amount >= (check.value as number) : amount > (check.value as number);
    case "minLength":
      return lengthOf(value, check.unit) < check.value;
    case "maxLength":
      return lengthOf(value, check.unit) > check.value;
    case "integer":
      return !Number.isInteger(value);
    case "pattern":
      // Unlike `test`, it keeps no position in a global pattern.
      return typeof value === "string" && value.search(check.value) < 0;
    default:
      try {
        return !check.test(value);
      } catch (error) {
        if (error instanceof AsyncConstraintError) throw error;
        // The host stopped before this check, which was not written for such a value.
        return false;
      }
  }
}
