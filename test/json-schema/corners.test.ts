import { buildSync } from "esbuild";
import * as t from "io-ts";
import * as types from "io-ts-types";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromZod, toZod } from "type-protocol/zod";
import { expect, it } from "vitest";
import * as z from "zod";
import * as z43 from "zod-4.3";
import { CLASSIC_ZODS, TYPEBOXES } from "../shapes/support.ts";
import { root } from "../support/helpers.js";
import { documentOf, strictDocumentOf, TARGETS, validatorOf } from "../support/json-schema.js";

// Types whose documents are easily too narrow or too wide, each as `[title, type, ...values]`.

const positive = (value) => value > 0;
const negative = (value) => value < 0;
const Tagged = n.dict({ tag: n.Str });

const IN_EACH_ZOD = CLASSIC_ZODS.flatMap(([name, z, from]) =>
  [
    [
      "a described member of an intersection",
      z
        .object({ a: z.string() })
        .describe("A")
        .and(z.object({ b: z.string() })),
      { a: "", b: "" },
      { a: "" },
    ],
    [
      "an intersection of a union",
      z
        .union([z.object({ a: z.string() }), z.object({ c: z.string() })])
        .and(z.object({ b: z.string() })),
      { a: "", b: "" },
      { b: "" },
    ],
    ["a key with catch", z.object({ a: z.string().catch("x") }), {}, { a: 1 }, []],
    ["a catch outside its schema", z.string().min(1).catch(""), 1],
    ["such a catch of what is optional", z.string().min(1).optional().catch(""), 1],
    [
      "a default as a tag",
      z.discriminatedUnion("k", [
        z.object({ k: z.literal("a").default("a") }),
        z.object({ k: z.literal("b") }),
      ]),
      { k: "a" },
      {},
    ],
    ["a check after a change", z.string().trim().max(1), " a ", "ab"],
    ["a pattern with flags", z.string().regex(/^a$/i), "A", "b"],
    ["a pattern with needless escapes", z.string().regex(/^[\w-.]@-{$/), "a@-{", "a"],
    ["text that starts with a dot", z.string().startsWith("."), ".a", "aa"],
    ["an infinite bound", z.number().max(Infinity), 1, "a"],
    ["a bound that nothing meets", z.union([z.string(), z.number().min(Infinity)]), "a", 1],
    ["exclusive bounds", z.number().gt(1).gte(1).lt(3), 2, 1, 3],
    ["a pipe", z.string().pipe(z.string().min(2)), "ab", "a"],
  ].map(([title, schema, ...values]) => [`${title} in ${name}`, from(schema), ...values]),
);

const IN_EACH_TYPEBOX = TYPEBOXES.flatMap(([name, T, from]) =>
  [
    ["minContains", T.Array(T.Number(), { contains: T.Literal(1), minContains: 2 }), [1, 1], [1]],
    ["maxContains", T.Array(T.Number(), { contains: T.Literal(1), maxContains: 1 }), [1], [1, 1]],
    ["an infinite bound", T.Number({ maximum: Infinity }), 1, "a"],
    ["a tuple", T.Tuple([T.String(), T.Number()]), ["a", 1], [1, "a"]],
    [
      "a reference to an $id beside it",
      T.Object({ a: T.String({ $id: "A" }), b: T.Ref("A") }),
      { a: "", b: "" },
      { a: "", b: 1 },
    ],
    ["a record of numbers", T.Record(T.Integer(), T.String()), { 1: "a" }, { 1: 1 }],
  ].map(([title, schema, ...values]) => [`${title} in ${name}`, from(schema), ...values]),
);

const [, [, T1, fromTypeBox1]] = TYPEBOXES;

const OTHERS = [
  [
    "a nested type in an intersection",
    z.object({ id: z.string() }).and(toZod(Tagged)),
    { id: "", tag: "" },
    { id: "" },
  ],
  [
    "xor of refined members",
    z.xor([z.number().refine(positive), z.number().refine(negative)]),
    1,
    0,
  ],
  ["xor of members that overlap", z.xor([z.number(), z.number().min(1)]), 0, 1],
  ["a default outside its schema", z.object({ e: z.string().min(1).default("") }), {}, { e: "" }],
  ["a default outside its enum", z.object({ e: z.enum(["a"]).default("b") }), {}, { e: "b" }],
  [
    "a changing default outside its schema",
    z.object({ e: z.int().default(Math.random) }),
    {},
    { e: 0.5 },
  ],
  ["a nested Int as a key", z.record(toZod(n.Int), z.string()), { 1: "a" }, { a: "a" }],
  ["numbers as keys", z.record(z.number(), z.string()), { 1: "a", "-1.5": "b" }, { a: "a" }],
  ["bounded numbers as keys", z.record(z.number().min(2), z.string()), { 2: "a" }, { 1: "a" }],
  [
    "listed numbers as keys",
    z.partialRecord(z.literal([1, 2]), z.string()),
    { 1: "a" },
    { 3: "a" },
  ],
  [
    "listed texts and numbers as keys",
    z.partialRecord(z.literal(["a", -1, 0]), z.string()),
    { a: "", "-01": "", 0: "" },
    { 1: "" },
  ],
  ["coerced numbers as keys", z.record(z.coerce.number(), z.string()), { 1: "a" }, { a: "a" }],
  ["the negation of a private format", n.not(fromZod(z.jwt())), "a"],
  ["a count under a condition", z.string().check(z.minLength(3, { when: () => false })), "a"],
  [
    "the length of a tuple with a default",
    z.tuple([z.string().default("a")]).check(z.minLength(1)),
    [],
  ],
  ["IntLike as a key", n.recordOf(n.IntLike, n.Str), { 1: "a" }, { a: "a" }],
  ["a check after an overwrite", z.number().overwrite(Math.round).int(), 1.5, "a"],
  ["success", z.success(z.string()), "a"],
  [
    "the negation of a format",
    n.not(fromZod(z.stringFormat("e", (text) => text !== "a"))),
    "a",
    "b",
  ],
  [
    "the negation of a known format",
    n.not(fromZod(z.stringFormat("email", (text) => text !== "a@b.co"))),
    "a@b.co",
    "b",
  ],
  ["the hostname of a URL", z.url({ hostname: /^a\.com$/ }), "http://a.com", "http://b.com"],
  ["the protocol of a URL", z.url({ protocol: /^https$/ }), "https://a.com", "http://a.com"],
  ["a check of a normalised URL", z.url({ normalize: true }).lowercase(), "HTTP://A.COM", "a"],
  [
    "a partial record of zod 4.3",
    z43.partialRecord(z43.enum(["a"]), z43.string()),
    { a: "" },
    { b: "" },
  ],
  ["a check on a nested type", toZod(n.Str).check(z.minLength(3)), "abc", "a"],
  [
    "a refined conversion of io-ts",
    fromIoTs(t.refinement(types.NumberFromString, Number.isInteger)),
    "1",
    "1.5",
  ],
  ["a RegExp as a pattern", fromTypeBox1(T1.String({ pattern: /^a+$/ })), "a", "b"],
  ["a RegExp with flags as a pattern", fromTypeBox1(T1.String({ pattern: /^a+$/i })), "A", "b"],
];

it.each([...IN_EACH_ZOD, ...IN_EACH_TYPEBOX, ...OTHERS])("%s", (_, schema, ...values) => {
  const type = schema._zod ? fromZod(schema) : schema;
  expect(type.validate(values[0]).issues).toBeUndefined();
  for (const target of TARGETS) {
    const verdictsOn = (side, value) =>
      [
        strictDocumentOf(type, { side, target }),
        documentOf(type, { side, target, lenient: true }),
      ].map((document) => document && validatorOf(document, target)(value));
    for (const value of values) {
      const { issues, value: output } = type.validate(value);
      const place = `${JSON.stringify(value)} for ${target}`;
      if (issues) expect(verdictsOn("input", value)[0], place).not.toBe(true);
      else
        expect(
          [...verdictsOn("input", value), ...verdictsOn("output", output)],
          place,
        ).not.toContain(false);
    }
  }
});

it("a minified copy of io-ts has the same document", async () => {
  const stdin = { contents: 'export * from "io-ts"', resolveDir: root };
  const [{ text }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles;
  const other = await import(`data:text/javascript,${encodeURIComponent(text)}`);
  const documentIn = (t) =>
    documentOf(fromIoTs(t.type({ a: t.array(t.string) })), { lenient: true });
  expect(documentIn(other)).toEqual(documentIn(t));
  expect(documentIn(other).properties.a.items).toEqual({ type: "string" });
});

it("a codec that throws on undefined is a required key", () => {
  const Trimmed = new t.Type("Trimmed", t.string.is, (text) => t.success(text.trim()), t.identity);
  expect(documentOf(fromIoTs(t.type({ name: Trimmed })), { lenient: true }).required).toEqual([
    "name",
  ]);
});
