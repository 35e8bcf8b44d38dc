import * as Type from "@sinclair/typebox";
import { GetErrorFunction, SetErrorFunction, ValueErrorType } from "@sinclair/typebox/errors";
import type { Dialect } from "../../adapters/typebox/dialect.js";
import { probeOf } from "../../adapters/typebox/probe.js";
import type { Schema } from "../../adapters/typebox/schema.js";
import { kindOf } from "../../adapters/typebox/v0/schema.js";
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

// This file loads TypeBox 0.34, so it is built for `import` and for `require`.

// Their overloads differ only in static types.
const T = {
  Unknown: Type.Unknown,
  Never: Type.Never,
  Null: Type.Null,
  Boolean: Type.Boolean,
  String: Type.String,
  Number: Type.Number,
  Integer: Type.Integer,
  BigInt: Type.BigInt,
  Symbol: Type.Symbol,
  Date: Type.Date,
  Literal: Type.Literal,
  Array: Type.Array,
  Tuple: Type.Tuple,
  Object: Type.Object,
  Record: Type.Record,
  Union: Type.Union,
  Optional: Type.Optional,
  Unsafe: Type.Unsafe,
  Ref: Type.Ref,
} as unknown as Constructors;

const WORDS = /* @__PURE__ */ Symbol.for("type-protocol.typebox.words");

let errorFunction: ReturnType<typeof GetErrorFunction> | undefined;

/** The global error function is the only way to a message. Another may have been chained to ours. */
function chainErrorFunction(): void {
  const previous = GetErrorFunction();
  if (previous === errorFunction) return;
  const schema = Type.Never({ [WORDS]: () => "probe" });
  const probe = { errorType: ValueErrorType.Never, schema, path: "", value: null, errors: [] };
  if (errorFunction && previous(probe) === "probe") return;
  errorFunction = (error) => Reflect.get(error.schema, WORDS)?.(error.value) ?? previous(error);
  SetErrorFunction(errorFunction);
}

const variantsOf = (schema: Schema): Schema[] =>
  kindOf(schema) === "Union" ? (schema.anyOf ?? []).flatMap(variantsOf) : [schema];

const isAlways = (kinds: RegExp, schema: Schema): boolean =>
  variantsOf(schema).every((own) => kinds.test(kindOf(own)));

const isScalar = (schema: Schema): boolean =>
  isAlways(/^(String|Number|Integer|Boolean|Null|Literal|Never)$/, schema);
const isKeyed = (schema: Schema): boolean => isAlways(/^(Object|Record)$/, schema);

function propertiesOf(schema: Schema): [string, Schema][] {
  if (!/^(Object|Union|Intersect)$/.test(kindOf(schema))) return [];
  const members = schema.anyOf ?? schema.allOf ?? [];
  return [...Object.entries(schema.properties ?? {}), ...members.flatMap(propertiesOf)];
}

/** Decoding an `Intersect` turns an array into an object, also under a key that members share. */
function spoilsArrays(members: Schema[]): boolean {
  if (members.some(isScalar)) return false;
  const keys = members.flatMap((member) => [
    ...new Set(propertiesOf(member).flatMap(([key, part]) => (isScalar(part) ? [] : [key]))),
  ]);
  return !members.some(isKeyed) || new Set(keys).size < keys.length;
}

/** Compiled, a rest is `value[key]`, and one inside it `value[key][key]`, with the inner key twice. */
function shadowsKey(root: Schema): boolean {
  const parts = new Set([root]);
  for (const schema of parts) {
    // The code for any other kind, and for an `$id`, gives the value a new name.
    if (schema.$id || !/^(Object|Tuple|Union|Intersect)$/.test(kindOf(schema))) continue;
    if (typeof schema.additionalProperties === "object") return true;
    const { properties = {}, items = [], anyOf = [], allOf = [] } = schema;
    for (const part of [Object.values(properties), items, anyOf, allOf].flat()) parts.add(part);
  }
  return false;
}

const targetFor = (dialect: Dialect): Target => ({
  T,
  optionalKey: Type.OptionalKind,
  flags: "",
  knowsJsonSchema: false,
  compilesText: (text) => Type.TypeGuard.IsProperties({ [text]: Type.Null() }),
  misreadsAsRest: shadowsKey,
  spoilsValues: (schema) => kindOf(schema) === "Intersect" && spoilsArrays(schema.allOf ?? []),
  unit: () => probeOf(dialect, dialect.Value).unit,
  intersect: (members) => ({
    schema: Type.Intersect(members as Type.TSchema[]),
    exact: members.length < 2 || !spoilsArrays(members),
  }),

  // It copies a value as each member would, and encodes the first copy that passes: a Date as `{}`.
  confusesOutputs(members) {
    const variants = members.flatMap(variantsOf).filter((own) => kindOf(own) !== "Null");
    const takesCopy = (own: Schema): boolean =>
      /^(Tuple|Record|Object)$/.test(kindOf(own)) && !own.required;
    return variants.length > 1 && variants.some(takesCopy);
  },

  required(schema) {
    // TypeBox hands an absent key to its schema as `undefined`, and looks for the key only if the
    // schema is `Unknown`, or is one of a few kinds that seem to take that, as a `Not` does.
    const refuses = (own: Schema): boolean =>
      isScalar(own) || /^(Array|Tuple|Object|Record)$/.test(kindOf(own));
    if (variantsOf(schema).every(refuses) || kindOf(schema) === "Unknown") return schema;
    return T.Union([schema, Type.Not(Type.Unknown())]);
  },

  // Not through `Recursive` and `Module`, which copy a shared part once for each way to it.
  recursive(definitions, entry) {
    const named = Object.entries(definitions).map(([$id, own]) => [
      $id,
      withKeywords(own, { $id }),
    ]);
    const $defs = Object.fromEntries(named);
    return named.length === 1
      ? withKeywords($defs[entry], { [Type.Hint]: "Recursive" })
      : Type.Unsafe({ [Type.Kind]: "Import", $defs, $ref: entry });
  },

  // It has no refinements. So the guest gives the verdict, and the keywords stay for other readers.
  refine(schema, guest, shown) {
    // Its compiler would take the guest for the recursive schema that has this `$id`.
    const keywords = schema.$id ? { allOf: [schema] } : Object.fromEntries(Object.entries(schema));
    return dialect.embed(guest, { ...keywords, ...shown });
  },

  word(schema, messageFor) {
    chainErrorFunction();
    return withKeywords(schema, { [WORDS]: messageFor });
  },
});

type Optional<In, Out> =
  Native<Defined<In>, Defined<Out>> extends infer S extends Type.TSchema
    ? Type.TOptional<S>
    : never;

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

/** Unlike a `TTransform`, this is still what it was, as the schema is at run time. */
type Decoding<S extends Type.TSchema, Out> = S &
  Pick<Type.TTransform<S, Out>, typeof Type.TransformKind>;

type Native<In, Out> =
  HasOwnCodec<In, Out> extends false ? Structure<In, Out> : Decoding<Structure<In, Out>, Out>;

type Root<In, Out> = unknown extends In
  ? Native<In, Out>
  : undefined extends In
    ? Optional<In, Out>
    : Native<In, Out>;

export interface ToNativeTypeBox {
  <S extends Type.TSchema>(schema: S): S;
  <C extends TypeLike>(type: C): Root<InferInput<C>, InferOutput<C>>;
}

export function translatorFor(dialect: Dialect, { to }: Pick<Adapter, "to">): ToNativeTypeBox {
  const target = targetFor(dialect);
  return ((source: unknown) => translate(source, target, { dialect, to })) as ToNativeTypeBox;
}
