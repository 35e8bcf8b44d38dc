import * as n from "type-protocol/nano";
import { tableOf } from "./fields.ts";

const dict = ({ fields }, options) => n.dict(tableOf(fields, n.optional), options);

export const nano = {
  from: (type) => type,
  to: (type) => type,
  build: {
    string: () => n.Str,
    number: () => n.Num,
    int: () => n.Int,
    boolean: () => n.Bool,
    null: () => n.enumType([null]),
    unknown: () => n.Any,
    never: () => n.Never,
    literal: ({ value }) => n.enumType([value]),
    enum: ({ values }) => n.enumType(values),
    object: (shape) => dict(shape),
    strict: (shape) => dict(shape, { rest: n.Never }),
    catchall: (shape) => dict(shape, { rest: shape.rest }),
    array: ({ of }) => n.arrayOf(of),
    tuple: ({ items }) => n.tuple(items),
    variadic: ({ items, rest }) => n.tuple(items, { rest }),
    record: ({ of }) => n.recordOf(n.Str, of),
    keyed: ({ keys, of }) => n.recordOf(n.enumType(keys), of),
    union: ({ members }) => n.union(members),
    tagged: ({ members }) => n.union(members),
    intersection: ({ members }) => n.intersection(members),
    nullable: ({ of }) => n.union([of, n.enumType([null])]),
    optional: ({ of }) => n.maybe(of),
    wrapper: ({ of }) => n.lazy(() => of),
    not: ({ of }) => n.not(of),
    refine: ({ of, predicate }) => n.where(of, predicate),
    tree(body) {
      const schema = body(n.lazy(() => schema));
      return schema;
    },
  },
};
