import type * as z from "zod/v3";
import { isObject } from "../../api/values.js";
import type { HostResult, OwnHost } from "../../core/host.js";
import { isAsyncError } from "../zod/run.js";
import { hostIssues } from "./issues.js";
import type { Schema } from "./schema.js";

// Not by `~standard.validate`, which answers an exception with a promise, and stays async for good.

export function isZod3(value: unknown): value is Schema {
  return isObject(value) && !("_zod" in value) && isObject(value._def) && "safeParseAsync" in value;
}

export function resultOf(
  result: z.SafeParseReturnType<unknown, unknown>,
  schema: Schema,
  value: unknown,
): HostResult<Schema> {
  return result.success
    ? { value: result.data }
    : { issues: hostIssues(result.error.issues, schema, value) };
}

/** zod 3, of any copy. */
export const zod3: OwnHost<Schema> = {
  name: "zod3",
  isSchema: isZod3,
  check: (schema, value) => schema.safeParse(value).success,
  parse: (schema, value) => resultOf(schema.safeParse(value), schema, value),
  parseAsync: async (schema, value) => resultOf(await schema.safeParseAsync(value), schema, value),
  isAsyncError,
};
