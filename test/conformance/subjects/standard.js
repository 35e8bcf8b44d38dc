import { type } from "arktype";
import { Effect, Schema, SchemaGetter } from "effect";
import { fromStandard, toStandard } from "type-protocol/standard";
import * as v from "valibot";
import nano from "./nano.js";

// The vendors can't nest what `toStandard` returns, so nano is the host for that direction.
export const standard = { ...nano, name: "Standard Schema", from: fromStandard, to: toStandard };

const isAsync = (schemas) => schemas.some((schema) => schema.async);

export const valibot = {
  name: "valibot",
  from: fromStandard,
  accepts: (schema, value) => v.safeParse(schema, value).success,
  output: v.parse,
  messages: (schema, value) => v.safeParse(schema, value).issues.map(({ message }) => message),
  build: {
    string: v.string,
    number: v.number,
    array: v.array,
    object: (fields) => (isAsync(Object.values(fields)) ? v.objectAsync : v.object)(fields),
    union: v.union,
    optional: v.optional,
    refine: (schema, predicate) => v.pipe(schema, v.check(predicate)),
    refineAsync: (schema, predicate) => v.pipeAsync(schema, v.checkAsync(predicate)),
    transform: (schema, convert) => v.pipe(schema, v.transform(convert)),
    nullable: v.nullable,
    withDefault: v.optional,
  },
};

export const arktype = {
  name: "arktype",
  from: fromStandard,
  accepts: (schema, value) => !(schema(value) instanceof type.errors),
  build: {
    string: () => type("string"),
    number: () => type("number"),
    array: (item) => item.array(),
    object: (fields) => type(fields),
    union: (members) => type.or(...members),
    optional: (schema) => schema.optional(),
    refine: (schema, predicate) => schema.narrow((value) => predicate(value)),
    transform: (schema, convert) => schema.pipe((value) => convert(value)),
  },
};

const oneWay = SchemaGetter.forbidden(() => "This conversion has no way back");

// effect makes a new Standard Schema each time it is asked for one.
const standards = new WeakMap();

export const effect = {
  name: "effect",
  from(schema) {
    if (!Schema.isSchema(schema)) return fromStandard(schema);
    if (!standards.has(schema)) standards.set(schema, Schema.toStandardSchemaV1(schema));
    return fromStandard(standards.get(schema));
  },
  accepts: (schema, value) => Schema.decodeUnknownExit(schema)(value)._tag === "Success",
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
    transform: (schema, convert) =>
      schema.pipe(
        Schema.decodeTo(Schema.Number, { decode: SchemaGetter.transform(convert), encode: oneWay }),
      ),
  },
};
