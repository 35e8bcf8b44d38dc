import Ajv from "ajv/dist/2020.js";
import { AWKWARD } from "../shapes.ts";
import * as f from "./forms.ts";
import * as p from "./pools.ts";

// Documents as people write them. Ajv is the judge here, so that the rewriting is tested too.

const [junk, literal] = [p.JUNK, p.LITERALS].map((pool) => f.leaf(pool));
const properties = ([a, b], [k, l]) => ({ properties: { [k]: a, [l]: b } });
const untyped = (parts, keys) => ({ ...properties(parts, keys), required: keys.slice(0, 2) });
const object = (parts, keys) => ({ type: "object", ...untyped(parts, keys) });
const one = (part, key) => ({ properties: { [key]: part }, required: [key] });
const members = ([a, b], keys) => [
  object([{ const: "a" }, a], keys),
  object([{ enum: ["b"] }, b], keys),
];
const pair = f.fields(2);
const byText = f.record(f.TEXT_KEYS);
const resource = (id, schema) => ({ $id: `https://example.com/${id}`, ...schema });

const kinds = {
  string: [f.leaf(p.TEXTS, "string"), () => ({ type: "string" })],
  number: [f.leaf(p.NUMBERS, "number"), () => ({ type: "number" })],
  integer: [f.leaf(p.NUMBERS, "number"), () => ({ type: "integer" })],
  boolean: [f.leaf(p.BOOLEANS), () => ({ type: "boolean" })],
  null: [f.leaf(p.NOTHINGS), () => ({ type: "null" })],
  any: [junk, () => ({})],
  never: [junk, () => ({ not: {} })],
  "list of types": [
    f.leaf([...p.TEXTS, 1, null], "string"),
    () => ({ type: ["string", "integer", "null"] }),
  ],
  "any with a bound": [junk, () => ({ minimum: 1, maxLength: 1 })],
  nullable: [f.leaf([...p.TEXTS, null], "string"), () => ({ type: "string", nullable: true })],
  "nullable enum": [literal, () => ({ type: "string", nullable: true, enum: ["a", "b"] })],
  const: [literal, () => ({ const: "a" })],
  enum: [f.leaf(["a", null, 1, ...AWKWARD]), () => ({ enum: [...AWKWARD, null, 1] })],
  "enum of any": [junk, () => ({ enum: [{ a: 1 }, [0], 1] })],
  object: [pair, object],
  "object with no type, or any": [pair, untyped],
  "nullable object": [
    pair,
    (parts, keys) => ({ ...object(parts, keys), type: ["object", "null"] }),
  ],
  partial: [pair, (parts, keys) => ({ type: "object", ...properties(parts, keys) })],
  strict: [pair, (parts, keys) => ({ ...object(parts, keys), additionalProperties: false })],
  "object with a rest": [
    f.withRest,
    (parts, keys) => ({ ...object(parts, keys), additionalProperties: parts[2] }),
  ],
  record: [f.record(), ([a]) => ({ type: "object", additionalProperties: a })],
  "record of words": [
    byText,
    ([a]) => ({ type: "object", patternProperties: { "^[a-z]{2,}$": a } }),
  ],
  array: [f.list, ([a]) => ({ type: "array", items: a })],
  tuple: [
    f.tuple(2),
    (parts) => ({ type: "array", prefixItems: parts, items: false, minItems: 2 }),
  ],
  // Ajv looks for equal items only among those of the type of the rest.
  "tuple with a rest": [
    { ...f.variadic, family: undefined },
    ([a, b, rest]) => ({ type: "array", prefixItems: [a, b], items: rest }),
  ],
  union: [f.either(2), (parts) => ({ anyOf: parts })],
  "exclusive union": [f.either(2), (parts) => ({ oneOf: parts })],
  "union of tagged objects": [
    f.tagged("a", "b", "c"),
    (parts, keys) => ({ type: "object", oneOf: members(parts, keys) }),
  ],
  "object and a union": [
    f.overlapping,
    ([a, b, c], [k, l]) => ({ type: "object", ...one(c, l), anyOf: [one(a, k), one(b, k)] }),
  ],
  "object with one of its keys": [
    pair,
    (parts, [k, l]) => ({
      type: "object",
      ...properties(parts, [k, l]),
      oneOf: [{ required: [k] }, { required: [l] }],
    }),
  ],
  intersection: [f.either(2), (parts) => ({ allOf: parts })],
  "object that extends": [
    pair,
    ([a, b], [k, l], id) =>
      resource(id, {
        allOf: [{ $ref: "#/$defs/Base" }],
        type: "object",
        ...one(b, l),
        $defs: { Base: one(a, k) },
      }),
  ],
  "closed intersection": [
    pair,
    ([a, b], [k, l]) => ({
      allOf: [{ type: "object", ...one(a, k) }, one(b, l)],
      unevaluatedProperties: false,
    }),
  ],
  reference: [
    f.same,
    ([a], _, id) => resource(id, { allOf: [{ $ref: "#/$defs/a~1b%20c" }], $defs: { "a/b c": a } }),
  ],
  not: [f.either(2), ([a, b]) => ({ allOf: [a], not: { allOf: [b], const: "a" } })],
  condition: [f.either(2), ([a, b]) => ({ if: { type: "string" }, else: b, allOf: [a] })],
  "recursion by an anchor": [
    f.tree,
    ([a], keys, id) =>
      resource(id, {
        allOf: [{ $ref: "#tree" }],
        $defs: {
          Tree: {
            $anchor: "tree",
            ...object([a, { type: "array", items: { $ref: "#tree" } }], keys),
          },
        },
      }),
  ],
  "recursive union": [
    f.nest,
    ([a], _, id) =>
      resource(id, {
        anyOf: [
          a,
          { type: "array", items: { $ref: id } },
          { type: "object", additionalProperties: { $ref: "#" } },
        ],
      }),
  ],
};

const adding = (keywords) => [(schema) => ({ ...schema, ...keywords })];

const checks = {
  string: {
    minLength: adding({ minLength: 2 }),
    maxLength: adding({ maxLength: 3 }),
    pattern: adding({ pattern: "^[a-z]+$" }),
  },
  number: {
    gt: adding({ exclusiveMinimum: 1 }),
    gte: adding({ minimum: 1 }),
    lt: adding({ exclusiveMaximum: 5 }),
    lte: adding({ maximum: 5 }),
  },
  array: {
    minItems: adding({ minItems: 2 }),
    maxItems: adding({ maxItems: 3 }),
    unique: adding({ uniqueItems: true }),
  },
  object: { minProperties: adding({ minProperties: 2 }) },
  any: { described: adding({ description: "Described", "x-secret": true }) },
};

const validators = new WeakMap();

function guard(document, value) {
  if (!validators.has(document)) {
    const ajv = new Ajv({ strict: false, meta: false, validateSchema: false });
    validators.set(document, ajv.compile(document));
  }
  return validators.get(document)(value);
}

export const jsonSchema = {
  guard,
  parse: (document, value) => (guard(document, value) ? { value } : undefined),
  // Ajv skips `__proto__`, finds `constructor` on the prototype, and overlooks that "" is missing.
  options: { json: true, keys: AWKWARD.filter((key) => key && !(key in Object.prototype)) },
  kinds,
  checks,
};
