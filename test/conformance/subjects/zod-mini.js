import { fromZod, toZod } from "type-protocol/zod-mini";
import * as z from "zod/mini";

const refine = (schema, predicate) => schema.check(z.refine(predicate));

export default {
  name: "zod mini",
  from: fromZod,
  to: toZod,
  accepts: (schema, value) => schema.safeParse(value).success,
  output: (schema, value) => schema.parse(value),
  messages: (schema, value) => schema.safeParse(value).error.issues.map(({ message }) => message),
  build: {
    string: z.string,
    number: z.number,
    array: z.array,
    object: z.object,
    union: z.union,
    optional: z.optional,
    refine,
    refineAsync: refine,
    transform: (schema, convert) => z.pipe(schema, z.transform(convert)),
    literal: z.literal,
    nullable: z.nullable,
    tuple: z.tuple,
    strictObject: z.strictObject,
    withDefault: z._default,
    codec: z.codec && ((schema, decode, encode) => z.codec(schema, z.number(), { decode, encode })),
  },
};
