// A complete adapter for superstruct, written with the public API alone.
import { is, Struct, validate } from "superstruct";
import { defineAdapter } from "type-protocol";

function run(struct, value, coerce) {
  const [error, output] = validate(value, struct, { coerce });
  if (!error) return { value: output };
  const issues = error.failures().map(({ path, key, message, type, code }) => {
    // An item too many is a mistake of the tuple.
    if (type === "never" && typeof key === "number") {
      return { path: path.slice(0, -1), message, alone: true };
    }
    // The failures of a union's members follow, with nothing to tell whose they are.
    return { path, message, code: type === "never" ? "unexpected" : code, alone: type === "union" };
  });
  return { issues };
}

export const { from: fromSuperstruct, to: toSuperstruct } = defineAdapter({
  name: "superstruct",
  isSchema: (value) => value instanceof Struct,
  nameOf: (struct) => struct.type,
  check: (struct, value) => is(value, struct),
  explain: (struct, value) => run(struct, value, false).issues ?? [],
  parse: (struct, value) => run(struct, value, true),

  // superstruct converts first and then checks the result.
  embed: (guest) =>
    new Struct({
      type: guest.type.name,
      schema: null,
      coercer(value) {
        const result = guest.parse(value);
        return result.issues ? value : result.value;
      },
      validator: (value, { path }) =>
        guest.type.issues(value).map((issue) => ({ ...issue, path: [...path, ...issue.path] })),
    }),
});
