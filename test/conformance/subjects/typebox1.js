import { fromTypeBox, toTypeBox } from "type-protocol/typebox1";
import * as Type from "typebox";
import { Check, Errors } from "typebox/value";

export default {
  name: "TypeBox 1",
  from: fromTypeBox,
  to: toTypeBox,
  accepts: (schema, value) => Check(schema, value),
  messages: (schema, value) => Errors(schema, value).map(({ message }) => message),
  build: {
    string: Type.String,
    number: Type.Number,
    array: Type.Array,
    object: Type.Object,
    union: Type.Union,
    optional: Type.Optional,
    refine: Type.Refine,
    transform: Type.Decode,
    codec: (schema, decode, encode) => Type.Codec(schema).Decode(decode).Encode(encode),
    literal: Type.Literal,
    nullable: (schema) => Type.Union([schema, Type.Null()]),
    tuple: Type.Tuple,
    strictObject: (fields) => Type.Object(fields, { additionalProperties: false }),
  },
};
