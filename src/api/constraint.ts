import { demand } from "./errors.js";
import type { Constraint, CoreType, Type } from "./protocol.js";
import type { Keyed } from "./values.js";

/** Whether a value has the protocol's shape. False for the schemas of every host. */
export function isConstraint(value: unknown): value is Constraint {
  const own = value as Constraint;
  return (
    typeof own === "function" &&
    typeof own.id === "string" &&
    typeof own.name === "string" &&
    typeof own.check === "function" &&
    typeof own.getMessage === "function"
  );
}

export function isCoreType(constraint: Constraint): constraint is CoreType {
  return (
    "~standard" in constraint &&
    ["issues", "validate", "validateAsync", "coerce", "encode"].every(
      (name) => typeof (constraint as unknown as Keyed)[name] === "function",
    )
  );
}

/** Every released copy tells a full type so. That is why a core type has no `hasCoercion`. */
export function isType(constraint: Constraint): constraint is Type {
  return "hasCoercion" in constraint && isCoreType(constraint);
}

export function demandConstraint(value: unknown, what: string): asserts value is Constraint {
  demand(isConstraint(value), what, "a constraint (wrap a schema with its adapter)", value);
}

/** A constraint or a callable schema is a function too, but its result is no verdict. */
export function demandPredicate(value: unknown, what: string): void {
  demand(typeof value === "function", what, "a function", value);
  demand(
    !isConstraint(value) && !("~standard" in value),
    what,
    "a predicate, not a constraint or a schema",
    value,
  );
}
