import type { Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import { fact, type Reading } from "./reading.js";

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

function ask(type: Type, route: Route): Absence {
  try {
    if (route === "check") return type.check(undefined) ? "kept" : "refused";
    const { value, issues } = type.validate(undefined);
    return issues ? "refused" : value === undefined ? "kept" : "filled";
  } catch {
    return "refused";
  }
}

/** The type itself is asked only where a user's code decides. A default is taken to pass. */
export const whenAbsent: (type: Type, route: Route) => Absence = /* @__PURE__ */ fact<Absence>(
  "refused",
  (reading, route, type) => {
    if (reading.default) return "filled";
    if (reading.optional === false) return "refused";
    const answer = reading.optional ? "kept" : byStructure(reading, route);
    const inDoubt = answer === "kept" && (reading.checks?.length || reading.unproved);
    return answer === "asked" || inDoubt ? ask(type, route) : answer;
  },
);
