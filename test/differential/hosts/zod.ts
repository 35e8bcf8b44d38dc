import * as classicAdapter from "type-protocol/zod";
import * as miniAdapter from "type-protocol/zod-mini";
import * as adapter3 from "type-protocol/zod3";
import * as classic from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod3";
import { tableOf } from "./fields.ts";

const resultOf = ({ success, data }) => (success ? { value: data } : undefined);

function host(z, { fromZod, toZod }, own) {
  const table = (fields) => tableOf(fields, z.optional);
  return {
    from: fromZod,
    to: toZod,
    guard: (schema, value) => schema.safeParse(value).success,
    parse: (schema, value) => resultOf(schema.safeParse(value)),
    encode: z.safeEncode && ((schema, value) => resultOf(z.safeEncode(schema, value))),
    build: {
      string: () => z.string(),
      number: () => z.number(),
      boolean: () => z.boolean(),
      null: () => z.null(),
      undefined: () => z.undefined(),
      unknown: () => z.unknown(),
      never: () => z.never(),
      bigint: () => z.bigint(),
      literal: ({ value }) => z.literal(value),
      enum: ({ values }) => z.enum(values),
      object: ({ fields }) => z.object(table(fields)),
      strict: ({ fields }) => z.strictObject(table(fields)),
      catchall: ({ fields, rest }) => z.object(table(fields)).catchall(rest),
      array: ({ of }) => z.array(of),
      tuple: ({ items }) => z.tuple(items),
      variadic: ({ items, rest }) => z.tuple(items, rest),
      record: ({ of }) => z.record(z.string(), of),
      keyed: ({ keys, of }) => z.record(z.enum(keys), of),
      union: ({ members }) => z.union(members),
      tagged: ({ key, members }) => z.discriminatedUnion(key, members),
      intersection: ({ members }) => z.intersection(...members),
      nullable: ({ of }) => z.union([of, z.null()]),
      optional: ({ of }) => z.optional(z.nullable(of)),
      defaulted: ({ of }) => z.union([of, z.string()]).default("fallback"),
      wrapper: ({ of }) => z.lazy(() => of),
      refine: ({ of, predicate }) => of.refine(predicate),
      tree(body) {
        const self = z.lazy(() => schema);
        const schema = body(self);
        return schema;
      },
      ...own,
    },
  };
}

const version4 = (z) => ({
  int: () => z.int(),
  word: () => z.string().check(z.minLength(2), z.regex(/^[a-z]+$/)),
  codec: () => z.codec(z.int(), z.bigint(), { decode: BigInt, encode: Number }),
});

export const zod = host(classic, classicAdapter, version4(classic));

export const zodMini = host(mini, miniAdapter, {
  ...version4(mini),
  catchall: ({ fields, rest }) => mini.catchall(mini.object(tableOf(fields, mini.optional)), rest),
  defaulted: ({ of }) => mini._default(mini.union([of, mini.string()]), "fallback"),
  refine: ({ of, predicate }) => of.check(mini.refine(predicate)),
});

// `z.record` tells its overloads by `instanceof`, which a guest from another copy of zod fails.
const record3 = (keyType, valueType) =>
  new z3.ZodRecord({ typeName: "ZodRecord", keyType, valueType });

export const zod3 = host(z3, adapter3, {
  int: () => z3.number().int(),
  word: () =>
    z3
      .string()
      .min(2)
      .regex(/^[a-z]+$/),
  codec: () =>
    z3
      .number()
      .int()
      .transform((value) => BigInt(value)),
  variadic: ({ items, rest }) => z3.tuple(items).rest(rest),
  record: ({ of }) => record3(z3.string(), of),
  keyed: ({ keys, of }) => record3(z3.enum(keys), of),
});
