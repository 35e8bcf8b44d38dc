import { refuseAsync } from "../api/errors.js";
import type { Result } from "../api/protocol.js";
import { cached, type Eventually, isThenable } from "../api/values.js";
import type { Way } from "../compiler/backend.js";
import { Failure, reject } from "./failure.js";
import type { TypeNode } from "./node.js";

// One traversal serves issues, conversion and encoding, sync and async. A type yields the visits
// it wants, and gets back each output or Failure. The loop below keeps the stack, so a deep value
// can't overflow it. It alone deals with promises, by splitting off the part of the stack that waits.

export type Mode = "check" | "convert" | "encode";
export const modeOf = (way: Way): Mode => (way.encodes ? "encode" : "convert");

/** With `overlap`, a visit that has to wait gives a `Pending`, and its container goes on. */
type Visit = [node: TypeNode, value: unknown, mode: Mode, overlap?: true];
export type Walk<Output = unknown> = Generator<
  Visit | { promise: PromiseLike<unknown> },
  Output,
  unknown
>;

/** Answers, by whose they are and then by value. */
export type Memo = Map<unknown, Map<unknown, unknown>>;

/** What lasts for one call of a public member. */
export interface Run {
  readonly async: boolean | undefined;
  /** What each `lazy` answered, kept from the moment that a value may be visited twice. */
  visits?: Memo | undefined;
  /** Runs a step in its own way, while a value may be tried twice. */
  act?: (action: (value: never) => unknown, value: unknown, mode: Mode | undefined) => unknown;
  /** A node that only repeats what this one has told generated code, before that gave up. */
  readonly recall?: (node: TypeNode, value: unknown, mode: Mode) => TypeNode | undefined;
}

/** An answer to come. It is boxed, as it may itself be a promise that passed. */
export class Pending {
  constructor(readonly boxed: Promise<[answer: unknown]>) {
    // Its container may throw before it gets to wait.
    boxed.catch(() => {});
  }
}

/**
 * Shared by all routes, as one may call another: the nested passes through `lazy`, and what each
 * `lazy` answered during the current `check`.
 */
export const recursion: { depth: number; verdicts?: Memo | undefined } = { depth: 0 };

export function answersOf(memo: Memo, owner: unknown): Map<unknown, unknown> {
  return cached(memo, owner, () => new Map());
}

/** Calls someone else's function, and waits if it returns a promise. */
export function* step<Output>(
  run: Run,
  action: (value: never) => Output | PromiseLike<Output>,
  value: unknown,
  mode?: Mode,
): Walk<Output> {
  const result = run.act ? run.act(action, value, mode) : action(value as never);
  return (isThenable(result) ? yield { promise: result } : result) as Output;
}

function* visit(root: Visit): Walk {
  return yield root;
}

/** Runs the walks of a stack to their end, or until they have to wait. */
function resume(stack: Walk[], run: Run, depth: number, first?: unknown): unknown {
  // Where the stack may be split, and the depth there.
  const forks: [height: number, depth: number][] = [];
  // Other calls run while this one waits, each at its own depth.
  const outer = recursion.depth;
  recursion.depth = depth;
  let answer = first;
  try {
    while (stack.length > 0) {
      const { done, value: request } = (stack.at(-1) as Walk).next(answer);
      if (done) {
        stack.pop();
        if (forks.at(-1)?.[0] === stack.length) forks.pop();
        answer = request;
      } else if (Array.isArray(request)) {
        const [given, value, mode, overlap] = request;
        const node = run.recall?.(given, value, mode) ?? given;
        const checkTellsAll = !node.opaque && (mode === "check" || !node.converts);
        if (!node.walk) answer = node.test(value) ? value : reject(node, value);
        else if (checkTellsAll && node.check(value)) answer = value;
        else {
          if (overlap && run.async) forks.push([stack.length, recursion.depth]);
          stack.push(node.walk(value, mode, run));
        }
      } else {
        if (!run.async) refuseAsync(request.promise);
        const [height, depthAtFork] = forks.pop() ?? [0, 0];
        const waiting = stack.splice(height);
        const { depth: depthNow } = recursion;
        recursion.depth = depthAtFork;
        answer = new Pending(
          Promise.resolve(request.promise).then((settled) => {
            const later = resume(waiting, run, depthNow, settled);
            return later instanceof Pending ? later.boxed : [later];
          }),
        );
      }
    }
    return answer;
  } finally {
    recursion.depth = outer;
  }
}

/** The output, a `Failure`, or in an async run a `Pending`. */
export function answerTo(root: Visit, run: Run): unknown {
  return resume([visit(root)], run, recursion.depth);
}

function resultOf(answer: unknown): Result<unknown> {
  return answer instanceof Failure ? { issues: answer.issues() } : { value: answer };
}

/**
 * The output or the issues. Only an async walk that really meets a promise returns one: some hosts
 * take another course as soon as a part of theirs does.
 */
export function walk(root: Visit): Result<unknown>;
export function walk(
  root: Visit,
  async: boolean | undefined,
  recall?: Run["recall"],
): Eventually<Result<unknown>>;
export function walk(
  root: Visit,
  async?: boolean,
  recall?: Run["recall"],
): Eventually<Result<unknown>> {
  const answer = answerTo(root, { async, recall });
  return answer instanceof Pending
    ? answer.boxed.then(([later]) => resultOf(later))
    : resultOf(answer);
}
