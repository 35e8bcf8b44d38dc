import { Validator } from "@seriousme/openapi-schema-validator";
import { type as ark } from "arktype";
import * as t from "io-ts";
import * as types from "io-ts-types";
import { annotate, configure, toType } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { toStandard } from "type-protocol/standard";
import { fromZod, toZod } from "type-protocol/zod";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import * as z from "zod";
import { builders, CLASSIC_ZODS, TYPEBOXES } from "../shapes/support.ts";
import { bare } from "../support/helpers.js";
import { documentOf, schemasIn, TARGETS, validatorOf } from "../support/json-schema.js";

const strict = (type, options) => documentOf(type._zod ? fromZod(type) : toType(type), options);
const lenient = (type, options) => strict(type, { lenient: true, ...options });

describe.each(Object.entries(builders))("%s", (name, host) => {
  const { from, object, array, number, string, union, literal } = host;

  it.each(TARGETS)("writes the same object for %s", (target) => {
    const type = from(object({ a: array(number()), b: host.optional(string()) }));
    expect(strict(type, { target })).toEqual({
      type: "object",
      properties: { a: { type: "array", items: { type: "number" } }, b: { type: "string" } },
      required: ["a"],
    });
  });

  it("writes OpenAPI 3.0 that a validator takes", async () => {
    const type = from(
      object({
        empty: object({}),
        none: host.null(),
        note: host.nullable(string()),
        owner: host.nullable(object({ kind: literal("user") })),
        pair: host.tuple([string(), number()]),
        table: host.record(union([number(), string()])),
      }),
    );
    const schemas = Object.fromEntries(
      ["input", "output"].map((side) => [side, lenient(type, { side, target: "openapi-3.0" })]),
    );
    const info = { title: "", version: "" };
    const description = { openapi: "3.0.3", info, paths: {}, components: { schemas } };
    expect(await new Validator().validate(description)).toEqual({ valid: true });
    const value = { empty: {}, none: null, note: null, owner: null, pair: ["a", 1], table: {} };
    const admits = validatorOf(schemas.input, "openapi-3.0");
    expect(
      [value, { ...value, none: "a" }, { ...value, owner: 1 }].map((own) => admits(own)),
    ).toEqual([true, false, false]);
  });

  it.each(TARGETS)("has a recursive object's type and properties at the root for %s", (target) => {
    const type = from(host.recursive((self) => object({ kids: array(self) })));
    const document = strict(type, { target });
    expect([document.type, Object.keys(document.properties)]).toEqual(["object", ["kids"]]);
    const nested = (leaf) => ({ kids: [{ kids: [{ kids: [leaf] }] }] });
    const admits = validatorOf(document, target);
    expect([admits(nested({ kids: [] })), admits(nested(1))]).toEqual([true, false]);
  });

  it.skipIf(name === "typebox")("keeps the structure and the notes beneath a refinement", () => {
    const inner = object({ a: host.to(annotate(n.Str, { description: "D" })) });
    const type = from(array(host.refine(inner, Boolean)));
    expect(() => strict(type)).toThrow(/can't say .*, at \*\./);
    expect(JSON.stringify(lenient(type).items.properties.a)).toContain('"description":"D"');
  });

  it("runs no conversion or refinement on a value", () => {
    const spy = vi.fn(() => {
      throw new Error("Not for this value");
    });
    const type = from(object({ a: host.transform(string(), spy), b: host.refine(string(), spy) }));
    for (const side of ["input", "output"]) {
      expect(Object.keys(lenient(type, { side }).properties)).toEqual(["a", "b"]);
    }
    expect(spy.mock.calls.filter(([value]) => value !== undefined)).toEqual([]);
  });
});

describe("lenient output", () => {
  const Short = fromZod(z.string().refine((text) => text.length < 3));
  const ask = (schema) => schema["~standard"].jsonSchema.input({ target: "draft-07" });

  it("is not the default, and the error names the ways to ask for it", () => {
    expect(() => ask(Short)).toThrow(/unrepresentable: "any".*configure.*toStandard/);
  });

  it("comes by configure", () => {
    onTestFinished(() => configure({ unrepresentable: "throw" }));
    configure({ unrepresentable: "any" });
    expect(ask(Short).type).toBe("string");
    const libraryOptions = { unrepresentable: "throw" };
    expect(() =>
      Short["~standard"].jsonSchema.input({ target: "draft-07", libraryOptions }),
    ).toThrow("can't say");
  });

  it("comes by toStandard, for that schema alone", () => {
    expect(ask(toStandard(Short, { unrepresentable: "any" })).type).toBe("string");
    expect(() => ask(toStandard(Short))).toThrow("can't say");
  });

  it.each(CLASSIC_ZODS)("keeps what is beneath a catch or a preprocess of %s", (_, z, from) => {
    const Sort = z.enum(["new", "top"]).describe("D");
    for (const schema of [Sort.catch("new"), z.preprocess(String, Sort)]) {
      expect(lenient(from(schema)).anyOf).toEqual([
        { type: "string", enum: ["new", "top"], description: "D" },
        {},
      ]);
    }
  });

  const endless = () => z.object({ next: z.lazy(endless).optional() });
  const failing = () => {
    throw new Error("No default today");
  };

  it.each([
    ["a bare constraint", bare("Mine", Boolean)],
    ["a bigint", z.bigint().default(1n)],
    ["a function", z.function()],
    ["a type without end", endless()],
    ["a default that throws", z.string().default(failing)],
    ["examples that are no JSON", annotate(n.Any, { examples: [1n, undefined, new Date(0)] })],
    ["a Standard Schema whose converter throws", ark("bigint")],
    ["a pattern that Ajv can't read", z.string().regex(/(?=a)*\8/)],
  ])("never throws, for %s", (_, type) => {
    for (const target of TARGETS) {
      for (const side of ["input", "output"]) {
        expect(validatorOf(lenient(type, { side, target }), target)).toBeTypeOf("function");
      }
    }
  });
});

it("another Standard Schema gives its own document", () => {
  const Range = ark({ from: "number > 1" });
  const { $schema, ...own } = Range["~standard"].jsonSchema.input({ target: "draft-2020-12" });
  expect(strict(Range)).toEqual(own);
});

it.each(TYPEBOXES)("%s keeps its own keywords, and its default", (_, T, from) => {
  const keywords = { uniqueItems: true, default: [1], "x-order": 1, readOnly: true };
  expect(strict(from(T.Array(T.Number(), keywords)))).toMatchObject(keywords);
});

describe("an intersection of objects has its type and properties at the root", () => {
  const Id = z.object({ id: z.string() });
  it.each([
    ["zod", fromZod(Id.and(z.object({ tag: z.string().optional() })))],
    ["io-ts", fromIoTs(t.intersection([t.type({ id: t.string }), t.partial({ tag: t.string })]))],
    ["nano", n.intersection([fromZod(Id), n.dict({ tag: n.optional(n.Str) })])],
    ...TYPEBOXES.map(([name, T, from]) => [
      name,
      from(T.Intersect([T.Object({ id: T.String() }), T.Object({ tag: T.Optional(T.String()) })])),
    ]),
  ])("in %s", (_, type) => {
    for (const side of ["input", "output"]) {
      const { type: kind, properties, required } = strict(type, { side });
      expect([kind, Object.keys(properties), required]).toEqual(["object", ["id", "tag"], ["id"]]);
    }
  });
});

describe("a part that is used twice keeps its name", () => {
  const twice = (part) => z.object({ a: part, b: z.array(part).optional() });

  it.each([
    ["a title", z.object({}).meta({ title: "Address" })],
    ["a zod id", z.object({}).meta({ id: "Address" })],
    ["an annotated title", toZod(annotate(n.dict({}), { title: "Address" }))],
  ])("by %s", (_, part) => {
    const { properties, $defs } = strict(twice(part));
    const reference = { $ref: "#/$defs/Address" };
    expect([properties.a, properties.b.items]).toEqual([reference, reference]);
    expect(Object.keys($defs)).toEqual(["Address"]);
    expect(strict(z.object({ a: part })).$defs).toBeUndefined();
  });

  it.each(["Same", "__proto__", "a/b~ c", "Straße", "t1"])(
    "and two called %s stay apart",
    (title) => {
      const [text, count] = [z.string(), z.number()].map((own) => own.meta({ title }));
      const admits = validatorOf(strict(z.tuple([text, text, count, count])));
      expect([
        admits(["a", "b", 1, 2]),
        admits(["a", "b", "c", "d"]),
        admits([1, 2, 3, 4]),
      ]).toEqual([true, false, false]);
    },
  );
});

describe("data is never read as a reference", () => {
  const link = { $ref: "#/components/schemas/Pet", type: "null", items: [{ const: 1 }] };

  it.each(TARGETS)("in a default, an example or a constant, for %s", (target) => {
    const Link = z
      .looseObject({ $ref: z.string() })
      .default(link)
      .meta({ examples: [link] });
    const own = strict(z.object({ link: Link }), { target }).properties.link;
    expect([own.default, own.example ?? own.examples[0]]).toEqual([link, link]);
    expect(Object.keys(own.properties)).toEqual(["$ref"]);
    for (const [, T, from] of TYPEBOXES) {
      expect(strict(from(T.Any({ default: link })), { target }).default).toEqual(link);
      const constant = lenient(from(T.Unsafe(T.Any({ enum: [link] }))), { target });
      expect(constant.enum ?? [link]).toEqual([link]);
    }
  });
});

describe("no document holds", () => {
  const everySchema = (type) =>
    TARGETS.flatMap((target) =>
      ["input", "output"].flatMap((side) => schemasIn(lenient(type, { side, target }))),
    );

  it.each([
    z.string().startsWith("k"),
    z.string().includes("k"),
    z.string().regex(/k/),
    z.cuid(),
    z.jwt(),
    z.stringFormat("mine", () => true),
    ...TYPEBOXES.map(([, T, from]) => from(T.String({ format: "mine" }))),
  ])("a private format %#", (type) => {
    expect(everySchema(type).filter(({ format }) => format)).toEqual([]);
  });

  it.each([
    z.number().min(-Infinity).max(Infinity),
    z.array(z.string()).max(Infinity),
    ...TYPEBOXES.map(([, T, from]) => from(T.Number({ maximum: Infinity }))),
  ])("an infinite bound %#", (type) => {
    const keywords = everySchema(type).flatMap(Object.keys);
    expect(keywords.filter((keyword) => /min|max/i.test(keyword))).toEqual([]);
  });

  it.each([
    z.object({ a: z.union([z.string(), z.undefined()]), b: z.undefined().optional() }),
    fromIoTs(t.type({ a: t.union([t.string, t.undefined]), b: t.undefined })),
    n.dict({ a: n.maybe(n.Str) }),
    ...TYPEBOXES.map(([, T, from]) => from(T.Union([T.String(), T.Undefined()]))),
  ])("a negation for undefined %#", (type) => {
    expect(everySchema(type).filter(({ not }) => not)).toEqual([]);
  });

  it.each([
    ["advice", z.object({ a: z.number().meta({ default: 1 }).optional() })],
    ["one that changes", z.object({ a: z.number().default(Math.random) })],
    ["one for an item", z.array(z.number().default(1))],
    ["one in a union", z.array(z.union([z.string(), z.number().default(1)]))],
    ["one that an optional key skips", n.dict({ a: n.optional(fromZod(z.number().default(1))) })],
  ])("a default that is not filled in: %s", (_, type) => {
    expect(everySchema(type).filter((schema) => "default" in schema)).toEqual([]);
  });
});

it("a default that is filled in is written, and makes the key required in the output", () => {
  const type = z.object({ page: z.number().default(1) });
  expect(strict(type)).toEqual({
    type: "object",
    properties: { page: { type: "number", default: 1 } },
  });
  expect(strict(type, { side: "output" }).required).toEqual(["page"]);
});

it("a record of numbers has a strict document", () => {
  expect(strict(z.record(z.int(), z.any())).propertyNames).toEqual({ pattern: "^-?\\d+(\\.0+)?$" });
});

it.each(TARGETS)("a tuple that an author wrote for another draft is rewritten for %s", (target) => {
  const text = { type: "string" };
  for (const form of [
    { prefixItems: [text], items: false },
    { items: [text], additionalItems: false },
  ]) {
    const jsonSchema = { type: "array", maxItems: 1, ...form };
    const admits = validatorOf(strict(annotate(n.Any, { jsonSchema }), { target }), target);
    expect([admits(["a"]), admits([1])]).toEqual([true, false]);
  }
});

it("io-ts-types' codecs show what they take", () => {
  expect(lenient(fromIoTs(types.DateFromISOString))).toEqual({
    type: "string",
    format: "date-time",
  });
});

it("a circle of 140 models has an end", () => {
  const models = Array.from({ length: 140 }, (_, index) =>
    n.dict({ next: n.arrayOf(n.lazy(() => models[(index + 1) % 140])) }),
  );
  expect(JSON.stringify(models[0]["~standard"].jsonSchema.input({ target: "draft-07" }))).toContain(
    "$ref",
  );
});
