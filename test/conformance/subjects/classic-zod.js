/** zod 3 and classic zod 4 are built by the same calls. */
export function classicZod(name, z, { fromZod, toZod }) {
  return {
    name,
    from: fromZod,
    to: toZod,
    accepts: (schema, value) => schema.safeParse(value).success,
    output: (schema, value) => schema.parse(value),
    messages: (schema, value) => schema.safeParse(value).error.issues.map(({ message }) => message),
    build: {
      string: () => z.string(),
      number: () => z.number(),
      array: (item) => z.array(item),
      object: (fields) => z.object(fields),
      refine: (schema, predicate) => schema.refine(predicate),
      union: (members) => z.union(members),
      optional: (schema) => schema.optional(),
      transform: (schema, convert) => schema.transform(convert),
      refineAsync: (schema, predicate) => schema.refine(predicate),
      literal: (text) => z.literal(text),
      nullable: (schema) => schema.nullable(),
      tuple: (items) => z.tuple(items),
      strictObject: (fields) => z.strictObject(fields),
      withDefault: (schema, value) => schema.default(value),
      codec:
        z.codec && ((schema, decode, encode) => z.codec(schema, z.number(), { decode, encode })),
    },
  };
}
