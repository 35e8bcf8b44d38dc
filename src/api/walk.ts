import { describeValue } from "./describe.js";
import { refuseAsync } from "./errors.js";
import { type Failure, fail, reject } from "./failure.js";
import type { TypeNode } from "./node.js";
import type { Result } from "./protocol.js";
import { cached, isThenable, isUnchanged } from "./values.js";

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
  return fail(
    () => `Value ${describeValue(value)} can't be encoded: ${node.name}'s conversion is one-way`,
  );
}

function* visit(root: Visit): Walk {
  return yield root;
}

function* traverse(root: Visit, run: Run): Generator<PromiseLike<unknown>, unknown, unknown> {
  const stack = [visit(root)];
  let answer: unknown;
  for (let walk = stack.at(-1); walk; walk = stack.at(-1)) {
    const { done, value: request } = walk.next(answer);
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
      answer = yield request.promise;
    }
  }
  return answer;
}

/** The output, or a `Failure`. */
export function walkSync(...root: Visit): unknown | Failure {
  const outer = recursion.depth;
  try {
    const next = traverse(root, { async: false }).next();
    return next.done ? next.value : refuseAsync(next.value);
  } finally {
    recursion.depth = outer;
  }
}

/** The output or a `Failure`, boxed, as the output may itself have a `then`. */
export async function walkAsync(...root: Visit): Promise<[unknown]> {
  const steps = traverse(root, { async: true });
  let { depth } = recursion;
  const resume = (answer?: unknown): ReturnType<typeof steps.next> => {
    // Other calls run while this one waits, each at its own depth.
    const outer = recursion.depth;
    recursion.depth = depth;
    try {
      return steps.next(answer);
    } finally {
      depth = recursion.depth;
      recursion.depth = outer;
    }
  };
  let next = resume();
  while (!next.done) next = resume(await next.value);
  return [next.value];
}
