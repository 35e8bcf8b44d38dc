import type * as core from "zod/v4/core";
import { refuseAsync } from "../../api/errors.js";
import { settings } from "../../api/settings.js";
import { isObject, isUnchanged } from "../../api/values.js";
import { canGenerate } from "../../engine/compile.js";
import type { HostResult, ReadHost } from "../host.js";
import { hostIssues, noteRaiser } from "./issues4.js";
import { defOf, minorOf, type Schema } from "./schema4.js";
import { readZod4 } from "./shape4.js";

// A schema is run by its own methods, so its own copy of zod gives the verdict and the wording.
// Not by `~standard.validate`, which answers any exception by parsing again, asynchronously.

type Context = core.ParseContextInternal<core.$ZodIssue>;
type Parsed =
  | { success: true; data: unknown }
  | { success: false; error: { issues: readonly core.$ZodIssue[] } };

interface Methods {
  safeParse(value: unknown, context: Context): Parsed;
  safeParseAsync(value: unknown, context: Context): Promise<Parsed>;
}

/** zod 3 has no `_zod`, and a check such as `z.minLength(1)` has no `run`. */
export function isZod4(value: unknown): value is Schema {
  return isObject(value) && isObject(value._zod) && "run" in value._zod;
}

/** Classic and mini have these methods. A schema made from zod's core classes alone has none. */
function methodsOf(schema: Schema): Methods {
  if ("safeParse" in schema) return schema as Schema & Methods;
  const run = (value: unknown, context: Context): ReturnType<Schema["_zod"]["run"]> =>
    schema._zod.run({ value, issues: [] }, context);
  const finish = (payload: core.ParsePayload): Parsed => {
    if (payload.issues.length === 0) return { success: true, data: payload.value };
    // A clone that only repeats the issues has its copy of zod word them.
    const echo = new (schema._zod.constr as new (def: unknown) => Schema)(schema._zod.def);
    echo._zod.run = () => payload;
    return { success: false, error: echo["~standard"].validate(undefined) } as Parsed;
  };
  return {
    safeParse(value, context) {
      const payload = run(value, { ...context, async: false });
      return payload instanceof Promise ? refuseAsync(payload) : finish(payload);
    },
    safeParseAsync: async (value, context) => finish(await run(value, { ...context, async: true })),
  };
}

function resultOf(parsed: Parsed): HostResult<Schema> {
  return parsed.success ? { value: parsed.data } : { issues: hostIssues(parsed.error.issues) };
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
function attempt<Output>(
  run: (schema: Schema, value: unknown, jitless: boolean) => Output,
  schema: Schema,
  value: unknown,
  jitless = !settings.codegen || isJitless(),
): Output {
  try {
    return run(schema, value, jitless);
  } catch (error) {
    const inDoubt =
      error instanceof TypeError
        ? !genuineErrors.has(error)
        : // zod asks only once whether it may generate code, and a runtime may ban it later.
          error instanceof EvalError && !canGenerate();
    if (inDoubt && !jitless) return attempt(run, schema, value, true);
    if (isObject(error)) genuineErrors.add(error);
    throw error;
  }
}

/** zod copies it and sets `async`. If that adds a key, V8 makes the whole parse twice as slow. */
const contextFor = (jitless: boolean): Context => ({ jitless, error: noteRaiser, async: false });

function safeParse(schema: Schema, value: unknown, jitless: boolean): Parsed {
  return methodsOf(schema).safeParse(value, contextFor(jitless));
}

function run(schema: Schema, value: unknown, jitless: boolean): core.ParsePayload {
  const payload = schema._zod.run({ value, issues: [] }, contextFor(jitless));
  return payload instanceof Promise ? refuseAsync(payload) : payload;
}

const parse = (schema: Schema, value: unknown): Parsed => attempt(safeParse, schema, value);

/** Parses a part as its container would, which leaves the issues unworded. */
export const runPart = (schema: Schema, value: unknown): core.ParsePayload =>
  attempt(run, schema, value);

/** Whether a transform lies anywhere in a schema. In doubt, one does. */
function transforms(root: Schema): boolean {
  const found = new Set([root]);
  for (const schema of found) {
    const def = defOf(schema);
    const { type, shape = {}, items = [], options = [] } = def;
    // Not by value, which would run the getter of a default.
    const members = Object.values(Object.getOwnPropertyDescriptors(def)).map(({ value }) => value);
    if (type === "transform" || def.guest || found.size > 10_000) return true;
    const inner = type === "lazy" && (schema as core.$ZodLazy)._zod.innerType;
    for (const part of [inner, ...items, ...options, ...Object.values(shape), ...members]) {
      if (isZod4(part)) found.add(part);
    }
  }
  return false;
}

const BACKWARD = { jitless: true, direction: "backward", error: noteRaiser, async: false } as const;

function unlessOneWay(error: unknown): undefined {
  if (!(error instanceof Error && error.name === "ZodEncodeError")) throw error;
}

function encode(schema: Schema, value: unknown): HostResult<Schema> | undefined {
  const { major, minor } = schema._zod.version as { major: number; minor: number };
  if (major === 4 && minor === 0) {
    // It would ignore the direction, and decode. That will do where it changes nothing.
    const parsed = parse(schema, value);
    if (parsed.success ? isUnchanged(value, parsed.data) : !transforms(schema))
      return resultOf(parsed);
    if (!transforms(schema)) return undefined;
    throw new TypeError("Encoding needs zod 4.1 or later, but this schema is from zod 4.0");
  }
  try {
    return resultOf(methodsOf(schema).safeParse(value, BACKWARD));
  } catch (error) {
    return unlessOneWay(error);
  }
}

async function encodeAsync(
  schema: Schema,
  value: unknown,
): Promise<HostResult<Schema> | undefined> {
  if (minorOf(schema) === 0) return transforms(schema) ? encode(schema, value) : undefined;
  return methodsOf(schema).safeParseAsync(value, BACKWARD).then(resultOf, unlessOneWay);
}

/** zod 4, classic or mini, of any copy. */
export const zod4: ReadHost<Schema> = {
  name: "zod",
  isSchema: isZod4,
  shape: readZod4,
  check: (schema, value) => parse(schema, value).success,
  parse: (schema, value) => resultOf(parse(schema, value)),
  parseAsync: (schema, value) =>
    methodsOf(schema).safeParseAsync(value, { error: noteRaiser, async: true }).then(resultOf),
  // By text, as each copy has a class of its own.
  isAsyncError: (error) =>
    error instanceof Error && error.message.startsWith("Encountered Promise during synchronous"),
  encode,
  encodeAsync,
};
