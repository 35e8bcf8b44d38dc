import { type } from "arktype";
import { codec } from "arktype/codecs";
import { fromArkType, toArkType } from "type-protocol/arktype";

export default {
  name: "arktype",
  from: fromArkType,
  to: toArkType,
  accepts: (schema, value) => !(schema(value) instanceof type.errors),
  output: (schema, value) => schema.assert(value),
  messages: (schema, value) => schema(value).issues.map(({ message }) => message),
  schemas: {
    Tree: type({ name: "string", children: "this[]" }),
    Signup: type({
      age: "17 < number <= 130",
      code: type(/^\d+$/).atMostLength(5),
      news: "boolean = false",
      "scores?": "Record<string, number>",
    }),
  },
  build: {
    string: () => type("string"),
    number: () => type("number"),
    array: (item) => item.array(),
    object: (fields) => type(fields),
    union: (members) => type.or(...members),
    optional: (schema) => schema.optional(),
    refine: (schema, predicate) => schema.narrow((value) => predicate(value)),
    transform: (schema, convert) => schema.pipe((value) => convert(value)),
    codec: (schema, decode, encode) => codec(schema, "number", { decode, encode }),
    literal: (text) => type.unit(text),
    nullable: (schema) => schema.or("null"),
    tuple: (items) => type(items),
    strictObject: (fields) => type({ ...fields, "+": "reject" }),
    withDefault: (schema, value) => schema.default(value),
  },
};
