import { Type } from "@sinclair/typebox";
import * as t from "io-ts";
import { findDifference } from "type-protocol/fast-check";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromTypeBox } from "type-protocol/typebox";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import * as z3 from "zod3";

const culprit = (a, b, options) => findDifference(a, b, options)?.value;

it("finds max(255) against max(256) three levels down, in few calls", () => {
  let calls = 0;
  const make = (most) =>
    z
      .object({ a: z.array(z.object({ b: z.object({ c: z.number().max(most) }).optional() })) })
      .refine(() => ++calls);
  const value = { a: [{ b: { c: 256 } }] };
  expect(findDifference(make(255), make(256))).toEqual({
    value,
    a: { issues: [expect.objectContaining({ path: ["a", 0, "b", "c"] })] },
    b: { value },
  });
  expect(calls).toBeLessThan(500);
});

describe("finds, with no random runs and from either side,", () => {
  const text = z.string();
  const word = text.regex(/^id_[a-z]+$/);
  const pair = { a: z.int(), b: z.int() };
  const numeric = (most) => text.transform(Number).pipe(z.number().max(most));
  const parsed = (most) =>
    text.transform((own) => JSON.parse(own)).pipe(z.object({ a: z.int().max(most) }));
  const below = (most) => z.number().refine((own) => own <= most);
  const nulls = z.array(z.null());
  const either = [z.object({ a: z.int() }), z.object({ b: z.int() })];
  const others = (options) =>
    fromTypeBox(
      Type.Intersect([Type.Object({ a: Type.Optional(Type.Null()) }), Type.Object({})], {
        unevaluatedProperties: Type.String(options),
      }),
    );
  const keys = (most) =>
    fromTypeBox(Type.Record(Type.String(), Type.Null(), { maxProperties: most }));

  it.each([
    ["a length", text.max(255), text.max(256), "a".repeat(256)],
    ["a length in a pattern", word.max(99), word.max(100), expect.stringMatching(/^id_.{97}$/)],
    ["a count in a pattern", text.regex(/^x{1,64}$/), text.regex(/^x{1,65}$/), "x".repeat(65)],
    ["a unit of length", text.max(1), z3.string().max(1), "😀"],
    ["an open bound", z.number().gt(0.25), z.number().gte(0.25), 0.25],
    ["a far bound", z.int().max(10), z.int().max(1e6), 11],
    ["a bound behind a conversion", numeric(255), numeric(256), "256"],
    ["integers", z.int(), z.number().min(-1e300), 0.5],
    ["safe integers", z.int(), fromIoTs(t.Int), -(2 ** 53)],
    ["a step", z.int().multipleOf(500), z.int().multipleOf(1000), 500],
    ["a literal", z.enum(["a", "b"]), z.enum(["a", "b", "rare"]), "rare"],
    ["null", text, text.nullable(), null],
    ["a count of items", z.array(z.null()).max(99), z.array(z.null()), Array(100).fill(null)],
    ["a count of keys", keys(1), keys(2), { 0: null, 1: null }],
    ["an extra item", z.tuple([z.null()]), fromIoTs(t.tuple([t.null])), [null, null]],
    ["an optional key", z.object(pair), z.object(pair).partial({ b: true }), { a: 0 }],
    ["a stripped key", z.object({}), z.looseObject({}), { other: null }],
    [
      "a key of a record",
      z.record(text.max(19), z.null()),
      z.record(text, z.null()),
      { ["a".repeat(20)]: null },
    ],
    ["an opaque rule for other keys", others(), others({ minLength: 1 }), { other: "" }],
    ["a default", z.object({ a: z.int().default(1) }), z.object({ a: z.int().default(2) }), {}],
    ["a trim", text, text.trim(), " "],
    ["a trim before a bound", text.trim().max(30), text.max(30).trim(), ` ${"a".repeat(30)}`],
    ["a bound in JSON text", parsed(5), parsed(6), '{"a":6}'],
    ["a hidden bound", below(120), below(150), 121],
    ["a hidden length", text.refine(({ length }) => length < 256), text, "a".repeat(256)],
    ["a hidden count", nulls.refine(({ length }) => length < 21), nulls, Array(21).fill(null)],
    ["the order of a union", z.union(either), z.union(either.toReversed()), { a: 0, b: 0 }],
    [
      "a date's time",
      z.int().transform(() => new Date(1)),
      z.int().transform(() => new Date(2)),
      0,
    ],
  ])("%s", (_, a, b, value) => {
    expect(culprit(a, b, { runs: 0 })).toEqual(value);
    expect(culprit(b, a, { runs: 0 })).toBeDefined();
  });

  it("one field among a hundred", () => {
    const make = (odd) =>
      z.object(
        Object.fromEntries(
          Array.from({ length: 100 }, (_, at) => [
            `k${at}`,
            text.max(at === odd ? 41 : 40).optional(),
          ]),
        ),
      );
    expect(culprit(make(-1), make(87), { runs: 0 })).toEqual({ k87: "a".repeat(41) });
  });

  it("the second use of a shared part", () => {
    const [one, two] = [1, 2].map((most) => z.object({ n: z.int().max(most) }).optional());
    const [a, b] = [one, two].map((last) => z.object({ one, two, last }));
    expect(culprit(a, b, { runs: 0 })).toEqual({ last: { n: 2 } });
  });
});

it("finds by chance what needs two fields at once, and again for the same seed", () => {
  const Range = z.object({ from: z.int(), to: z.int() });
  const odd = Range.refine(({ from, to }) => from < 20 || to < 30);
  expect(culprit(Range, odd, { runs: 0 })).toBeUndefined();
  expect(culprit(Range, odd, { seed: 5 })).toEqual({ from: 20, to: 30 });
});

describe("finds nothing", () => {
  it("between twins of two hosts, whatever the order of keys, or keys that hold undefined", () => {
    const codec = t.strict({ b: t.array(t.number), a: t.union([t.string, t.undefined]) });
    const schema = z.object({ a: z.string().optional(), b: z.array(z.number()) });
    expect(findDifference(fromIoTs(codec), schema)).toBeUndefined();
  });

  it("in the key __proto__", () => {
    const [a, b] = [z.record(z.string(), z.any()), n.recordOf(n.Str, n.Any)];
    expect(findDifference(a, b, { runs: 2000 })).toBeUndefined();
  });

  it("in defaults that are new each time, unless only one type's are", () => {
    let serial = 0;
    const make = (id) => z.object({ id: z.int().default(id) });
    expect(
      findDifference(
        make(() => serial++),
        make(() => serial++),
      ),
    ).toBeUndefined();
    expect(
      culprit(
        make(() => serial++),
        make(-1),
      ),
    ).toEqual({});
  });

  it("between types that take no JSON", () => {
    expect(findDifference(z.date(), z3.date())).toBeUndefined();
  });

  it("in parts that are shared 2^30 times over", () => {
    const make = (depth) => {
      const part = depth === 0 ? n.Int : n.optional(make(depth - 1));
      return n.dict({ a: part, b: part });
    };
    expect(findDifference(make(30), make(30), { runs: 20 })).toBeUndefined();
  });
});

it("draws from the one type that gives values, and says so if neither does", () => {
  const code = (length) => z.custom((value) => value.match(/^X-\d+$/) && value.length < length);
  const known = z.string().regex(/^X-\d+$/);
  expect(culprit(code(6), known)).toMatch(/^X-\d{4}$/);
  expect(() => findDifference(z.object({ a: code(6) }), z.object({ a: code(7) }))).toThrow(
    /^findDifference: in a, found no value for a .* In b, found no value for a /,
  );
});

it("reports an exception as a refusal", () => {
  const touchy = z.any().refine((value) => value.a !== 2);
  expect(findDifference(touchy, z.any())).toEqual({
    value: null,
    a: {
      issues: [{ path: [], code: "invalid", message: expect.stringMatching(/^Threw TypeError/) }],
    },
    b: { value: null },
  });
});

it("is not misled by a conversion that changes its input", () => {
  const make = () => z.any().transform((value) => (Array.isArray(value) ? value.push(1) : value));
  expect(findDifference(make(), make())).toBeUndefined();
});

it.each([
  [[1, n.Int], /^findDifference: a: /],
  [[n.Int, {}], /^findDifference: b: /],
  [[n.Int, n.Int, null], "the options must be an object, but got null"],
  [
    [n.Int, n.Int, { numRuns: 1 }],
    'an option must be one of seed, runs, ignore, onSkip, but got "numRuns"',
  ],
  [[n.Int, n.Int, { runs: -1 }], "runs must be an integer of 0 or more, but got -1"],
  [[n.Int, n.Int, { seed: "1" }], 'seed must be an integer, but got "1"'],
  [[n.Int, n.Int, { onSkip: [] }], "onSkip must be a function"],
])("refuses bad arguments: %#", (args, message) => {
  expect(() => findDifference(...args)).toThrow(message);
});

it("goes on past the differences that are accepted", () => {
  const before = z.object({ n: z.number().refine(Number.isInteger), role: z.enum(["a", "b"]) });
  const after = (roles) => z.object({ n: z.int(), role: z.enum(roles) });
  const ignore = ({ value }) => Math.abs(value?.n) > Number.MAX_SAFE_INTEGER;
  expect(Math.abs(findDifference(before, after(["a", "b"])).value.n)).toBeGreaterThan(2 ** 52);
  expect(findDifference(before, after(["a", "b"]), { ignore })).toBeUndefined();
  expect(findDifference(before, after(["a"]), { ignore }).value).toEqual({ n: 0, role: "b" });
  expect(() => findDifference(before, before, { ignore: true })).toThrow("ignore");
});
