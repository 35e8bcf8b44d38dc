import * as z from "zod/v4";
import {
  type Constraint,
  defineAdapter,
  type InferInput,
  type InferOutput,
  type Type,
} from "../../index.js";
import { type ZodLike, zodHost } from "./host.js";
import type { Schema } from "./issues.js";

const adapter = defineAdapter(zodHost("zod", z.ZodType));

/**
 * A zod 4 schema as a type. `check` says whether zod accepts a value, and `validate` parses it.
 *
 * @example
 * const Length = fromZod(z.string().transform((text) => text.length));
 * Length.coerce("abc"); // 3
 */
export function fromZod<S extends ZodLike>(
  schema: S,
): Type<S["_zod"]["input"], S["_zod"]["output"], S["_zod"]["input"]> {
  return adapter.from(schema as ZodLike as Schema);
}

/**
 * Any constraint as a zod 4 schema.
 *
 * @example
 * const Order = z.object({ lines: z.array(toZod(fromIoTs(Line))) });
 */
export function toZod<C extends Constraint>(type: C): z.ZodType<InferOutput<C>, InferInput<C>> {
  return adapter.to(type);
}
