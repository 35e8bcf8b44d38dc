import { AsyncConstraintError, type Check, type Shape } from "../index.js";
import { failsCheck } from "../shapes/checks.js";

export const isNullish = (shape: Shape): boolean =>
  shape.kind === "literal" && shape.values.every((value) => value == null);

export function fails(check: Check, value: unknown): boolean {
  try {
    return failsCheck(check, value);
  } catch (error) {
    if (error instanceof AsyncConstraintError) throw error;
    // The host stopped before this check, which was not written for such a value.
    return false;
  }
}
