let tally = {};

/** A user's conversion or default. `countCalls` tells how often it ran. */
export function counted(name, run) {
  return (...args) => {
    tally[name] = (tally[name] ?? 0) + 1;
    return run(...args);
  };
}

/** What `action` gives, and the calls that it made, by name. */
export async function countCalls(action) {
  tally = {};
  const result = await action();
  return { result, calls: { ...tally } };
}

/** A predicate that takes any value, and refuses some of each kind. */
export const isRoomy = (value) => value !== 0 && value?.length !== 1 && value?.a !== "a";

/** A conversion that takes any value, and whose result shows if it ran twice. */
export const box = counted("box", (value) => ({ boxed: value }));
export const unbox = counted("unbox", (value) => value?.boxed);

/** The same, but one that keeps the kind of value. */
export const nudge = counted("nudge", (value) => {
  if (typeof value === "string") return `${value}!`;
  return typeof value === "number" ? value + 1 : value;
});

export const fallback = counted("fallback", () => "fallback");
