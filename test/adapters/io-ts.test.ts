import * as t from "io-ts";
import { NumberFromString, withFallback, withMessage } from "io-ts-types";
import { fromIoTs, toIoTs } from "type-protocol/io-ts";
import { dict, Int, IntLike } from "type-protocol/nano";
import { fromZod } from "type-protocol/zod";
import { expect, it } from "vitest";
import * as z from "zod";
import { places } from "../support/helpers.js";

it("check is `is`, and validate is `decode`", () => {
  const type = fromIoTs(NumberFromString);
  expect([type.check(1), type.check("1"), type.coerce("1"), type.encode(1)]).toEqual([
    true,
    false,
    1,
    "1",
  ]);
  expect(type.getMessage("1")).toMatch(/"1" supplied to NumberFromString.*validate or coerce/);
});

it.each([
  [t.type({ b: t.union([t.string, t.undefined]) }), {}, ["missing", "b"]],
  [t.tuple([t.number]), [1, 2], ["invalid"]],
])("has an issue where only `is` fails: %#", (codec, value, place) => {
  const type = fromIoTs(codec);
  expect([type.check(value), type.validate(value).issues, places(type.issues(value))]).toEqual([
    false,
    undefined,
    [place],
  ]);
});

it("keeps branch numbers out of paths, behind every wrapper", () => {
  const both = t.intersection([t.type({ a: t.string }), t.partial({ b: t.number })]);
  const wrappers = [
    t.readonly(both),
    t.exact(both),
    t.brand(both, () => true, "B"),
    t.recursion("R", () => both),
    t.unknown.pipe(both),
  ];
  for (const codec of wrappers) {
    expect(places(fromIoTs(t.array(codec)).validate([{ a: "", b: "" }]).issues)).toEqual([
      ["invalid", 0, "b"],
    ]);
  }
});

it("does not take a patched codec for a built-in", () => {
  const fallback = fromIoTs(withFallback(t.number, 7));
  expect([
    fallback.hasCoercion,
    dict({ a: fallback }).coerce({ a: "x" }),
    fallback.check("x"),
  ]).toEqual([true, { a: 7 }, false]);
  const own = new t.InterfaceType("Own", (value) => value === 1, t.success, t.identity, {
    a: t.string,
  });
  expect([1, { a: "" }].map(fromIoTs(own).check)).toEqual([true, false]);
});

it("keeps the author's message", () => {
  expect(fromIoTs(t.type({ a: withMessage(t.string, () => "mine") })).getMessage({ a: 1 })).toBe(
    "a: mine",
  );
});

it("has an issue where a codec fails with an empty list", () => {
  const type = fromIoTs(
    new t.Type(
      "Mute",
      () => false,
      () => t.failures([]),
      t.identity,
    ),
  );
  expect([type.issues(1).length, type.validate(1).issues.length]).toEqual([1, 1]);
});

it("a guest's errors carry their path in the context", () => {
  const [error] = t.type({ x: toIoTs(dict({ a: Int })) }).decode({ x: { a: "" } }).left;
  expect([error.context.map(({ key }) => key), error.value]).toEqual([["", "x", "a"], ""]);
});

it("a guest's `is` is its check, or that of the output", () => {
  expect([1, "1"].map(toIoTs(IntLike).is)).toEqual([true, false]);
  const codec = toIoTs(fromZod(z.string().transform((text) => text.length)), { output: Int });
  expect([
    codec.is(3),
    codec.is("abc"),
    fromIoTs(codec).check(3),
    codec.decode("abc").right,
  ]).toEqual([true, false, true, 3]);
  expect(() => toIoTs(Int, { output: t.number })).toThrow("must be a constraint");
  expect(() => toIoTs(Int, { ouptut: Int })).toThrow("ouptut");
});

it("keeps an author's message for a missing key, and around a nested type", () => {
  const mine = (codec) => withMessage(codec, () => "mine");
  expect(fromIoTs(t.type({ a: mine(t.number) })).issues({})).toEqual([
    { path: ["a"], message: "mine", code: "missing" },
  ]);
  expect(fromIoTs(mine(toIoTs(Int))).getMessage("x")).toBe("mine");
});

it("names the absent item of a short tuple by its index", () => {
  expect(fromIoTs(t.tuple([t.number, t.number])).validate([1]).issues[0].message).toMatch(
    /^\[1\]: /,
  );
});
