import type * as core from "zod/v4/core";
import { refuseAsync } from "../../api/errors.js";
import type { Type } from "../../api/protocol.js";
import { settings } from "../../api/settings.js";
import { andThen, cached, type Eventually, isObject, isUnchanged } from "../../api/values.js";
import { canGenerate } from "../../compiler/compile.js";
import type { HostResult, ReadHost } from "../../engine/host.js";
import { holdsCodec, mayEncode } from "../../shapes/codecs.js";
import { type Encoder, shapeIn } from "../../shapes/parts.js";
import { hostIssues, noteRaiser } from "./issues.js";
import { readZod4 } from "./read.js";
import { cloneOf, type Def, defOf, isZod4, minorOf, type Schema, schemasIn } from "./schema.js";

// A schema is run by its own methods, so its own copy of zod gives the verdict and the wording.
// Not by `~standard.validate`, which answers any exception by parsing again, asynchronously.

type Context = core.ParseContextInternal<core.$ZodIssue>;
type Parsed =
  | { success: true; data: unknown }
  | { success: false; error: { issues: readonly core.$ZodIssue[] } };

type Parse = (value: unknown, context: Context) => Parsed;

const echoes = /* @__PURE__ */ new WeakMap<Schema, Schema & { safeParse?: Parse }>();

/** A clone that only repeats the issues has its copy of zod word them. */
function finish(schema: Schema, payload: core.ParsePayload, context: Context): Parsed {
  if (payload.issues.length === 0) return { success: true, data: payload.value };
  const echo = cached(echoes, schema, () => cloneOf(schema, {}));
  const { run } = echo._zod;
  echo._zod.run = () => payload;
  try {
    const bare = (): Parsed =>
      ({ success: false, error: echo["~standard"].validate(undefined) }) as Parsed;
    return echo.safeParse?.(undefined, context) ?? bare();
  } finally {
    echo._zod.run = run;
  }
}

/** Classic and mini have the method. A schema made from zod's core classes alone has none. */
function parseNow(
  schema: Schema & { safeParse?: Parse },
  value: unknown,
  context: Context,
): Parsed {
  if (schema.safeParse) return schema.safeParse(value, context);
  const payload = schema._zod.run({ value, issues: [] }, { ...context });
  return payload instanceof Promise ? refuseAsync(payload) : finish(schema, payload, context);
}

/** Unlike `safeParseAsync`, this gives a promise only if it meets one. */
function parseEventually(
  schema: Schema,
  value: unknown,
  direction?: "backward",
): Eventually<HostResult<Schema>> {
  const context = { error: noteRaiser, async: true, ...(direction && { direction }) };
  return andThen(schema._zod.run({ value, issues: [] }, context), (payload) =>
    resultOf(finish(schema, payload, contextFor(true)), schema, value),
  );
}

function resultOf(parsed: Parsed, schema: Schema, value: unknown): HostResult<Schema> {
  return parsed.success
    ? { value: parsed.data }
    : { issues: hostIssues(parsed.error.issues, schema, () => value) };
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
  return parseNow(schema, value, contextFor(jitless));
}

function run(schema: Schema, value: unknown, jitless: boolean): core.ParsePayload {
  const payload = schema._zod.run({ value, issues: [] }, contextFor(jitless));
  return payload instanceof Promise ? refuseAsync(payload) : payload;
}

const parse = (schema: Schema, value: unknown): Parsed => attempt(safeParse, schema, value);

/** Parses a part as its container would, which leaves the issues unworded. */
export const runPart = (schema: Schema, value: unknown): core.ParsePayload =>
  attempt(run, schema, value);

/** Whether a definition anywhere in a schema is `sought`. In doubt, one is. */
function holds(root: Schema, sought: (def: Def) => unknown): boolean {
  const found = new Set([root]);
  for (const schema of found) {
    if (sought(defOf(schema)) || found.size > 10_000) return true;
    for (const part of schemasIn(schema)) found.add(part);
  }
  return false;
}

const transforms = (schema: Schema): boolean =>
  holds(schema, ({ type, guest }) => type === "transform" || guest);

function encoderOf(schema: Schema, type: Type): Encoder {
  const def = defOf(schema);
  if (def.transform && def.type === "pipe") return "own";
  const shape = shapeIn(type);
  if (shape.kind === "conversion")
    return /^(transform|preprocess|success)$/.test(`${shape.via}`) ? "none" : "parts";
  // Its shape may not show all its parts.
  const isCodec = ({ reverseTransform, guest }: Def): unknown =>
    reverseTransform ?? (guest && holdsCodec(guest.type));
  return mayEncode(type) && holds(schema, isCodec) ? "own" : "parts";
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
    if (parsed.success ? isUnchanged(value, parsed.data) : !transforms(schema)) {
      // But not where it has passed by the encoder of a nested type.
      return holds(schema, ({ guest }) => guest && holdsCodec(guest.type))
        ? undefined
        : resultOf(parsed, schema, value);
    }
    if (!transforms(schema)) return undefined;
    throw new TypeError("Encoding needs zod 4.1 or later, but this schema is from zod 4.0");
  }
  try {
    return resultOf(parseNow(schema, value, BACKWARD), schema, value);
  } catch (error) {
    return unlessOneWay(error);
  }
}

function encodeAsync(schema: Schema, value: unknown): Eventually<HostResult<Schema> | undefined> {
  if (minorOf(schema) === 0) return transforms(schema) ? encode(schema, value) : undefined;
  try {
    const result = parseEventually(schema, value, "backward");
    return result instanceof Promise ? result.catch(unlessOneWay) : result;
  } catch (error) {
    return unlessOneWay(error);
  }
}

/** zod 4, classic or mini, of any copy. */
export const zod4: ReadHost<Schema> = {
  name: "zod",
  isSchema: isZod4,
  shape: readZod4,
  check: (schema, value) => parse(schema, value).success,
  parse: (schema, value) => resultOf(parse(schema, value), schema, value),
  parseAsync: (schema, value) => parseEventually(schema, value),
  // By text, as each copy has a class of its own.
  isAsyncError: (error) =>
    error instanceof Error && error.message.startsWith("Encountered Promise during synchronous"),
  encode,
  encodeAsync,
  encoderOf,
};
