import type { InferInput, InferOutput, TypeLike } from "../index.js";
import { typeFor } from "./arguments.js";

/** One guarded value. A write that fails throws, and leaves the old value. */
export interface Cell<Out, In = Out> {
  get value(): Out;
  set value(value: In);
}

/**
 * A box whose `value` is converted and checked on its way in.
 *
 * @example
 * const state = cell(enumType(["running", "finished"]), "running");
 * state.value = "finished";
 */
export function cell<C extends TypeLike>(
  type: C,
  initial: NoInfer<InferInput<C>>,
): Cell<InferOutput<C>, InferInput<C>>;
export function cell(source: TypeLike, initial: unknown): Cell<unknown> {
  const type = typeFor(source, "cell");
  let current = type.coerce(initial);
  return Object.seal({
    get value() {
      return current;
    },
    set value(next) {
      current = type.coerce(next);
    },
  });
}
