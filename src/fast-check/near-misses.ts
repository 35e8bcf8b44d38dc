import type * as fc from "fast-check";
import type { TypeLike } from "../index.js";
import { rootOf } from "./arguments.js";
import { editedValues } from "./edits.js";
import type { Part } from "./parts.js";
import { otherValues } from "./pool.js";
import { arbitraryOf, drawPassing, fixed, randomOf, type Values } from "./random.js";
import { Supply } from "./supply.js";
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

/**
 * A fast-check arbitrary of inputs that `validate` refuses, each one small change away from one
 * that it takes: a bound overstepped, a key dropped or added, a value of another kind.
 *
 * @example
 * fc.assert(fc.property(nearMisses(Order), (body) => handle(body).status === 400));
 */
export function nearMisses(type: TypeLike): fc.Arbitrary<unknown> {
  const root = rootOf(type, "nearMisses");
  const supply = new Supply({ onlyJson: false });
  const complaint = supply.complaint(root);
  if (complaint) throw new Error(`nearMisses: ${complaint}`);
  const edited = editedValues(root, supply);
  const fallback = firstMiss(root, edited, supply);
  return arbitraryOf(
    (random, bias) =>
      drawPassing(edited, (value) => refuses(root, value), upTo(50), random, bias) ??
      fixed(fallback),
  );
}
