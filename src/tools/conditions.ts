import { isObject } from "../api/values.js";
import { AsyncConstraintError, type Check, type Shape } from "../index.js";

export const isNullish = (shape: Shape): boolean =>
  shape.kind === "literal" && shape.values.every((value) => value == null);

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
