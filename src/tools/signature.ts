import { demand } from "../api/errors.js";
import { describeValue, type InferInput, type InferOutput, type TypeLike } from "../index.js";
import { type Param, type ParameterList, type Refusal, readParameters } from "./parameters.js";

type Side = "caller" | "body";
type Value<C, S extends Side> = S extends "caller" ? InferInput<C> : InferOutput<C>;

type Arguments<Params, S extends Side> = Params extends readonly [infer First, ...infer Others]
  ? First extends TypeLike
    ? [Value<First, S>, ...Arguments<Others, S>]
    : First extends { type: infer C }
      ? First extends { rest: true }
        ? Value<C, S>[]
        : [First, S] extends [{ default: unknown }, "body"]
          ? [Value<C, S>, ...Arguments<Others, S>]
          : First extends { optional: true } | { default: unknown }
            ? S extends "caller"
              ? [Value<C, S>?, ...Arguments<Others, S>]
              : [Value<C, S> | undefined, ...Arguments<Others, S>]
            : [Value<C, S>, ...Arguments<Others, S>]
      : never
  : Params extends readonly []
    ? []
    : unknown[];

/** What `signature` and `multi` add to a function. */
export interface Explains {
  /** Says which signature these arguments fit, and why each before it is passed over. Calls no body. */
  explain(...args: unknown[]): string;
}

type Callable = (this: unknown, ...args: unknown[]) => unknown;

interface Candidate {
  readonly parameters: ParameterList;
  readonly body: Callable;
}

const candidatesOf = /* @__PURE__ */ new WeakMap<object, readonly Candidate[]>();

/** One refusal for each candidate that was passed over. The next one, if there is any, fits. */
function report(
  candidates: readonly Candidate[],
  refusals: readonly Refusal[],
  args: unknown[],
): string {
  const shown = [...args.slice(0, 10).map(describeValue), ...(args.length > 10 ? ["…"] : [])];
  const which =
    refusals.length < candidates.length ? `Signature ${refusals.length + 1}` : "No signature";
  const lines = candidates
    .slice(0, refusals.length + 1)
    .map(
      ({ parameters }, index) =>
        `  ${index + 1}. ${parameters.label}: ${refusals[index]?.().message ?? "fits"}`,
    );
  return [`${which} fits (${shown.join(", ")})`, ...lines].join("\n");
}

function explained(call: Callable, candidates: readonly Candidate[]): Callable & Explains {
  candidatesOf.set(call, candidates);
  const explain = (...args: unknown[]): string => {
    const refusals: Refusal[] = [];
    for (const { parameters } of candidates) {
      const refusal = parameters.bind([...args]);
      if (!refusal) break;
      refusals.push(refusal);
    }
    return report(candidates, refusals, args);
  };
  return Object.assign(call, { explain });
}

/**
 * A function that checks the number of its arguments, and then defaults, converts and checks each.
 * For named parameters, make the last one a `dict`.
 *
 * @example
 * const repeat = signature([Str, { type: IntLike, default: 2 }], (text, n) => text.repeat(n));
 * repeat("ab", "3"); // "ababab"
 */
export function signature<const Params extends readonly Param[], Output, This = unknown>(
  params: Params,
  body: (this: This, ...args: Arguments<Params, "body">) => Output,
): ((this: This, ...args: Arguments<Params, "caller">) => Output) & Explains;
export function signature(params: readonly Param[], body: Callable): Callable & Explains {
  const parameters = readParameters(params);
  demand(typeof body === "function", "signature: the body", "a function", body);
  // The computed key gives it the body's name, for stack traces.
  const { [body.name]: call } = {
    [body.name](this: unknown, ...args: unknown[]): unknown {
      const refusal = parameters.bind(args);
      if (refusal) throw refusal();
      return body.apply(this, args);
    },
  };
  return explained(call as Callable, [{ parameters, body }]);
}

type Overloads<Signatures> = Signatures extends readonly [infer First, ...infer Others]
  ? First & Overloads<Others>
  : Signatures extends readonly []
    ? unknown
    : Signatures[keyof Signatures & number];

/**
 * A function that calls the first signature that fits, top to bottom, conversion included.
 *
 * @example
 * const size = multi(
 *   signature([Str], (text) => text.length),
 *   signature([Num, Num], (width, height) => width * height),
 * );
 */
export function multi<Signatures extends readonly Explains[]>(
  ...signatures: Signatures
): Overloads<Signatures>;
export function multi(...signatures: Explains[]): Callable & Explains {
  demand(signatures.length > 0, "multi: the first signature", "given", undefined);
  const candidates = signatures.flatMap((own, index) => {
    const found = candidatesOf.get(own);
    demand(found, `multi: argument ${index + 1}`, "made by signature() or multi()", own);
    return found;
  });
  function dispatch(this: unknown, ...args: unknown[]): unknown {
    const refusals: Refusal[] = [];
    for (const { parameters, body } of candidates) {
      const bound = [...args];
      const refusal = parameters.bind(bound);
      if (!refusal) return body.apply(this, bound);
      refusals.push(refusal);
    }
    throw new TypeError(report(candidates, refusals, args));
  }
  return explained(dispatch, candidates);
}
