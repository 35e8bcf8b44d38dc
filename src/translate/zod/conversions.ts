import { type Check, type Shape, shapeOf, type Type } from "../../index.js";
import { withChecks, wording } from "./checks.js";
import { call, make, type Plan } from "./plan.js";
import { stepsOf } from "./traits.js";

// The few conversions that zod does just as their host does.

/** zod 3 would take the text "Infinity". */
function isBounded(checks: readonly Check[]): boolean {
  const has = (kind: string): boolean =>
    checks.some(
      (check) => check.kind === kind && (!("value" in check) || Number.isFinite(check.value)),
    );
  return has("integer") || (has("min") && has("max"));
}

/** `plan` with the checks of one side of a conversion. */
function checkedAs(plan: Plan | undefined, side: Type): Plan | undefined {
  const shape = shapeOf(side);
  return plan && withChecks(plan, shape.checks, side, shape);
}

export function conversionPlan(shape: Shape): Plan | undefined {
  if (shape.kind !== "conversion" || shape.checks.length > 0 || shape.base) return undefined;
  const { input, output, via } = shape;
  if (!input || !output) return undefined;
  const taken = shapeOf(input);
  const words = wording(input, taken);
  if (via === "coerce") {
    if (taken.kind === "instance" && taken.class === Date) {
      return checkedAs(make("coerce.date", words), input);
    }
    const isNumber = taken.kind === "number" && isBounded(taken.checks);
    return isNumber ? checkedAs(make("coerce.number", words), input) : undefined;
  }
  const steps = stepsOf(shape);
  const before = steps && checkedAs(make("string", words), input);
  return checkedAs(before && steps.reduce<Plan>((plan, step) => call(plan, step), before), output);
}
