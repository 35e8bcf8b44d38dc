/** Fields as the table that most hosts take. `fromEntries` makes `__proto__` an own key. */
export function tableOf(fields, optional) {
  return Object.fromEntries(
    fields.map((field) => [field.key, field.optional ? optional(field.of) : field.of]),
  );
}
