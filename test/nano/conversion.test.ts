import * as t from "io-ts";
import { DateFromISOString } from "io-ts-types";
import { AsyncConstraintError, LimitError } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromZod } from "type-protocol/zod";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import { deepFreeze, places } from "../support/helpers.js";

const { Int, IntLike, Str, arrayOf, dict, lazy, optional, selfType, union, withCoercion } = n;

// Each puts a member in a container, and a value in the same place.
const CONTAINERS = {
  arrayOf: [arrayOf, (x) => [x]],
  tuple: [(type) => n.tuple([Str, type]), (x) => ["a", x]],
  "tuple's rest": [(rest) => n.tuple([], { rest }), (x) => [x]],
  dict: [(a) => dict({ a, b: optional(a) }), (a) => ({ a, other: "kept" })],
  "dict's rest": [(rest) => dict({}, { rest }), (a) => ({ a })],
  recordOf: [(type) => n.recordOf(Str, type), (a) => ({ a })],
  mapOf: [(type) => n.mapOf(Str, type), (x) => new Map([["a", x]])],
  "mapOf's key": [(type) => n.mapOf(type, Str), (x) => new Map([[x, "a"]])],
  setOf: [n.setOf, (x) => new Set([x])],
  maybe: [n.maybe, (x) => x],
  union: [(type) => union([n.Bool, type]), (x) => x],
  where: [(type) => n.where(type, () => true), (x) => x],
  lazy: [(type) => lazy(() => type), (x) => x],
};

describe.each(Object.entries(CONTAINERS))("through %s", (_, [contain, place]) => {
  it("conversion goes into a copy", () => {
    const input = deepFreeze(place("1"));
    expect(contain(IntLike).coerce(input)).toStrictEqual(place(1));
    expect(input).toStrictEqual(place("1"));
    expect(contain(IntLike).check(input)).toBe(false);
    expect(contain(IntLike).validate(place("x"))).toEqual({ issues: [expect.anything()] });
  });

  it("a value that needs no conversion is not copied", () => {
    const input = place(1);
    expect(contain(IntLike).coerce(input)).toBe(input);
  });

  it("a wrapped codec goes both ways", () => {
    const type = contain(fromIoTs(DateFromISOString));
    const text = "2026-01-02T00:00:00.000Z";
    expect(type.coerce(place(text))).toStrictEqual(place(new Date(text)));
    expect(type.encode(deepFreeze(place(new Date(text))))).toStrictEqual(place(text));
    expect(() => type.encode(place(5))).toThrow(TypeError);
  });

  it("validateAsync runs an async step once, and the other members refuse it", async () => {
    const predicate = vi.fn(async (value) => value === 1);
    const type = contain(n.type(predicate));
    expect(await type.validateAsync(place(1))).toEqual({ value: place(1) });
    expect((await type.validateAsync(place(2))).issues).toHaveLength(1);
    expect(predicate).toHaveBeenCalledTimes(2);
    for (const member of [
      type,
      type.check,
      type.issues,
      type.getMessage,
      type.validate,
      type.coerce,
    ]) {
      expect(() => member(place(1))).toThrow(AsyncConstraintError);
    }
  });
});

it("not and intersection wait for async steps too", async () => {
  const Taken = n.type(async (name) => name === "root");
  const Free = n.intersection([Str, n.not(Taken)]);
  expect([
    await Free.validateAsync("me"),
    places((await Free.validateAsync("root")).issues),
  ]).toEqual([{ value: "me" }, [["invalid"]]]);
  expect(() => Free.check("me")).toThrow(AsyncConstraintError);
});

it("a promise that is mere data is not waited for", async () => {
  const promise = Promise.resolve(1);
  expect((await n.maybe(n.Any).validateAsync(promise)).value).toBe(promise);
});

it.each(["__proto__", "constructor", ""])("the key %j is ordinary data", (key) => {
  for (const type of [
    dict({ [key]: IntLike }),
    dict({}, { rest: IntLike }),
    n.recordOf(Str, IntLike),
  ]) {
    const output = type.coerce(Object.freeze({ [key]: "1" }));
    expect([Object.entries(output), Object.getPrototypeOf(output)]).toEqual([
      [[key, 1]],
      Object.prototype,
    ]);
  }
  const output = dict({ a: IntLike }).coerce({ [key]: { polluted: true }, a: "1" });
  expect([Object.keys(output), output.polluted]).toEqual([[key, "a"], undefined]);
});

it("a copy keeps a null prototype and inherited fields, and adds no key", () => {
  const type = dict({ a: IntLike, b: optional(IntLike), c: optional(Str) });
  expect(
    Object.getPrototypeOf(type.coerce(Object.assign(Object.create(null), { a: "1" }))),
  ).toBeNull();
  expect(type.coerce(Object.create({ a: "1", c: "x" }))).toStrictEqual({ a: 1, c: "x" });
});

it("no entry is lost when keys convert to the same", () => {
  const type = n.recordOf(IntLike, Str);
  expect(places(type.validate({ 1: "a", "01": "b" }).issues)).toEqual([["unexpected", "01"]]);
  expect(type.encode(type.coerce({ "02": "a" }))).toEqual({ 2: "a" });
});

it("a union converts by the first member that can, and an intersection not at all", () => {
  expect([union([IntLike, Str]).coerce("1"), union([Str, IntLike]).coerce("1")]).toEqual([1, "1"]);
  expect(n.intersection([IntLike, Int]).validate("1").issues).toHaveLength(1);
});

it("where sees the converted value", () => {
  const Port = n.where(IntLike, (port) => port === 80, {
    message: (port) => `${typeof port} ${port}`,
  });
  expect([Port.coerce("80"), Port.validate("81").issues[0].message]).toEqual([80, "number 81"]);
});

it("encode says that a conversion is one-way, and where", () => {
  const type = dict({
    size: fromZod(z.string().transform((text) => text.length)),
    raw: fromIoTs(t.string),
  });
  expect(() => type.encode({ size: 3, raw: "" })).toThrow(/^size: .*one-way/);
});

describe("withCoercion", () => {
  it("leaves a passing value alone, and checks what it converts", () => {
    const convert = vi.fn((text) => text.length / 2);
    const Half = withCoercion(Int, Str, convert);
    expect([Half.parent, Half.coerce(4), convert.mock.calls]).toEqual([Int, 4, []]);
    expect([Half.coerce("ab"), Half.check("ab"), Int.validate("ab").value]).toEqual([
      1,
      false,
      undefined,
    ]);
    expect(Half.validate("a").issues[0].message).toBe("Value 0.5 did not pass type constraint Int");
  });

  it("chains, and converts the source first", () => {
    const type = withCoercion(withCoercion(Str, n.Bool, String), arrayOf(IntLike), (list) =>
      list.join("+"),
    );
    expect([true, ["01", 2]].map(type.coerce)).toEqual(["true", "1+2"]);
    expect(places(type.validate(["x"]).issues)).toEqual([["invalid", 0]]);
  });

  it("waits for an async conversion, and runs an async predicate once for each value", async () => {
    const predicate = vi.fn(async (value) => value > 0);
    const type = withCoercion(n.where(IntLike, predicate), Str, async (text) => text.length);
    expect(await type.validateAsync("abc")).toEqual({ value: 3 });
    expect((await type.validateAsync(-1)).issues).toHaveLength(1);
    expect(predicate.mock.calls).toEqual([[3], [-1]]);
  });

  it("lets an exception through", () => {
    expect(() => withCoercion(Int, Str, JSON.parse).validate("{")).toThrow(SyntaxError);
  });
});

describe("selfType", () => {
  class Money {
    constructor(cents) {
      this.cents = cents;
    }
    static parse(text) {
      return new this(Number(text) * 100);
    }
  }
  class Tip extends Money {}
  const earlier = dict({ price: n.classType(Money) });
  earlier.validate({ price: "2" });
  const { Self, isSelf, assertSelf, toSelf, coercionsForSelf } = selfType(Money);
  coercionsForSelf(Str, "parse");
  coercionsForSelf(Int, (cents) => new Money(cents));

  it("gives a class its type and helpers", () => {
    const money = new Money(1);
    expect([Self.id, isSelf(money), isSelf("2"), assertSelf(money), toSelf(5)]).toEqual([
      n.classType(Money).id,
      true,
      false,
      money,
      new Money(5),
    ]);
    expect(() => assertSelf("2")).toThrow("Money");
  });

  it("its coercions reach every type of the class, but no subclass", () => {
    expect(earlier.coerce({ price: "2" }).price).toStrictEqual(new Money(200));
    expect(n.classType(Money).coerce("2").cents).toBe(200);
    expect(n.classType(Tip).validate("2").issues).toHaveLength(1);
  });

  it("serves a role", () => {
    const role = Symbol("Printable");
    selfType(role).coercionsForSelf(Str, (text) => ({ [role]: text }));
    expect(n.roleType(role).coerce("a")).toEqual({ [role]: "a" });
    expect(() => selfType(role).coercionsForSelf(Str, "parse")).toThrow(
      "the name of a static method",
    );
  });

  it("refuses a method that the class lacks", () => {
    expect(() => coercionsForSelf(Str, "prase")).toThrow('"prase"');
  });

  it("a coercion from a type that holds Self meets the depth limit", () => {
    class Link {}
    const link = selfType(Link);
    link.coercionsForSelf(dict({ next: optional(link.Self) }), (fields) =>
      Object.assign(new Link(), fields),
    );
    expect(link.toSelf({ next: {} }).next).toBeInstanceOf(Link);
    const cyclic = {};
    cyclic.next = cyclic;
    expect(() => link.toSelf(cyclic)).toThrow(LimitError);
  });
});
