import { defineType } from "type-protocol";
import * as n from "type-protocol/nano";
import { describe, expect, it } from "vitest";
import { bare } from "../support/helpers.js";

const LENIENT = { unrepresentable: "any" };

function write(type, { side = "input", target = "draft-2020-12", libraryOptions } = {}) {
  const { $schema, ...schema } = type["~standard"].jsonSchema[side]({ target, libraryOptions });
  return schema;
}

it("names its draft, and refuses others", () => {
  const { input } = n.Str["~standard"].jsonSchema;
  expect(input({ target: "draft-07" })).toEqual({
    $schema: "http://json-schema.org/draft-07/schema#",
    type: "string",
  });
  expect(input({ target: "draft-2020-12" }).$schema).toBe(
    "https://json-schema.org/draft/2020-12/schema",
  );
  expect(() => input({ target: "draft-04" })).toThrow('"draft-04"');
});

it("writes a tuple in each draft's form", () => {
  const Pair = n.tuple([n.Str, n.optional(n.Bool)]);
  const [items, bounds] = [
    [{ type: "string" }, { type: "boolean" }],
    { type: "array", minItems: 1, maxItems: 2 },
  ];
  expect(write(Pair)).toEqual({ ...bounds, prefixItems: items, items: false });
  expect(write(Pair, { target: "draft-07" })).toEqual({ ...bounds, items, additionalItems: false });
});

it("tells the input from the output", () => {
  expect(write(n.NumLike, { side: "output" })).toEqual({ type: "number" });
  const pattern = new RegExp(write(n.IntLike).anyOf[1].pattern);
  const texts = [
    "-12",
    "9007199254740991",
    "09007199254740989",
    "9007199254740992",
    "9107199254740001",
    "1.5",
    "",
  ];
  expect(texts.map((text) => pattern.test(text))).toEqual(
    texts.map((text) => !n.IntLike.validate(text).issues),
  );
});

it("refers to recursive parts, also where a function builds them anew", () => {
  const tree = () => n.dict({ kids: n.arrayOf(n.lazy(tree)) });
  const { properties, $defs } = write(tree());
  const [name] = Object.keys($defs);
  expect(properties.kids.items).toEqual({ $ref: `#/$defs/${name}` });
  expect($defs[name].properties.kids.items).toEqual({ $ref: `#/$defs/${name}` });
});

it("does not expand a shared part once per use", () => {
  let doubled = n.Str;
  for (let level = 0; level < 40; level++) doubled = n.tuple([doubled, doubled]);
  expect(JSON.stringify(write(doubled)).length).toBeLessThan(20_000);
});

it("gives a new document each time", () => {
  write(n.Ref).anyOf.length = 0;
  expect(write(n.Ref).anyOf).toHaveLength(2);
});

describe("what JSON Schema can't say", () => {
  const Short = n.where(n.Str, (text) => text.length < 3, { name: "Short" });

  it.each([
    [Short, "the predicate of Short", { type: "string" }],
    [n.not(Short), "the predicate of Short", {}],
    [n.classType(Date), "the type Date", {}],
    [n.setOf(n.Str), "the type Set[Str]", {}],
    [n.enumType([1n]), "the values of Enum[1n]", {}],
    [bare("Mine", () => true), "the type Mine", {}],
    [defineType({ name: "Own", validate: (value) => ({ value }) }), "the conversion of Own", {}],
  ])("%# throws naming the place, or widens on request", (type, what, wider) => {
    const Outer = n.dict({ list: n.arrayOf(type) });
    expect(() => write(Outer)).toThrow(`JSON Schema can't say ${what}, at list.*`);
    expect(write(Outer, { libraryOptions: LENIENT }).properties.list.items).toEqual(wider);
  });

  it("an author can say it", () => {
    const jsonSchema = (context) => ({ ...context.of(n.Str), maxLength: 2 });
    expect(write(defineType({ parent: Short, jsonSchema }))).toEqual({
      type: "string",
      maxLength: 2,
    });
  });
});
