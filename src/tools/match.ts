import { nameOf } from "../api/describe.js";
import { demand } from "../api/errors.js";
import { isObject } from "../api/values.js";
import { compileChoice, describeValue, type Infer, type Type, type TypeLike } from "../index.js";
import { typeFor } from "./arguments.js";

/** What `when` returns. */
export interface Case<Output = unknown> {
  readonly type: Type;
  readonly action: (value: never) => Output;
}

type Fallback = (value: unknown) => unknown;
type Cases = readonly [...Case[], Case | Fallback] | readonly Case[];
type OutputOf<C> =
  C extends Case<infer Output> ? Output : C extends Fallback ? ReturnType<C> : never;

/** One case of a `matcher`. The action gets the value as it is: nothing is converted. */
export function when<C extends TypeLike, Output>(
  type: C,
  action: (value: Infer<C>) => Output,
): Case<Output> {
  demand(typeof action === "function", "when: the action", "a function", action);
  return { type: typeFor(type, "when"), action };
}

function readCases(caller: string, args: readonly unknown[]): [Case[], Fallback] {
  demand(args.length > 0, `${caller}: the first case`, "given", undefined);
  const last = args.at(-1);
  // A constraint is a function too, but in this place it is a forgotten `when`.
  const hasFallback = typeof last === "function" && !("check" in last || "~standard" in last);
  const cases = (hasFallback ? args.slice(0, -1) : args).map((own, index): Case => {
    const what = `${caller}: case ${index + 1}`;
    const isCase = isObject(own) && typeof own.action === "function";
    demand(isCase, what, "made by when(), or else be a fallback that comes last", own);
    return { type: typeFor(own.type, what), action: own.action as Case["action"] };
  });
  const refuse = (value: unknown): never => {
    const names = cases.map(({ type }) => nameOf(type)).join(", ");
    throw new TypeError(`Value ${describeValue(value)} matches none of the cases: ${names}`);
  };
  return [cases, hasFallback ? (last as Fallback) : refuse];
}

/**
 * Builds a function that runs the first case whose `check` passes, or else the fallback.
 * With no fallback it throws.
 *
 * @example
 * const show = matcher(
 *   when(Int, (n) => n.toFixed()),
 *   when(Str, (text) => text),
 *   () => "other",
 * );
 */
export function matcher<Given extends Cases>(
  ...cases: Given
): (value: unknown) => OutputOf<Given[number]>;
export function matcher(...args: unknown[]): Fallback {
  const [cases, fallback] = readCases("matcher", args);
  let choose: Fallback | undefined;
  return (value) => {
    choose ??= compileChoice(
      cases.map(({ type, action }) => [type, action]),
      fallback,
    );
    return choose(value);
  };
}

/** Matches one value, once. For many values, `matcher` is faster. */
export function matchOnType<Given extends Cases>(
  value: unknown,
  ...cases: Given
): OutputOf<Given[number]>;
export function matchOnType(value: unknown, ...args: unknown[]): unknown {
  const [cases, fallback] = readCases("matchOnType", args);
  const action = cases.find(({ type }) => type.check(value))?.action ?? fallback;
  return action(value as never);
}
