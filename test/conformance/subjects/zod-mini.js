import { fromZod, toZod } from "type-protocol/zod-mini";
import * as z from "zod/mini";

const refine = (schema, predicate) => schema.check(z.refine(predicate));

export default {
  name: "zod mini",
  from: fromZod,
  to: toZod,
  accepts: (schema, value) => schema.safeParse(value).success,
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
  },
};
