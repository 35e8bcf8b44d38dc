import { fromValibot, toValibot } from "type-protocol/valibot";
import * as v from "valibot";

const isAsync = (schemas) => schemas.some((schema) => schema.async);
const Tree = v.object({ name: v.string(), children: v.array(v.lazy(() => Tree)) });

export default {
  name: "valibot",
  from: fromValibot,
  to: toValibot,
  accepts: (schema, value) => v.safeParse(schema, value).success,
  output: v.parse,
  messages: (schema, value) => v.safeParse(schema, value).issues.map(({ message }) => message),
  schemas: {
    Tree,
    Signup: v.looseObject({
      age: v.pipe(v.number(), v.gtValue(17), v.maxValue(130)),
      code: v.pipe(v.string(), v.regex(/^\d+$/), v.maxLength(5)),
      news: v.optional(v.boolean(), false),
      plan: v.exactOptional(v.picklist(["free", "paid"]), "free"),
      scores: v.optional(v.record(v.string(), v.number())),
    }),
  },
  build: {
    string: v.string,
    number: v.number,
    array: v.array,
    object: (fields) => (isAsync(Object.values(fields)) ? v.objectAsync : v.object)(fields),
    union: v.union,
    optional: v.optional,
    refine: (schema, predicate) => v.pipe(schema, v.check(predicate)),
    refineAsync: (schema, predicate) => v.pipeAsync(schema, v.checkAsync(predicate)),
    transform: (schema, convert) => v.pipe(schema, v.transform(convert)),
    literal: v.literal,
    nullable: v.nullable,
    tuple: v.strictTuple,
    strictObject: v.strictObject,
    withDefault: v.optional,
  },
};
