import { Kind, Type, TypeRegistry } from "@sinclair/typebox";
import { Value } from "@sinclair/typebox/value";
import { fromTypeBox, toTypeBox } from "type-protocol/typebox";

// This version has no refinements, but a custom kind can hold a predicate.
TypeRegistry.Set("Predicate", (schema, value) => schema.predicate(value));

const oneWay = () => {
  throw new Error("This conversion has no way back");
};

export default {
  name: "TypeBox 0.34",
  from: fromTypeBox,
  to: toTypeBox,
  accepts: (schema, value) => Value.Check(schema, value),
  output: (schema, value) => Value.Decode(schema, value),
  messages: (schema, value) => Array.from(Value.Errors(schema, value), ({ message }) => message),
  build: {
    string: Type.String,
    number: Type.Number,
    array: Type.Array,
    object: Type.Object,
    union: Type.Union,
    optional: Type.Optional,
    refine: (schema, predicate) =>
      Type.Unsafe({
        [Kind]: "Predicate",
        predicate: (value) => Value.Check(schema, value) && predicate(value),
      }),
    transform: (schema, convert) => Type.Transform(schema).Decode(convert).Encode(oneWay),
    codec: (schema, decode, encode) => Type.Transform(schema).Decode(decode).Encode(encode),
    literal: Type.Literal,
    nullable: (schema) => Type.Union([schema, Type.Null()]),
    tuple: Type.Tuple,
    strictObject: (fields) => Type.Object(fields, { additionalProperties: false }),
  },
};
