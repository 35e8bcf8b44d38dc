import type { StandardSchemaV1 } from "@standard-schema/spec";
import { isObject } from "../api/values.js";

// zod's `~standard.validate` answers any exception by parsing again, asynchronously. That hides a
// user's bug, runs async steps twice, and in zod 3 leaves the schema async for good. Its own methods
// give the same results without that.

type Result = StandardSchemaV1.Result<unknown>;
type SafeParse = { success: true; data: unknown } | { success: false; error: Result };

interface Zod extends StandardSchemaV1 {
  safeParse(value: unknown, options?: { jitless: boolean }): SafeParse;
  safeParseAsync(value: unknown): Promise<SafeParse>;
}

export function isZod(schema: StandardSchemaV1): schema is Zod {
  return schema["~standard"].vendor === "zod" && "safeParseAsync" in schema;
}

const resultOf = (result: SafeParse): Result =>
  result.success ? { value: result.data } : result.error;

const genuineErrors = /* @__PURE__ */ new WeakSet<object>();

/** zod 4's generated code trips over some promises with a `TypeError`. Its interpreter does not. */
export function parseZod(schema: Zod, value: unknown, jitless = false): Result {
  try {
    return resultOf(schema.safeParse(value, { jitless }));
  } catch (error) {
    const inDoubt = error instanceof TypeError && !genuineErrors.has(error) && "_zod" in schema;
    if (inDoubt && !jitless) return parseZod(schema, value, true);
    // Marked, so that enclosing schemas don't all run it again.
    if (isObject(error)) genuineErrors.add(error);
    throw error;
  }
}

export function parseZodAsync(schema: Zod, value: unknown): Promise<Result> {
  return schema.safeParseAsync(value).then(resultOf);
}

export function isZodAsyncError(error: unknown): boolean {
  const texts =
    /^(Encountered Promise during|Async\w* \w+ encountered during|Synchronous parse enc)/;
  return error instanceof Error && texts.test(error.message);
}
