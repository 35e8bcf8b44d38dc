import { type } from "arktype";
import { codec } from "arktype/codecs";
import { shapeOf, toType } from "type-protocol";
import { fromArkType, toArkType } from "type-protocol/arktype";
import * as n from "type-protocol/nano";
import { fromZod } from "type-protocol/zod";
import { expect, it, vi } from "vitest";
import * as z from "zod";
import { REFUSED, sent } from "../fastify/app.js";
import { places } from "../support/helpers.js";

const At = codec("string", "Date", {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString(),
});
const EPOCH = new Date(0).toISOString();

it("check runs the morphs that allows skips", () => {
  const Json = type("string.json.parse");
  expect([Json.allows("{"), fromArkType(Json).check("{")]).toEqual([true, false]);
});

it("is not misled by an onFail, or by a value that looks like errors", () => {
  const Loud = type("string").configure({ onFail: (errors) => errors.throw() });
  expect(fromArkType(Loud).check(1)).toBe(false);
  expect(fromArkType(type("object")).check({ " arkKind": "errors", issues: [1] })).toBe(true);
});

it("a raw Type still gets its context", () => {
  const Own = type("string").narrow((text, { context }) => text === context?.name);
  const options = { libraryOptions: { context: { name: "a" } } };
  expect(toType(Own)["~standard"].validate("a", options)).toEqual({ value: "a" });
});

it("blames the one member of a union that got deeper", () => {
  const Either = fromArkType(type({ u: type({ a: "number" }).or({ b: "string" }).or("string[]") }));
  expect(places(Either.issues({ u: { a: "x" } }))).toEqual([["invalid", "u"]]);
  expect(places(fromArkType(type({ a: "number" }).or("string")).issues({ a: "x" }))).toEqual([
    ["invalid", "a"],
  ]);
});

it("a keyword's wording is no description of its author's", () => {
  expect(
    [type("string.uuid"), type("string.uuid").describe("a key")].map((own) => shapeOf(own).notes),
  ).toEqual([{}, { description: "a key" }]);
});

it("a guest that converts is a guard too, joins null, and converts once", () => {
  const convert = vi.fn((text) => text.length);
  const Length = toArkType(fromZod(z.string().transform(convert)));
  expect([type({ a: Length })({ a: "abc" }), convert.mock.calls.length]).toEqual([{ a: 3 }, 1]);
  const Row = type({ a: Length.or("null") });
  expect([Row({ a: "ab" }), Row({ a: null }), Row.allows({ a: 1 })]).toEqual([
    { a: 2 },
    { a: null },
    false,
  ]);
});

it("what is added to a guest is not lost", () => {
  const Guest = toArkType(n.IntLike);
  const shapes = [Guest.narrow((count) => count > 1), Guest.filter((given) => given !== "1")].map(
    shapeOf,
  );
  expect(shapes.map(({ kind, checks }) => [kind, checks.length])).toEqual([
    ["conversion", 1],
    ["conversion", 0],
  ]);
  expect(shapeOf(shapeOf(shapes[1].input).input).checks).toHaveLength(2);
});

it.each([
  [{ a: At }, new Date(0), EPOCH],
  [{ a: "string.date.iso.parse" }, new Date(0), EPOCH],
  [
    { a: toArkType(fromZod(z.codec(z.string(), z.number(), { decode: Number, encode: String }))) },
    1,
    "1",
  ],
  [{ a: "string.trim" }, " a ", "a"],
  [{ a: type("string").pipe(() => "***") }, "secret", "***"],
  [{ a: "number = 5" }, undefined, 5],
  [{ a: type({ b: "string = 'x'" }).narrow(() => true) }, {}, { b: "x" }],
  [{ a: "object.json" }, [{ b: 1 }], [{ b: 1 }]],
  [{ a: type({ b: "string" }).omit("b") }, { b: "secret" }, {}],
])("a response encodes a codec, and else validates: %#", async (fields, a, wanted) => {
  const row = { ...(a && { a }), passwordHash: "x" };
  expect(await sent(type(fields), row)).toEqual([200, { a: wanted }]);
});

it("a codec beside a one-way morph can't be encoded", async () => {
  const Mixed = fromArkType(type({ at: At, size: type("string").pipe((text) => text.length) }));
  expect(() => Mixed.encode({ at: new Date(0), size: 1 })).toThrow("holds a codec");
  expect(await sent(Mixed, { at: new Date(0), size: 1 })).toEqual(REFUSED);
});

it("a codec in the middle of a pipe is not skipped", async () => {
  const Card = toArkType(
    fromZod(z.codec(z.string(), z.string(), { decode: String, encode: () => "**" })),
  );
  for (const card of [
    Card.pipe((text) => text),
    type("string")
      .pipe((text) => text)
      .to(Card)
      .pipe((text) => text),
  ]) {
    expect(await sent(type({ card }), { card: "4111" })).toEqual(REFUSED);
  }
});
