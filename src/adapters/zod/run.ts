import type * as core from "zod/v4/core";
import { refuseAsync } from "../../api/errors.js";
import { settings } from "../../api/settings.js";
import { andThen, type Eventually, isUnchanged } from "../../api/values.js";
import type { HostResult, OwnHost } from "../../core/host.js";
import { hostIssues, type Insight, noteRaiser } from "./issues.js";
import { hasOwnParser, isZod4, minorOf, type Schema } from "./schema.js";

// A schema is run by its own methods, so its own copy of zod gives the verdict and the wording.
// Not by `~standard.validate`, which answers any exception by parsing again, asynchronously.

type Context = core.ParseContextInternal<core.$ZodIssue>;
export type Parsed =
  | { success: true; data: unknown }
  | { success: false; error: { issues: readonly core.$ZodIssue[] } };

/** Classic and mini have the method. A schema made from zod's core classes alone has none. */
type Runnable = Schema & { safeParse?(value: unknown, context: Context): Parsed };

/** Has a schema's copy of zod word the issues of a parse, by a second one that only repeats them. */
function finish(schema: Runnable, payload: core.ParsePayload, context: Context): Parsed {
  if (payload.issues.length === 0) return { success: true, data: payload.value };
  const { _zod } = schema;
  const { run } = _zod;
  _zod.run = () => {
    _zod.run = run;
    return payload;
  };
  try {
    return (
      (!hasOwnParser(schema) && schema.safeParse?.(payload.value, context)) ||
      ({ success: false, error: schema["~standard"].validate(payload.value) } as Parsed)
    );
  } finally {
    _zod.run = run;
  }
}

/** Unlike `safeParseAsync`, this gives a promise only if it meets one. */
function parseIn(schema: Runnable, value: unknown, context: Context): Eventually<Parsed> {
  // The method of a compiled schema ignores the direction.
  if (schema.safeParse && !context.async && !context.direction)
    return schema.safeParse(value, context);
  const payload = schema._zod.run({ value, issues: [] }, { ...context });
  if (payload instanceof Promise && !context.async) refuseAsync(payload);
  return andThen(payload, (own) => finish(schema, own, context));
}

/** Whether `z.config({ jitless: true })` is in force. Recent copies of zod share their settings. */
export function isJitless(): boolean {
  return Boolean(
    (globalThis as { __zod_globalConfig?: core.$ZodConfig }).__zod_globalConfig?.jitless,
  );
}

const genuineErrors = /* @__PURE__ */ new WeakSet<object>();

/**
 * zod's generated code trips over some promises with a `TypeError`. Its interpreter tells that
 * from a user's bug, which is marked so that enclosing schemas don't all run it again.
 */
export function attempt<Output>(run: (jitless: boolean) => Output, jitless: boolean): Output {
  try {
    return run(jitless);
  } catch (error) {
    // zod asks only once whether it may generate code, and a runtime may ban it later.
    if (error instanceof TypeError || error instanceof EvalError) {
      if (!jitless && !genuineErrors.has(error)) return attempt(run, true);
      genuineErrors.add(error);
    }
    throw error;
  }
}

/** Runs a schema at once, in the context that `hostIssues` relies on. */
export function runNow<Output>(
  run: (schema: Schema, value: unknown, context: Context) => Output,
  schema: Schema,
  value: unknown,
): Output {
  // zod copies the context and sets `async`. If that adds a key, the parse is twice as slow.
  return attempt(
    (jitless) => run(schema, value, { jitless, error: noteRaiser, async: false }),
    !settings.codegen || isJitless(),
  );
}

/** The context of an async parse, or of an encoding. */
export const contextFor = (async = false, encodes?: boolean): Context => ({
  error: noteRaiser,
  async,
  jitless: true,
  direction: encodes ? "backward" : undefined,
});

/** Of either zod. By text, as each copy has a class of its own. */
export const isAsyncError = (error: unknown): boolean =>
  / during synchronous parse|^Synchronous parse enc/.test(Object(error).message);

export function unlessOneWay(error: unknown): undefined {
  if (Object(error).name !== "ZodEncodeError") throw error;
}

const parse = (schema: Schema, value: unknown): Parsed => runNow(parseIn, schema, value) as Parsed;

/** zod 4, classic or mini, of any copy. */
export function zodHost(name: string, insight?: Insight): OwnHost<Schema> {
  const resultOf = (parsed: Parsed, schema: Schema, value: unknown): HostResult<Schema> =>
    parsed.success
      ? { value: parsed.data }
      : { issues: hostIssues(parsed.error.issues, schema, () => value, insight) };
  return {
    name,
    isSchema: isZod4,
    isAsyncError,
    check: (schema, value) => parse(schema, value).success,
    parse: (schema, value) => resultOf(parse(schema, value), schema, value),
    parseAsync: (schema, value) =>
      andThen(parseIn(schema, value, contextFor(true)), (parsed) =>
        resultOf(parsed, schema, value),
      ),
    encode(schema, value, async) {
      try {
        const result = andThen(parseIn(schema, value, contextFor(async, true)), (parsed) =>
          // 4.0 ignores the direction, and decodes. That will do where it changes nothing.
          minorOf(schema) > 0 || !parsed.success || isUnchanged(value, parsed.data)
            ? resultOf(parsed, schema, value)
            : undefined,
        );
        return result instanceof Promise ? result.catch(unlessOneWay) : result;
      } catch (error) {
        return unlessOneWay(error);
      }
    },
  };
}
