import type { Result, Type } from "../api/protocol.js";
import type { Route, Shape } from "../api/shape.js";
import { fact, type Reading } from "./tree.js";

/** What a type makes of `undefined`. */
export type Absence = "refused" | "kept" | "filled";

function byStructure(reading: Reading, route: Route): Absence | "asked" {
  const of = (part: Type): Absence => whenAbsent(part, route);
  switch (reading.kind) {
    case "any":
      return "kept";
    case "literal":
      return reading.values.includes(undefined) ? "kept" : "refused";
    case "wrapper":
      return reading.absent ?? of(reading.inner);
    case "union":
      return reading.members.map(of).find((answer) => answer !== "refused") ?? "refused";
    case "intersection":
      return reading.members.map(of).includes("refused") ? "refused" : "asked";
    case "conversion":
      return !reading.wider && reading.input && of(reading.input) === "refused"
        ? "refused"
        : "asked";
    default:
      return reading.kind === "opaque" ? "asked" : "refused";
  }
}

/** What a type says of `undefined`. An exception or a promise means no. */
export function askAboutAbsence(
  type: Pick<Type, "validate" | "coerce">,
): Pick<Shape, "optional" | "default"> {
  try {
    const { value, issues } = type.validate(undefined);
    return {
      optional: !issues,
      ...(value !== undefined && { default: () => type.coerce(undefined) }),
    };
  } catch {
    return { optional: false };
  }
}

function ask(type: Type, route: Route): Absence {
  const validate = (): Result<unknown> =>
    type.check(undefined) ? { value: undefined } : { issues: [] };
  const answer = askAboutAbsence(route === "check" ? { ...type, validate } : type);
  return answer.default ? "filled" : answer.optional ? "kept" : "refused";
}

/** Not by way of the host, which may drop the promise of an async refinement, and its rejection. */
function passesChecks({ checks = [] }: Reading): boolean {
  try {
    return checks.every((check) => check.kind !== "opaque" || check.test(undefined));
  } catch {
    return false;
  }
}

/** The type itself is asked only where a user's code decides. A default is taken to pass. */
export const whenAbsent: (type: Type, route: Route) => Absence = /* @__PURE__ */ fact<Absence>(
  "refused",
  (reading, route, type) => {
    if (reading.default) return "filled";
    if (reading.optional === false) return "refused";
    const answer = reading.optional ? "kept" : byStructure(reading, route);
    if (answer === "kept" && !passesChecks(reading)) return "refused";
    const inDoubt =
      answer === "kept" && (reading.unproved || reading.checks?.some((check) => "whole" in check));
    return answer === "asked" || inDoubt ? ask(type, route) : answer;
  },
);
