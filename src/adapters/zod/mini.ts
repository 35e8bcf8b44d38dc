import * as z from "zod/v4/mini";
import {
  type Constraint,
  defineAdapter,
  type InferInput,
  type InferOutput,
  type Type,
} from "../../index.js";
import { type ZodLike, zodHost } from "./host.js";
import type { Schema } from "./issues.js";

const adapter = defineAdapter(zodHost("zod-mini", z.ZodMiniType));

/**
 * A zod mini schema as a type. `check` says whether zod accepts a value, and `validate` parses it.
 *
 * @example
 * const Name = fromZod(z.string().check(z.minLength(1)));
 */
export function fromZod<S extends ZodLike>(
  schema: S,
): Type<S["_zod"]["input"], S["_zod"]["output"], S["_zod"]["input"]> {
  return adapter.from(schema as ZodLike as Schema);
}

/**
 * Any constraint as a zod mini schema.
 *
 * @example
 * const Order = z.object({ quantity: toZod(IntLike) });
 */
export function toZod<C extends Constraint>(type: C): z.ZodMiniType<InferOutput<C>, InferInput<C>> {
  return adapter.to(type);
}
