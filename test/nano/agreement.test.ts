import { deepStrictEqual } from "node:assert";
import { Type } from "@sinclair/typebox";
import fc from "fast-check";
import * as t from "io-ts";
import { configure, toType } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromTypeBox } from "type-protocol/typebox";
import { fromZod } from "type-protocol/zod";
import { afterAll, expect, it } from "vitest";
import * as z from "zod";
import { bare, codegen, deepFreeze, thrownBy } from "../support/helpers.js";

// A plan builds a fresh type, and has values that nearly fit it.

const stray = fc.constantFrom(null, undefined, 0, 1.5, "1", "x", true, [], {}, { a: 1 }, [1]);
const plan = (label, build, values) => ({
  build,
  values: fc.oneof({ arbitrary: values, weight: 9 }, { arbitrary: stray, weight: 1 }),
  toString: () => label,
});
const leaf = (label, build, ...values) =>
  fc.constant(plan(label, build, fc.constantFrom(...values)));

// biome-ignore lint/suspicious/noTemplateCurlyInString: it must not become a placeholder
const key = fc.constantFrom("a", "b", "", "0", "constructor", "__proto__", '"\\\n', "${a}*/");

const { any: plans } = fc.letrec((tie) => {
  const inner = tie("any");
  const wrap = (name, values = (own) => own) =>
    inner.map((p) => plan(`${name}(${p})`, () => Object(n)[name](p.build()), values(p.values)));
  const few = (values) => fc.array(values, { maxLength: 3 });
  const pair = fc.tuple(inner, inner);
  return {
    any: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        leaf("Int", () => n.Int, 1, 2),
        leaf("Str", () => n.Str, "x", "1"),
        leaf("IntLike", () => n.IntLike, 1, "2"),
        leaf("Enum", () => n.enumType(["x", 0]), "x", 0),
        leaf("bare", () => bare("Zero", (value) => value === 0), 0),
        leaf("coercion", () => n.withCoercion(n.Int, n.Bool, Number), 1, true),
        leaf(
          "zod",
          () => fromZod(z.object({ a: z.string().transform(Number) })),
          { a: "1" },
          { a: 1 },
        ),
        leaf("io-ts", () => fromIoTs(t.tuple([t.number])), [1], [1, 2]),
        leaf("TypeBox", () => fromTypeBox(Type.Array(Type.Integer())), [1], [1.5]),
      ),
      wrap("arrayOf", few),
      wrap("setOf", (values) => few(values).map((items) => new Set(items))),
      wrap("maybe"),
      wrap("not"),
      inner.map((p) => plan(`lazy(${p})`, () => n.lazy(p.build), p.values)),
      inner.map((p) =>
        plan(`where(${p})`, () => n.where(p.build(), (value) => value !== 2), p.values),
      ),
      inner.map((p) =>
        plan(
          `recordOf(${p})`,
          () => n.recordOf(n.Str, p.build()),
          few(fc.tuple(key, p.values)).map(Object.fromEntries),
        ),
      ),
      inner.map((p) =>
        plan(
          `mapOf(${p})`,
          () => n.mapOf(n.Str, p.build()),
          few(fc.tuple(key, p.values)).map((own) => new Map(own)),
        ),
      ),
      pair.map(([a, b]) =>
        plan(
          `tuple(${a}, ${b}?)`,
          () => n.tuple([a.build(), n.optional(b.build())]),
          fc.oneof(fc.tuple(a.values), fc.tuple(a.values, b.values)),
        ),
      ),
      fc
        .tuple(pair, fc.constantFrom("union", "intersection"))
        .map(([[a, b], name]) =>
          plan(
            `${name}(${a}, ${b})`,
            () => Object(n)[name]([a.build(), b.build()]),
            fc.oneof(a.values, b.values),
          ),
        ),
      fc
        .tuple(pair, key)
        .map(([members, tag]) =>
          plan(
            `tagged(${tag}, ${members})`,
            () =>
              n.union(
                members.map((p, index) => n.dict({ [tag]: n.enumType([index]), x: p.build() })),
              ),
            fc.oneof(...members.map((p, index) => p.values.map((x) => ({ [tag]: index, x })))),
          ),
        ),
      fc
        .tuple(pair, key, key, fc.constantFrom(undefined, n.Never, n.IntLike))
        .map(([[a, b], k, l, rest]) =>
          plan(
            `dict(${k}: ${a}, ${l}?: ${b}, ${rest?.name})`,
            () => n.dict({ [l]: n.optional(b.build()), [k]: a.build() }, { rest }),
            fc
              .tuple(a.values, b.values, fc.nat(3))
              .map(
                ([x, y, shape]) =>
                  [{ [k]: x }, { [l]: y, [k]: x }, { [k]: x, other: "1" }, { [l]: y }][shape],
              ),
          ),
        ),
    ),
  };
});

const trials = plans.chain((p) =>
  fc.tuple(fc.constant(p), fc.array(p.values.map(deepFreeze), { minLength: 4, maxLength: 4 })),
);

afterAll(() => configure({ codegen }));

// Node's comparison is used, as vitest's is misled by a key named `constructor`.
it("every route agrees, with generated code and without", async () => {
  const seen = { passed: 0, failed: 0, converted: 0 };
  const property = fc.asyncProperty(trials, async ([p, values]) => {
    const answers = (type) =>
      values.map((value) => [type.check(value), type.issues(value), type.validate(value)]);
    configure({ codegen: false });
    const plain = answers(toType(p.build()));
    configure({ codegen });
    const type = toType(p.build());
    deepStrictEqual(answers(type), plain);

    for (const [index, value] of values.entries()) {
      const [passes, issues, result] = plain[index];
      expect(issues.length === 0).toBe(passes);
      if (passes) expect(type(value)).toBe(value);
      else {
        expect(thrownBy(() => type(value))).toMatchObject({
          issues,
          message: type.getMessage(value),
        });
      }
      deepStrictEqual(await type.validateAsync(value), result);
      if (!type.hasCoercion) deepStrictEqual(result, passes ? { value } : { issues });
      if (result.issues) expect(thrownBy(() => type.coerce(value)).issues).toEqual(result.issues);
      else deepStrictEqual(type.coerce(value), result.value);
      seen[passes ? "passed" : result.issues ? "failed" : "converted"]++;
    }
  });
  await fc.assert(property, { seed: 20260101, numRuns: 1000 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(100);
});
