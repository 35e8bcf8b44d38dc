import type { Constraint } from "./protocol.js";

/**
 * The inlining capability. Given the name of a variable, it returns a JavaScript expression that
 * is true exactly when `check` would be.
 *
 * @example
 * const inline: Inline = (value, code) => `${value} >= ${code.literal(minimum)}`;
 */
export type Inline = (value: string, code: Code) => string;

/** Writes generated code. Values must enter it through `bind` or `literal`, never as raw text. */
export interface Code {
  /** The name of a constant that holds `value`. */
  bind(value: unknown): string;
  /** An escaped literal for `value`, or a constant where there is no literal. */
  literal(value: unknown): string;
  /** An expression that checks `value`: the member's own code, or else a call to its `check`. */
  check(member: Constraint, value: string): string;
  /** An expression that calls `predicate`. It throws `AsyncConstraintError` on a promise. */
  call(predicate: (value: never) => unknown, value: string): string;
  /**
   * The name of a function of one argument, for code that needs statements. `body` runs once for
   * each `owner`, so shared and recursive parts are written once. Names that begin with `$` are
   * taken; any other is free for local variables.
   */
  define(owner: object, body: (value: string) => string): string;
}
