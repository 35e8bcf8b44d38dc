import { join } from "node:path";
import { Type as Box } from "@sinclair/typebox";
import { type } from "arktype";
import { buildSync } from "esbuild";
import * as t from "io-ts";
import { DateFromISOString, mapOutput, NumberFromString } from "io-ts-types";
import { annotate, toType } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromTypeBox } from "type-protocol/typebox";
import { fromTypeBox as fromTypeBox1 } from "type-protocol/typebox1";
import { fromZod, toNativeZod, toZod } from "type-protocol/zod";
import { fromZod as fromZod3 } from "type-protocol/zod3";
import * as Box1 from "typebox";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod3";
import { node, root, scratchFolder } from "../support/helpers.js";
import { census, compareOn } from "../support/native-zod.ts";

const folder = scratchFolder();

const issuesOf = (schema, value) =>
  schema.safeParse(value).error.issues.map(({ path, message }) => [path.join("."), message]);

const typeBoxOrder = (T) =>
  T.Object({
    id: T.Integer({ minimum: 1 }),
    note: T.Optional(T.String({ maxLength: 5 })),
    lines: T.Array(T.Tuple([T.String({ pattern: "^a" }), T.Number()]), { minItems: 1 }),
    pay: T.Union([T.Object({ by: T.Literal("card") }), T.Object({ by: T.Literal("cash") })]),
  });
const zodOrder = (z, optional) =>
  z.object({
    id: z.number(),
    note: optional(z.string()),
    lines: z.array(z.tuple([z.string(), z.number()])),
    pay: z.union([z.object({ by: z.literal("card") }), z.object({ by: z.literal("cash") })]),
  });

const ORDERS = {
  nano: n.dict({
    id: n.Int,
    note: n.optional(n.Str),
    lines: n.arrayOf(n.tuple([n.Str, n.Num])),
    pay: n.union([n.dict({ by: n.enumType(["card"]) }), n.dict({ by: n.enumType(["cash"]) })]),
  }),
  "io-ts": fromIoTs(
    t.intersection([
      t.type({
        id: t.Int,
        lines: t.array(t.tuple([t.string, t.number])),
        pay: t.union([t.strict({ by: t.literal("card") }), t.type({ by: t.literal("cash") })]),
      }),
      t.partial({ note: t.string }),
    ]),
  ),
  "zod 3": fromZod3(zodOrder(z3, z3.optional)),
  "a raw zod 3 schema": zodOrder(z3, z3.optional),
  "zod mini": zodOrder(mini, mini.optional),
  typebox: fromTypeBox(typeBoxOrder(Box)),
  typebox1: fromTypeBox1(typeBoxOrder(Box1)),
};

describe.each(Object.entries(ORDERS))("an object of %s", (_, source) => {
  const order = { id: 1, lines: [["a", 2]], pay: { by: "cash" } };

  it("is zod's own all the way down", () => {
    const schema = toNativeZod(source);
    expect(schema).toBeInstanceOf(z.ZodObject);
    expect(schema.shape.pay).toBeInstanceOf(z.ZodDiscriminatedUnion);
    expect(census(schema).nested).toEqual([]);
    expect(schema.parse(order)).toEqual(order);
    expect(toNativeZod(source)).toBe(schema);
  });

  it("works with zod's combinators", () => {
    const schema = toNativeZod(source);
    expect(schema.pick({ id: true }).strip().parse(order)).toEqual({ id: 1 });
    expect(schema.partial().parse({})).toEqual({});
    const Tagged = z.discriminatedUnion("kind", [
      schema.extend({ kind: z.literal("order") }),
      z.object({ kind: z.literal("none") }),
    ]);
    expect(issuesOf(Tagged, { ...order, kind: "order", id: "1" })[0][0]).toBe("id");
  });
});

const EMOJI = ["😀", "😀😀", "a", "ab"];

it.each([
  ["an unsafe integer", fromIoTs(t.Int), [2 ** 53, -(2 ** 53), 1.5]],
  ["a safe integer", n.Int, [2 ** 53, 2 ** 53 - 1]],
  ["hundredths", fromTypeBox(Box.Number({ multipleOf: 0.01 })), [1, 0.07, 0.01]],
  ["a length in UTF-16", fromZod3(z3.string().min(2).max(2)), EMOJI],
  ["a length in code points", fromTypeBox1(Box1.String({ minLength: 2, maxLength: 2 })), EMOJI],
  ["an absent unknown", fromIoTs(t.type({ a: t.unknown })), [{}, []]],
  ["a required unknown", fromTypeBox1(Box1.Object({ a: Box1.Unknown() })), [{}, { a: null }]],
  ["extra items", fromIoTs(t.tuple([t.string, t.unknown])), [["a"], ["a", 1], ["a", 1, 2]]],
  ["listed keys", fromZod3(z3.record(z3.enum(["a", "b"]), z3.number())), [{ a: 1 }, { c: 1 }]],
  [
    "a key with a line break",
    fromTypeBox(Box.Record(Box.String(), Box.Number())),
    [{ "a\n": "" }, { a: "" }],
  ],
  ["a key that looks like a number", n.recordOf(n.enumType([1]), n.Num), [{ 1: 1 }]],
  [
    "the first match",
    fromZod3(z3.object({ a: z3.number() }).or(z3.object({ a: z3.number(), b: z3.number() }))),
    [{ a: 1, b: 2 }],
  ],
  [
    "the first match, which converts",
    fromZod3(z3.string().transform(Number).or(z3.string())),
    ["1"],
  ],
  ["the first match, in io-ts", fromIoTs(t.union([NumberFromString, t.string])), ["1", "a"]],
  [
    "a default under optional",
    fromZod3(z3.object({ a: z3.string().default("a").optional() })),
    [{}],
  ],
  [
    "a default under a transform",
    fromZod3(
      z3.object({
        a: z3
          .string()
          .transform((a) => `${a}!`)
          .default("a"),
      }),
    ),
    [{}],
  ],
  [
    "a default that fails",
    fromZod3(z3.object({ a: z3.string().min(2).default("a") })),
    [{}, { a: "ab" }],
  ],
  [
    "a default that fails only once the other keys have passed",
    toType(type({ a: ["string > 1", "=", () => "a"], b: "number" })),
    [{ b: 1 }, { a: "ab", b: 1 }],
  ],
  [
    "a conversion to undefined",
    fromZod3(
      z3.object({
        a: z3
          .string()
          .transform((a) => a || undefined)
          .default("a"),
      }),
    ),
    [{}, { a: "" }],
  ],
  [
    "strict objects intersected",
    fromZod3(z3.strictObject({ a: z3.number() }).and(z3.object({ b: z3.number() }))),
    [{ a: 1, b: 2 }],
  ],
  [
    "a key that objects inherit",
    n.dict({ toString: n.optional(n.Str), valueOf: n.Any }),
    [{ valueOf: 1 }, {}],
  ],
  [
    "a missing key whose test would throw",
    n.dict({ a: n.type("Long", (own) => own.length > 1) }),
    [{}, { a: "ab" }],
  ],
  [
    "null at a key that is also an object",
    n.intersection([n.dict({ a: n.dict({}) }), n.dict({ a: n.Undef })]),
    [{ a: null }],
  ],
  ["an e-mail address", fromZod3(z3.string().email()), ["a@b.co", "A@B.CO", "a@b"]],
])("keeps its host's answer on %s", async (_, type, values) => {
  for (const value of values)
    expect(await compareOn(type, toNativeZod(type), value)).toBeTypeOf("boolean");
});

describe("what zod can't say", () => {
  it("is nested at the smallest part, with its encoder", () => {
    const schema = toNativeZod(fromIoTs(t.type({ days: t.array(DateFromISOString) })));
    const days = ["2020-01-02T00:00:00.000Z"];
    expect(census(schema).nested).toEqual([schema.shape.days.element]);
    expect(schema.parse({ days })).toEqual({ days: [new Date(days[0])] });
    expect(z.encode(schema, { days: [new Date(days[0])] })).toEqual({ days });
  });

  it("keeps an encoder that writes something for undefined", () => {
    const Count = mapOutput(t.union([t.number, t.undefined]), (count) => count ?? null);
    const schema = toNativeZod(fromIoTs(t.type({ count: Count })));
    expect([schema.parse({}), z.encode(schema, {})]).toEqual([{}, { count: null }]);
  });

  it("may be another vendor's schema", () => {
    expect(issuesOf(toNativeZod(v.object({ a: v.string("Text") })), { a: 1 })).toEqual([
      ["a", "Text"],
    ]);
  });

  it("is a refinement where it only checks, with the author's words and path", () => {
    const schema = toNativeZod(
      z3
        .object({ a: z3.string(), b: z3.string() })
        .refine(({ a, b }) => a === b, { message: "Differs", path: ["b"] }),
    );
    expect(schema).toBeInstanceOf(z.ZodObject);
    expect(issuesOf(schema, { a: "a", b: "b" })).toEqual([["b", "Differs"]]);
  });

  it("shows a refinement the converted value, and only a valid one", () => {
    const seen = [];
    const Span = n.dict({ at: fromIoTs(DateFromISOString), days: fromZod3(z3.number().min(1)) });
    const schema = toNativeZod(n.where(Span, ({ at }) => seen.push(at) && at.getTime() > 0));
    expect(schema).toBeInstanceOf(z.ZodObject);
    expect(schema.safeParse({ at: new Date(1).toISOString(), days: 0 }).success).toBe(false);
    expect(seen).toEqual([]);
    expect(schema.safeParse({ at: new Date(0).toISOString(), days: 1 }).success).toBe(false);
    expect(schema.parse({ at: new Date(1).toISOString(), days: 1 }).at).toEqual(new Date(1));
  });

  it("waits for an async refinement", async () => {
    const Free = n.where(n.dict({ id: n.IntLike }), (own) => Promise.resolve(own.id > 1));
    const Nick = z3.object({
      nick: z3
        .string()
        .optional()
        .refine(async (nick) => nick !== "root"),
    });
    const passes = async (type, value) => (await toNativeZod(type).safeParseAsync(value)).success;
    expect([await passes(Free, { id: "2" }), await passes(Free, { id: "1" })]).toEqual([
      true,
      false,
    ]);
    expect([await passes(Nick, {}), await passes(Nick, { nick: "root" })]).toEqual([true, false]);
  });

  it("still shows in zod's JSON Schema", () => {
    const { properties } = z.toJSONSchema(
      toNativeZod(
        z3.object({
          n: z3.number().int().multipleOf(2),
          s: z3.string().max(9).url(),
          e: z3.string().email(),
        }),
      ),
    );
    expect(properties.n).toEqual({ type: "integer", multipleOf: 2 });
    expect(properties.s).toEqual({ type: "string", maxLength: 9, format: "uri" });
    expect(properties.e.format).toBe("email");
    expect("a@b.co").toMatch(new RegExp(properties.e.pattern ?? ""));
  });
});

it("carries notes and authors' messages", () => {
  const schema = toNativeZod(
    z3.object({
      name: z3.string({ required_error: "Who?" }).min(2, "Short").describe("A name"),
      age: z3.number().min(18, "Young").optional().describe("In years"),
    }),
  );
  expect([schema.shape.name.description, schema.shape.age.description]).toEqual([
    "A name",
    "In years",
  ]);
  expect(issuesOf(schema, { age: 1 })).toEqual([
    ["name", "Who?"],
    ["age", "Young"],
  ]);
  expect(issuesOf(schema, { name: "a" })).toEqual([["name", "Short"]]);

  const notes = { title: "Code", examples: ["a"], deprecated: true };
  expect(toNativeZod(annotate(n.Str, notes)).meta()).toEqual(notes);
  const Page = toNativeZod(
    fromTypeBox(Box.Object({ page: Box.Optional(Box.Number({ default: 1 })) })),
  );
  expect([Page.parse({}), z.toJSONSchema(Page).properties.page.default]).toEqual([{}, 1]);
});

it("words a key too many as its author did, and does not throw beside an async step", async () => {
  const closed = (a) => toNativeZod(z3.object({ a }).strict("No more"));
  expect(issuesOf(closed(z3.string()), { a: 1, b: 1 }).at(-1)).toEqual(["", "No more"]);
  const waiting = closed(z3.string().refine(async () => true));
  expect((await waiting.safeParseAsync({ a: "", b: 1 })).error.issues).toHaveLength(1);
});

it("says the description of a nullable once", () => {
  const schema = toNativeZod(z3.string().describe("A name").nullable());
  expect(JSON.stringify(z.toJSONSchema(schema)).match(/A name/g)).toHaveLength(1);
});

it("writes a TypeBox record, which keeps the keys that its pattern skips", () => {
  const schema = toNativeZod(fromTypeBox(Box.Record(Box.Integer(), Box.Number())));
  expect([census(schema).nested, schema.parse({ 1: 1, a: "a" })]).toEqual([[], { 1: 1, a: "a" }]);
});

it("runs a default's function for each value", () => {
  let count = 0;
  const schema = toNativeZod(z3.object({ id: z3.number().default(() => ++count) }));
  expect(schema.parse({}).id + 1).toBe(schema.parse({}).id);
});

describe("recursion", () => {
  it("gives an object that leads back to itself", () => {
    const Tree = t.recursion("Tree", (self) => t.type({ children: t.array(self) }));
    const schema = toNativeZod(fromIoTs(Tree));
    expect(schema.shape.children.element).toBe(schema);
    expect(issuesOf(schema, { children: [{ children: [1] }] })[0][0]).toBe("children.0.children.0");
  });

  it("needs no object on the way", () => {
    const Nest = n.union([n.Str, n.arrayOf(n.lazy(() => Nest))]);
    const schema = toNativeZod(Nest);
    expect([schema.safeParse([["a"]]).success, schema.safeParse([[1]]).success]).toEqual([
      true,
      false,
    ]);
    expect(census(schema).nested).toEqual([]);
  });

  it("ends for a lazy that builds a new type each time", () => {
    const list = () => n.union([n.Str, n.arrayOf(n.lazy(list)), n.recordOf(n.Str, n.lazy(list))]);
    expect(toNativeZod(list()).parse([{ a: ["a"] }])).toEqual([{ a: ["a"] }]);
  });

  it("translates a shared part once", () => {
    let type = n.Str;
    for (let level = 0; level < 40; level++) type = n.dict({ a: type, b: n.optional(type) });
    expect(census(toNativeZod(type)).all.length).toBeLessThan(130);
  });
});

it("keeps zod's own schemas, also as parts", () => {
  const own = z.email().toLowerCase();
  expect(toNativeZod(n.dict({ email: fromZod(own) })).shape.email).toBe(own);
  const type = n.dict({ a: n.Str });
  const nested = toZod(type);
  expect(toNativeZod(nested)).toBe(nested);
  expect(toNativeZod(type)).toBeInstanceOf(z.ZodObject);
});

it("differs on other values as the manual says", () => {
  const answer = (type, value) => toNativeZod(type).safeParse(value).data ?? "refused";
  const [Point, symbol] = [
    class {
      x = 1;
    },
    Symbol(),
  ];
  const Maybe = Box.Object({ a: Box.Union([Box.String(), Box.Undefined()]) });
  const [Table, Open] = [t.record(t.string, t.number), t.type({ x: t.number })].map(fromIoTs);
  expect(answer(fromIoTs(t.number), Number.NaN)).toBe("refused");
  expect(answer(fromTypeBox(Maybe), { a: undefined })).toBe("refused");
  expect(answer(n.dict({ a: n.optional(n.Str) }), { a: undefined })).toEqual({});
  expect(answer(n.arrayOf(n.maybe(n.Str)), [undefined])).toEqual([undefined]);
  expect(answer(n.classType(Date), new Date(Number.NaN))).toBe("refused");
  expect([answer(Table, new Point()), answer(Table, { [symbol]: 1 })]).toEqual([
    "refused",
    "refused",
  ]);
  expect(answer(Open, Object.assign(new Point(), { [symbol]: 1 }))).toStrictEqual({ x: 1 });
  expect(Object.isFrozen(answer(z3.array(z3.string()).readonly(), []))).toBe(false);
});

it("gives a struct's absent keys to their fields, as the struct does", async () => {
  const Query = n.struct({
    page: fromZod(z.number().default(1)),
    size: n.withDefault(n.IntLike, 20),
    sort: fromZod(z.unknown().transform((own) => own ?? "id")),
    mode: fromZod(z.string().catch("plain")),
    any: fromZod(z.unknown()),
    note: fromZod3(z3.string().optional()),
  });
  const filled = { page: 1, size: 20, sort: "id", mode: "plain" };
  expect(toNativeZod(Query).parse({ other: 1 })).toEqual(filled);
  expect(toNativeZod(n.partial(Query)).parse({ size: "5" })).toEqual({ size: 5 });
  expect(toNativeZod(n.dict({ page: fromZod(z.number().default(1)) })).safeParse({}).success).toBe(
    false,
  );
  expect(z.toJSONSchema(toNativeZod(Query), { io: "input" }).required).not.toContain("sort");
});

it("shows the input of a conversion with a default in zod's JSON Schema", () => {
  const schema = toNativeZod(z3.object({ page: z3.string().default("1").transform(Number) }));
  const { properties, required } = z.toJSONSchema(schema, { io: "input" });
  expect([properties.page.type, required, schema.parse({})]).toEqual([
    "string",
    undefined,
    { page: 1 },
  ]);
});

it("merges the keys that the members of an intersection share", () => {
  const id = () => t.union([t.string, t.number]);
  const Both = t.intersection([
    t.type({ kind: t.string, id: id(), inner: t.type({ a: t.string }) }),
    t.partial({ kind: t.literal("a"), id: id(), inner: t.type({ b: t.string }) }),
  ]);
  const { kind, id: merged, inner } = toNativeZod(fromIoTs(Both)).shape;
  expect([kind.value, merged.options.length, Object.keys(inner.shape)]).toEqual([
    "a",
    2,
    ["a", "b"],
  ]);
});

describe("a change of text", () => {
  const text = (...checks) => mini.string().check(...checks);
  const notSharp = mini.refine(({ a }) => a !== "ß");
  it.each([
    ["before checks", z3.string().trim().toLowerCase().min(2).email(), 0],
    ["between checks", text(mini.minLength(2), mini.trim(), mini.maxLength(1)), 0],
    ["around a check", z3.string().trim().regex(/A/).toLowerCase().min(1), 1],
    ["after a URL", mini.url().check(mini.toLowerCase()), 1],
    ["before a URL", text(mini.trim(), mini.url()), 1],
    ["in a format", mini.email().check(mini.trim(), mini.minLength(20)), 1],
  ])("%s", async (_, source, nested) => {
    const schema = toNativeZod(source);
    expect(census(schema).nested).toHaveLength(nested);
    for (const value of ["", "a", " A ", "A@example.com", " a@example.com", " http://A.test "]) {
      await compareOn(toType(source), schema, value);
    }
  });

  it("is not made twice for a refinement", () => {
    const source = mini.object({ a: text(mini.toUpperCase(), mini.toLowerCase()) }).check(notSharp);
    expect(toNativeZod(source).safeParse({ a: "ẞ" }).success).toBe(false);
  });
});

it("writes zod 3's changes of text, and its coercions where they are the same", () => {
  const Form = z3.object({
    name: z3.string().min(2).trim().toLowerCase(),
    age: z3.coerce.number().int(),
    far: z3.coerce.number(),
  });
  const schema = toNativeZod(Form);
  expect(census(schema).nested).toEqual([schema.shape.far]);
  const expected = { name: "a", age: 3, far: Infinity };
  expect(schema.parse({ name: " A", age: "3", far: "Infinity" })).toEqual(expected);
});

it.each([
  [undefined, "toNativeZod: the argument must be a type, but got undefined"],
  [t.string, "an io-ts codec: use type-protocol/io-ts"],
  [Box.String(), "a TypeBox 0.34 schema: use type-protocol/typebox"],
  [
    n.dict({ a: n.arrayOf(n.dict({ b: n.lazy(() => 1) })) }),
    /toNativeZod: at a\.b: lazy: the function's result/,
  ],
])("refuses a wrong argument at once (%#)", (argument, message) => {
  expect(() => toNativeZod(argument)).toThrow(message);
});

it.each(["zod-4.0", "zod3"])(
  "keeps its promise on the zod 4 in %s, whose corners differ",
  (name) => {
    const contents = `
    import { defineType } from "type-protocol";
    import * as n from "type-protocol/nano";
    import { toNativeZod } from "type-protocol/zod";
    import { fromZod } from "type-protocol/zod3";
    import * as z3 from "zod3";
    const answer = (type, value) => toNativeZod(type).safeParse(value).data ?? "refused";
    const tagged = (tag) => n.dict({ tag: n.enumType([tag]), constructor: n.enumType([1]) });
    console.log(JSON.stringify([
      answer(n.recordOf(n.Str, n.Num), { constructor: 1 }),
      answer(n.dict({ a: n.Any }), {}),
      answer(defineType({ constraint: Array.isArray, shape: { kind: "tuple", items: [n.Str], required: 0, rest: n.Num } }), []),
      answer(n.union([tagged("a"), tagged("b")]), { tag: "b", constructor: 1 }),
      answer(fromZod(z3.string().max(1)), "😀"),
    ]));`;
    const outfile = join(folder, `${name}.mjs`);
    const alias = { "zod/v4": `${name}/v4` };
    buildSync({
      stdin: { contents, resolveDir: root },
      bundle: true,
      format: "esm",
      alias,
      logLevel: "error",
      outfile,
    });
    const expected = [{ constructor: 1 }, "refused", [], { tag: "b", constructor: 1 }, "refused"];
    expect(node(outfile)).toMatchObject({ stdout: `${JSON.stringify(expected)}\n`, stderr: "" });
  },
);

it("is left out of a program that only wraps and nests", () => {
  const filesOf = (names) => {
    const stdin = { contents: `export { ${names} } from "type-protocol/zod";`, resolveDir: root };
    const { metafile } = buildSync({
      stdin,
      bundle: true,
      format: "esm",
      metafile: true,
      write: false,
    });
    return Object.keys(Object.values(metafile.outputs)[0].inputs).filter((file) =>
      file.includes("/translate/"),
    );
  };
  expect(filesOf("fromZod, toZod")).toEqual([]);
  expect(filesOf("toNativeZod")).not.toEqual([]);
});
