import {
  FormatRegistry,
  Kind,
  KindGuard,
  type StaticDecode,
  type StaticEncode,
  Transform,
  TransformKind,
  type TSchema,
  type TTransform,
  type TUnsafe,
  TypeRegistry,
  Unsafe,
} from "@sinclair/typebox";
import {
  DefaultErrorFunction,
  Errors,
  GetErrorFunction,
  SetErrorFunction,
  ValueErrorType,
} from "@sinclair/typebox/errors";
import { Check, TransformDecode, TransformEncode } from "@sinclair/typebox/value";
import { isObject, type Keyed } from "../../../api/values.js";
import type { Constraint, InferInput, InferOutput, Type } from "../../../index.js";
import { translatorFor } from "../../../translate/typebox/v0.js";
import { typeBoxAdapter } from "../host.js";
import { type Dialect, partsOf, type Schema, type ValueModule } from "../schema.js";
import type { Site } from "../sites.js";
import { type Copy, isAuthored, issuesOf, STAND_IN_KIND, type StandIn } from "./issues.js";
import { decodesUnder, demandsKey, encodesUnder, isolate, obeyed, ofKind } from "./keywords.js";
import { nullishGuards } from "./nullish.js";
import { GUEST_KIND, guestOf, guestSchema, kindOf, referencesOf } from "./schema.js";

// Only this file loads TypeBox 0.34, as it is built for `import` and for `require`.

const Value = { Check, Errors, TransformDecode, TransformEncode };
const copy: Copy = { Value, ValueErrorType, GetErrorFunction, DefaultErrorFunction };

/** Also before a check, as a guest may come from another copy, or the registry have been cleared. */
function registerKinds(): void {
  if (TypeRegistry.Has(GUEST_KIND) && TypeRegistry.Has(STAND_IN_KIND)) return;
  TypeRegistry.Set<Schema>(GUEST_KIND, (schema, value) => guestOf(schema)?.accepts(value) ?? false);
  TypeRegistry.Set<StandIn>(STAND_IN_KIND, (schema, value) => schema.accepts(value));
}

let errorFunction: ReturnType<typeof GetErrorFunction> | undefined;

/** The global error function is the only way to a message. Other kinds go on to the previous one. */
function chainErrorFunction(): void {
  const previous = GetErrorFunction();
  if (previous === errorFunction) return;
  errorFunction = (error) => {
    const message = previous(error);
    const guest = error.errorType === ValueErrorType.Kind ? guestOf(error.schema) : undefined;
    if (!guest || isAuthored(message, error, previous)) return message;
    return guest.describe(guest.parse(error.value)) || message;
  };
  SetErrorFunction(errorFunction);
}

const guarded = nullishGuards((schema) => partsOf(schema, dialect));

function remedyFor(unknown: Schema): string {
  if (guestOf(unknown)) {
    return "Take toTypeBox from where type-protocol resolves that copy, and load both by import or both by require";
  }
  return kindOf(unknown) === "Unsafe"
    ? "Give it a schema to check by, as in Type.Unsafe(Type.String()), or a kind from TypeRegistry"
    : "If another copy does, pass that copy's Value: fromTypeBox(schema, { using: Value })";
}

function check(site: Site, value: unknown): boolean {
  registerKinds();
  const references = referencesOf(site).map(guarded) as TSchema[];
  try {
    return (site.Value as typeof Value).Check(guarded(site.schema) as TSchema, references, value);
  } catch (error) {
    const schema = error instanceof Error && error.message === "Unknown type" && "schema" in error;
    if (!schema || !isObject(error.schema)) throw error;
    error.message += `: this copy of TypeBox does not know the kind ${kindOf(error.schema)}. ${remedyFor(error.schema)}`;
    throw error;
  }
}

/** A codec's own exception comes through as it is. */
function runCodecs(direction: "Decode" | "Encode"): Dialect["decode"] {
  return (site, value) => {
    registerKinds();
    // `Value` itself has only the forms that also check.
    const module = site.Value as unknown as Keyed;
    const run = (module[`Transform${direction}`] ?? module[direction]) as typeof TransformDecode;
    try {
      return run(site.schema as TSchema, referencesOf(site), value);
    } catch (error) {
      // By its keys, as each copy has classes of its own.
      if (!(error instanceof Error && "schema" in error && "value" in error && "error" in error)) {
        throw error;
      }
      if ("path" in error) throw error.error;
      if (direction === "Decode") throw error;
      // What was encoded fails the check. The caller checks it too, and reports why.
      return error.value;
    }
  };
}

const dialect: Dialect = {
  name: "typebox",
  Value,
  isSchema: (value) => Kind in value,
  isValue: (module) => !("HasCodec" in module),
  check,
  issues(site, value) {
    registerKinds();
    return issuesOf(site, value, copy);
  },
  messages(site, value) {
    const messages: string[] = [];
    const errors = (site.Value as typeof Value).Errors(site.schema as TSchema, [], value);
    for (const { message } of errors) messages.push(message);
    return messages;
  },
  decode: runCodecs("Decode"),
  encode: runCodecs("Encode"),
  checkAlone: (own, schema, value) => (own as typeof Value).Check(schema as TSchema, [], value),

  obeyed,
  ofKind,
  isolate,
  refinementsOf: () => [],
  // The keys that error functions read, by convention.
  isWorded: (schema) => "errorMessage" in schema || "error" in schema,
  demandsKey,
  ownKeys: [],
  goesByKeyword: false,
  hasFormat: (format, text) => FormatRegistry.Get(format)?.(text) ?? false,

  codecKey: TransformKind,
  decodesUnder,
  encodesUnder,
  onlyDecodes: () => false,
  reorders: () => false,
  decoderOf: (schema) => (KindGuard.IsTransform(schema) ? schema[TransformKind].Decode : undefined),
  customCheckOf(schema) {
    const kind = kindOf(schema);
    // No check knows a plain `Unsafe`, so its keywords are all there is to go by.
    const isPlain =
      obeyed(schema) || (/^(Unsafe|undefined)$/.test(kind) && !TypeRegistry.Has(kind));
    return isPlain ? undefined : `the kind ${kind}`;
  },

  embed(guest, carried) {
    registerKinds();
    chainErrorFunction();
    return Unsafe({ ...carried, ...guestSchema(guest) });
  },
  withCodec: (schema, decode, encode) =>
    Transform(schema as TSchema)
      .Decode(decode)
      .Encode(encode),
  guestOf,
};

const adapter = typeBoxAdapter(dialect);

/**
 * A TypeBox 0.34 schema as a type. `validate` checks and then decodes, with no cleaning, defaults
 * or conversion. `references` are the schemas that its `Type.Ref`s name. `using` is the `Value` of
 * the copy of TypeBox that knows its formats and kinds, if that is not the one this package resolves.
 *
 * @example
 * const Address = fromTypeBox(Type.Object({ city: Type.String() }));
 */
export function fromTypeBox<S extends TSchema>(
  schema: S,
  options?: { references?: readonly TSchema[]; using?: ValueModule },
): Type<StaticEncode<S>, StaticDecode<S>, StaticEncode<S>>;
export function fromTypeBox(schema: TSchema, options?: object): Type {
  return adapter.from(schema, options);
}

type Embedded<In, Out> = [In, Out] extends [Out, In] ? TUnsafe<Out> : TTransform<TUnsafe<In>, Out>;

/**
 * Any constraint as a TypeBox 0.34 schema. `Value.Decode` runs its conversion.
 *
 * @example
 * const Order = Type.Object({ email: toTypeBox(fromZod(z.email())) });
 */
export function toTypeBox<C extends Constraint>(type: C): Embedded<InferInput<C>, InferOutput<C>> {
  return adapter.to(type) as Embedded<InferInput<C>, InferOutput<C>>;
}

/**
 * Any type, rebuilt from the constructors of TypeBox 0.34. On JSON values, `Check` and then the
 * codecs give the type's own verdict and output. What TypeBox can't say stays nested.
 *
 * @example
 * const Patch = Type.Partial(toNativeTypeBox(z.object({ name: z.string() })));
 */
export const toNativeTypeBox = /* @__PURE__ */ translatorFor(dialect, adapter);
