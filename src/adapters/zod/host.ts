import * as core from "zod/v4/core";
import type { Guest, Host, HostResult, Result } from "../../index.js";
import { andThen, isObject } from "../support.js";
import { hostIssues, noteOwner, type Schema } from "./issues.js";
import { jsonSchemaOf, processGuest } from "./json-schema.js";

/** A schema of any copy of zod 4. Comparing two copies' full types is too deep for TypeScript. */
export interface ZodLike {
  readonly _zod: { readonly input: unknown; readonly output: unknown };
}

type Context = core.ParseContextInternal;
type GuestDef = core.$ZodTypeDef & { guest?: Guest };

/** zod 3 has no `_zod`, and a check such as `z.minLength(1)` has no `run`. */
export function isSchema(value: unknown): value is Schema {
  return isObject(value) && isObject(value._zod) && "run" in value._zod;
}

function resultOf({ value, issues }: core.ParsePayload): HostResult<Schema> {
  return issues.length > 0 ? { issues: hostIssues(issues) } : { value };
}

/** What `safeParse` runs, less the `ZodError`, which is slow to build. */
function run(schema: Schema, value: unknown, context: Context): ReturnType<Host<Schema>["parse"]> {
  return andThen(schema._zod.run({ value, issues: [] }, context), resultOf);
}

/** For the members of a `Host` that can't return a promise. */
function runSync(schema: Schema, value: unknown, context: Context): HostResult<Schema> {
  const result = run(schema, value, context);
  if (!(result instanceof Promise)) return result as HostResult<Schema>;
  result.catch(() => {});
  throw new core.$ZodAsyncError();
}

function parsePlainly(schema: Schema, value: unknown): HostResult<Schema> {
  return runSync(schema, value, { async: false, jitless: true, error: noteOwner });
}

const genuineErrors = /* @__PURE__ */ new WeakSet<object>();

/**
 * zod's generated code trips over some promises with a `TypeError`. Its interpreter tells that
 * from a user's bug, which is marked so that enclosing schemas don't all run it again.
 */
export function recover(error: unknown, schema: Schema, value: unknown): HostResult<Schema> {
  if (!(error instanceof TypeError) || genuineErrors.has(error)) throw error;
  try {
    return parsePlainly(schema, value);
  } catch (again) {
    if (isObject(again)) genuineErrors.add(again);
    throw again;
  }
}

/** A parse that lets zod use the code that it generates. */
export function fastParser(schema: Schema, fast = schema): (value: unknown) => HostResult<Schema> {
  return (value) => {
    try {
      return runSync(fast, value, { async: false, error: noteOwner });
    } catch (error) {
      return recover(error, schema, value);
    }
  };
}

const SCALARS =
  /^(string|number|boolean|bigint|symbol|null|undefined|void|nan|date|literal|enum|any|unknown|never)$/;
const PURE_CHECKS = /^(less_than|greater_than|multiple_of|\w+_format|\w+_length|length_equals)$/;

function converts(schema: Schema): boolean {
  type Def = { type?: string; coerce?: boolean; check?: string; format?: string; fn?: unknown };
  const own = schema._zod.def as Def;
  const checks = [own, ...(schema._zod.def.checks ?? []).map((check) => check._zod.def as Def)];
  // z.url() trims, and a check that is no plain predicate can write to the value.
  const isPure = ({ check, format, fn }: Def): boolean =>
    format !== "url" && (!check || Boolean(fn) || PURE_CHECKS.test(check));
  return !SCALARS.test(own.type ?? "") || Boolean(own.coerce) || !checks.every(isPure);
}

/** The schema behind wrappers that accept the same inputs. */
function unwrap(schema: Schema): core.$ZodTypes {
  const own = schema as core.$ZodTypes;
  const { def } = own._zod;
  if (def.type === "lazy") return unwrap((own as core.$ZodLazy)._zod.innerType);
  if (def.type === "readonly") return unwrap(def.innerType);
  return def.type === "pipe" ? unwrap(def.in) : own;
}

function fields(schema: Schema): (readonly [string, Schema])[] {
  const { def } = unwrap(schema)._zod;
  if (def.type === "intersection") return [...fields(def.left), ...fields(def.right)];
  const entries = def.type === "object" ? Object.entries(def.shape) : [];
  // zod never looks at this key, so it makes no tag.
  return entries.filter(([key]) => key !== "__proto__");
}

function literals(schema: Schema): unknown[] | undefined {
  const { def, values } = unwrap(schema)._zod;
  if (def.type === "literal" || def.type === "enum") return values && [...values];
  const lists = def.type === "union" ? def.options.map(literals) : [undefined];
  return lists.includes(undefined) ? undefined : lists.flat();
}

/** Makes a schema run the guest in its definition, also once it is cloned. */
function initGuest(schema: Schema, def: GuestDef): void {
  const guest = def.guest as Guest;
  schema._zod.processJSONSchema = processGuest(guest, schema);
  schema._zod.parse = (payload, ctx) => {
    const input = payload.value;
    const settle = (result: Result<unknown>): core.ParsePayload => {
      if (!result.issues) payload.value = result.value;
      for (const { path, message, code } of result.issues ?? []) {
        // zod writes to the path, and `continue: false` keeps later refinements from running.
        const params = { typeProtocolCode: code };
        payload.issues.push({
          code: "custom",
          path: [...path],
          message,
          params,
          input,
          continue: false,
        });
      }
      return payload;
    };
    if (ctx.direction === "backward") return settle(guest.encode(input));
    return andThen(ctx.async ? guest.parseAsync(input) : guest.parse(input), settle);
  };
}

/** What classic and mini share. */
export function zodHost(
  name: string,
  Flavour: { init(schema: never, def: core.$ZodTypeDef): void },
): Host<Schema> {
  const bases: (typeof Flavour)[] = [core.$ZodType, Flavour];
  const ZodGuest = core.$constructor<Schema, GuestDef>("ZodGuest", (schema, def) => {
    for (const base of bases) base.init(schema as never, def);
    initGuest(schema, def);
  });
  return {
    name,
    isSchema,
    nameOf: (schema) => `z.${schema._zod.def.type}`,
    converts,
    fields,
    literals,
    parse: parsePlainly,
    parseAsync: (schema, value) => run(schema, value, { async: true, error: noteOwner }),
    // By text, as the schema may come from another copy of zod.
    isAsyncError: (error) =>
      error instanceof Error && error.message.startsWith("Encountered Promise during synchronous"),
    encode(schema, value) {
      try {
        const context = { async: false, jitless: true, direction: "backward" } as const;
        return runSync(schema, value, { ...context, error: noteOwner });
      } catch (error) {
        if (error instanceof Error && error.name === "ZodEncodeError") return undefined;
        throw error;
      }
    },
    compile: (schema) => ({ parse: fastParser(schema) }),
    jsonSchema: jsonSchemaOf,
    embed: (guest) => new ZodGuest({ type: "custom", guest }),
    guestOf: (schema) => (schema._zod.def as GuestDef).guest,
  };
}
