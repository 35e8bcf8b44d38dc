import { isObject } from "../api/values.js";

/**
 * What generated code was told by the parts that it asked, in order: the part, its input and its
 * answer. Whoever takes over asks the same parts in the same order, and gets these.
 */
export type Journal = readonly unknown[];

/** What generated code throws to leave a value to its host, though it has found nothing wrong. */
export const HAND_OVER: unique symbol = Symbol();

export function handOver(): never {
  throw HAND_OVER;
}

/**
 * The journal's next answer, if it is about this part and input. With `mayBeCopy`, any two objects
 * count as one input: after a pipe's first step, generated code and the host each hold their own.
 */
export type Recall = (
  part: unknown,
  input: unknown,
  mayBeCopy?: boolean,
) => [answer: unknown] | undefined;

export function recallFrom(journal: Journal): Recall {
  let next = 0;
  return (part, input, mayBeCopy) => {
    const given = journal[next + 1];
    const isSame = Object.is(given, input) || (mayBeCopy && isObject(given) && isObject(input));
    if (journal[next] !== part || !isSame) return undefined;
    next += 3;
    return [journal[next - 1]];
  };
}

let current: Recall | undefined;

/** For a host that hands nothing of ours down to its parts: while `action` runs, `recall` knows. */
export function replaying<Output>(known: Recall, action: () => Output): Output {
  const outer = current;
  current = known;
  try {
    return action();
  } finally {
    current = outer;
  }
}

export const recall: Recall = (...question) => current?.(...question);
