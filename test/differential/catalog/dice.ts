/** Seeded chance, by a linear congruential generator whose high bits are used. */
export function diceOf(seed) {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  return { below, oneIn: (odds) => below(odds) === 0, pick: (items) => items[below(items.length)] };
}
