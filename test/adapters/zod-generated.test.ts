import { shapeOf } from "type-protocol";
import * as n from "type-protocol/nano";
import { fromZod, toZod } from "type-protocol/zod";
import { fromZod as fromZod3, toZod as toZod3 } from "type-protocol/zod3";
import { describe, expect, it, vi } from "vitest";
import * as z4 from "zod";
import * as z40 from "zod-4.0";
import * as z43 from "zod-4.3";
import * as z3 from "zod3";
import { codegen, places } from "../support/helpers.js";

describe.each([
  ["zod 4", z4, fromZod, toZod],
  ["zod 3", z3, fromZod3, toZod3],
])("%s", (_, z, from, to) => {
  it("refuses a default that fails a refinement, and makes it once", () => {
    const make = vi.fn(() => "admin");
    const Name = z
      .string()
      .default(make)
      .refine((name) => name !== "admin", "Taken");
    expect(from(z.object({ name: Name })).validate({}).issues).toMatchObject([
      { path: ["name"], message: "Taken" },
    ]);
    expect(make).toHaveBeenCalledTimes(1);
    expect(from(Name).validate(undefined).issues).toMatchObject([{ message: "Taken" }]);
  });

  it("runs each conversion and default once, also when a later field fails", () => {
    const log = [];
    const noted = (name) => (value) => log.push(name) && (value ?? "made");
    const Line = z.object({
      id: z.string().default(noted("default")),
      text: z.string().transform(noted("transform")),
      guest: to(n.withCoercion(n.Str, n.Int, (value) => noted("coercion")(`${value}`))),
      qty: z.number(),
    });
    const lines = [1, "x", 3].map((qty) => ({ text: "a", guest: 1, qty }));
    const { issues } = n.struct({ lines: from(z.array(Line)), last: n.Int }).validate({ lines });
    expect(places(issues)).toEqual([
      ["invalid", "lines", 1, "qty"],
      ["missing", "last"],
    ]);
    expect(log).toEqual(Array(3).fill(["default", "transform", "coercion"]).flat());
  });

  it("reports a conversion's own issue at its place, having run it once", () => {
    let calls = 0;
    const Refuses = z.string().transform((_text, context) => {
      context.addIssue({ code: "custom", message: `call ${++calls}` });
    });
    const { issues } = from(z.object({ list: z.array(Refuses) })).validate({ list: ["a", "b"] });
    expect(issues.map(({ path, message }) => [...path, message])).toEqual([
      ["list", 0, "call 1"],
      ["list", 1, "call 2"],
    ]);
  });

  it("runs a conversion of a copy once", () => {
    let calls = 0;
    const Counted = z.object({ x: z.string() }).pipe(z.any().transform(() => ++calls));
    const Direct = z.array(z.string()).transform(() => ++calls);
    from(z.object({ a: Counted, b: Direct, c: z.string() })).validate({ a: { x: "" }, b: [] });
    expect(calls).toBe(2);
  });

  it("lets no rejection escape when its shape asks about undefined", async () => {
    const Filled = z
      .string()
      .optional()
      .superRefine(async (text) => text.length);
    expect(shapeOf(z.object({ a: Filled })).kind).toBe("object");
    await new Promise((resolve) => setTimeout(resolve));
  });

  it("keeps keys, literals and patterns as text", () => {
    const texts = ['"];throw 1;//', "\u2028`\u0024{x}`\\", "$v", "*/"];
    const shape = Object.fromEntries(texts.map((text) => [text, z.literal(text).default(text)]));
    const type = from(z.object({ ...shape, rest: z.string().startsWith(texts[0]) }).strict());
    const value = { ...Object.fromEntries(texts.map((text) => [text, text])), rest: texts[0] };
    expect([type.check(value), type.check({ rest: "" })]).toEqual([true, false]);
    expect(type.coerce({ rest: texts[0] })).toEqual(value);
  });

  it("reads a shared part once on first use", () => {
    let reads = 0;
    const leaf = z.string();
    const counted = new Proxy(leaf, { get: (target, key) => ++reads && target[key] });
    const tower = (height) => {
      if (height === 0) return z.object({ a: counted });
      const part = tower(height - 1).optional();
      return z.object({ a: part, b: part, c: part, d: part });
    };
    const readsFor = (height) => {
      const type = from(tower(height));
      reads = 0;
      expect([type.check({}), type.validate({}).value]).toEqual([true, {}]);
      return reads;
    };
    expect(readsFor(10)).toBeLessThanOrEqual(readsFor(2) + 10);
  });

  it.runIf(codegen)("stops at a value's first mistake, and so is not zod's own parse", () => {
    let reads = 0;
    const value = {
      a: 1,
      get b() {
        return reads++;
      },
    };
    expect([from(z.object({ a: z.string(), b: z.number() })).check(value), reads]).toEqual([
      false,
      0,
    ]);
  });
});

it("zod 3 tells a refinement its whole path", () => {
  const paths = [];
  const Item = z3.number().superRefine((_, { path }) => paths.push(path));
  fromZod3(z3.object({ list: z3.array(z3.object({ n: Item })) })).validate({ list: [{ n: 1 }] });
  expect(paths).toEqual([["list", 0, "n"]]);
});

it("a version of zod 4 that is not tested is asked itself", () => {
  const schema = z4.object({ a: z4.string() });
  schema._zod.version = { major: 4, minor: 99, patch: 0 };
  schema._zod.run = (payload) => payload;
  expect(fromZod(schema).check(1)).toBe(true);
});

it("getters that build new schemas for ever are followed only so far", () => {
  let built = 0;
  const tree = () =>
    ++built &&
    z4.object({
      get left() {
        return tree().optional();
      },
      get right() {
        return tree().optional();
      },
    });
  expect(fromZod(tree()).validate({ left: {} })).toEqual({ value: { left: {} } });
  expect(built).toBeLessThan(300);
});

it("wrapping runs no function of a user's", () => {
  let calls = 0;
  const words = {
    get error() {
      return `${++calls}`;
    },
  };
  fromZod(z4.string().min(1, { error: () => words.error }));
  fromZod(z4.record(toZod(n.lazy(() => ++calls && n.Str)), z4.string()));
  fromZod3(z3.late.object(() => ++calls && { a: z3.string() }));
  expect(calls).toBe(0);
});

it.each([
  [z4.string().min(2).prefault("a").exactOptional().optional(), undefined],
  [z4.tuple([z4.union([z4.coerce.string(), z4.null()])], z4.string()), []],
  [z4.strictObject({}).pipe(z4.union([z4.object({}), z4.null()])), { b: 1 }],
])("zod 4 passes an odd value, and so does its check (%#)", (schema, value) => {
  expect([schema.safeParse(value).success, fromZod(schema).check(value)]).toEqual([true, true]);
});

it("the async refinement of an absent key is reached, as in zod", () => {
  const type = fromZod(
    z4.object({
      a: z4
        .string()
        .optional()
        .refine(async () => true),
    }),
  );
  expect(() => type.validate({})).toThrow("validateAsync");
});

it("a discriminated union that refuses what a member takes says so", () => {
  const members = ["a", "b"].map((tag) => z4.object({ tag: z4.literal(tag).optional() }));
  expect(shapeOf(z4.discriminatedUnion("tag", members)).checks).toMatchObject([{ whole: true }]);
});

it("zod 4.0 encodes what converts to itself", () => {
  const type = fromZod(z40.object({ a: z40.int() }));
  expect(type.encode({ a: 1 })).toEqual({ a: 1 });
  expect(() => type.encode({ a: "" })).toThrow("expected number");
  expect(() => fromZod(z40.string().transform(Number)).encode(1)).toThrow("zod 4.1");
  expect(fromZod(z40.int()).parent).toBe(n.Int);
});

it.each([
  ["a prefault", z4.string().prefault("a")],
  ["an optional default", z4.string().default("a").optional()],
])("runs the refinement of %s once, and reports it once", (_, Name) => {
  const isFree = vi.fn(() => true);
  const type = fromZod(Name.refine(isFree, "Taken"));
  expect(type.validate(undefined)).toEqual({ value: "a" });
  expect(isFree).toHaveBeenCalledTimes(1);
  isFree.mockReturnValue(false);
  expect(type.validate(undefined).issues).toMatchObject([{ message: "Taken" }]);
});

it("finds an exactly optional item inside other schemas", () => {
  const Exact = z4.exactOptional(z4.string());
  const holders = [Exact.nullable(), Exact.readonly(), z4.lazy(() => Exact), Exact.or(z4.int())];
  for (const item of holders) {
    const Tuple = z4.tuple([z4.string(), item], z4.string());
    expect([Tuple.safeParse(["a"]).success, shapeOf(fromZod(Tuple)).required]).toEqual([true, 1]);
  }
});

it("does not doubt a recursive tuple with a rest, even if it is wrapped early", () => {
  const Later = z4.lazy(() => Sum);
  const type = fromZod(z4.tuple([z4.literal("+"), Later], Later));
  const Sum = z4.union([z4.number(), z4.tuple([z4.literal("+"), Later], Later)]);
  expect(shapeOf(type)).toMatchObject({ required: 2, checks: [] });
});

it("doubts a tuple whose exactly optional item comes before a default", () => {
  const Pair = z4.tuple([z4.exactOptional(z4.string()), z4.string().default("d")]);
  expect(Pair.safeParse([]).success).toBe(false);
  expect(shapeOf(fromZod(Pair)).checks).toMatchObject([{ kind: "opaque" }]);
});

it("does not call an exactly optional item required, where zod 4.3 takes its absence", () => {
  const Pair = z43.tuple([z43.string(), z43.exactOptional(z43.string())]);
  expect([Pair.safeParse(["a"]).success, shapeOf(fromZod(Pair)).required]).toEqual([true, 1]);
});
