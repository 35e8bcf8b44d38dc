import { cached } from "../api/values.js";
import { type Constraint, defineType, type Type } from "../index.js";
import { expect, expectSame, expectThrow } from "./expect.js";

// Each way of asking a constraint about a value, held to the verdict that is known to be right.

type Route = (type: Constraint & Partial<Type>, value: unknown, passes: boolean) => void;

export const byCheck: Route = (type, value, passes) =>
  expectSame("check", type.check(value), passes);

export const byCall: Route = (type, value, passes) => {
  if (!passes) return void expectThrow("the call", () => type(value));
  const result = type(value);
  expect(Object.is(result, value), "the call", "the very same value", result);
};

export const byMessage: Route = (type, value, passes) => {
  const message = passes || type.getMessage(value);
  expect(passes || (typeof message === "string" && message), "getMessage", "some text", message);
};

export const byIssues: Route = (type, value, passes) => {
  const issues = type.issues?.(value);
  const fits = !type.issues || (Array.isArray(issues) && (issues.length === 0) === passes);
  expect(fits, "issues", passes ? "an empty list" : "some issue", issues);
};

const heirs = new WeakMap<Constraint, Constraint>();

/** A subtype compiles its parent's inlined code, wherever code generation is allowed. */
export const byInlinedCode: Route = (type, value, passes) => {
  const heir = cached(heirs, type, () => defineType({ parent: type }));
  expectSame("the inlined code", heir.check(value), passes);
};
