import type * as z from "zod/v3";
import { andThen } from "../../api/values.js";
import { pairsFor, schemaFor, typeFor } from "../../core/pairs.js";
import type { Constraint, Guest, InferInput, InferOutput, Result, Type } from "../../index.js";
import { mirrorOf } from "./compile.js";
import { addIssueToContext, INVALID, OK, ZodType } from "./needs-zod-3.25.js";
import { zod3 } from "./run.js";
import type { Schema } from "./schema.js";

/** A schema of any copy of zod 3. Comparing two copies' full types is too deep for TypeScript. */
interface Zod3Like {
  readonly _input: unknown;
  readonly _output: unknown;
  readonly _def: unknown;
  /** This marks zod 4, whose schemas have the members above too. */
  readonly _zod?: never;
}

class ZodGuest extends ZodType<unknown, z.ZodTypeDef & { typeName: string; guest: Guest }> {
  _parse(input: z.ParseInput): z.ParseReturnType<unknown> {
    const { guest } = this._def;
    const ctx = this._getOrReturnCtx(input);
    const settle = (result: Result<unknown>): z.SyncParseReturnType<unknown> => {
      if (!result.issues) return OK(result.value);
      for (const { path, message, code } of result.issues) {
        const params = { typeProtocolCode: code };
        // zod 3 types a path without symbols, but only ever copies it.
        addIssueToContext(ctx, { code: "custom", path: path as string[], message, params });
      }
      return INVALID;
    };
    return andThen(
      ctx.common.async ? guest.parseAsync(input.data) : guest.parse(input.data),
      settle,
    );
  }
}

const pairs = pairsFor({ ...zod3, mirror: mirrorOf });

/**
 * A zod 3 schema as a type. `check` says whether zod accepts a value, and `validate` parses it.
 *
 * @example
 * const Email = fromZod(z.string().email());
 */
export function fromZod<S extends Zod3Like>(
  schema: S,
): Type<S["_input"], S["_output"], S["_input"]> {
  return typeFor(pairs, schema as Zod3Like as Schema);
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
  const schema = schemaFor(pairs, type, (guest) => new ZodGuest({ typeName: "ZodGuest", guest }));
  return schema as z.ZodType<InferOutput<C>, z.ZodTypeDef, InferInput<C>>;
}
