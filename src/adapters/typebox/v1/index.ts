import {
  Codec,
  Refine,
  type StaticDecode,
  type StaticEncode,
  type TCodec,
  type TProperties,
  type TSchema,
  type TUnsafe,
  Unsafe,
} from "typebox";
import { Test } from "typebox/format";
import { Check, Errors } from "typebox/value";
import type { Constraint, InferInput, InferOutput, JsonSchema, Type } from "../../../index.js";
import { mapParts } from "../../../json-schema/keywords.js";
import { translatorFor } from "../../../translate/typebox/v1.js";
import { isPublished } from "../../fingerprint.js";
import { patternOf } from "../checks.js";
import { GUEST } from "../embed.js";
import { typeBoxAdapter } from "../host.js";
import { hasDefaults } from "../json-schema/carried.js";
import { keywordsOf } from "../keywords.js";
import type { Dialect, Schema, ValueModule } from "../schema.js";
import { reorders, runCodecs } from "./codecs.js";
import { codecOf, guestOf, moduleOf, refinementsOf } from "./schema.js";
import { issuesOf, messagesOf } from "./search.js";

function compiles(pattern: unknown): boolean {
  return patternOf(pattern, "u") !== undefined;
}

/** TypeBox compiles what a guest carries, and throws on a pattern that is invalid with the flag `u`. */
function withoutBadPatterns(schema: JsonSchema): JsonSchema {
  const copy = mapParts(schema, withoutBadPatterns);
  if ("pattern" in copy && !compiles(copy.pattern)) delete copy.pattern;
  if (!Object.keys(copy.patternProperties ?? {}).every(compiles)) {
    delete copy.patternProperties;
    delete copy.additionalProperties;
  }
  return copy;
}

/** Keywords that show `carried` to every validator but TypeBox, which alone sees refinements. */
function showing(carried: JsonSchema): Schema {
  const othersOnly = Refine(
    {},
    () => false,
    () => "",
  );
  const { default: fallback, ...schema } = withoutBadPatterns(carried);
  // More tools look into `anyOf`, but Ajv fills in no defaults there.
  const keywords = hasDefaults(schema)
    ? // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema, and no function
      { if: othersOnly, then: schema }
    : { anyOf: [schema, { not: othersOnly }] };
  return { ...keywords, ...(fallback !== undefined && { default: fallback }) };
}

function obeyed(schema: Schema): Schema {
  const keywords = keywordsOf(schema);
  if (!guestOf(schema)) return keywords;
  const { allOf, anyOf, if: _, then, ...added } = keywords;
  return added;
}

/** TypeBox 1 obeys each keyword on any kind, but runs codecs under one keyword of these kinds. */
const DECODED: Readonly<Record<string, string>> = {
  Array: "items",
  Tuple: "items",
  Object: "properties",
  Record: "patternProperties",
  Union: "anyOf",
  Intersect: "allOf",
  Cyclic: "$ref",
  Ref: "$ref",
};

const decodesUnder = (schema: Schema, keyword: string): boolean =>
  DECODED[schema["~kind"] as string] === keyword;

const dialect: Dialect = {
  name: "typebox1",
  Value: { Check, Errors },
  // TypeBox 1 would accept every value for an object that it does not understand.
  isSchema: (value) => "~kind" in value || "~unsafe" in value,
  isValue: (module) => "HasCodec" in module,
  check: (site, value) => moduleOf(site).Check(site.outerScope, site.schema, value),
  issues: issuesOf,
  messages: messagesOf,
  decode: (site, value) => runCodecs("decode", site, value),
  encode: (site, value) => runCodecs("encode", site, value),
  checkAlone: (Value, schema, value) => (Value.Check as typeof Check)(schema, value),

  obeyed,
  ofKind: (kind, keywords) => Object.defineProperty({ ...keywords }, "~kind", { value: kind }),
  isolate: (_, keywords) => keywords,
  refinementsOf,
  // Without a message, `Refine` makes a new function each time.
  isWorded: (schema) =>
    refinementsOf(schema).some(({ error }) => !isPublished(error, '"Refine Error"')),
  demandsKey: () => true,
  ownKeys: ["__proto__", "constructor", "prototype"],
  goesByKeyword: true,
  hasFormat: Test,

  codecKey: "~codec",
  decodesUnder,
  encodesUnder: decodesUnder,
  reorders,
  decoderOf: (schema) => codecOf(schema)?.decode,
  onlyDecodes: (schema) =>
    isPublished(codecOf(schema)?.encode, '"Encode not implemented" () throw'),
  customCheckOf: (schema) => (refinementsOf(schema).length > 0 ? "a refinement" : undefined),

  embed(guest, carried) {
    const accepts = Object.assign((value: unknown) => guest.accepts(value), { [GUEST]: guest });
    // One level down, so that a later `Refine` does not run when the guest fails.
    const allOf = [Refine({}, accepts, (value) => guest.describe(guest.parse(value)))];
    return Unsafe({ ...showing(carried), allOf }) as TSchema as Schema;
  },
  withCodec: (schema, decode, encode) =>
    Codec(schema as TSchema)
      .Decode(decode)
      .Encode(encode) as TSchema as Schema,
  guestOf,
};

const adapter = typeBoxAdapter(dialect);

/**
 * A TypeBox 1 schema as a type. `validate` checks and then decodes, with no cleaning, defaults or
 * conversion. `references` are the schemas that its `Type.Ref`s name: by name, or a list with `$id`s.
 * `using` is the `Value` of the copy of TypeBox that knows its formats, if that is not the one this
 * package resolves.
 *
 * @example
 * const Address = fromTypeBox(Type.Object({ city: Type.String() }));
 */
export function fromTypeBox<S extends TSchema, Context extends TProperties = Record<never, never>>(
  schema: S,
  options?: { references?: Context | readonly TSchema[]; using?: ValueModule },
): Type<StaticEncode<S, Context>, StaticDecode<S, Context>, StaticEncode<S, Context>>;
export function fromTypeBox(schema: TSchema, options?: object): unknown {
  return adapter.from(schema, options);
}

type Embedded<In, Out> = [In, Out] extends [Out, In] ? TUnsafe<Out> : TCodec<TUnsafe<In>, Out>;

/**
 * Any constraint as a TypeBox 1 schema. `Value.Decode` runs its conversion.
 *
 * @example
 * const Order = Type.Object({ email: toTypeBox(fromZod(z.email())) });
 */
export function toTypeBox<C extends Constraint>(type: C): Embedded<InferInput<C>, InferOutput<C>> {
  return adapter.to(type) as Embedded<InferInput<C>, InferOutput<C>>;
}

/**
 * Any type, rebuilt from the constructors of TypeBox 1. On JSON values, `Check` and then the
 * codecs give the type's own verdict and output. What TypeBox can't say stays nested.
 *
 * @example
 * const Patch = Type.Partial(toNativeTypeBox(z.object({ name: z.string() })));
 */
export const toNativeTypeBox = /* @__PURE__ */ translatorFor(dialect, adapter);
