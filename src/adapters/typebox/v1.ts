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
import { Compile } from "typebox/compile";
import { Check } from "typebox/value";
import type { Constraint, InferInput, InferOutput, Type } from "../../index.js";
import { typeBoxAdapter } from "./adapter.js";
import { type Dialect, everySchema, hasHugeBound, type Schema } from "./schemas.js";
import { codecOf, runCodecs } from "./v1-codecs.js";
import { guestOf, guests, issuesOf, refinementsOf } from "./v1-issues.js";

const dialect: Dialect = {
  name: "typebox1",
  // TypeBox 1 would accept every value for an object that it does not understand.
  isSchema: (value) => "~kind" in value || "~unsafe" in value,
  check: (schema, scope, value) => Check(scope, schema, value),
  compile(schema, scope) {
    if (everySchema([schema, ...Object.values(scope)], dialect).some(hasHugeBound)) {
      return undefined;
    }
    const validator = Compile(scope, schema);
    // `Check` only passes the call on, at a cost greater than that of most checks.
    return Reflect.get(validator, "evaluateResult")?.check ?? validator.Check.bind(validator);
  },
  issues: (schema, scope, value) => issuesOf(schema, scope, value),
  decode: (schema, scope, value) => runCodecs("decode", schema, scope, value),
  encode: (schema, scope, value) => runCodecs("encode", schema, scope, value),
  enforcesKeywords: (schema) => !guestOf(schema),
  decoderOf: (schema) => codecOf(schema)?.decode,
  customCheckOf: (schema) => (refinementsOf(schema).length > 0 ? "a refinement" : undefined),

  embed(guest, carried) {
    const accepts = (value: unknown): boolean => guest.accepts(value);
    guests.set(accepts, guest);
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
    return Unsafe({ anyOf: [carried, onlyTypeBox], allOf }) as TSchema as Schema;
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
 *
 * @example
 * const Address = fromTypeBox(Type.Object({ city: Type.String() }));
 */
export function fromTypeBox<S extends TSchema, Context extends TProperties = Record<never, never>>(
  schema: S,
  options?: { references?: Context | readonly TSchema[] },
): Type<StaticEncode<S, Context>, StaticDecode<S, Context>, StaticEncode<S, Context>>;
export function fromTypeBox(schema: TSchema, options?: { references?: unknown }): unknown {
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
