import { Type } from "@sinclair/typebox";
import fc from "fast-check";
import * as t from "io-ts";
import { DateFromISOString, IntFromString } from "io-ts-types";
import { AsyncConstraintError, annotate, toType } from "type-protocol";
import { arbitrary } from "type-protocol/fast-check";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromTypeBox } from "type-protocol/typebox";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import * as z3 from "zod3";

/** Values, each of which must be valid. */
function sample(type, numRuns = 100) {
  const values = fc.sample(arbitrary(type), { seed: 1, numRuns });
  expect(values.filter((value) => toType(type).validate(value).issues)).toEqual([]);
  return values;
}

const distinct = (values) => new Set(values.map((value) => fc.stringify(value))).size;

const counterexample = (type, holds) =>
  fc.check(fc.property(arbitrary(type), holds), { seed: 1 }).counterexample[0];

describe("gives varied, valid values for", () => {
  const patterns = [
    /^[a-z]{3}-\d+$/i,
    /^(?=.*[A-Z])(?=.*\d)(?!.*\s).{8,}$/,
    /^(?=ab\d)\w+$/,
    /^(\w{4})-(?<tail>\d+)-\1\k<tail>$/,
    /^[^ -~]{2,}$/u,
    /^\p{Script=Greek}+$/u,
    /\bend\b/g,
    /\d{3}/y,
    /^a.b$/ms,
    // biome-ignore lint/complexity/useRegexLiterals: the test's own compiler would rewrite the flag
    new RegExp("^[[a-z]--[aeiou]]+$", "v"),
  ];
  it.each(patterns)("%s", (pattern) => {
    expect(distinct(sample(z.string().regex(pattern)))).toBeGreaterThan(30);
  });

  it.each(
    Object.entries({
      "a narrow range": z.number().gt(0.001).lt(0.002),
      "a far range": z.int().min(1e15),
      "a step": z.number().multipleOf(0.01).min(5).max(50),
      "two steps": z.int().multipleOf(997).multipleOf(1009),
      bigints: z.bigint().gt(2n ** 70n),
      dates: z.date().min(new Date("2030-01-01")).max(new Date("2030-01-02")),
      "a long pattern": z
        .string()
        .regex(/^id_[a-f]+$/)
        .min(200),
      "several patterns": z.string().endsWith(".png").startsWith("img/").includes("@2x"),
      "e-mails": z.email().max(30),
      "zod 3's formats": z3.tuple([z3.string().url(), z3.string().datetime(), z3.string().ip()]),
      microseconds: z3.string().datetime({ precision: 6 }),
      "a refinement": z.int().refine((value) => value % 7 === 3),
      "a repeated password": z
        .object({ password: z.string().min(8), again: z.string() })
        .refine(({ password, again }) => password === again),
      "checks after a conversion": z.string().trim().toLowerCase().pipe(z.uuid()),
      "numbers in text": z.string().transform(Number).pipe(z.int().min(1000).max(9999)),
      codecs: fromIoTs(t.type({ at: DateFromISOString, count: IntFromString })),
      "sets and maps": z.map(z.string(), z.set(z.int()).min(3)).min(1),
      "unique items": fromTypeBox(Type.Array(Type.Integer(), { minItems: 5, uniqueItems: true })),
      "counted keys": fromTypeBox(Type.Record(Type.String(), Type.Null(), { minProperties: 3 })),
      "an intersection with a union": z.intersection(
        z.object({ id: z.int().min(500) }),
        z.union([z.object({ id: z.int().max(600) }), z.object({ name: z.string() })]),
      ),
      "another Standard Schema": v.pipe(v.string(), v.minLength(2)),
    }),
  )("%s", (_, type) => {
    expect(distinct(sample(type))).toBeGreaterThan(30);
  });
});

it("reaches each bound", () => {
  const values = sample(
    z.object({
      number: z.int().min(-70_000).max(255_000),
      text: z.string().min(2).max(255),
      list: z.array(z.boolean()).min(1).max(40),
    }),
    400,
  );
  const range = (measure) => [Math.min, Math.max].map((end) => end(...values.map(measure)));
  expect(range(({ number }) => number)).toEqual([-70_000, 255_000]);
  expect(range(({ text }) => text.length)).toEqual([2, 255]);
  expect(range(({ list }) => list.length)).toEqual([1, 40]);
});

it("gives optional keys and leaves them out, and gives each member of a union", () => {
  const keys = sample(z.object({ a: z.int().optional(), b: z.int().default(1) })).map(Object.keys);
  expect(new Set(keys.map(String))).toEqual(new Set(["", "a", "b", "a,b"]));
  const kinds = sample(z.union([z.string(), z.array(z.int()), z.boolean()]).optional());
  expect(new Set(kinds.map((value) => typeof value)).size).toBe(4);
});

it("gives inputs, not outputs", () => {
  for (const value of sample(z.string().transform((text) => text.length))) {
    expect(value).toBeTypeOf("string");
  }
});

describe("recursion", () => {
  const depthOf = (value) =>
    typeof value === "object" && value ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;
  const keys = Array.from({ length: 20 }, (_, index) => `key${index}`);
  const Tree = n.dict({ children: n.arrayOf(n.lazy(() => Tree)) });
  const Sum = z.lazy(() => z.union([z.tuple([Sum, Sum, Sum]), z.int()]));
  const Wide = z.lazy(() =>
    z.object(Object.fromEntries(keys.map((key) => [key, Wide.optional()]))),
  );
  const fresh = () => z.object({ next: z.array(z.lazy(fresh)) });

  it.each(Object.entries({ Tree, Sum, Wide, "new types": fresh() }))("ends in %s", (_, type) => {
    const values = sample(type, 30);
    expect(Math.max(...values.map(depthOf))).toBeGreaterThan(2);
    expect(Math.max(...values.map((value) => JSON.stringify(value).length))).toBeLessThan(20_000);
  });

  it("finds the way out that only an outer type has", () => {
    const A = z.lazy(() => z.union([z.object({ b: B }), z.null()]));
    const B = z.object({ a: A });
    expect(sample(z.tuple([A, B])).some(([a]) => a !== null)).toBe(true);
  });
});

it("shrinks to the least valid value that fails", () => {
  const Order = z.object({
    email: z.email().optional(),
    lines: z.array(z.object({ qty: z.int().min(5).max(1000), sku: z.string().min(2) })).min(1),
  });
  const least = counterexample(Order, (order) => {
    Order.parse(order);
    return order.lines.every(({ qty }) => qty < 50);
  });
  expect(least).toEqual({ lines: [{ qty: 50, sku: "aa" }] });
});

it("gives the same values for the same seed, whatever was done to the last ones", () => {
  const values = arbitrary(z.object({ list: z.array(z.any()), fixed: z.tuple([]) }));
  const first = fc.sample(values, { seed: 3 });
  const text = fc.stringify(first);
  for (const { list, fixed } of first) for (const own of [list, fixed]) own.push("spoilt");
  expect(fc.stringify(fc.sample(values, { seed: 3 }))).toBe(text);
});

describe("an opaque part", () => {
  const Secret = n.type("Secret", (value) => value === "sesame" || value === "swordfish");

  it("gets its examples that pass", () => {
    const told = annotate(Secret, { examples: ["sesame", "wrong", "swordfish"] });
    expect(new Set(sample(told))).toEqual(new Set(["sesame", "swordfish"]));
  });

  it("gets common values, even if it throws on others", () => {
    expect(sample(z.custom((value) => value.startsWith("https:")))).toContain(
      "https://example.com",
    );
  });

  it("is left out where it may be", () => {
    const type = n.dict({ key: n.optional(Secret), keys: n.arrayOf(Secret) });
    expect(distinct(sample(type))).toBe(1);
  });

  it("is named where it may not", () => {
    expect(() => arbitrary(n.dict({ doors: n.tuple([n.Int, n.dict({ key: Secret })]) }))).toThrow(
      /^arbitrary: found no value for doors\[1\]\.key \(Secret\): .* examples/,
    );
  });
});

describe("says where it finds no value:", () => {
  const Loop = z.object({ next: z.lazy(() => Loop) });
  const endless = () => z.object({ next: z.lazy(endless) });
  const doubled = (depth) => (depth === 0 ? n.Int : n.tuple(Array(2).fill(doubled(depth - 1))));

  it.each([
    ["never", z.never(), /for a \(.*nothing satisfies it/],
    ["crossed bounds", z.number().min(5).max(4), /for a \(/],
    ["crossed lengths", z.array(z.int()).min(3).max(2), /for a \(.*nothing satisfies it/],
    ["no integer in range", z.int().gt(1).lt(2), /for a \(/],
    ["a pattern of nothing", z.string().regex(/^[^\s\S]$/), /for a \(/],
    ["two kinds at once", z.intersection(z.string(), z.number()), /nothing satisfies it/],
    ["a needle", z.array(z.string().refine((text) => text === "needle")).min(1), /for a\[0\] \(/],
    ["a loop", Loop, /for a\.next.*would have to hold another/],
    ["an endless type", endless(), /for a\.next\.next.*too large/],
    ["a huge type", doubled(40), /too large/],
    ["a huge list", z.array(z.int()).min(1e9), /for a \(.*too large/],
  ])("%s", (_, type, message) => {
    expect(() => arbitrary(n.dict({ a: toType(type) }))).toThrow(message);
  });
});

it("asks nested filters a bounded number of times", () => {
  let calls = 0;
  const rare = (value) => ++calls > 0 && JSON.stringify(value).replace(/[[\]]/g, "") === "";
  const type = [1, 2, 3, 4].reduce((item) => z.array(item).refine(rare), z.int());
  sample(type, 10);
  expect(calls).toBeLessThan(200_000);
});

it("refuses what is no type, and an async one", () => {
  expect(() => arbitrary(42)).toThrow(/^arbitrary: .*42/);
  expect(() => arbitrary(z.string().refine(async () => true))).toThrow(AsyncConstraintError);
});

it("passes on a cause that no example would cure", () => {
  const drawing = (a) => () => arbitrary(fromTypeBox(Type.Object({ a })));
  expect(drawing(Type.Unsafe({ type: "string" }))).toThrow("does not know the kind Unsafe");
  expect(drawing(Type.String({ format: "no-such-format" }))).toThrow("no-such-format");
});
