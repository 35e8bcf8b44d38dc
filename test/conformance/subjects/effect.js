import * as Effect from "effect/Effect";
import * as Schema from "effect/Schema";
import * as SchemaGetter from "effect/SchemaGetter";
import { fromEffect, toEffect } from "type-protocol/effect";

const toNumber = (schema, decode, encode) =>
  schema.pipe(Schema.decodeTo(Schema.Number, { decode: SchemaGetter.transform(decode), encode }));

const Tree = Schema.Struct({
  name: Schema.String,
  children: Schema.Array(Schema.suspend(() => Tree)),
});

export default {
  name: "effect",
  from: fromEffect,
  to: toEffect,
  accepts: (schema, value) => Schema.decodeUnknownOption(schema)(value)._tag === "Some",
  guards: (schema, value) => Schema.is(schema)(value),
  output: (schema, value) => Schema.decodeUnknownSync(schema)(value),
  schemas: {
    Tree,
    Signup: Schema.Struct({
      age: Schema.Int.check(
        Schema.isBetween({ minimum: 17, maximum: 130, exclusiveMinimum: true }),
      ),
      code: Schema.String.check(Schema.isPattern(/^\d+$/), Schema.isMaxLength(5)),
      news: Schema.Boolean.pipe(Schema.withDecodingDefaultKey(Effect.succeed(false))),
      scores: Schema.optionalKey(Schema.Record(Schema.String, Schema.Number)),
    }),
  },
  build: {
    string: () => Schema.String,
    number: () => Schema.Number,
    array: Schema.Array,
    object: Schema.Struct,
    union: Schema.Union,
    optional: Schema.optional,
    refine: (schema, predicate) => schema.check(Schema.makeFilter((value) => predicate(value))),
    refineAsync: (schema, predicate) =>
      schema.pipe(
        Schema.decode({
          decode: SchemaGetter.checkEffect((value) => Effect.promise(() => predicate(value))),
          encode: SchemaGetter.passthrough(),
        }),
      ),
    transform: (schema, convert) => toNumber(schema, convert, SchemaGetter.forbiddenEncoding),
    codec: (schema, decode, encode) => toNumber(schema, decode, SchemaGetter.transform(encode)),
    literal: Schema.Literal,
    nullable: Schema.NullOr,
    tuple: Schema.Tuple,
    withDefault: (schema, value) => schema.pipe(Schema.withDecodingDefault(Effect.succeed(value))),
  },
};
