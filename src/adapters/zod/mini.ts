import type * as z from "zod/v4/mini";
import type { OnlyCore } from "../../engine/pairs.js";
import type { Constraint, InferInput, InferOutput, Type } from "../../index.js";
import { zodPairs } from "./compile.js";
import { describeGuest } from "./describe.js";
import { embedder } from "./embed.js";
import type { ZodLike } from "./host.js";
import { ZodMiniType } from "./needs-zod-4/mini.js";
import type { Schema } from "./schema.js";

const pairs = /* @__PURE__ */ zodPairs("zod-mini");
const embed = /* @__PURE__ */ embedder(ZodMiniType, describeGuest);

/** The full type of a core type's schema. */
export function fromZod<T, Out, In>(type: OnlyCore<T, Out, In>): Type<T, Out, In>;
/**
 * A zod mini schema as a type. `check` says whether zod accepts a value, and `validate` parses it.
 *
 * @example
 * const Name = fromZod(z.string().check(z.minLength(1)));
 */
export function fromZod<S extends ZodLike>(
  schema: S,
): Type<S["_zod"]["input"], S["_zod"]["output"], S["_zod"]["input"]>;
export function fromZod(schema: object): unknown {
  return pairs.from(schema as Schema);
}

/**
 * Any constraint as a zod mini schema.
 *
 * @example
 * const Order = z.object({ quantity: toZod(IntLike) });
 */
export function toZod<C extends Constraint>(type: C): z.ZodMiniType<InferOutput<C>, InferInput<C>> {
  return pairs.to(type, embed) as z.ZodMiniType<InferOutput<C>, InferInput<C>>;
}
