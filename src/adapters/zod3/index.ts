import * as z from "zod/v3";
import {
  type Constraint,
  defineAdapter,
  type Guest,
  type HostResult,
  type InferInput,
  type InferOutput,
  type Result,
  type Type,
} from "../../index.js";
import { andThen, isObject } from "../support.js";
import { hostIssues } from "./issues.js";
import { jsonSchemaOf } from "./json-schema.js";
import { defOf, fields, literals, type Schema } from "./schemas.js";

/** A schema of any copy of zod 3. Comparing two copies' full types is too deep for TypeScript. */
interface Zod3Like {
  readonly _input: unknown;
  readonly _output: unknown;
  readonly _def: unknown;
  /** This marks zod 4, whose schemas have the members above too. */
  readonly _zod?: never;
}

class ZodGuest extends z.ZodType<unknown, z.ZodTypeDef & { typeName: string; guest: Guest }> {
  _parse(input: z.ParseInput): z.ParseReturnType<unknown> {
    const { guest } = this._def;
    const ctx = this._getOrReturnCtx(input);
    const settle = (result: Result<unknown>): z.SyncParseReturnType<unknown> => {
      if (!result.issues) return z.OK(result.value);
      for (const { path, message, code } of result.issues) {
        const params = { typeProtocolCode: code };
        // zod 3 types a path without symbols, but only ever copies it.
        z.addIssueToContext(ctx, { code: "custom", path: path as string[], message, params });
      }
      return z.INVALID;
    };
    return andThen(
      ctx.common.async ? guest.parseAsync(input.data) : guest.parse(input.data),
      settle,
    );
  }
}

function resultOf(
  result: z.SafeParseReturnType<unknown, unknown>,
  schema: Schema,
  value: unknown,
): HostResult<Schema> {
  return result.success
    ? { value: result.data }
    : { issues: hostIssues(result.error.issues, schema, value) };
}

const SCALARS =
  /^Zod(String|Number|Boolean|BigInt|Symbol|Null|Undefined|Literal|Enum|NativeEnum|Any|Unknown|Never)$/;

const adapter = defineAdapter<Schema>({
  name: "zod3",
  isSchema: (value) =>
    isObject(value) && !("_zod" in value) && isObject(value._def) && "safeParseAsync" in value,
  nameOf: (schema) => defOf(schema).typeName ?? "ZodType",
  converts(schema) {
    const { typeName, coerce, checks = [] } = defOf(schema);
    return !SCALARS.test(typeName) || coerce || checks.some(({ kind }) => /^(trim|to)/.test(kind));
  },
  fields,
  literals,
  check: (schema, value) => schema.safeParse(value).success,
  parse: (schema, value) => resultOf(schema.safeParse(value), schema, value),
  parseAsync: async (schema, value) => resultOf(await schema.safeParseAsync(value), schema, value),
  isAsyncError: (error) =>
    error instanceof Error &&
    /^(Async\w* \w+ encountered during synchronous parse|Synchronous parse encountered promise)/.test(
      error.message,
    ),
  jsonSchema: jsonSchemaOf,
  embed: (guest) => new ZodGuest({ typeName: "ZodGuest", guest }),
  guestOf: (schema) => defOf(schema).guest,
});

/**
 * A zod 3 schema as a type. `check` says whether zod accepts a value, and `validate` parses it.
 *
 * @example
 * const Email = fromZod(z.string().email());
 */
export function fromZod<S extends Zod3Like>(
  schema: S,
): Type<S["_input"], S["_output"], S["_input"]> {
  return adapter.from(schema as Zod3Like as Schema);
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
  return adapter.to(type);
}
