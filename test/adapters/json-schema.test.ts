import { Type as T0 } from "@sinclair/typebox";
import { fieldsOf, shapeOf } from "type-protocol";
import { fromJsonSchema } from "type-protocol/json-schema";
import * as T1 from "typebox";
import * as v from "valibot";
import { expect, it } from "vitest";
import * as z from "zod";
import { sent } from "../fastify/app.js";
import { outline } from "../shapes/support.ts";
import { places } from "../support/helpers.js";

const DRAFT_07 = "http://json-schema.org/draft-07/schema#";
const DRAFT_2020 = "https://json-schema.org/draft/2020-12/schema";
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const api = (schemas, openapi = "3.0.3") => ({
  openapi,
  info: { title: "T" },
  components: { schemas },
});
const first = (schemas, openapi) =>
  fromJsonSchema(api(schemas, openapi), { pointer: ref(Object.keys(schemas)[0]).$ref });

it.each([
  [{ type: ["string", "null"], minLength: 1 }, "union"],
  [{ enum: ["a", 1, null] }, "literal"],
  [{ anyOf: [{ type: "string" }, { type: "number" }] }, "union"],
  [{ oneOf: [{ type: "string" }, { type: "number" }] }, "union"],
  [{ allOf: [{ type: "object" }, { properties: { a: {} } }] }, "intersection"],
  [{ $ref: "#/definitions/A", definitions: { A: { type: "array" } } }, "array"],
  [true, "any"],
  [false, "never"],
])("has a shape: %j", (document, kind) => {
  expect(shapeOf(fromJsonSchema(document)).kind).toBe(kind);
});

it.each([
  [{ type: "string", nullable: true }, ["a", null], [1]],
  [{ type: "string", nullable: true, enum: ["a"] }, ["a"], [null]],
  [{ nullable: true, allOf: [ref("Text")] }, ["a", null], [1]],
  [{ nullable: true, ...ref("Text") }, ["a", null], [1]],
  [{ ...ref("Text"), maxLength: 1 }, ["ab"], [null]],
  [
    { type: "number", minimum: 1, exclusiveMinimum: true, maximum: 2, exclusiveMaximum: false },
    [1.5, 2],
    [1, 3],
  ],
  [{ type: "string", pattern: "^[a-z\\_]+\\-1$" }, ["a_-1"], ["a"]],
  [{ type: "string", format: "email" }, ["a@example.com"], ["a"]],
  [{ type: "string", format: "of our own", "~refine": 1 }, ["a"], [1]],
])("reads OpenAPI 3.0: %j", (schema, good, bad) => {
  const { check } = first({ It: schema, Text: { type: "string" } });
  expect([good.filter(check), bad.filter(check)]).toEqual([good, []]);
});

it("later dialects obey what stands beside a $ref, and have no nullable", () => {
  const schemas = {
    It: { ...ref("Text"), maxLength: 1 },
    Text: { type: "string", nullable: true },
  };
  expect(["a", "ab", null].map(first(schemas, "3.1.0").check)).toEqual([true, false, false]);
  const beside = ($schema) => ({ $schema, $ref: "#/$defs/A", maxLength: 1, $defs: { A: {} } });
  expect([DRAFT_07, DRAFT_2020].map((own) => fromJsonSchema(beside(own)).check("ab"))).toEqual([
    true,
    false,
  ]);
});

it("reads a tuple and dependencies of draft-07", () => {
  const Pair = fromJsonSchema({
    $schema: DRAFT_07,
    type: "array",
    items: [{ type: "string" }],
    additionalItems: false,
  });
  expect([[], ["a"], [1], ["a", 1]].map(Pair.check)).toEqual([true, true, false, false]);
  const Card = fromJsonSchema({
    dependencies: { a: ["b"], c: { $ref: "#/definitions/D" } },
    definitions: { D: { required: ["d"] } },
  });
  expect([{ a: 1 }, { a: 1, b: 1 }, { c: 1 }, { c: 1, d: 1 }].map(Card.check)).toEqual([
    false,
    true,
    false,
    true,
  ]);
});

it("a union of a document has a tag, and issues at their places", () => {
  const pet = (kind, key) => ({
    allOf: [
      ref("Base"),
      {
        required: ["kind", key],
        properties: { kind: { enum: [kind] }, [key]: { type: "integer" } },
      },
    ],
  });
  const Base = { type: "object", properties: { friends: { type: "array", items: ref("Pet") } } };
  const Pet = first({
    Pet: { oneOf: [ref("Cat"), ref("Dog")] },
    Cat: pet("cat", "lives"),
    Dog: pet("dog", "tricks"),
    Base,
  });
  expect(shapeOf(Pet)).toMatchObject({ kind: "union", tag: "kind", notes: { id: "Pet" } });
  const value = { kind: "cat", lives: 9, friends: [{ kind: "dog" }] };
  expect(places(Pet.issues(value))).toEqual([["missing", "friends", 0, "tricks"]]);
});

it("a response holds only the declared keys, also where a schema names no type", async () => {
  const Row = fromJsonSchema({ properties: { a: { allOf: [{ properties: { id: {} } }] } } });
  expect(await sent(Row, { a: { id: 1, hash: "x" }, hash: "x" })).toEqual([200, { a: { id: 1 } }]);
});

it("a key that is only required is declared, and has the schema that holds for it", async () => {
  const Base = { type: "object", properties: { a: { type: "object", properties: { id: {} } } } };
  const Row = fromJsonSchema({ allOf: [Base, { required: ["a", "b"] }] });
  expect(await sent(Row, { a: { id: 1, hash: "x" }, b: 1, hash: "x" })).toEqual([
    200,
    { a: { id: 1 }, b: 1 },
  ]);
  const checks = [
    { additionalProperties: { type: "string" } },
    { unevaluatedProperties: false },
  ].map((others) => fromJsonSchema({ required: ["a"], ...others }).check);
  expect(checks.flatMap((check) => [check({ a: "a" }), check({ a: 1 })])).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

it("gives one type for one place, and leaves the document as it was", () => {
  const document = api({ A: { type: "string", nullable: true } });
  const text = JSON.stringify(document);
  const [one, other] = ["#/components/schemas/A", "/components/schemas/A"].map((pointer) =>
    fromJsonSchema(document, { pointer }),
  );
  expect([one, JSON.stringify(document)]).toEqual([other, text]);
});

it("takes a document that holds itself, what zod writes, and 2,000 models in a chain", () => {
  const tree = { type: "object", properties: {} };
  tree.properties.next = tree;
  expect([{ next: { next: {} } }, { next: { next: 1 } }].map(fromJsonSchema(tree).check)).toEqual([
    true,
    false,
  ]);
  expect(outline(fromJsonSchema(z.toJSONSchema(z.array(z.string()))))).toBe(
    outline(z.array(z.string())),
  );
  const model = (_, at) => [
    `M${at}`,
    { type: "object", properties: { next: ref(`M${(at + 1) % 2000}`) } },
  ];
  const Chain = first(Object.fromEntries(Array.from({ length: 2000 }, model)));
  expect([fieldsOf(Chain).length, places(Chain.issues({ next: { next: 1 } }))]).toEqual([
    1,
    [["invalid", "next", "next"]],
  ]);
});

it("a name in a document stays data", () => {
  const document = JSON.parse(`{
    "type": "object",
    "properties": { "__proto__": { "$ref": "#/$defs/__proto__" }, "default": { "$ref": "#/$defs/constructor" } },
    "$defs": { "__proto__": { "type": "string" }, "constructor": { "type": "number" } }
  }`);
  const values = ['{"__proto__":"a","default":1}', '{"__proto__":1}', '{"default":"a"}'];
  expect(values.map((text) => fromJsonSchema(document).check(JSON.parse(text)))).toEqual([
    true,
    false,
    false,
  ]);
});

it.each([
  [{ properties: { a: { type: "text" } } }, /type must be .* but got "text", at #\/properties\/a$/],
  [{ items: { minLength: -1 } }, /minLength must be .* at #\/items$/],
  [{ required: "a" }, "required must be a list of keys"],
  [{ properties: { a: "string" } }, "properties must be a table of schemas"],
  [{ anyOf: [] }, "anyOf must be a list of schemas"],
  [{ pattern: "(" }, "pattern must be a regular expression"],
  [{ exclusiveMinimum: true }, "exclusiveMinimum must be a number"],
  [{ $schema: DRAFT_07, minimum: 1, exclusiveMinimum: true }, "exclusiveMinimum must be a number"],
  [
    { not: { $ref: "#/$defs/A" } },
    'the $ref "#/$defs/A" leads nowhere: there is no "$defs", at #/not',
  ],
  [{ $ref: "#/constructor" }, "leads nowhere"],
  [{ $ref: "#name" }, "names no anchor"],
  [{ $ref: "https://example.com/a.json" }, "is remote, and nothing is fetched"],
  [{ $id: "https://example.com/a.json", $ref: "b.json#/a" }, "is remote"],
  [{ $ref: "#/title", title: "T" }, "leads to no schema"],
  [{ $ref: "#/$defs", $defs: {} }, "leads to no schema"],
  [{ anyOf: [{ type: "null" }, { $ref: "#" }] }, "leads straight back"],
  [{ $dynamicRef: "#a" }, "$dynamicRef must be replaced by a $ref"],
  [api({}), 'the pointer "#" leads to no schema'],
  ['{"type":"string"}', "expects a parsed JSON document"],
  [v.object({}), "expects a parsed JSON document"],
  [T0.String(), "use type-protocol/typebox"],
  [T1.String(), "use type-protocol/typebox1"],
])("refuses at once: %#", (document, message) => {
  expect(() => fromJsonSchema(document)).toThrow(message);
});

it.each([
  ["#/components/schemas/B", 'leads nowhere: there is no "B"'],
  ["#/components/schemas", "leads to no schema"],
  ["#/info", "leads to no schema"],
  ["A", 'the pointer must be one like "#/components/schemas/Pet"'],
])("refuses the pointer %s", (pointer, message) => {
  expect(() => fromJsonSchema(api({ A: {} }), { pointer })).toThrow(message);
});
