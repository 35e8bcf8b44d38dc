import * as t from "io-ts";
import { NumberFromString } from "io-ts-types";
import { AsyncConstraintError, fieldsOf, shapeOf, toType } from "type-protocol";
import { toType as toCoreType } from "type-protocol/core";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromForm } from "type-protocol/tools";
import { fromValibot, toValibot } from "type-protocol/valibot";
import { fromZod } from "type-protocol/zod";
import * as v from "valibot";
import { expect, it } from "vitest";
import * as z from "zod";
import { REFUSED, sent } from "../fastify/app.js";

import { places } from "../support/helpers.js";

const Free = n.where(n.Str, async (name) => name !== "root");

it("a raw schema keeps the id that the core gives it", () => {
  const schema = v.object({ a: v.string() });
  expect([toType(schema).id, toType(schema).name]).toEqual([toCoreType(schema).id, "{ a }"]);
});

it.each([
  [v.set(v.number()), new Set([1, "x"]), [["invalid", 1]]],
  [v.map(v.date(), v.number()), new Map([[new Date(0), "x"]]), [["invalid", 0]]],
  [v.strictTuple([v.number()]), ["x", 2], [["invalid"]]],
  [v.record(v.picklist(["a"]), v.number()), { b: 1 }, [["unexpected", "b"]]],
  [v.variant("by", [v.object({ by: v.literal("a") })]), {}, [["missing", "by"]]],
  [
    v.pipe(
      v.object({ a: v.string() }),
      v.forward(
        v.check(() => false),
        ["a"],
      ),
    ),
    { a: "" },
    [["invalid", "a"]],
  ],
])("puts each issue in its place: %#", (schema, value, expected) => {
  expect(places(fromValibot(schema).issues(value))).toEqual(expected);
});

it("obeys the global settings, and the ~run of a copied schema", ({ onTestFinished }) => {
  v.setGlobalMessage("Falsch", "de");
  v.setGlobalConfig({ lang: "de" });
  onTestFinished(v.deleteGlobalConfig);
  expect([fromValibot(v.string()).getMessage(1), toType(v.string()).getMessage(1)]).toEqual([
    "Falsch",
    "Falsch",
  ]);
  expect(fromValibot({ ...v.string(), "~run": v.never()["~run"] }).check("a")).toBe(false);
});

it("a fallback is seen through, so that a form does not fall back on every number", () => {
  const Query = v.object({
    page: v.fallback(v.number(), 1),
    size: v.fallback(v.pipe(v.number(), v.maxValue(50)), 20),
  });
  expect(fromForm(Query).coerce({ page: "2", size: "30" })).toEqual({ page: 2, size: 30 });
  expect(fromForm(Query).coerce({ size: "99" })).toEqual({ page: 1, size: 20 });
});

it("a default that fails is no default", () => {
  const Form = fromValibot(v.object({ name: v.optional(v.pipe(v.string(), v.nonEmpty()), "") }));
  expect([fieldsOf(Form)[0].optional, n.pick(Form, ["name"]).check({})]).toEqual([false, false]);
});

it("reads no getter that picks by the value, and calls no default", () => {
  const unasked = (_) => expect.fail("called");
  expect(shapeOf(v.lazy(unasked)).kind).toBe("opaque");
  expect(fieldsOf(v.object({ a: v.optional(v.string(), unasked) }))[0].optional).toBe(true);
});

it("an endless type has a shape, one level at a time", () => {
  const endless = () => v.array(v.lazy(endless));
  expect(shapeOf(shapeOf(endless()).item).kind).toBe("array");
  expect(() => toType(endless())["~standard"].jsonSchema.input({ target: "draft-07" })).toThrow(
    "without end",
  );
});

it("an async guest waits where it is nested as one", async () => {
  const Signup = v.objectAsync({ name: toValibot(Free, { async: true }) });
  expect((await v.safeParseAsync(Signup, { name: "root" })).issues).toMatchObject([
    { path: [{ key: "name" }] },
  ]);
  expect(await fromValibot(Signup).validateAsync({ name: "ada" })).toEqual({
    value: { name: "ada" },
  });
  expect(() => v.parse(toValibot(Free), "ada")).toThrow(AsyncConstraintError);
});

it("a guest's other keys are held back, and its encoder is never skipped", async () => {
  const around = (codec) => fromValibot(v.object({ a: toValibot(fromIoTs(codec)) }));
  const row = { a: { id: 1, passwordHash: "x" } };
  expect(await sent(around(t.type({ id: t.number })), row)).toEqual([200, { a: { id: 1 } }]);
  expect(() => around(NumberFromString).encode({ a: 1 })).toThrow("holds a codec");
});

it("a schema in the middle of a pipe is not hidden", async () => {
  const Card = fromZod(z.codec(z.string(), z.string(), { decode: String, encode: () => "**" }));
  const card = v.pipe(
    v.string(),
    toValibot(Card),
    v.transform((text) => text),
  );
  expect(await sent(v.object({ card }), { card: "4111" })).toEqual(REFUSED);
});
