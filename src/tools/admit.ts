import { ConstraintError, type Issue, LimitError, type Type } from "../index.js";

/** As `coerce` does, this takes a limit for no verdict. */
export function throwOnLimit(issues: readonly Issue[]): void {
  const limit = issues.find(({ code }) => code === "limit");
  if (limit) throw new LimitError(limit.message);
}

/** `coerce`, with an error that says where the value was met. */
export function admit(type: Type, value: unknown, place: () => string): unknown {
  const result = type.validate(value);
  if (!result.issues) return result.value;
  throwOnLimit(result.issues);
  throw new ConstraintError(type, value, result.issues, place());
}
