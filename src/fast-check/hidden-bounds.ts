// A refinement often holds a bound. Where its verdict turns between two sizes, halving finds it.
import type { Part } from "./parts.js";
import { NUMBERS } from "./pool.js";
import type { Supply } from "./supply.js";
import { NOTHING } from "./values.js";
import { takes } from "./verdicts.js";

interface Scale {
  sizes: readonly number[];
  valueAt: (size: number) => unknown;
}

const INTEGERS = NUMBERS.filter(Number.isSafeInteger).sort((a, b) => a - b);

function scaleOf({ outline }: Part, simplest: unknown, supply: Supply): Scale | undefined {
  if (typeof simplest === "number") return { sizes: INTEGERS, valueAt: (size) => size };
  if (typeof simplest === "string") {
    const valueAt = (size: number): string => simplest.padEnd(size, simplest.at(-1) ?? "a");
    return { sizes: [simplest.length, 10_001], valueAt };
  }
  const item = outline.kind === "list" && outline.rest ? supply.simplest(outline.rest) : NOTHING;
  if (item === NOTHING || !Array.isArray(simplest)) return undefined;
  const valueAt = (length: number): unknown[] =>
    Array.from({ length }, (_, index) => (index < simplest.length ? simplest[index] : item));
  return { sizes: [simplest.length, 1001], valueAt };
}

/** The values on both sides of each bound that is found. */
export function hiddenEdgesOf(part: Part, supply: Supply): unknown[] {
  const scale = scaleOf(part, supply.simplest(part), supply);
  if (!scale) return [];
  const { sizes, valueAt } = scale;
  const verdicts = sizes.map((size) => takes(part, valueAt(size)));
  return sizes.flatMap((size, index) => {
    let [low, high] = [size, sizes[index + 1]];
    if (high === undefined || verdicts[index] === verdicts[index + 1]) return [];
    while (high - low > 1) {
      const middle: number = low + Math.floor((high - low) / 2);
      if (takes(part, valueAt(middle)) === verdicts[index]) low = middle;
      else high = middle;
    }
    return [low, high].map(valueAt);
  });
}
