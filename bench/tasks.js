// A contender resolves to a function from a shape to a task: `run` gives a verdict for each value
// of `pool`, and `passes` says what that verdict must be. `verify` may test more, after the timing.

export const kept = { last: undefined };

/** Lets an output or a list of errors escape, or else the engine may never build it. */
export function keep(result) {
  kept.last = result;
  return result !== undefined;
}
