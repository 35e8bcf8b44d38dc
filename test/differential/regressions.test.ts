import { Type as Type0 } from "@sinclair/typebox";
import { Check as Check0 } from "@sinclair/typebox/value";
import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import * as t from "io-ts";
import { fromIoTs } from "type-protocol/io-ts";
import { dict, enumType, maybe, Str, union } from "type-protocol/nano";
import { fromTypeBox as fromTypeBox0, toTypeBox as toTypeBox0 } from "type-protocol/typebox";
import { fromTypeBox as fromTypeBox1, toTypeBox as toTypeBox1 } from "type-protocol/typebox1";
import { fromZod } from "type-protocol/zod";
import { fromZod as fromZod3 } from "type-protocol/zod3";
import * as Type1 from "typebox";
import { Check as Check1 } from "typebox/value";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import * as z3 from "zod3";

const places = (type, value) => type.issues(value).map(({ path, code }) => [path, code]);
const WIDER = { unrepresentable: "any" };

/** Ajv's verdict in each draft. */
function ajvSays(type, side, value, libraryOptions) {
  return [
    [Ajv, "draft-07"],
    [Ajv2020, "draft-2020-12"],
  ].map(([Validator, target]) => {
    const schema = type["~standard"].jsonSchema[side]({ target, libraryOptions });
    return new Validator({ strict: false }).validate(schema, value);
  });
}

describe("a key that the host never looks at", () => {
  it("is no tag of a zod object", () => {
    const tagged = (tag) => fromZod(z.object({ ["__proto__"]: z.literal(tag) }));
    expect(union([tagged("a"), tagged("b")]).check({})).toBe(true);
  });

  it("is no key of an io-ts record", () => {
    const codec = t.record(t.keyof({ ["__proto__"]: null, a: null }), t.number);
    expect([codec.is({ a: 1 }), fromIoTs(codec).check({ a: 1 })]).toEqual([true, true]);
  });
});

describe("where TypeBox's compiler and its Check disagree, Check wins", () => {
  const others = (additionalProperties) => ({ additionalProperties });
  const huge = 2n ** 53n + 1n;

  it.each([
    ["a pattern on a number", Type0.RegExp(/1/), 1, true],
    ["null for an iterator", Type0.Iterator(Type0.Any()), null, false],
    ["a huge bound", Type0.BigInt({ maximum: huge }), huge, true],
    ["an absent guest", Type0.Object({ a: toTypeBox0(maybe(Str)) }, others(false)), {}, true],
    [
      "other keys of a nested record",
      Type0.Object({ a: Type0.Record(Type0.Number(), Type0.String(), others(Type0.Number())) }),
      { a: { x: 1 } },
      true,
    ],
    [
      "other keys within other keys",
      Type0.Object({}, others(Type0.Object({}, others(Type0.Number())))),
      { a: { b: 1 } },
      true,
    ],
  ])("0.34: %s", (_, schema, value, verdict) => {
    expect([Check0(schema, value), fromTypeBox0(schema).check(value)]).toEqual([verdict, verdict]);
  });

  it("1: a huge bound", () => {
    const schema = Type1.BigInt({ maximum: huge });
    expect([Check1(schema, huge), fromTypeBox1(schema).check(huge)]).toEqual([true, true]);
  });
});

describe("issues", () => {
  const number = Type1.Number();

  it.each([
    ["a hole, which it skips", Type1.Array(number), Array(1).concat("x"), [1]],
    ["prefixItems", Type1.Array(number, { prefixItems: [Type1.String()] }), ["a", "b"], [1]],
    [
      "true and false as schemas",
      Type1.Unsafe({ anyOf: [true], properties: { a: false } }),
      { a: 1 },
      ["a"],
    ],
    [
      "a reference by pointer",
      Type1.Unsafe({ definitions: { n: number }, items: { $ref: "#/definitions/n" } }),
      [1, "x"],
      [1],
    ],
    [
      "typed unevaluated keys",
      Type1.Intersect([Type1.Object({})], { unevaluatedProperties: number }),
      { a: "x" },
      ["a"],
    ],
  ])("of TypeBox 1 name only the culprit, with %s", (_, schema, value, path) => {
    expect(places(fromTypeBox1(schema), value)).toEqual([[path, "invalid"]]);
  });

  it("of a union are found when a TypeBox 1 member has `true` for a field", () => {
    const open = Type1.Unsafe({ type: "object", required: ["k"], properties: { k: true } });
    const type = union([dict({ k: enumType([1]) }), fromTypeBox1(open)]);
    expect(places(type, 0)).toEqual([[[], "invalid"]]);
  });

  it("of zod 3 don't look up a key among a tuple's items", () => {
    const schema = z3.intersection(z3.tuple([]), z3.object({ constructor: z3.string() }));
    expect(places(fromZod3(schema), { constructor: 1 })).toEqual([
      [[], "invalid"],
      [["constructor"], "invalid"],
    ]);
  });
});

describe("JSON Schema", () => {
  const list = Type1.Array(Type1.Number(), { prefixItems: [Type1.String()] });
  const pointer = { definitions: { n: { type: "number" } }, items: { $ref: "#/definitions/n" } };

  it.each([
    ["zod's empty tuple", fromZod(z.tuple([])), [], [1]],
    ["zod's tuple with only a rest", fromZod(z.tuple([], z.number())), [1], ["x"]],
    ["zod's catch", fromZod(z.array(z.number().catch(0))), ["x"], "x"],
    ["TypeBox's prefixItems", fromTypeBox1(list), ["a", 1], [1]],
    ["TypeBox's reference by pointer", fromTypeBox1(Type1.Unsafe(pointer)), [1], ["x"]],
    ["a bigint for a default in zod 3", fromZod3(z3.array(z3.any().default(1n))), [1], 1],
    ["a bigint for a default in TypeBox", fromTypeBox0(Type0.Integer({ default: 1n })), 1, "x"],
  ])("is exact for %s", (_, type, good, bad) => {
    expect(ajvSays(type, "input", good)).toEqual([true, true]);
    expect(ajvSays(type, "input", bad)).toEqual([false, false]);
  });

  it.each([
    ["the flags of a pattern", fromZod(z.string().regex(/^a$/i).optional()), "A"],
    ["a check of text that has been changed", fromZod(z.string().trim().max(1)), " a "],
    ["a refinement", fromZod(z.string().check(z.property("length", z.literal(1)))), "a"],
    ["a preprocess", fromZod3(z3.object({ a: z3.preprocess(() => 1, z3.number()) })), {}],
  ])("can't say %s, and widens it on request", (what, type, good) => {
    expect(() => ajvSays(type, "input", good)).toThrow(`can't say ${what}`);
    expect(ajvSays(type, "input", good, WIDER)).toEqual([true, true]);
  });

  const emptied = z3
    .string()
    .transform(() => undefined)
    .pipe(z3.string().optional());

  it.each([
    ["text that zod trims after its check", fromZod(z.string().min(2).trim()), " a"],
    ["a key that a zod 3 pipe empties", fromZod3(z3.object({ a: emptied })), { a: "x" }],
    ["a short tuple that io-ts keeps", fromIoTs(t.tuple([t.unknown])), []],
  ])("of the output admits %s", (_, type, input) => {
    expect(ajvSays(type, "output", type.coerce(input))).toEqual([true, true]);
  });

  it.each([
    ["0.34", Type0, toTypeBox0],
    ["1", Type1, toTypeBox1],
  ])("of a recursive type compiles in Ajv, inside TypeBox %s", (_, Type, toTypeBox) => {
    const List = t.recursion("List", (self) => t.type({ next: t.union([self, t.null]) }));
    const schema = Type.Object({ a: toTypeBox(fromIoTs(List)) });
    const passes = new Ajv({ strict: false }).compile(JSON.parse(JSON.stringify(schema)));
    expect(passes({ a: { next: { next: null } } })).toBe(true);
    expect(passes({ a: { next: { next: 1 } } })).toBe(false);
  });
});
