import { throwOnLimit } from "../api/errors.js";
import { ConstraintError, type Type } from "../index.js";

/** `coerce`, with an error that says where the value was met. */
export function admit(type: Type, value: unknown, place: () => string): unknown {
  const result = type.validate(value);
  if (!result.issues) return result.value;
  throwOnLimit(result.issues);
  throw new ConstraintError(type, value, result.issues, place());
}
