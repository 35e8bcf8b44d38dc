import { fromTypeBox, toTypeBox } from "type-protocol/typebox1";
import * as Type from "typebox";
import { Check } from "typebox/value";

export default {
  name: "TypeBox 1",
  from: fromTypeBox,
  to: toTypeBox,
  accepts: (schema, value) => Check(schema, value),
  build: {
    string: Type.String,
    number: Type.Number,
    array: Type.Array,
    object: Type.Object,
    union: Type.Union,
    optional: Type.Optional,
    refine: Type.Refine,
    transform: Type.Decode,
  },
};
