import type * as z from "zod/v4";
import type { OnlyCore } from "../../engine/pairs.js";
import type { Constraint, InferInput, InferOutput, Type, TypeLike } from "../../index.js";
import { translator } from "../../translate/zod/index.js";
import type { NativeZod } from "../../translate/zod/types.js";
import { zodPairs } from "./compile.js";
import { describeGuest } from "./describe.js";
import { embedder } from "./embed.js";
import type { ZodLike } from "./host.js";
import { ZodType } from "./needs-zod-4/classic.js";
import type { Schema } from "./schema.js";

export type { NativeZod };

const pairs = /* @__PURE__ */ zodPairs("zod");
const embed = /* @__PURE__ */ embedder(ZodType, describeGuest);
const translate = /* @__PURE__ */ translator(pairs);

/** The full type of a core type's schema. */
export function fromZod<T, Out, In>(type: OnlyCore<T, Out, In>): Type<T, Out, In>;
/**
 * A zod 4 schema as a type. `check` says whether zod accepts a value, and `validate` parses it.
 *
 * @example
 * const Length = fromZod(z.string().transform((text) => text.length));
 * Length.coerce("abc"); // 3
 */
export function fromZod<S extends ZodLike>(
  schema: S,
): Type<S["_zod"]["input"], S["_zod"]["output"], S["_zod"]["input"]>;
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
