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
import { Check, Errors } from "typebox/value";
import type { Constraint, InferInput, InferOutput, JsonSchema, Type } from "../../index.js";
import { isObject } from "../support.js";
import { typeBoxAdapter } from "./adapter.js";
import { GUEST } from "./guests.js";
import { type Dialect, HOLDERS, type Schema, TABLES, type ValueModule } from "./schemas.js";
import { runCodecs } from "./v1-codecs.js";
import { issuesOf } from "./v1-issues.js";
import { codecOf, guestOf, moduleOf, refinementsOf } from "./v1-schemas.js";

function compiles(pattern: unknown): boolean {
  try {
    return Boolean(new RegExp(pattern as string, "u"));
  } catch {
    return false;
  }
}

/** TypeBox runs what a guest carries, and throws on a pattern that is invalid with the flag `u`. */
function withoutBadPatterns(schema: unknown): unknown {
  if (Array.isArray(schema)) return schema.map(withoutBadPatterns);
  if (!isObject(schema)) return schema;
  const copy: JsonSchema = { ...schema };
  if ("pattern" in copy && !compiles(copy.pattern)) delete copy.pattern;
  if (!Object.keys(copy.patternProperties ?? {}).every(compiles)) {
    delete copy.patternProperties;
    delete copy.additionalProperties;
  }
  for (const [keyword, value] of Object.entries(copy)) {
    if (HOLDERS.test(keyword)) copy[keyword] = withoutBadPatterns(value);
    else if (isObject(value) && (TABLES.test(keyword) || keyword === "definitions")) {
      copy[keyword] = Object.fromEntries(
        Object.entries(value).map(([key, part]) => [key, withoutBadPatterns(part)]),
      );
    }
  }
  return copy;
}

const dialect: Dialect = {
  name: "typebox1",
  Value: { Check, Errors },
  // TypeBox 1 would accept every value for an object that it does not understand.
  isSchema: (value) => "~kind" in value || "~unsafe" in value,
  isValue: (module) => "HasCodec" in module,
  check: (site, value) => moduleOf(site).Check(site.outerScope, site.schema, value),
  issues: issuesOf,
  decode: (site, value) => runCodecs("decode", site, value),
  encode: (site, value) => runCodecs("encode", site, value),
  enforcesKeywords: (schema) => !guestOf(schema),
  decoderOf: (schema) => codecOf(schema)?.decode,
  customCheckOf: (schema) => (refinementsOf(schema).length > 0 ? "a refinement" : undefined),

  embed(guest, carried) {
    const accepts = Object.assign((value: unknown) => guest.accepts(value), { [GUEST]: guest });
    // TypeBox would enforce the carried schema. It alone sees refinements, so it alone passes this.
    const onlyTypeBox = {
      not: Refine(
        {},
        () => false,
        () => "",
      ),
    };
    // One level down, so that a later `Refine` does not run when the guest fails.
    const allOf = [Refine({}, accepts, (value) => guest.describe(guest.parse(value)))];
    return Unsafe({
      anyOf: [withoutBadPatterns(carried), onlyTypeBox],
      allOf,
    }) as TSchema as Schema;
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
