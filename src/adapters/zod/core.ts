import type * as z from "zod/v4";
import type { Constraint, CoreType, InferInput, InferOutput } from "../../api/protocol.js";
import { embedder } from "./embed.js";
import { coreZodPairs, type ZodLike } from "./host.js";
import { ZodType } from "./needs-zod-4/classic.js";
import type { Schema } from "./schema.js";

const pairs = /* @__PURE__ */ coreZodPairs("zod");
const embed = /* @__PURE__ */ embedder(ZodType);

/**
 * A zod 4 schema as a core type. `check` says whether zod accepts a value, and `validate` parses it.
 *
 * @example
 * const Length = fromZod(z.string().transform((text) => text.length));
 * Length.coerce("abc"); // 3
 */
export function fromZod<S extends ZodLike>(
  schema: S,
): CoreType<S["_zod"]["input"], S["_zod"]["output"], S["_zod"]["input"]>;
export function fromZod(schema: object): unknown {
  return pairs.from(schema as Schema);
}

/**
 * Any constraint as a zod 4 schema.
 *
 * @example
 * const Order = z.object({ lines: z.array(toZod(fromIoTs(Line))) });
 */
export function toZod<C extends Constraint>(type: C): z.ZodType<InferOutput<C>, InferInput<C>> {
  return pairs.to(type, embed) as z.ZodType<InferOutput<C>, InferInput<C>>;
}
