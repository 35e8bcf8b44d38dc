import { AWKWARD } from "../shapes.ts";
import { box, isRoomy, nudge, unbox } from "./calls.ts";
import * as f from "./forms.ts";
import * as p from "./pools.ts";

const [junk, nothing, literal] = [p.JUNK, p.NOTHINGS, p.LITERALS].map((pool) => f.leaf(pool));
const pair = f.fields(2);
const byText = f.record(f.TEXT_KEYS);
const byNumber = f.record(f.NUMBER_KEYS);
const table = ([a, b], [k, l]) => ({ [k]: a, [l]: b });
const isEven = (text) => text.length % 2 === 0;

/** A check that adds keywords. The copy keeps TypeBox 1's hidden marks. */
const keywords = (added, pool) => [
  (schema) =>
    Object.defineProperties(
      {},
      { ...Object.getOwnPropertyDescriptors(schema), ...Object.getOwnPropertyDescriptors(added) },
    ),
  pool,
];
const each = (added) =>
  Object.fromEntries(
    Object.entries(added).map(([name, value]) => [name, keywords({ [name]: value })]),
  );
const bounds = (one, five, step, suffix = "") =>
  each({
    [`minimum${suffix}`]: one,
    [`exclusiveMinimum${suffix}`]: one,
    [`maximum${suffix}`]: five,
    [`exclusiveMaximum${suffix}`]: five,
    [`multipleOf${suffix}`]: step,
  });

function sharedKinds(Type) {
  const object = (parts, keys, options) => Type.Object(table(parts, keys), options);
  const halves = ([a, b], [k, l]) => [Type.Object({ [k]: a }), Type.Object({ [l]: b })];
  const literals = (...values) => Type.Union(values.map((value) => Type.Literal(value)));
  return {
    String: [f.leaf(p.TEXTS, "string"), () => Type.String()],
    Number: [f.leaf(p.NUMBERS, "number"), () => Type.Number()],
    Integer: [f.leaf(p.WIDE_NUMBERS, "number"), () => Type.Integer()],
    BigInt: [f.leaf(p.BIGINTS, "bigint"), () => Type.BigInt()],
    Boolean: [f.leaf(p.BOOLEANS), () => Type.Boolean()],
    Symbol: [f.leaf([p.SYMBOL]), () => Type.Symbol()],
    Null: [nothing, () => Type.Null()],
    Undefined: [nothing, () => Type.Undefined()],
    Void: [nothing, () => Type.Void()],
    Any: [junk, () => Type.Any()],
    Unknown: [f.leaf(p.JUNK, "string"), () => Type.Unknown()],
    Never: [junk, () => Type.Never()],
    Function: [f.leaf(p.FUNCTIONS), () => Type.Function([], Type.Number())],
    Constructor: [f.leaf(p.FUNCTIONS), () => Type.Constructor([], Type.Object({}))],
    Literal: [literal, () => Type.Literal("a")],
    "Literal 0": [literal, () => Type.Literal(0)],
    "Literal true": [literal, () => Type.Literal(true)],
    "Union of literals": [f.leaf(["a", ...AWKWARD]), () => literals(...AWKWARD)],
    Enum: [literal, () => Type.Enum({ A: 0, 0: "A", B: "b" })],
    KeyOf: [literal, () => Type.KeyOf(Type.Object({ a: Type.Null(), 1: Type.Null() }))],
    TemplateLiteral: [
      f.leaf(p.TEMPLATES, "string"),
      () => Type.TemplateLiteral([Type.Literal("id-"), Type.Number()]),
    ],
    "TemplateLiteral of choices": [
      f.leaf(p.TEMPLATES),
      () => Type.TemplateLiteral([literals("a", "b"), Type.Literal(".b")]),
    ],
    Object: [pair, (parts, keys) => object(parts, keys)],
    "empty Object": [f.fields(0), () => Type.Object({})],
    "Object with an optional key": [
      pair,
      ([a, b], keys) => object([Type.Readonly(a), Type.Optional(b)], keys),
    ],
    "closed Object": [pair, (parts, keys) => object(parts, keys, { additionalProperties: false })],
    "closed Object with an optional key": [
      pair,
      ([a, b], keys) => object([a, Type.Optional(b)], keys, { additionalProperties: false }),
    ],
    "Object with a rest": [
      f.withRest,
      (parts, keys) => object(parts, keys, { additionalProperties: parts[2] }),
    ],
    Partial: [pair, (parts, keys) => Type.Partial(object(parts, keys))],
    Required: [pair, ([a, b], keys) => Type.Required(object([a, Type.Optional(b)], keys))],
    Pick: [pair, (parts, keys) => Type.Pick(object(parts, keys), [keys[0]])],
    Omit: [pair, (parts, keys) => Type.Omit(object(parts, keys), [keys[0]])],
    Array: [f.list, ([a]) => Type.Array(a)],
    "empty Tuple": [f.tuple(0), () => Type.Tuple([])],
    Tuple: [f.tuple(2), (parts) => Type.Tuple(parts)],
    Record: [f.record(), ([a]) => Type.Record(Type.String(), a)],
    "Record of words": [byText, ([a]) => Type.Record(Type.String({ pattern: "^[a-z]{2,}$" }), a)],
    "closed Record of integers": [
      byNumber,
      ([a]) => Type.Record(Type.Integer(), a, { additionalProperties: false }),
    ],
    "Record of numbers with a rest": [
      byNumber,
      ([a]) => Type.Record(Type.Number(), a, { additionalProperties: Type.String() }),
    ],
    "Record of listed keys": [f.keyed, ([a], [k, l]) => Type.Record(literals(k, l), a)],
    Union: [f.either(2), (parts) => Type.Union(parts)],
    "Union of three": [f.either(3), (parts) => Type.Union(parts)],
    "Union with null": [f.or(null), ([a]) => Type.Union([a, Type.Null()])],
    "Union with undefined": [f.or(undefined), ([a]) => Type.Union([a, Type.Undefined()])],
    "Union of tagged objects": [
      f.tagged("a", "b", "a", "b", "c"),
      ([a, b], keys) =>
        Type.Union([object([Type.Literal("a"), a], keys), object([Type.Literal("b"), b], keys)]),
    ],
    Intersect: [f.either(2), (parts) => Type.Intersect(parts)],
    "Intersect of objects": [pair, (parts, keys) => Type.Intersect(halves(parts, keys))],
    "closed Intersect": [
      pair,
      (parts, keys) => Type.Intersect(halves(parts, keys), { unevaluatedProperties: false }),
    ],
    "Intersect with a rest": [
      f.withRest,
      (parts, keys) => Type.Intersect(halves(parts, keys), { unevaluatedProperties: parts[2] }),
    ],
    "Intersect that overlaps": [
      f.overlapping,
      ([a, b, c], keys) => Type.Intersect([Type.Object({ [keys[0]]: a }), object([b, c], keys)]),
    ],
    Unsafe: [f.same, ([a]) => Type.Unsafe(a)],
    "one part twice": [f.keyed, ([a], keys) => object([a, a], keys)],
  };
}

const sharedChecks = (Type) => ({
  string: {
    ...each({ minLength: 2, maxLength: 3, pattern: "^[a-z]+$" }),
    "maxLength 1": keywords({ maxLength: 1 }),
    "pattern of one character": keywords({ pattern: "^.$" }),
    "registered format": keywords({ format: "even-length" }),
    "unknown format": keywords({ format: "unheard-of" }),
  },
  number: {
    ...bounds(1, 5, 2),
    "multipleOf 0.01": keywords({ multipleOf: 0.01 }),
    "multipleOf 0.1": keywords({ multipleOf: 0.1 }),
  },
  bigint: bounds(1n, 5n, 2n),
  array: {
    ...each({ minItems: 2, maxItems: 3, uniqueItems: true, contains: Type.Number() }),
    minContains: keywords({ contains: Type.Unknown(), minContains: 2 }),
    "minContains 0": keywords({ contains: Type.Null(), minContains: 0 }),
    maxContains: keywords({ contains: Type.Unknown(), maxContains: 2 }),
  },
  object: each({ minProperties: 2, maxProperties: 2 }),
  any: each({ default: "ab", description: "Described" }),
});

/** For @sinclair/typebox. `ways` run a schema with the same copy. */
export function typebox0({ Type, Kind, FormatRegistry, TypeRegistry }, ways) {
  FormatRegistry.Set("even-length", isEven);
  TypeRegistry.Set("Roomy", (_, value) => isRoomy(value));
  const iterators = f.leaf([[], "a", { [Symbol.asyncIterator]() {} }, {}]);
  const kinds = {
    ...sharedKinds(Type),
    Date: [f.leaf(p.DATES, "date"), () => Type.Date()],
    Uint8Array: [f.leaf(p.BYTES, "bytes"), () => Type.Uint8Array()],
    RegExp: [f.leaf([...p.TEXTS, 12, ["ab"]], "string"), () => Type.RegExp(/^(.b|\d+)$/i)],
    Promise: [f.leaf([Promise.resolve(1), {}]), () => Type.Promise(Type.Number())],
    Iterator: [iterators, () => Type.Iterator(Type.Number())],
    AsyncIterator: [iterators, () => Type.AsyncIterator(Type.Number())],
    Argument: [junk, () => Type.Argument(0)],
    Const: [f.leaf([{ a: [1] }, { a: [2] }]), () => Type.Const({ a: [1] })],
    "registered kind": [junk, () => Type.Unsafe({ [Kind]: "Roomy" })],
    Not: [f.or(null, 1, "a"), ([a]) => Type.Not(a)],
    Composite: [
      pair,
      ([a, b], [k, l]) => Type.Composite([Type.Object({ [k]: a }), Type.Object({ [l]: b })]),
    ],
    Transform: [f.same, ([a]) => Type.Transform(a).Decode(box).Encode(unbox)],
    "Transform that keeps the kind": [
      f.same,
      ([a]) =>
        Type.Transform(a)
          .Decode(nudge)
          .Encode((value) => value),
    ],
    Recursive: [
      f.tree,
      ([a], keys, $id) =>
        Type.Recursive((self) => Type.Object(table([a, Type.Array(self)], keys)), { $id }),
    ],
    "recursive union": [
      f.nest,
      ([a], _, $id) =>
        Type.Recursive(
          (self) => Type.Union([a, Type.Array(self), Type.Record(Type.String(), self)]),
          { $id },
        ),
    ],
    Module: [
      f.tree,
      ([a], keys, id) =>
        Type.Module({ [id]: Type.Object(table([a, Type.Array(Type.Ref(id))], keys)) }).Import(id),
    ],
  };
  const checks = {
    ...sharedChecks(Type),
    date: bounds(1000, 2000, 500, "Timestamp"),
    bytes: each({ minByteLength: 2, maxByteLength: 3 }),
  };
  return { ...ways, kinds, checks };
}

const FORMAT_POOLS = {
  datetime: "date-time",
  date: "date",
  time: "time",
  duration: "duration",
  email: "email idn-email",
  hostname: "hostname idn-hostname",
  ip: "ipv4 ipv6",
  url: "iri iri-reference uri uri-reference uri-template url",
  pointer: "json-pointer json-pointer-uri-fragment relative-json-pointer",
  regex: "regex",
  uuid: "uuid",
};

/** For typebox, which obeys each keyword of JSON Schema on any kind. */
export function typebox1(Type, Format, ways) {
  Format.Set("even-length", isEven);
  const branch = (a, keys, self) => Type.Object(table([a, Type.Array(self)], keys));
  const raw = (form, make) => [form, (...args) => Type.Unsafe(make(...args))];
  const kinds = {
    ...sharedKinds(Type),
    "Literal 1n": [literal, () => Type.Literal(1n)],
    Script: [junk, () => Type.Script("{ a?: number } | string[]")],
    Immutable: [f.list, ([a]) => Type.Immutable(Type.Array(a))],
    Interface: [pair, ([a, b], [k, l]) => Type.Interface([Type.Object({ [k]: a })], { [l]: b })],
    Dependent: [f.either(3), ([a, b, c]) => Type.Dependent(a, b, c)],
    Refine: [f.same, ([a]) => Type.Refine(a, isRoomy, () => "Cramped")],
    Codec: [f.same, ([a]) => Type.Codec(a).Decode(box).Encode(unbox)],
    Decode: [f.same, ([a]) => Type.Decode(a, nudge)],
    Encode: [f.same, ([a]) => Type.Encode(a, unbox)],
    Cyclic: [f.tree, ([a], keys, id) => Type.Cyclic({ [id]: branch(a, keys, Type.Ref(id)) }, id)],
    "recursive union": [
      f.nest,
      ([a], _, id) =>
        Type.Cyclic(
          {
            [id]: Type.Union([
              a,
              Type.Array(Type.Ref(id)),
              Type.Record(Type.String(), Type.Ref(id)),
            ]),
          },
          id,
        ),
    ],
    "list of types": raw(junk, () => ({ type: ["string", "integer", "null"] })),
    "const object": raw(junk, () => ({ const: { a: 1 } })),
    "enum of any values": raw(junk, () => ({ enum: [0, [0], null] })),
    oneOf: raw(f.either(2), (oneOf) => ({ oneOf })),
    not: raw(f.or(null, 1, "a"), ([a]) => ({ not: a })),
    "boolean schemas": raw(pair, (_, keys) => ({ properties: table([true, false], keys) })),
    prefixItems: raw(f.variadic, ([a, b, items]) => ({
      type: "array",
      prefixItems: [a, b],
      items,
    })),
    additionalItems: raw(f.variadic, ([a, b, additionalItems]) => ({
      items: [a, b],
      additionalItems,
    })),
    unevaluatedItems: raw(f.variadic, ([a, b, unevaluatedItems]) => ({
      allOf: [{ prefixItems: [a, b] }],
      unevaluatedItems,
    })),
    $ref: raw(f.list, ([a], _, id) => ({
      $id: `urn:list:${id}`,
      $defs: { a },
      type: "array",
      items: { $ref: "#/$defs/a" },
    })),
    $dynamicRef: raw(f.tree, ([a], keys, id) => ({
      ...branch(a, keys, { $dynamicRef: `#${id}` }),
      $dynamicAnchor: id,
    })),
    $recursiveRef: raw(f.tree, ([a], keys, id) => ({
      ...branch(a, keys, { $recursiveRef: "#" }),
      $id: `urn:branch:${id}`,
      $recursiveAnchor: true,
    })),
  };
  const checks = sharedChecks(Type);
  for (const [pool, names] of Object.entries(FORMAT_POOLS)) {
    for (const format of names.split(" ")) {
      checks.string[`format ${format}`] = keywords({ format }, p.inFormat(pool));
    }
  }
  checks.string["pattern as a RegExp"] = keywords({ pattern: /^.B$/i });
  Object.assign(
    checks.object,
    each({
      propertyNames: { maxLength: 2 },
      patternProperties: { "^o": Type.String() },
      dependencies: { other: ["a"] },
      dependentRequired: { other: ["b"] },
      dependentSchemas: { other: { maxProperties: 2 } },
    }),
  );
  return { ...ways, kinds, checks };
}
