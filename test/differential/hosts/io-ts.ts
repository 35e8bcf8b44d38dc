import * as t from "io-ts";
import { fromIoTs, toIoTs } from "type-protocol/io-ts";
import { tableOf } from "./fields.ts";

const BigFromInt = new t.Type(
  "BigFromInt",
  t.bigint.is,
  (value, context) =>
    Number.isInteger(value) ? t.success(BigInt(value)) : t.failure(value, context),
  Number,
);

function object({ fields }) {
  const table = (optional) =>
    tableOf(
      fields.filter((field) => field.optional === optional),
      t.identity,
    );
  return fields.some((field) => field.optional)
    ? t.intersection([t.type(table(false)), t.partial(table(true))])
    : t.type(table(false));
}

const keyof = (keys) => t.keyof(Object.fromEntries(keys.map((key) => [key, null])));

export const ioTs = {
  from: fromIoTs,
  to: toIoTs,
  guard: (codec, value) => codec.is(value),
  parse(codec, value) {
    const result = codec.decode(value);
    return result._tag === "Right" ? { value: result.right } : undefined;
  },
  // An encoder of io-ts is defined only for what passes the guard.
  encode: (codec, value) => (codec.is(value) ? { value: codec.encode(value) } : undefined),
  build: {
    string: () => t.string,
    number: () => t.number,
    int: () => t.Int,
    boolean: () => t.boolean,
    null: () => t.null,
    undefined: () => t.undefined,
    unknown: () => t.unknown,
    never: () => t.never,
    bigint: () => t.bigint,
    codec: () => BigFromInt,
    literal: ({ value }) => t.literal(value),
    enum: ({ values }) => keyof(values),
    object,
    // It strips other keys, and never refuses them.
    strict: (shape) => t.exact(object(shape)),
    array: ({ of }) => t.array(of),
    tuple: ({ items }) => t.tuple(items),
    record: ({ of }) => t.record(t.string, of),
    keyed: ({ keys, of }) => t.record(keyof(keys), of),
    union: ({ members }) => t.union(members),
    tagged: ({ members }) => t.union(members),
    intersection: ({ members }) => t.intersection(members),
    nullable: ({ of }) => t.union([of, t.null]),
    optional: ({ of }) => t.union([of, t.undefined]),
    wrapper: ({ of }) => t.readonly(of),
    refine: ({ of, predicate }) => t.brand(of, predicate, "Roomy"),
    tree: (body) => t.recursion("Tree", body),
  },
};
