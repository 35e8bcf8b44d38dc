import { type } from "arktype";
import { Schema } from "effect";
import { AsyncConstraintError, toType } from "type-protocol";
import * as n from "type-protocol/nano";
import { fromStandard, toStandard } from "type-protocol/standard";
import * as v from "valibot";
import { describe, expect, it, vi } from "vitest";
import * as yup from "yup";
import * as z4 from "zod";
import * as z3 from "zod/v3";
import { bare, places, thrownBy } from "../support/helpers.js";

it.each([
  ["arktype", type("string")],
  ["effect", Schema.toStandardSchemaV1(Schema.String)],
])("takes %s's callable schema for a schema, not a predicate", (_, schema) => {
  expect([1, "a"].map(fromStandard(schema).check)).toEqual([false, true]);
});

it("yup always answers with a promise", async () => {
  const User = fromStandard(yup.object({ tags: yup.array(yup.number().required()) }));
  expect(() => fromStandard(yup.string()).check("a")).toThrow(AsyncConstraintError);
  expect(await n.arrayOf(User).validateAsync([{ tags: ["1"] }])).toEqual({
    value: [{ tags: [1] }],
  });
  expect(places((await User.validateAsync({ tags: [1, "x"] })).issues)).toEqual([
    ["invalid", "tags", 1],
  ]);
});

it("makes round trips, and shares its types with toType", () => {
  const schema = v.string();
  const Even = bare("Even", () => true);
  expect(fromStandard(schema)).toBe(toType(schema));
  expect(toStandard(fromStandard(schema))).toBe(schema);
  expect(fromStandard(n.Int)).toBe(n.Int);
  expect(fromStandard(toStandard(Even))).toBe(toType(Even));
  expect(fromStandard(toStandard(n.Int, { async: true }))).toBe(n.Int);
});

it("with async, goes through validateAsync", async () => {
  const { validate } = toStandard(
    n.where(n.IntLike, async (value) => value > 0),
    { async: true },
  )["~standard"];
  expect([await validate("1"), (await validate("0")).issues.length]).toEqual([{ value: 1 }, 1]);
});

it("gives a vendor's own JSON Schema, if it has one", () => {
  const write = (own) =>
    n.arrayOf(fromStandard(own))["~standard"].jsonSchema.input({ target: "draft-07" });
  expect(write(type("string > 2")).items).toEqual({ type: "string", minLength: 3 });
  expect(() => write(yup.string())).toThrow("yup schema, at *");
});

it("refuses junk", () => {
  for (const junk of [{}, undefined, () => true]) {
    expect(() => fromStandard(junk)).toThrow("Standard Schema");
  }
  expect(() => toStandard(v.string())).toThrow("expects a constraint");
  expect(() => toStandard(n.Int, true)).toThrow("toStandard: the options must be an object");
});

describe.each([
  ["zod 4", z4],
  ["zod 3", z3],
])("%s, given as a Standard Schema", (_, z) => {
  it.each([SyntaxError, TypeError])("lets a %o through, and stays synchronous", (Bug) => {
    const bug = new Bug();
    const refinement = (text) => {
      if (text === "bug") throw bug;
      return true;
    };
    const { check } = toType(z.object({ a: z.string().refine(refinement) }));
    expect(thrownBy(() => check({ a: "bug" }))).toBe(bug);
    expect(check({ a: "fine" })).toBe(true);
  });

  it.each(["refine", "transform"])("knows an async %s, and runs it once", async (method) => {
    const step = vi.fn(async (text) => text);
    const Async = toType(z.object({ a: z.string()[method](step) }));
    expect([await Async.validateAsync({ a: "x" }), step.mock.calls.length]).toEqual([
      { value: { a: "x" } },
      1,
    ]);
    expect(() => Async.check({ a: "x" })).toThrow(AsyncConstraintError);
  });

  it("reports an overflow as a limit", () => {
    const Nest = z.lazy(() => z.array(Nest));
    const deep = Array.from({ length: 100_000 }).reduce((inner) => [inner], []);
    expect(places(toType(Nest).validate(deep).issues)).toEqual([["limit"]]);
  });
});
