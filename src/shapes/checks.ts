import type { Check } from "../api/shape.js";
import { isObject } from "../api/values.js";

function lengthOf(value: unknown, unit: string | undefined): number {
  if (typeof value === "string") return unit === "codePoint" ? [...value].length : value.length;
  if (Array.isArray(value)) return value.length;
  if (value instanceof Set || value instanceof Map || value instanceof Blob) return value.size;
  return isObject(value) ? Object.keys(value).length : Number.NaN;
}

/** Whether a check says that only the host can be trusted with the output. */
export const isWhole = (check: Check): boolean => "whole" in check;

/** Whether a value of the right kind fails a check. The host's own test may throw. */
export function failsCheck(check: Check, value: unknown): boolean {
  // Bigints and dates compare as numbers do.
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
      return !check.test(value);
  }
}
