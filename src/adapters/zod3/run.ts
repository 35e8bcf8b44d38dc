import type * as z from "zod/v3";
import { isObject } from "../../api/values.js";
import type { HostResult, ReadHost } from "../../engine/host.js";
import { hostIssues } from "./issues.js";
import { readZod3 } from "./read.js";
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
export const zod3: ReadHost<Schema> = {
  name: "zod3",
  isSchema: isZod3,
  shape: readZod3,
  check: (schema, value) => schema.safeParse(value).success,
  parse: (schema, value) => resultOf(schema.safeParse(value), schema, value),
  parseAsync: async (schema, value) => resultOf(await schema.safeParseAsync(value), schema, value),
  isAsyncError: (error) =>
    error instanceof Error &&
    /^(Async\w* \w+ encountered during synchronous parse|Synchronous parse encountered promise)/.test(
      error.message,
    ),
};
