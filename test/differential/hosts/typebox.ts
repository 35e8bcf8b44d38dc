import { Type as Type0 } from "@sinclair/typebox";
import * as Value0 from "@sinclair/typebox/value";
import * as adapter0 from "type-protocol/typebox";
import * as adapter1 from "type-protocol/typebox1";
import * as Type1 from "typebox";
import * as Value1 from "typebox/value";
import { tableOf } from "./fields.ts";

let trees = 0;

function host(Type, { Check }, { fromTypeBox, toTypeBox }, { decode, encode }, own) {
  const object = ({ fields }, options) => Type.Object(tableOf(fields, Type.Optional), options);
  return {
    from: fromTypeBox,
    to: toTypeBox,
    guard: (schema, value) => Check(schema, value),
    parse: (schema, value) => (Check(schema, value) ? { value: decode(schema, value) } : undefined),
    encode(schema, value) {
      const encoded = encode(schema, value);
      return Check(schema, encoded) ? { value: encoded } : undefined;
    },
    build: {
      string: () => Type.String(),
      word: () => Type.String({ minLength: 2, pattern: "^[a-z]+$" }),
      number: () => Type.Number(),
      int: () => Type.Integer(),
      boolean: () => Type.Boolean(),
      null: () => Type.Null(),
      undefined: () => Type.Undefined(),
      unknown: () => Type.Unknown(),
      never: () => Type.Never(),
      bigint: () => Type.BigInt(),
      literal: ({ value }) => Type.Literal(value),
      enum: ({ values }) => Type.Union(values.map((value) => Type.Literal(value))),
      object: (shape) => object(shape),
      strict: (shape) => object(shape, { additionalProperties: false }),
      catchall: (shape) => object(shape, { additionalProperties: shape.rest }),
      array: ({ of }) => Type.Array(of),
      tuple: ({ items }) => Type.Tuple(items),
      record: ({ of }) => Type.Record(Type.String(), of),
      keyed: ({ keys, of }) => Type.Record(Type.Union(keys.map((key) => Type.Literal(key))), of),
      union: ({ members }) => Type.Union(members),
      tagged: ({ members }) => Type.Union(members),
      intersection: ({ members }) => Type.Intersect(members),
      nullable: ({ of }) => Type.Union([of, Type.Null()]),
      optional: ({ of }) => Type.Union([of, Type.Undefined()]),
      wrapper: ({ of }) => Type.Readonly(of),
      ...own,
    },
  };
}

const toNumber = (value) => (typeof value === "bigint" ? Number(value) : value);

export const typebox = host(
  Type0,
  Value0,
  adapter0,
  {
    decode: (schema, value) => Value0.Decode(schema, value),
    encode: (schema, value) =>
      Value0.HasTransform(schema, []) ? Value0.TransformEncode(schema, [], value) : value,
  },
  {
    codec: () => Type0.Transform(Type0.Integer()).Decode(BigInt).Encode(toNumber),
    not: ({ of }) => Type0.Not(of),
    tree: (body) => Type0.Recursive(body),
  },
);

/** TypeBox 1 runs codecs in place. */
function copy(value) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copy);
  if (value instanceof Date || value instanceof Map) return structuredClone(value);
  const entries = Object.entries(value).map(([key, item]) => [key, copy(item)]);
  const prototype = Object.getPrototypeOf(value);
  return Object.setPrototypeOf(
    Object.fromEntries(entries),
    prototype === Object.prototype ? prototype : copy(prototype),
  );
}

export const typebox1 = host(
  Type1,
  Value1,
  adapter1,
  {
    decode: (schema, value) => Value1.DecodeUnsafe({}, schema, copy(value)),
    encode: (schema, value) => Value1.EncodeUnsafe({}, schema, copy(value)),
  },
  {
    enum: ({ values }) => Type1.Enum(values),
    codec: () => Type1.Codec(Type1.Integer()).Decode(BigInt).Encode(toNumber),
    refine: ({ of, predicate }) => Type1.Refine(of, predicate),
    tree(body) {
      const name = `Tree${trees++}`;
      return Type1.Cyclic({ [name]: body(Type1.Ref(name)) }, name);
    },
  },
);
