import { AsyncConstraintError, describeValue, type Result, type Type } from "../index.js";
import { seemsToPass } from "./checks.js";
import type { Part } from "./parts.js";
import { copy, NOTHING } from "./values.js";

/** `validate`, on a copy. A predicate that throws on a strange value has not taken it. */
export function outcomeOf(type: Type, value: unknown): Result<unknown> & { threw?: true } {
  try {
    return type.validate(copy(value));
  } catch (error) {
    if (error instanceof AsyncConstraintError) {
      throw new AsyncConstraintError(
        `Random values need a synchronous validate, but ${type.name || "a part"} has an async step`,
      );
    }
    const message = `Threw ${error instanceof Error ? error : describeValue(error)}`;
    return { issues: [{ path: [], message, code: "invalid" }], threw: true };
  }
}

/** What the part's last type makes of a value, or `NOTHING` unless all of them take it. */
export function outputOf({ types, hints }: Part, value: unknown): unknown {
  if (value === NOTHING || !seemsToPass(hints, value)) return NOTHING;
  let output: unknown = value;
  for (const type of types) {
    const outcome = outcomeOf(type, value);
    if (outcome.issues) return NOTHING;
    output = outcome.value;
  }
  return output;
}

export const takes = (part: Part, value: unknown): boolean => outputOf(part, value) !== NOTHING;

/** It answers with issues, which is more than not taking the value. */
export function refuses({ types }: Part, value: unknown): boolean {
  return value !== NOTHING && types.map((type) => outcomeOf(type, value)).some(isRefusal);
}

const isRefusal = ({ issues, threw }: ReturnType<typeof outcomeOf>): boolean => !!issues && !threw;
