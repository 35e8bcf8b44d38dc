export const THROWS = Symbol("throws");

/** What an action returns, or `THROWS`. */
export function outcome(action) {
  try {
    return action();
  } catch {
    return THROWS;
  }
}
