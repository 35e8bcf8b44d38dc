import { type Inline, inlineFunction } from "../engine/compile.js";
import type { TypeNode } from "../engine/node.js";
import type { Memo } from "../engine/walk.js";

// Members that are tried in turn on one value may each descend into it. With recursion that takes
// exponential time, unless `lazy` remembers its answers. It does so only beneath such members.

/** What each `lazy` answered during the current `check`. */
export const verdicts: { memo?: Memo | undefined } = {};

/** Whether two of these members may descend into the same value by way of a `lazy`. */
export function mayRevisit(members: readonly TypeNode[]): boolean {
  return ["array", "object"].some(
    (kind) => members.filter(({ recursive, domain = kind }) => recursive && domain === kind)[1],
  );
}

export function remembering(check: (value: unknown) => boolean, value: unknown): boolean {
  if (verdicts.memo) return check(value);
  verdicts.memo = new Map();
  try {
    return check(value);
  } finally {
    verdicts.memo = undefined;
  }
}

/** Like `inlineFunction`, but `remembering` if need be. */
export function inlineRemembering(revisits: () => boolean, body: Inline): Inline {
  const plain = inlineFunction(body);
  return (value, code) =>
    revisits()
      ? `${code.bind(remembering)}(${code.define(body, (input) => body(input, code))},${value})`
      : plain(value, code);
}
