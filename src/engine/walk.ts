import { describeValue } from "../api/describe.js";
import { refuseAsync } from "../api/errors.js";
import type { Result } from "../api/protocol.js";
import { cached, isThenable, isUnchanged } from "../api/values.js";
import { Failure, fail, reject } from "./failure.js";
import type { TypeNode } from "./node.js";

// One traversal serves issues, conversion and encoding, sync and async. A type yields the visits
// it wants, and gets back each output or Failure. The loop below keeps the stack, so a deep value
// can't overflow it, and it alone deals with promises.

export type Mode = "check" | "convert" | "encode";
export type Visit = [node: TypeNode, value: unknown, mode: Mode];
export type Walk<Output = unknown> = Generator<
  Visit | { promise: PromiseLike<unknown> },
  Output,
  unknown
>;

/** Answers, by whose they are and then by value. */
export type Memo = Map<unknown, Map<unknown, unknown>>;

/** What lasts for one call of a public member. */
export interface Run {
  readonly async: boolean;
  /** What each `lazy` answered, kept from the moment that a value may be visited twice. */
  visits?: Memo | undefined;
  /** What each async step answered, kept while a value may be tried twice. */
  steps?: Memo | undefined;
}

/** Nested passes through `lazy`. It is shared by all routes, as one may call another. */
export const recursion: { depth: number } = { depth: 0 };

export function answersOf(memo: Memo, owner: unknown): Map<unknown, unknown> {
  return cached(memo, owner, () => new Map());
}

/** Calls someone else's function, and waits if it returns a promise. */
export function* step<Output>(
  run: Run,
  action: (value: never) => Output | PromiseLike<Output>,
  value: unknown,
): Walk<Output> {
  const act = (): unknown => action(value as never);
  const result = run.steps ? cached(answersOf(run.steps, action), value, act) : act();
  return (isThenable(result) ? yield { promise: result } : result) as Output;
}

/** Encoding with no encoder: fine for a value that converts to itself. */
export function asItStands(node: TypeNode, value: unknown, converted: Result<unknown>): unknown {
  if (!converted.issues && isUnchanged(value, converted.value)) return value;
  const reason = `${converted.issues ? "it is invalid, or " : ""}${node.name}'s conversion is one-way`;
  return fail(() => `Value ${describeValue(value)} can't be encoded: ${reason}`);
}

function* visit(root: Visit): Walk {
  return yield root;
}

/**
 * The output or the issues. Only an async walk that really meets a promise returns one: some hosts
 * take another course as soon as a part of theirs does.
 */
export function walk(root: Visit): Result<unknown>;
export function walk(root: Visit, async: true): Result<unknown> | Promise<Result<unknown>>;
export function walk(root: Visit, async = false): Result<unknown> | Promise<Result<unknown>> {
  const run: Run = { async };
  const stack = [visit(root)];
  let { depth } = recursion;

  const resume = (answer?: unknown): Result<unknown> | Promise<Result<unknown>> => {
    // Other calls run while this one waits, each at its own depth.
    const outer = recursion.depth;
    recursion.depth = depth;
    try {
      while (stack.length > 0) {
        const { done, value: request } = (stack.at(-1) as Walk).next(answer);
        if (done) {
          stack.pop();
          answer = request;
        } else if (Array.isArray(request)) {
          const [node, value, mode] = request;
          const checkTellsAll = !node.opaque && (mode === "check" || !node.converts);
          if (!node.walk) answer = node.test(value) ? value : reject(node, value);
          else if (checkTellsAll && node.type.check(value)) answer = value;
          else stack.push(node.walk(value, mode, run));
        } else {
          return async
            ? Promise.resolve(request.promise).then(resume)
            : refuseAsync(request.promise);
        }
      }
      return answer instanceof Failure ? { issues: answer.issues() } : { value: answer };
    } finally {
      depth = recursion.depth;
      recursion.depth = outer;
    }
  };
  return resume();
}
