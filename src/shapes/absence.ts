import type { Result, Type } from "../api/protocol.js";
import type { Route, Shape } from "../api/shape.js";
import { isWhole } from "./checks.js";
import type { Container, Leaf } from "./kinds.js";
import { fact, type Tree } from "./tree.js";

/** What a type makes of `undefined`. */
type Absence = "refused" | "kept" | "filled";

function byStructure(tree: Tree, route: Route): Absence | "asked" {
  const of = (part: Type): Absence => whenAbsent(part, route);
  switch (tree.kind) {
    case "any":
      return "kept";
    case "literal":
      return tree.values.includes(undefined) ? "kept" : "refused";
    case "wrapper":
      return tree.absent ?? of(tree.inner);
    case "union":
      return tree.members.map(of).find((answer) => answer !== "refused") ?? "refused";
    case "intersection":
      return tree.members.map(of).includes("refused") ? "refused" : "asked";
    case "conversion":
      return !tree.wider && tree.input && of(tree.input) === "refused" ? "refused" : "asked";
    case "opaque":
      return "asked";
    default:
      tree.kind satisfies Leaf | Container;
      return "refused";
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

/** Calls each test itself: a host may drop an async refinement's promise, and so its rejection. */
function passesChecks({ checks = [] }: Tree): boolean {
  try {
    return checks.every((check) => check.kind !== "opaque" || check.test(undefined));
  } catch {
    return false;
  }
}

/** The type itself is asked only where a user's code decides. A default is taken to pass. */
export const whenAbsent: (type: Type, route: Route) => Absence = /* @__PURE__ */ fact<Absence>(
  "refused",
  (tree, route, type) => {
    if (tree.default) return "filled";
    if (tree.optional === false) return "refused";
    const answer = tree.optional ? "kept" : byStructure(tree, route);
    if (answer === "kept" && !passesChecks(tree)) return "refused";
    const inDoubt = answer === "kept" && (tree.unproved || tree.checks?.some(isWhole));
    return answer === "asked" || inDoubt ? ask(type, route) : answer;
  },
);
