import * as z from "zod/v4";
import * as core from "zod/v4/core";
import {
  type CompiledSchema,
  type Constraint,
  defineAdapter,
  type InferInput,
  type InferOutput,
  type Type,
} from "../../api/index.js";
import { fastParser, recover, type ZodLike, zodHost } from "./host.js";
import type { Schema } from "./issues.js";

/** `definite` means that no user code runs, so that a refusal needs no second look. */
type Validator = ((value: unknown) => unknown) & { definite?: boolean };

function compile(schema: Schema): CompiledSchema<Schema> {
  // The compiler knows the internals of its own version alone. It came with 4.5.
  const minor: number = schema._zod.version.minor;
  const fast = minor === core.version.minor && minor >= 5 ? core.compile(schema) : schema;
  const validator = fast._zod.bag.validator as Validator | undefined;
  if (!validator) return { parse: fastParser(schema) };
  if (validator.definite) {
    const INVALID = core.INVALID;
    return { check: (value) => validator(value) !== INVALID, parse: fastParser(schema, fast) };
  }
  return {
    check(value) {
      try {
        return core.validate(fast, value);
      } catch (error) {
        return !recover(error, schema, value).issues;
      }
    },
    // The compiled parse would run a failing refinement twice.
    parse: fastParser(schema),
  };
}

const adapter = defineAdapter(zodHost("zod", z.ZodType, compile));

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
