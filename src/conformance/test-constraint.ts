import { demand } from "../api/errors.js";
import { type Constraint, isConstraint } from "../index.js";
import { outcomeOf, reasonOf, show } from "./expect.js";
import { byCall, byCheck, byInlinedCode, byIssues, byMessage } from "./routes.js";

/** What `testConstraint` takes. */
export interface Examples {
  /** Values that must pass. */
  accept?: readonly unknown[];
  /** Values that must fail. */
  reject?: readonly unknown[];
  /** How the error shows a value. */
  describe?(value: unknown): string;
}

function refuse(problem: string): never {
  throw new TypeError(`testConstraint: ${problem}`);
}

/**
 * Tries each value by every route: check, the call, issues, the message and inlined code.
 * Throws one error that lists all mismatches.
 *
 * @example
 * testConstraint(Even, { accept: [0, 2], reject: [1, "2", samples.nan] });
 */
export function testConstraint(type: Constraint, examples: Examples): void {
  const { accept = [], reject = [], describe = show, ...others } = examples ?? {};
  const [unknown] = Object.keys(others);
  demand(isConstraint(type), "testConstraint: the type", "a constraint", type);
  if (unknown !== undefined) refuse(`the option ${unknown} is none of accept, reject and describe`);
  if (!Array.isArray(accept) || !Array.isArray(reject) || accept.length + reject.length === 0) {
    refuse("accept and reject must be arrays, with at least one value between them");
  }
  if (typeof describe !== "function") refuse("describe must be a function");

  const mismatches: string[] = [];
  for (const [values, passes] of [
    [accept, true],
    [reject, false],
  ] as const) {
    for (const value of values) {
      for (const route of [byCheck, byCall, byIssues, byMessage, byInlinedCode]) {
        const { threw, value: error } = outcomeOf(() => route(type, value, passes));
        if (threw) {
          mismatches.push(
            `  should ${passes ? "accept" : "reject"} ${describe(value)}: ${reasonOf(error)}`,
          );
        }
      }
    }
  }
  if (mismatches.length > 0) {
    throw new Error(
      [`${type.name || "The constraint"} does not behave as expected:`, ...mismatches].join("\n"),
    );
  }
}
