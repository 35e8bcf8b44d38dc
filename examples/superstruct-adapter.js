// A complete adapter for superstruct, written with the public API alone.
import * as s from "superstruct";
import { defineAdapter, shapeOf } from "type-protocol";

// After refusing an array as an object, superstruct would go on to write defaults into it.
const sparingArrays = (struct) => ({
  ...struct,
  *entries(value, context) {
    for (const [key, part, inner] of struct.entries(value, context)) {
      if (typeof key === "number" || !Array.isArray(value)) yield [key, part, sparingArrays(inner)];
    }
  },
});

function run(struct, value, coerce) {
  const [error, output] = s.validate(value, sparingArrays(struct), { coerce });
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

function object(schema, rest) {
  const fields = Object.entries(schema ?? {}).map(([key, type]) => ({
    key,
    type,
    // An absent key is given to its field as `undefined`.
    get optional() {
      return shapeOf(fromSuperstruct(type)).optional;
    },
  }));
  return { kind: "object", fields, rest };
}

// The other kinds keep their parts in closures.
const KINDS = new Map([
  ["any", () => ({ kind: "any" })],
  ["unknown", () => ({ kind: "any" })],
  ["string", () => ({ kind: "string" })],
  ["number", () => ({ kind: "number" })],
  ["integer", () => ({ kind: "number", checks: [{ kind: "integer" }] })],
  ["boolean", () => ({ kind: "boolean" })],
  ["literal", (value) => value !== null && { kind: "literal", values: [value] }],
  ["enums", (table) => ({ kind: "literal", values: Object.values(table) })],
  ["array", (item) => ({ kind: "array", item: item ?? s.any() })],
  ["type", (schema) => object(schema, "keep")],
  ["object", (schema) => object(schema, schema ? "forbid" : "keep")],
]);

function shape(struct) {
  const own = KINDS.get(struct.type)?.(struct.schema);
  if (!own) return { kind: "opaque" };

  // A wrapper keeps the type and the schema. It shows only by the functions that it replaces.
  const plain = Reflect.get(s, struct.type)([]);
  const replaces = (name) => `${struct[name]}` !== `${plain[name]}`;
  if (replaces("coercer")) {
    const inner = new s.Struct({ ...struct, coercer: plain.coercer });
    return { kind: "conversion", input: inner, output: inner, wider: true };
  }
  if (!replaces("refiner")) return own;

  // `refine`, `optional` and `nullable` look alike, so any of them may hide a refinement.
  const refinement = { kind: "opaque", test: (value) => s.is(value, struct) };
  const takes = (value) => [...struct.validator(value, { path: [], branch: [] })].length === 0;
  const optional = takes(undefined);
  if (!takes(null)) return { ...own, optional, checks: [...(own.checks ?? []), refinement] };
  const validator = (value, context) => value !== null && struct.validator(value, context);
  const members = [new s.Struct({ ...struct, validator }), s.enums([null])];
  return { kind: "union", members, optional, checks: [refinement] };
}

export const { from: fromSuperstruct, to: toSuperstruct } = defineAdapter({
  name: "superstruct",
  isSchema: (value) => value instanceof s.Struct,
  nameOf: (struct) => struct.type,
  check: (struct, value) => s.is(value, struct),
  explain: (struct, value) => run(struct, value, false).issues ?? [],
  parse: (struct, value) => run(struct, value, true),
  shape,
  generate: true,

  // superstruct converts first and then checks the result.
  embed: (guest) =>
    new s.Struct({
      // In brackets, as `shape` would take a guest called "string" for superstruct's own.
      type: `<${guest.type.name}>`,
      schema: null,
      coercer(value) {
        const result = guest.parse(value);
        return result.issues ? value : result.value;
      },
      validator: (value, { path }) =>
        guest.type.issues(value).map((issue) => ({ ...issue, path: [...path, ...issue.path] })),
    }),
});
