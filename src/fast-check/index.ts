// The signatures that name fast-check's types stand here, as this file is also built for `require`.
import type * as fc from "fast-check";
import type { InferInput, TypeLike } from "../index.js";
import { rootOf } from "./arguments.js";
import { missesOf } from "./near-misses.js";
import type { Part } from "./parts.js";
import { Supply } from "./supply.js";

export { findDifference, type SearchOptions } from "./find-difference.js";
export type { Difference } from "./search.js";

function supplied(type: TypeLike, caller: string): [Part, Supply] {
  const root = rootOf(type, caller);
  const supply = new Supply({ onlyJson: false });
  const complaint = supply.complaint(root);
  if (complaint) throw new Error(`${caller}: ${complaint}`);
  return [root, supply];
}

/**
 * A fast-check arbitrary of inputs that `validate` takes, before and after shrinking.
 * If it can find none, it throws an error that names the place.
 *
 * @example
 * await fc.assert(fc.property(arbitrary(Order), (input) => total(Order.coerce(input)) >= 0));
 */
export function arbitrary<C extends TypeLike>(type: C): fc.Arbitrary<InferInput<C>> {
  const [root, supply] = supplied(type, "arbitrary");
  // The type itself has taken each of them.
  return supply.values(root) as fc.Arbitrary<InferInput<C>>;
}

/**
 * A fast-check arbitrary of inputs that `validate` refuses, each one small change away from one
 * that it takes: a bound overstepped, a key dropped or added, a value of another kind.
 *
 * @example
 * await fc.assert(fc.property(nearMisses(Order), (body) => handle(body).status === 400));
 */
export function nearMisses(type: TypeLike): fc.Arbitrary<unknown> {
  return missesOf(...supplied(type, "nearMisses"));
}
