// npx type-protocol-conformance examples/superstruct-subject.js
import * as s from "superstruct";
import { fromSuperstruct, toSuperstruct } from "./superstruct-adapter.js";

export default {
  name: "superstruct",
  from: fromSuperstruct,
  to: toSuperstruct,
  accepts: (struct, value) => !s.validate(value, struct, { coerce: true })[0],
  guards: (struct, value) => s.is(value, struct),
  output: (struct, value) => s.create(value, struct),
  build: {
    string: s.string,
    number: s.number,
    array: s.array,
    object: s.object,
    union: s.union,
    optional: s.optional,
    refine: (struct, predicate) => s.refine(struct, "refinement", (value) => predicate(value)),
    transform: (struct, convert) => s.coerce(s.number(), struct, convert),
    literal: s.literal,
    nullable: s.nullable,
    tuple: s.tuple,
    strictObject: s.object,
    withDefault: s.defaulted,
  },
};
