import type * as z from "zod/v3";
import { withBackend } from "../../engine/host-code.js";
import { fullPairs, type OnlyCore } from "../../engine/pairs.js";
import type { Constraint, InferInput, InferOutput, Type } from "../../index.js";
import { backendOf } from "./compile.js";
import { embed } from "./embed.js";
import type { Zod3Like } from "./host.js";
import { readZod3 } from "./read.js";
import { zod3 } from "./run.js";
import { mayWait, type Schema } from "./schema.js";

const pairs = fullPairs(withBackend({ ...zod3, shape: readZod3, mayWait }, backendOf));

/** The full type of a core type's schema. */
export function fromZod<T, Out, In>(type: OnlyCore<T, Out, In>): Type<T, Out, In>;
/**
 * A zod 3 schema as a type. `check` says whether zod accepts a value, and `validate` parses it.
 *
 * @example
 * const Email = fromZod(z.string().email());
 */
export function fromZod<S extends Zod3Like>(
  schema: S,
): Type<S["_input"], S["_output"], S["_input"]>;
export function fromZod(schema: object): unknown {
  return pairs.from(schema as Schema);
}

/**
 * Any constraint as a zod 3 schema.
 *
 * @example
 * const Order = z.object({ quantity: toZod(IntLike) });
 */
export function toZod<C extends Constraint>(
  type: C,
): z.ZodType<InferOutput<C>, z.ZodTypeDef, InferInput<C>> {
  return pairs.to(type, embed) as z.ZodType<InferOutput<C>, z.ZodTypeDef, InferInput<C>>;
}
