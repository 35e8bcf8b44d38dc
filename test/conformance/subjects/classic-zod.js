/** zod 3 and classic zod 4 are built by the same calls. */
export function classicZod(name, z, { fromZod, toZod }) {
  return {
    name,
    from: fromZod,
    to: toZod,
    accepts: (schema, value) => schema.safeParse(value).success,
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
    },
  };
}
