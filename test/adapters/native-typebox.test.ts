import * as T0 from "@sinclair/typebox";
import { GetErrorFunction } from "@sinclair/typebox/errors";
import Ajv from "ajv";
import { buildSync } from "esbuild";
import * as t from "io-ts";
import { DateFromISOString } from "io-ts-types";
import { annotate, toType } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromTypeBox as fromTypeBox0 } from "type-protocol/typebox";
import { fromTypeBox as fromTypeBox1 } from "type-protocol/typebox1";
import { toZod } from "type-protocol/zod";
import * as T1 from "typebox";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import * as z3 from "zod3";
import { evaluate, root } from "../support/helpers.js";
import { census, compareTranslation, VERSIONS } from "../support/native-typebox.ts";

const json = (schema) => JSON.parse(JSON.stringify(schema));
const SMILE = "\u{1f600}";
const DAY = "2020-01-02T00:00:00.000Z";

const Tree = z.object({
  name: z.string(),
  get children() {
    return z.array(Tree).default([]);
  },
});

/** Where the "same" schema differs between hosts, each with the values that show it. */
const CORNERS = {
  "other keys in an intersection of TypeBox 1, beside a codec": [
    n.dict({
      a: fromTypeBox1(T1.Array(T1.Intersect([T1.Object({ x: T1.Number() }), T1.Object({})]))),
      b: n.IntLike,
    }),
    ...[{ a: [{ x: 1, z: 3 }], b: "1" }, {}],
  ],
  "an optional tag that every object inherits": [
    z.union([
      z.discriminatedUnion("__proto__", [z.object({ ["__proto__"]: z.null().optional() })]),
      z.null(),
    ]),
    ...[{}, null],
  ],
  "an array that an intersection of TypeBox 0.34 shares, beside a codec": [
    n.dict({
      a: fromTypeBox0(
        T0.Intersect([
          T0.Object({ x: T0.Array(T0.Number()) }),
          T0.Object({ x: T0.Array(T0.Integer()) }),
        ]),
      ),
      b: n.IntLike,
    }),
    ...[{ a: { x: [1] }, b: "1" }, {}],
  ],
  "zod 4's safe integers": [z.int(), 2 ** 53, 2 ** 53 - 1, 1.5],
  "zod 3's integers": [z3.number().int(), 2 ** 53, 1.5],
  "a multiple of 0.01": [z.number().multipleOf(0.01), 1, 0.07, 0.075],
  "a length in code points": [z.string().min(2).max(2), SMILE, SMILE + SMILE, "e\u0301", "abc"],
  "a length in UTF-16 units": [z3.string().min(2).max(2), SMILE, SMILE + SMILE, "e\u0301", "abc"],
  "a pattern without the flag u": [z.string().regex(/^.$/), SMILE, "a"],
  "a pattern with the flag u": [z.string().regex(/^[^a]$/u), SMILE, "a"],
  "a pattern with a property": [z.string().regex(/^\p{Lu}$/u), "É", "p{Lu}"],
  "a pattern that ignores case": [z.string().regex(/^a$/i), "A", "b"],
  "a pattern that is invalid with the flag u": [z.string().regex(/^a{$/), "a{", "a"],
  "two patterns": [z.string().regex(/^a/).regex(/b$/), "ab", "a", "b"],
  "an e-mail address": [z.email(), "a@b.co", "a@b", "a!@b.co"],
  "a URL, which is trimmed": [z.url(), " https://example.com ", "a"],
  "a key that must be there": [z.object({ a: z.union([z.any(), z.null()]) }), {}, { a: 1 }],
  "a refined key that must be there": [
    z.strictObject({ a: z.custom((a) => a !== 2).nonoptional() }),
    ...[{}, { b: 1 }, { a: 1 }, { a: 2 }],
  ],
  "a key that may be undefined": [
    fromIoTs(t.type({ a: t.union([t.string, t.undefined]) })),
    ...[{}, { a: null }],
  ],
  "a key that every object inherits": [
    n.dict({ toString: n.optional(n.Str) }),
    ...[{}, { toString: "a" }, { toString: 1 }],
  ],
  "the extra items of a tuple": [fromIoTs(t.tuple([t.number])), [1, 2], []],
  "optional items and a rest": [
    z.tuple([z.number(), z.string().optional()], z.null()),
    ...[[1], [1, "a", null], [1, "a", 2]],
  ],
  "a record's key with a line break": [z.record(z.string(), z.null()), { "\n": 1 }, { "\n": null }],
  "a record's key that fails": [z.record(z.string().max(1), z.null()), { ab: null }, { a: null }],
  "a record's key that converts": [z.record(z.string().trim(), z.null()), { " a": null }, { a: 1 }],
  "a record's key with a back-reference": [
    z.record(z.string().regex(/^([a-z])\1$/), z.null()),
    ...[{ aa: null }, { ab: null }, { a: null }],
  ],
  "a partial record": [z3.record(z3.enum(["a", "b"]), z3.null()), { a: null }, { c: null }],
  "the first member of a union": [
    z.union([z.object({ a: z.null() }), z.object({ a: z.null(), b: z.null() })]),
    ...[{ a: null, b: null }, {}],
  ],
  "an open tuple in a union": [
    z.union([z.null(), z.tuple([z.string(), z.string().default("b")])]),
    ...[["a"], [1]],
  ],
  "a predicate that the source never shows null": [
    z.custom((list) => list.length > 0).nullable(),
    ...[null, [1], []],
  ],
  "a union of a date and a record": [
    fromIoTs(t.union([DateFromISOString, t.record(t.string, t.null)])),
    ...[DAY, { a: null }, 1],
  ],
  "other keys that convert": [
    z.object({}).catchall(z.array(z.string().trim())),
    ...[{ a: [" "] }, { a: 1 }],
  ],
  "other keys inside other keys": [
    z.object({}).catchall(z.object({ b: z.object({}).catchall(z.string().trim()).nullable() })),
    ...[{ a: { b: { c: " " } } }, { a: { b: { c: 1 } } }],
  ],
  "a key with a tab": [z.object({ "a\tb": z.null() }), { "a\tb": null }, {}],
  "a pattern with a tab": [z.string().includes("\t"), "a\t", "a"],
  "a default after a transform": [
    z3.object({
      a: z3
        .string()
        .transform((text) => text.length)
        .default("abc"),
    }),
    ...[{}, { a: 1 }],
  ],
  "a default that fails": [z3.object({ a: z3.string().min(2).default("a") }), {}, { a: "ab" }],
  "an intersection of arrays, beside a codec": [
    z.object({ a: z.intersection(z.array(z.any()), z.array(z.null())) }),
    ...[{ a: [null] }, { a: [1] }],
  ],
  "a list under a shared key, beside a codec": [
    n.dict({
      a: n.intersection([n.dict({ b: n.arrayOf(n.Any) }), n.dict({ b: n.arrayOf(n.Num) })]),
      c: n.IntLike,
    }),
    ...[
      { a: { b: [1], other: 1 }, c: "1" },
      { a: { b: ["a"] }, c: 1 },
    ],
  ],
  "io-ts's strict and partial": [
    fromIoTs(t.intersection([t.strict({ a: DateFromISOString }), t.partial({ b: t.null })])),
    ...[
      { a: DAY, c: 1 },
      { a: DAY, b: 1 },
    ],
  ],
  "zod's intersection of a stripping and a keeping object": [
    z.intersection(z.object({ a: z.object({}) }), z.looseObject({})),
    ...[{ a: { b: 1 }, c: 1 }, {}],
  ],
  "recursion that strips and fills": [
    Tree,
    { name: "a", children: [{ name: "b", other: 1 }] },
    { name: "a", children: [{}] },
  ],
  "another vendor's schema": [v.object({ a: v.string() }), { a: "a", b: 1 }, {}],
};

describe.each(Object.keys(VERSIONS))("toNativeTypeBox of /%s", (name) => {
  const version = VERSIONS[name];
  const { toNativeTypeBox, toTypeBox, fromTypeBox, Type, Value, kindOf, decode, encode } = version;
  const messages = (schema, value) => [...Value.Errors(schema, value)].map((own) => own.message);
  const asking = (schema) => {
    const { nested, refined } = census(schema, version);
    return [...nested, ...refined];
  };

  it.each(Object.keys(CORNERS))("keeps the meaning of %s", (corner) => {
    const [source, ...values] = CORNERS[corner];
    expect(new Set(compareTranslation(version, toType(source), values)).size).toBe(2);
  });

  it("writes what a person would, for structs, unions, literals, arrays and bounds", () => {
    const source = z.looseObject({
      name: z
        .string()
        .min(1)
        .regex(/^[a-z.]+$/),
      age: z.int().min(0).lt(130).optional(),
      tags: z
        .array(z.enum(["a", "b"]))
        .min(1)
        .max(3),
      point: z.tuple([z.number(), z.boolean()]).nullable(),
      pet: z.strictObject({ kind: z.literal("cat") }),
    });
    const safe = { maximum: Number.MAX_SAFE_INTEGER };
    expect(toNativeTypeBox(source)).toEqual(
      Type.Object(
        {
          name: Type.String({ minLength: 1, pattern: "^[a-z.]+$" }),
          age: Type.Optional(Type.Integer({ minimum: 0, exclusiveMaximum: 130, ...safe })),
          tags: Type.Array(Type.Union([Type.Literal("a"), Type.Literal("b")]), {
            minItems: 1,
            maxItems: 3,
          }),
          point: Type.Union([Type.Tuple([Type.Number(), Type.Boolean()]), Type.Null()]),
          pet: Type.Object({ kind: Type.Literal("cat") }, { additionalProperties: false }),
        },
        { additionalProperties: true },
      ),
    );
    expect(asking(toNativeTypeBox(source))).toEqual([]);
  });

  it("asks the source about the smallest part that it can't say", () => {
    const schema = toNativeTypeBox(
      z.object({ list: z.array(z.object({ odd: z.number().refine((odd) => odd % 2 === 1) })) }),
    );
    expect(asking(schema)).toEqual([schema.properties.list.items.properties.odd]);
  });

  it("gives an object on which the combinators work, with its fields' codecs", () => {
    const codec = t.intersection([
      t.type({ id: t.Int, at: DateFromISOString }),
      t.partial({ note: t.string }),
    ]);
    const schema = toNativeTypeBox(fromIoTs(codec));
    expect([kindOf(schema), schema.required]).toEqual(["Object", ["id", "at"]]);
    const [picked, patch] = [Type.Pick(schema, ["at"]), Type.Partial(schema)];
    expect(decode(picked, { at: DAY })).toEqual({ at: new Date(DAY) });
    expect(encode(picked, { at: new Date(DAY) })).toEqual({ at: DAY });
    expect([{}, { id: 1.5 }, { at: "soon" }].map((own) => Value.Check(patch, own))).toEqual([
      true,
      false,
      false,
    ]);
    const wider = Type.Intersect([schema, Type.Object({ more: Type.Null() })]);
    expect(Value.Check(wider, { id: 1, at: DAY, more: null })).toBe(true);
  });

  it.each([
    ["a format", z.email().optional().describe("Where to write")],
    ["a conversion with a default", z.string().trim().default("a")],
    ["a nested type", z.coerce.string().max(6).optional()],
    ["a union", z.email().optional().nullable()],
    ["a format of zod 3", z3.string().email().optional()],
    ["a refinement of nano", n.optional(n.where(n.Str, (text) => text !== ""))],
    ["a brand of io-ts", fromIoTs(t.union([t.refinement(t.string, Boolean), t.undefined]))],
  ])("lets Required demand an optional key that holds %s", (_, a) => {
    const schema = toNativeTypeBox(n.dict({ a: n.optional(toType(a)) }));
    const verdicts = (own) => [{ a: "a@b.co" }, {}].map((value) => Value.Check(own, value));
    expect([schema, Type.Required(schema)].map(verdicts)).toEqual([
      [true, true],
      [true, false],
    ]);
  });

  it("strips in both directions, and asks for a new default each time", () => {
    const schema = toNativeTypeBox(
      z.object({ page: z.number().default(1), seed: z.number().default(Math.random) }),
    );
    const [first, second] = [{ other: 1 }, {}].map((value) => decode(schema, value));
    expect(first).toEqual({ page: 1, seed: expect.any(Number) });
    expect(first.seed).not.toBe(second.seed);
    expect(encode(schema, { page: 2, seed: 3, secret: 4 })).toEqual({ page: 2, seed: 3 });
    expect(json(schema).properties).toEqual({
      page: { type: "number", default: 1 },
      seed: { type: "number" },
    });
  });

  it("encodes by the member of a union that the value is meant for", () => {
    const schema = toNativeTypeBox(fromIoTs(t.union([DateFromISOString, t.type({ a: t.null })])));
    expect([new Date(DAY), { a: null }].map((own) => encode(schema, own))).toEqual([
      DAY,
      { a: null },
    ]);
  });

  it("lets a member's exception through where the source's union does", () => {
    const schema = toNativeTypeBox(z.union([z.string(), z.custom((list) => list.length > 0)]));
    expect(() => Value.Check(schema, null)).toThrow(TypeError);
  });

  it("works on what nano derives", () => {
    const Form = n.struct({ page: n.withDefault(n.IntLike, 1), text: n.Str });
    const [whole, patch] = [Form, n.partial(Form)].map((type) => toNativeTypeBox(type));
    expect([whole, patch].map(kindOf)).toEqual(["Object", "Object"]);
    expect(decode(whole, { text: "a", other: 1 })).toEqual({ page: 1, text: "a" });
    expect([{ other: 1 }, { page: "2" }].map((own) => decode(patch, own))).toEqual([
      {},
      { page: 2 },
    ]);
  });

  it("differs on values beyond JSON as the manual says", () => {
    const takes = (source, value) => Value.Check(toNativeTypeBox(source), value);
    const maybe = z.union([z.string(), z.undefined()]);
    const refused = [
      [fromIoTs(t.number), Number.NaN],
      [z.object({ a: maybe }), { a: undefined }],
      [z.array(maybe), [undefined]],
      [z.string().optional(), undefined],
    ];
    const taken = [
      [z.object({ a: z.any() }), { a: undefined }],
      [z.object({ a: z.string().exactOptional() }), { a: undefined }],
      [z.record(z.string(), z.null()), new (class Empty {})()],
      [z3.object({}), new Date()],
    ];
    expect(refused.filter((pair) => takes(...pair))).toEqual([]);
    expect(taken.filter((pair) => !takes(...pair))).toEqual([]);
    expect(takes(n.classType(Date), new Date(Number.NaN))).toBe(name === "typebox1");
    expect(Object.isFrozen(decode(toNativeTypeBox(z.object({}).readonly()), {}))).toBe(false);
  });

  it("marks a type that takes undefined as optional", () => {
    const schema = Type.Object({ a: toNativeTypeBox(z.string().optional()) });
    expect(json(schema)).toEqual({ type: "object", properties: { a: { type: "string" } } });
  });

  it("carries notes over", () => {
    const notes = { title: "Age", description: "In years", examples: [7], deprecated: true };
    const source = n.dict({
      age: annotate(n.Num, notes),
      plan: toType(z.union([z.literal("a").describe("First"), z.literal("b")])),
    });
    expect(json(toNativeTypeBox(annotate(source, { description: "A person" })))).toMatchObject({
      description: "A person",
      properties: { age: notes, plan: { anyOf: [{ description: "First" }, { const: "b" }] } },
    });
  });

  it.each([
    ["a bound", z.number().min(1, "Mine"), 0],
    ["a length", z.string().min(3, "Mine"), "a"],
    ["a count", z.array(z.null()).min(1, "Mine"), []],
    ["a refinement", z.string().refine(() => false, "Mine"), "a"],
    ["a kind", z.string("Mine"), 1],
    ["an object", z.object({}, "Mine"), 1],
    ["a bound of zod 3", z3.number().max(1, "Mine"), 2],
    ["an annotated type", annotate(n.Str, { message: "Mine" }), 1],
  ])("keeps the author's message for %s", (_, source, a) => {
    const schema = Type.Object({ a: toNativeTypeBox(source) });
    expect(messages(schema, { a })).toContain("Mine");
  });

  it("shows other validators a check that became a refinement", () => {
    const schema = toNativeTypeBox(
      z.object({
        four: z.string().max(4),
        units: toZod(toType(z3.string().max(2))),
        email: z.email(),
        even: z.int().multipleOf(2),
      }),
    );
    const validate = new Ajv({ formats: { email: /@/ } }).compile(schema);
    const good = { four: "abcd", units: "ab", email: "a@b.co", even: 2 };
    const spoilt = [{ four: "abcde" }, { units: "abc" }, { email: "a" }, { even: 1 }];
    expect(validate(good)).toBe(true);
    expect(spoilt.filter((own) => validate({ ...good, ...own }))).toEqual([]);
    expect(JSON.stringify(schema.properties.email)).toContain('"format":"email"');
  });

  describe("with recursion", () => {
    const Folder = z.object({
      get entries() {
        return z.array(Entry);
      },
      get parent() {
        return Folder.optional();
      },
    });
    const Entry = z.object({
      get link() {
        return Entry.optional();
      },
      get folder() {
        return Folder.optional();
      },
    });

    it("gives TypeBox's own recursive kind", () => {
      const schema = toNativeTypeBox(Tree);
      expect(schema[T0.Hint] ?? kindOf(schema)).toBe(name === "typebox" ? "Recursive" : "Cyclic");
      expect(asking(schema)).toEqual([]);
    });

    it("follows types that lead to each other", () => {
      const deep = (last) => ({ entries: [{ link: { folder: { entries: [last] } } }], other: 1 });
      const values = [deep({ other: 1 }), deep({ link: 1 })];
      expect(compareTranslation(version, toType(Folder), values)).toEqual([true, false]);
      expect(asking(toNativeTypeBox(Folder))).toEqual([]);
    });

    it("gives a document that Ajv takes, however often a type is used", () => {
      const pair = z.object({ tree: Tree, folder: Folder });
      const validate = new Ajv().compile(toNativeTypeBox(z.object({ a: pair, b: pair })));
      const of = (child) => ({ tree: { name: "a", children: [child] }, folder: { entries: [{}] } });
      const [good, bad] = [of({ name: "b" }), of({})];
      expect([good, bad].map((b) => validate({ a: good, b }))).toEqual([true, false]);
    });

    it("nests a type that has no end", () => {
      const chain = () => z.lazy(() => z.object({ next: chain().optional() }));
      const values = [{ next: { next: {} } }, { next: { next: 1 } }];
      expect(compareTranslation(version, toType(chain()), values)).toEqual([true, false]);
    });
  });

  it.each([
    ["plain", z.string()],
    ["recursive", Tree],
  ])("builds a shared %s part a bounded number of times", (_, leaf) => {
    let source = leaf;
    for (let level = 0; level < 20; level++) source = z.object({ a: source, b: source, c: source });
    expect(census(toNativeTypeBox(source), version).parts).toBeLessThan(
      leaf === Tree ? 15_000 : 22,
    );
  });

  it("gives back its own schemas, also as parts", () => {
    for (const own of [
      Type.String({ format: "email" }),
      Type.Optional(Type.Null()),
      toTypeBox(n.Int),
    ]) {
      expect(toNativeTypeBox(own)).toBe(own);
    }
    const own = Type.Array(Type.Number({ multipleOf: 2 }), { uniqueItems: true });
    expect(toNativeTypeBox(fromTypeBox(own))).toBe(own);
    expect(toNativeTypeBox(n.dict({ own: fromTypeBox(own) })).properties.own).toBe(own);
    const optional = fromTypeBox(Type.Optional(Type.Null()));
    expect(toNativeTypeBox(n.dict({ a: optional })).required).toEqual(["a"]);
  });

  it("rebuilds a type that was nested before", () => {
    const type = n.dict({ a: n.Str });
    expect(kindOf(toNativeTypeBox(fromTypeBox(toTypeBox(type))))).toBe("Object");
  });

  it.each([
    [undefined, "but got undefined"],
    [{ a: n.Str }, "but got [Object]"],
    [t.string, "but got an io-ts codec: use type-protocol/io-ts"],
    name === "typebox"
      ? [T1.String(), "but got a TypeBox 1 schema: use type-protocol/typebox1"]
      : [T0.String(), "but got a TypeBox 0.34 schema: use type-protocol/typebox"],
  ])("refuses what is no type: %#", (wrong, reason) => {
    expect(() => toNativeTypeBox(wrong)).toThrow(TypeError);
    expect(() => toNativeTypeBox(wrong)).toThrow(
      `toNativeTypeBox: expected a constraint or a Standard Schema, ${reason}`,
    );
  });
});

it("chains TypeBox 0.34's error function once, however nesting and wording take turns", () => {
  const { toNativeTypeBox } = VERSIONS.typebox;
  const translateBoth = () => toNativeTypeBox(z.tuple([z.string("Mine"), z.email()]));
  translateBoth();
  translateBoth();
  const settled = GetErrorFunction();
  translateBoth();
  expect(GetErrorFunction()).toBe(settled);
});

it("builds for the copy of TypeBox 0.34 that `require` gives", () => {
  const outcome = evaluate(`
    import { createRequire } from "node:module";
    const require = createRequire(process.cwd() + "/");
    const { Value } = require("@sinclair/typebox/value");
    const z = require("zod");
    const schema = require("type-protocol/typebox").toNativeTypeBox(
      z.object({ email: z.email(), age: z.number().min(1, "Mine") }),
    );
    const errors = [...Value.Errors(schema, { email: "a@b.co", age: 0 })];
    console.log(JSON.stringify(errors.map(({ message }) => message)));`);
  expect(outcome).toEqual(["Mine"]);
});

it.each(Object.keys(VERSIONS))("is not bundled with a program that only wraps /%s", (name) => {
  const bundlesTranslation = (names) => {
    const { metafile } = buildSync({
      stdin: { contents: `export { ${names} } from "type-protocol/${name}";`, resolveDir: root },
      external: ["typebox", "@sinclair/typebox"],
      ...{ bundle: true, format: "esm", metafile: true, write: false },
    });
    const files = Object.entries(Object.values(metafile.outputs)[0].inputs);
    return files.some(
      ([path, { bytesInOutput }]) => path.includes("/translate/") && bytesInOutput > 0,
    );
  };
  expect(["fromTypeBox, toTypeBox", "toNativeTypeBox"].map(bundlesTranslation)).toEqual([
    false,
    true,
  ]);
});
