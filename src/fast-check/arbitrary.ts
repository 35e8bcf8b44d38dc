import type * as fc from "fast-check";
import type { InferInput, TypeLike } from "../index.js";
import { rootOf } from "./arguments.js";
import { Supply } from "./supply.js";

/**
 * A fast-check arbitrary of inputs that `validate` takes, before and after shrinking.
 * If it can find none, it throws an error that names the place.
 *
 * @example
 * fc.assert(fc.property(arbitrary(Order), (input) => total(Order.coerce(input)) >= 0));
 */
export function arbitrary<C extends TypeLike>(type: C): fc.Arbitrary<InferInput<C>> {
  const root = rootOf(type, "arbitrary");
  const supply = new Supply({ onlyJson: false });
  const complaint = supply.complaint(root);
  if (complaint) throw new Error(`arbitrary: ${complaint}`);
  // The type itself has taken each of them.
  return supply.values(root) as fc.Arbitrary<InferInput<C>>;
}
