import fc from "fast-check";

// A shape describes a schema in no host's terms. `build.ts` makes a host's schema of it.

/** Text that means something to a JSON Pointer, a path, a prototype or generated code. */
export const AWKWARD = [
  ...["", "0", "a/b", "~0", "~1", "a.b", "constructor", "__proto__", "length", "$ref"],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is to reach generated code as text
  ...['"', "'", "`", "\\", "\n", "\u2028", "${x}", "*/"],
];
export const KEYS = ["a", "b", "c", ...AWKWARD];

const literal = fc.constantFrom("a", "b", 0, 1, -1.5, true, false, ...AWKWARD);
const kinds = (...names) => fc.constantFrom(...names.map((kind) => ({ kind })));
const node = (kind, parts) =>
  fc.record({ kind: fc.constant(kind), ...parts }, { noNullPrototype: true });
const distinct = (item, minLength, maxLength) => fc.uniqueArray(item, { minLength, maxLength });

/** Random shapes. `without` names the kinds to leave out, and `guests` the hosts to nest. */
export function shapes({ keys = KEYS, without = [], guests = [] }) {
  const key = fc.constantFrom(...keys);
  const allowed = (names) => names.filter((name) => !without.includes(name));
  const listed = {
    literal: node("literal", { value: literal }),
    enum: node("enum", { values: distinct(fc.constantFrom("a", "b", ...AWKWARD), 2, 3) }),
  };
  const leaf = fc.oneof(
    kinds(...allowed(["string", "number", "boolean", "null", "int", "word"])),
    kinds(...allowed(["string", "undefined", "unknown", "never", "bigint", "codec", "intLike"])),
    ...allowed(Object.keys(listed)).map((name) => listed[name]),
  );

  const level = (of) => {
    const list = (minLength, maxLength) => fc.array(of, { minLength, maxLength });
    const optional = fc.constantFrom(false, false, true);
    const fields = fc.uniqueArray(fc.record({ key, of, optional }, { noNullPrototype: true }), {
      maxLength: 3,
      selector: (field) => field.key,
    });
    const object = node("object", { fields });
    const all = {
      object,
      strict: node("strict", { fields }),
      catchall: node("catchall", { fields, rest: of }),
      array: node("array", { of }),
      tuple: node("tuple", { items: list(0, 3) }),
      variadic: node("variadic", { items: list(1, 2), rest: of }),
      record: node("record", { of }),
      keyed: node("keyed", { keys: distinct(key, 2, 3), of }),
      union: node("union", { members: list(2, 3) }),
      tagged: fc.tuple(key, distinct(literal, 2, 3), fields, fields, fields).map(tagged),
      intersection: node("intersection", { members: fc.tuple(object, object) }),
      overlap: node("intersection", { members: list(2, 2) }),
      nullable: node("nullable", { of }),
      optional: node("optional", { of }),
      defaulted: node("defaulted", { of }),
      wrapper: node("wrapper", { of }),
      not: node("not", { of }),
      refine: node("refine", { of }),
      tree: node("tree", { key, of, link: fc.constantFrom("array", "nullable") }),
      ...(guests.length > 0 && { guest: node("guest", { host: fc.constantFrom(...guests), of }) }),
    };
    const weight = (name) => (name === "guest" || name === "object" ? 3 : 1);
    return fc.oneof(
      ...allowed(Object.keys(all)).map((name) => ({ arbitrary: all[name], weight: weight(name) })),
    );
  };
  const inner = fc.oneof(leaf, level(leaf));
  return fc.oneof(level(leaf), level(inner), level(fc.oneof(leaf, level(inner))));
}

function tagged([key, tags, ...bodies]) {
  const members = tags.map((value, index) => ({
    kind: "object",
    fields: [
      { key, of: { kind: "literal", value }, optional: false },
      ...bodies[index].filter((field) => field.key !== key),
    ],
  }));
  return { kind: "tagged", key, members };
}

/** One level of a tree, with `self` where it goes on. */
export function unroll({ key, of, link }, self) {
  return {
    kind: "object",
    fields: [
      { key: "item", of, optional: false },
      { key, of: { kind: link, of: self }, optional: false },
    ],
  };
}

/** Whether the shape, or one inside it, passes `test`. */
export function holds(shape, test) {
  const { of, rest, items = [], members = [], fields = [] } = shape;
  const parts = [of, rest, ...items, ...members, ...fields.map((field) => field.of)];
  return test(shape) || parts.some((part) => part && holds(part, test));
}
