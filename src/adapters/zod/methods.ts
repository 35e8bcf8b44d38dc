import type { StandardSchemaV1 } from "@standard-schema/spec";
import { AsyncConstraintError } from "../../api/errors.js";
import type { Result } from "../../api/protocol.js";
import { settings } from "../../api/settings.js";
import { asItStands, type Ways } from "../../core/complete.js";
import type { HostResult } from "../../core/host.js";
import type { Parse } from "../../core/type.js";
import { attempt, isAsyncError, type Parsed, unlessOneWay } from "./run.js";
import { hasOwnParser, type Schema } from "./schema.js";
import { byKey } from "./unknown-keys.js";

// As little as runs a schema of either zod exactly: its own methods, and no look at its parts.

interface Methods extends Schema {
  safeParse(value: unknown, context: object): Parsed;
  safeParseAsync(value: unknown): Promise<Parsed>;
  clone(): Methods;
}

export const hasZodMethods = (schema: StandardSchemaV1): schema is Methods =>
  schema["~standard"].vendor === "zod" && "safeParse" in schema;

/** `settle` applies the rules for issues. */
export function zodWays(
  schema: Methods,
  name: string,
  settle: (result: HostResult<never>, value: unknown) => Result<unknown>,
): Pick<Ways, "parse" | "parseAsync" | "encode"> {
  const resultOf = (parsed: Parsed, value: unknown): Result<unknown> =>
    parsed.success
      ? { value: parsed.data }
      : settle({ issues: parsed.error.issues.flatMap((issue) => byKey(issue)) }, value);
  const parseTowards =
    (own: Methods, direction?: "backward"): Parse =>
    (value) => {
      try {
        const run = (jitless: boolean): Parsed =>
          own.safeParse(value, { jitless, direction, async: false });
        return resultOf(attempt(run, !settings.codegen), value);
      } catch (error) {
        if (isAsyncError(error)) throw new AsyncConstraintError();
        if (!direction) throw error;
        return unlessOneWay(error) ?? asItStands(name, value);
      }
    };
  return {
    parse: parseTowards(schema),
    parseAsync: async (value) => resultOf(await schema.safeParseAsync(value), value),
    // zod 3 and 4.0 would ignore the direction, and so would a compiled schema, but not its clone.
    encode: schema._zod?.version.minor
      ? parseTowards(hasOwnParser(schema) ? schema.clone() : schema, "backward")
      : undefined,
  };
}
