import { editedValues } from "./edits.js";
import type { Part } from "./parts.js";
import { otherValues } from "./pool.js";
import { arbitraryOf, drawPassing, fixed, randomOf, type Values } from "./random.js";
import type { Supply } from "./supply.js";
import { sweep } from "./sweep.js";
import { refuses } from "./verdicts.js";

const upTo = (most: number) => (attempts: number) => attempts < most;

/** One value that is refused, for when chance finds none. */
function firstMiss(root: Part, edited: Values, supply: Supply): unknown {
  const isRefused = (value: unknown): boolean => refuses(root, value);
  const drawn = drawPassing(edited, isRefused, upTo(200), randomOf(0), undefined);
  if (drawn) return drawn.value;
  for (const values of [sweep(root, undefined, supply), [undefined, ...otherValues()]]) {
    for (const value of values) if (isRefused(value)) return value;
  }
  throw new Error("nearMisses: found no value that is refused at the root or below it");
}

export function missesOf(root: Part, supply: Supply): Values {
  const edited = editedValues(root, supply);
  const fallback = firstMiss(root, edited, supply);
  return arbitraryOf(
    (random, bias) =>
      drawPassing(edited, (value) => refuses(root, value), upTo(50), random, bias) ??
      fixed(fallback),
  );
}
