import { demand } from "./errors.js";
import type { Constraint, Type } from "./protocol.js";

/** Whether a value has the protocol's shape. False for the schemas of every host. */
export function isConstraint(value: unknown): value is Constraint {
  if (typeof value !== "function") return false;
  const { id, name, check, getMessage } = value as Partial<Constraint>;
  return (
    typeof id === "string" &&
    typeof name === "string" &&
    typeof check === "function" &&
    typeof getMessage === "function"
  );
}

export function isType(constraint: Constraint): constraint is Type {
  return (
    "~standard" in constraint &&
    "hasCoercion" in constraint &&
    ["issues", "validate", "validateAsync", "coerce", "encode"].every(
      (name) => typeof Reflect.get(constraint, name) === "function",
    )
  );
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
