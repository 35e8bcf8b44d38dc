import type * as z from "zod/v4/mini";
import type { Constraint, CoreType, InferInput, InferOutput } from "../../api/protocol.js";
import { embedder } from "./embed.js";
import { coreZodPairs, type ZodLike } from "./host.js";
import { ZodMiniType } from "./needs-zod-4/mini.js";
import type { Schema } from "./schema.js";

const pairs = /* @__PURE__ */ coreZodPairs("zod-mini");
const embed = /* @__PURE__ */ embedder(ZodMiniType);

/**
 * A zod mini schema as a core type. `check` says whether zod accepts a value, and `validate` parses it.
 *
 * @example
 * const Name = fromZod(z.string().check(z.minLength(1)));
 */
export function fromZod<S extends ZodLike>(
  schema: S,
): CoreType<S["_zod"]["input"], S["_zod"]["output"], S["_zod"]["input"]>;
export function fromZod(schema: object): unknown {
  return pairs.from(schema as Schema);
}

/**
 * Any constraint as a zod mini schema.
 *
 * @example
 * const Order = z.object({ lines: z.array(toZod(fromIoTs(Line))) });
 */
export function toZod<C extends Constraint>(type: C): z.ZodMiniType<InferOutput<C>, InferInput<C>> {
  return pairs.to(type, embed) as z.ZodMiniType<InferOutput<C>, InferInput<C>>;
}
