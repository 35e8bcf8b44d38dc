import type * as z from "zod/v4";
import { schemaFor, typeFor } from "../../core/pairs.js";
import type { Constraint, InferInput, InferOutput, Type, TypeLike } from "../../index.js";
import { translator } from "../../translate/zod/index.js";
import type { NativeZod } from "../../translate/zod/types.js";
import { embedder } from "./embed.js";
import { type ZodLike, zodPairs } from "./host.js";
import { ZodType } from "./needs-zod-4/classic.js";
import type { Schema } from "./schema.js";

export type { NativeZod };

const pairs = /* @__PURE__ */ zodPairs("zod");
const embed = /* @__PURE__ */ embedder(ZodType);
const translate = /* @__PURE__ */ translator(pairs);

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
  return typeFor(pairs, schema as ZodLike as Schema);
}

/**
 * Any constraint as a zod 4 schema.
 *
 * @example
 * const Order = z.object({ lines: z.array(toZod(fromIoTs(Line))) });
 */
export function toZod<C extends Constraint>(type: C): z.ZodType<InferOutput<C>, InferInput<C>> {
  return schemaFor(pairs, type, embed) as z.ZodType<InferOutput<C>, InferInput<C>>;
}

/**
 * A type rebuilt from zod's own constructors, with the same verdict and output on every JSON value.
 * An object type gives a real `ZodObject`. What zod can't say stays nested.
 *
 * @example
 * const Patch = toNativeZod(fromIoTs(User)).omit({ id: true }).partial();
 */
export function toNativeZod<C extends TypeLike>(type: C): NativeZod<C> {
  return translate(type) as NativeZod<C>;
}
