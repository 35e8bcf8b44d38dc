import { createRequire } from "node:module";
import { AsyncConstraintError } from "type-protocol";
import * as n from "type-protocol/nano";
import * as adapter4 from "type-protocol/zod";
import * as adapter3 from "type-protocol/zod3";
import { describe, expect, it, vi } from "vitest";
import * as z4 from "zod";
import * as z3 from "zod/v3";
import { places, thrownBy } from "../support/helpers.js";

describe.each([
  ["zod 4", z4, adapter4],
  ["zod 3", z3, adapter3],
])("%s", (_, z, { fromZod, toZod }) => {
  it("shows async only when a value reaches it, and runs it once", async () => {
    const refinement = vi.fn(async () => true);
    const type = fromZod(z.string().refine(refinement));
    expect(type.check(1)).toBe(false);
    expect(() => type.check("x")).toThrow(AsyncConstraintError);
    expect(() => type.check("x")).toThrow("validateAsync");
    refinement.mockClear();
    expect([await type.validateAsync("x"), refinement.mock.calls.length]).toEqual([
      { value: "x" },
      1,
    ]);
    expect(type.check(1)).toBe(false);
  });

  it("the wider JSON Schema of a preprocessor allows anything", () => {
    const { jsonSchema } = fromZod(z.preprocess(Number, z.number()))["~standard"];
    const options = { target: "draft-07", libraryOptions: { unrepresentable: "any" } };
    expect(jsonSchema.input(options).anyOf).toEqual([{ type: "number" }, {}]);
    expect(jsonSchema.output(options).type).toBe("number");
  });

  it("knows an async transform inside an object", () => {
    const type = fromZod(z.object({ a: z.string().transform(async (text) => text) }));
    for (const member of [type.check, type.validate]) {
      expect(() => member({ a: "" })).toThrow(AsyncConstraintError);
    }
  });

  it("lets a refinement's exception through", async () => {
    const boom = new Error("boom");
    const type = fromZod(
      z.string().refine(() => {
        throw boom;
      }),
    );
    expect(thrownBy(() => type.check(""))).toBe(boom);
    await expect(type.validateAsync("")).rejects.toBe(boom);
  });

  it("checks the input, and converts on request", () => {
    const type = fromZod(z.string().transform((text) => text.length));
    expect([type.check("abc"), type("abc"), type.coerce("abc"), type.check(3)]).toEqual([
      true,
      "abc",
      3,
      false,
    ]);
    expect(() => type.encode(3)).toThrow("one-way");
    expect(fromZod(z.object({ a: z.string().trim() })).encode({ a: "x" })).toEqual({ a: "x" });
  });

  it("claims no coercion only where there is none", () => {
    const schemas = [
      z.string().min(1),
      z.enum(["a"]),
      z.string().trim(),
      z.coerce.number(),
      z.object({}),
      z.string().default(""),
    ];
    expect(schemas.map((schema) => fromZod(schema).hasCoercion)).toEqual([
      false,
      false,
      true,
      true,
      true,
      true,
    ]);
  });

  it("keeps the author's messages", () => {
    expect(fromZod(z.object({ a: z.string().min(2, "too short") })).getMessage({ a: "" })).toBe(
      "a: too short",
    );
    expect(
      fromZod(
        z.union(
          [z.null(), z.object({ a: z.string() })],
          z === z3 ? { errorMap: () => ({ message: "mine" }) } : "mine",
        ),
      ).getMessage({}),
    ).toBe("mine");
  });

  it("puts an unknown discriminator at the tag", () => {
    const schema = z.discriminatedUnion(
      "kind",
      ["a", "b"].map((kind) => z.object({ kind: z.literal(kind) })),
    );
    expect(places(fromZod(z.array(schema)).issues([{ kind: "c" }]))).toEqual([
      ["invalid", 0, "kind"],
    ]);
  });

  it("finds the entries of a Map and the keys of a record", () => {
    expect(places(fromZod(z.map(z.string(), z.number())).issues(new Map([["a", "x"]])))).toEqual([
      ["invalid", "a"],
    ]);
    expect(places(fromZod(z.record(z.string().min(2), z.number())).issues({ a: 1 }))).toEqual([
      ["unexpected", "a"],
    ]);
  });

  it("takes a guest as a record's key in an async parse", async () => {
    expect(await z.record(toZod(n.Str), toZod(n.IntLike)).parseAsync({ a: "1" })).toEqual({ a: 1 });
  });

  it("treats a missing key as its inferred type does", () => {
    // zod 3 infers an optional key wherever undefined is allowed, and zod 4 does not.
    expect(z.object({ a: toZod(n.maybe(n.Str)) }).safeParse({}).success).toBe(z === z3);
  });
});

it("a zod 3 schema that was loaded by require is wrapped", () => {
  const required = createRequire(import.meta.url)("zod3");
  expect(required.ZodString).not.toBe(z3.ZodString);
  expect(
    adapter3.fromZod(required.object({ a: adapter3.toZod(n.IntLike) })).coerce({ a: "1" }),
  ).toEqual({ a: 1 });
});

it("a zod 4 codec goes both ways, and an async one is known as such", () => {
  const codec = (decode) => z4.codec(z4.string(), z4.number(), { decode, encode: String });
  const type = adapter4.fromZod(z4.object({ n: codec(Number) }));
  expect([type.coerce({ n: "1" }), type.encode({ n: 1 })]).toEqual([{ n: 1 }, { n: "1" }]);
  expect(places(thrownBy(() => type.encode({ n: "1" })).issues)).toEqual([["invalid", "n"]]);
  const slow = adapter4.fromZod(z4.object({ n: codec(async () => 1) }));
  for (const member of [slow.check, slow.validate]) {
    expect(() => member({ n: "1" })).toThrow(AsyncConstraintError);
  }
});

it("a guest with no async step gives zod's async parse no promise", async () => {
  const Text = adapter4.toZod(n.where(n.Str, () => true));
  expect(await z4.tuple([], Text).parseAsync(["a", "b"])).toEqual(["a", "b"]);
  expect(await z4.union([Text, adapter4.toZod(n.IntLike)]).parseAsync("0")).toBe("0");
});

it("a path stops at a Set whose item zod 4 does not name", () => {
  const type = adapter4.fromZod(z4.set(z4.object({ a: z4.number() })));
  expect(places(type.issues(new Set([{ a: "x" }])))).toEqual([["invalid"]]);
});

it("under require, a zod 3 guest belongs to the required zod", () => {
  const require = createRequire(import.meta.url);
  const z = require("zod/v3");
  // With another copy's schema as its second argument, `record` ignores it.
  const schema = z.record(z.string(), require("type-protocol/zod3").toZod(n.Int));
  expect([{ a: 1 }, { a: "x" }].map((value) => schema.safeParse(value).success)).toEqual([
    true,
    false,
  ]);
});

it("zod 4: an absent item before a rest gets the verdict of safeParse, not the compiler's", () => {
  const row = z4.tuple([z4.unknown()], z4.number());
  const schema = z4.object({
    rows: z4.array(z4.union([z4.null(), row])),
    lazy: z4.lazy(() => row),
  });
  const value = { rows: [[]], lazy: [] };
  expect([schema.safeParse(value).success, adapter4.fromZod(schema).check(value)]).toEqual([
    true,
    true,
  ]);
  expect(adapter4.fromZod(schema.shape.lazy).check([])).toBe(true);
});
