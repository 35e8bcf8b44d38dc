import { toType } from "type-protocol";
import * as nano from "type-protocol/nano";

export default {
  name: "nano",
  from: toType,
  to: toType,
  accepts: (type, value) => !type.validate(value).issues,
  guards: (type, value) => type.check(value),
  build: {
    string: () => nano.Str,
    number: () => nano.Num,
    array: nano.arrayOf,
    object: nano.dict,
    union: nano.union,
    optional: nano.optional,
    refine: nano.where,
    refineAsync: nano.where,
    transform: (type, convert) => nano.withCoercion(nano.Int, type, convert),
    literal: (text) => nano.enumType([text]),
    nullable: nano.maybe,
    tuple: nano.tuple,
    strictObject: (fields) => nano.dict(fields, { rest: nano.Never }),
  },
};
