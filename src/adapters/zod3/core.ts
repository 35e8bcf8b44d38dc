import type * as z from "zod/v3";
import type { Constraint, CoreType, InferInput, InferOutput } from "../../api/protocol.js";
import { embed } from "./embed.js";
import { coreZod3Pairs, type Zod3Like } from "./host.js";
import type { Schema } from "./schema.js";

const pairs = /* @__PURE__ */ coreZod3Pairs();

/**
 * A zod 3 schema as a core type. `check` says whether zod accepts a value, and `validate` parses it.
 *
 * @example
 * const Email = fromZod(z.string().email());
 */
export function fromZod<S extends Zod3Like>(
  schema: S,
): CoreType<S["_input"], S["_output"], S["_input"]>;
export function fromZod(schema: object): unknown {
  return pairs.from(schema as Schema);
}

/**
 * Any constraint as a zod 3 schema.
 *
 * @example
 * const Order = z.object({ lines: z.array(toZod(fromIoTs(Line))) });
 */
export function toZod<C extends Constraint>(
  type: C,
): z.ZodType<InferOutput<C>, z.ZodTypeDef, InferInput<C>> {
  return pairs.to(type, embed) as z.ZodType<InferOutput<C>, z.ZodTypeDef, InferInput<C>>;
}
