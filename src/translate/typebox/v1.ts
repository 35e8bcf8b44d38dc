import * as Type from "typebox";
import type { Dialect } from "../../adapters/typebox/dialect.js";
import { probeOf } from "../../adapters/typebox/probe.js";
import type { Schema } from "../../adapters/typebox/schema.js";
import type { InferInput, InferOutput, TypeLike } from "../../index.js";
import type {
  Defined,
  FieldOutput,
  HasOwnCodec,
  IsOptional,
  ItemOf,
  KindOf,
  Listed,
} from "./static.js";
import { type Constructors, type Target, withKeywords } from "./target.js";
import { type Adapter, translate } from "./translate.js";

const refined = Type.Refine as unknown as (
  schema: Schema,
  test: (value: unknown) => boolean,
  message: (value: unknown) => string,
) => Schema;

const targetFor = (dialect: Dialect): Target => ({
  // Their overloads differ only in static types.
  T: {
    Unknown: Type.Unknown,
    Never: Type.Never,
    Null: Type.Null,
    Boolean: Type.Boolean,
    String: Type.String,
    Number: Type.Number,
    Integer: Type.Integer,
    BigInt: Type.BigInt,
    Symbol: Type.Symbol,
    Literal: Type.Literal,
    Array: Type.Array,
    Tuple: Type.Tuple,
    Object: Type.Object,
    Record: Type.Record,
    Union: Type.Union,
    Optional: Type.Optional,
    Unsafe: Type.Unsafe,
    Ref: Type.Ref,
  } as unknown as Constructors,
  optionalKey: "~optional",
  flags: "u",
  knowsJsonSchema: true,
  compilesText: () => true,
  misreadsAsRest: () => false,
  spoilsValues: Type.IsIntersect,
  unit: () => probeOf(dialect, dialect.Value).unit,
  // Not `Intersect`, whose codecs drop the keys that no member declares.
  intersect(allOf) {
    const [only, other] = allOf;
    const schema = only && !other ? only : (Type.Unsafe({ allOf }) as Type.TSchema as Schema);
    return { schema, exact: true };
  },
  confusesOutputs: () => false,
  required: (schema) => schema,
  recursive: (definitions, entry) => Type.Cyclic(definitions, entry) as Type.TSchema as Schema,

  refine(schema, guest, shown) {
    // TypeBox would enforce these keywords. It alone sees refinements, so it alone passes this.
    const onlyTypeBox = {
      not: refined(
        {},
        () => false,
        () => "",
      ),
    };
    const showing = Object.keys(shown).length > 0 ? { anyOf: [shown, onlyTypeBox] } : {};
    const message = (value: unknown): string => guest.describe(guest.parse(value));
    return refined(withKeywords(schema, showing), guest.accepts, message);
  },

  word(schema, messageFor) {
    // One level down, as a schema's own refinements don't run once a keyword has failed.
    const words = refined(
      {},
      (value) => messageFor(value) === undefined,
      (value) => messageFor(value) ?? "",
    );
    return withKeywords(schema, { allOf: [...(schema.allOf ?? []), words] });
  },
});

type Optional<In, Out> = Type.TOptional<Native<Defined<In>, Defined<Out>>>;

type Properties<In, Out, Own = Listed<In>> = {
  -readonly [Key in keyof Own]-?: Key extends keyof In
    ? IsOptional<Own, Key> extends true
      ? Optional<In[Key], FieldOutput<In, Out, Key>>
      : Native<In[Key], FieldOutput<In, Out, Key>>
    : never;
};

type Structure<In, Out, Kind = KindOf<In>> = Kind extends "object"
  ? Properties<In, Out> extends infer Own extends Type.TProperties
    ? Type.TObject<{ [Key in keyof Own]: Own[Key] }>
    : never
  : Kind extends "array"
    ? Type.TArray<Native<ItemOf<In>, ItemOf<Out, ItemOf<In>>>>
    : Type.TUnsafe<unknown extends In ? unknown : In>;

/** A `TCodec` of an object with two required keys would not be assignable to a plain `TObject`. */
type Decoding<In, Out> = Type.TCodec<Structure<In, Out>, Out> &
  (Structure<In, Out> extends { "~kind": "Object"; required: string[] }
    ? Pick<Type.TObject, "required">
    : unknown);

type Native<In, Out> = HasOwnCodec<In, Out> extends false ? Structure<In, Out> : Decoding<In, Out>;

type Root<In, Out> = unknown extends In
  ? Native<In, Out>
  : undefined extends In
    ? Optional<In, Out>
    : Native<In, Out>;

export interface ToNativeTypeBox {
  <C extends TypeLike>(type: C): Root<InferInput<C>, InferOutput<C>>;
  <S extends { "~kind": string } | { "~unsafe": unknown }>(schema: S): S;
}

export function translatorFor(dialect: Dialect, { to }: Pick<Adapter, "to">): ToNativeTypeBox {
  const target = targetFor(dialect);
  return ((source: unknown) => translate(source, target, { dialect, to })) as ToNativeTypeBox;
}
