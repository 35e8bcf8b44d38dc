import { createRequire } from "node:module";
import { Type as T0 } from "@sinclair/typebox";
import { Value as V0 } from "@sinclair/typebox/value";
import * as n from "type-protocol/nano";
import { fromTypeBox as from0, toTypeBox as to0 } from "type-protocol/typebox";
import { fromTypeBox as from1, toTypeBox as to1 } from "type-protocol/typebox1";
import { fromZod } from "type-protocol/zod";
import T from "typebox";
import { Compile } from "typebox/compile";
import Format from "typebox/format";
import { Settings } from "typebox/system";
import * as V from "typebox/value";
import * as Old0 from "typebox-0.34.41";
import * as OldValue0 from "typebox-0.34.41/value";
import Old1 from "typebox-1.3.17";
import OldFormat1 from "typebox-1.3.17/format";
import OldValue1 from "typebox-1.3.17/value";
import { afterEach, describe, expect, it } from "vitest";
import * as z from "zod";
import { deepFreeze, places, thrownBy } from "../support/helpers.js";

const require = createRequire(import.meta.url);
const Num = T.Codec(T.String()).Decode(Number).Encode(String);

afterEach(() => Settings.Reset());

describe("TypeBox 1: the verdict is that of Value.Check", () => {
  it("for a bigint literal", () => {
    expect([1n, 1].map(from1(T.Literal(1n)).check)).toEqual([true, false]);
  });

  it("without acceleration, from one value to the next", () => {
    Settings.Set({ useAcceleration: false });
    const members = [
      T.Object({ k: T.Literal("a"), x: T.Number() }),
      T.Object({ k: T.Literal("b") }),
    ];
    const type = from1(T.Union(members, { unevaluatedProperties: false }));
    expect(["b", "a", "b"].map((k) => type.check({ k, x: 1 }))).toEqual([false, true, false]);
  });

  it("for a format that is registered after the first use", () => {
    const type = from1(T.String({ format: "late" }));
    expect(type.check("b")).toBe(true);
    Format.Set("late", (text) => text === "a");
    expect(type.check("b")).toBe(false);
  });

  it("whatever pattern a nested type carries", () => {
    const phone = z.string().regex(/^\d{3}-\d{4}$/);
    const schema = to1(fromZod(z.object({ phone })));
    const values = [{ phone: "123-4567" }, { phone: "1" }];
    expect(values.map((value) => V.Check(schema, value))).toEqual([true, false]);
    expect(values.map((value) => Compile(schema).Check(value))).toEqual([true, false]);
  });
});

describe("TypeBox 0.34: null and undefined are refused where Value.Check throws on them", () => {
  const halves = [T0.Object({ a: T0.String() }), T0.Object({ b: T0.String() })];
  const both = { a: "", b: "" };

  it.each([
    ["a closed intersection", T0.Intersect(halves, { unevaluatedProperties: false }), both],
    [
      "an intersection with a rest",
      T0.Intersect(halves, { unevaluatedProperties: T0.Null() }),
      both,
    ],
    ["a RegExp with a length", T0.RegExp(/./, { maxLength: 9 }), "a"],
    ["a constructor", T0.Constructor([], T0.Object({})), Date],
  ])("%s", (_, schema, good) => {
    expect(() => V0.Check(schema, null)).toThrow(TypeError);
    expect([null, undefined, good].map(from0(schema).check)).toEqual([false, false, true]);
    expect(places(from0(schema).validate(null).issues)).toContainEqual(["invalid"]);
    expect(from0(T0.Union([schema, T0.Null()])).validate(null)).toEqual({ value: null });
    expect(from0(T0.Object({ key: schema })).check({})).toBe(false);
    const references = [{ ...schema, $id: "Part" }];
    expect([null, good].map(from0(T0.Ref("Part"), { references }).check)).toEqual([false, true]);
  });

  it("at every level of a recursion, which stays closed", () => {
    const list = (self) => [halves[0], T0.Object({ next: T0.Union([self, T0.Null()]) })];
    const type = from0(
      T0.Recursive((self) => T0.Intersect(list(self), { unevaluatedProperties: false })),
    );
    const last = { a: "", next: null };
    expect(type.check({ a: "", next: last })).toBe(true);
    expect(type.check({ a: "", next: { ...last, other: 0 } })).toBe(false);
  });
});

it("TypeBox 0.34: a list of required keys that fools Value.Check gives its verdict", () => {
  const closed = T0.Object({ a: T0.String(), b: T0.String() }, { additionalProperties: false });
  for (const second of ["a", "stray"]) {
    expect(from0({ ...closed, required: ["a", second] }).check({ a: "", c: 0 })).toBe(true);
  }
});

describe("TypeBox 1: a union is not sorted where its order can't matter", () => {
  /** Members whose field counts how often its type is read. */
  function counted(fieldsOf) {
    const count = { reads: 0 };
    const members = Array.from({ length: 40 }, (_, index) => {
      const member = T.Object({ text: T.String(), ...fieldsOf(index) });
      member.properties.text = new Proxy(T.String(), {
        get(target, key) {
          if (key === "~kind") count.reads++;
          return target[key];
        },
      });
      return member;
    });
    return [T.Union(members), count];
  }

  it.each([
    ["tagged", (index) => ({ tag: T.Literal(index), n: Num }), { text: "", tag: 39, n: "1" }],
    ["without codecs", (index) => ({ [`k${index}`]: T.Null() }), { text: "", k39: null }],
  ])("%s", (_, fieldsOf, item) => {
    const [union, count] = counted(fieldsOf);
    const output = from1(T.Object({ n: Num, item: union })).coerce({ n: "2", item });
    expect(output).toEqual({ n: 2, item: { ...item, ...(item.n && { n: 1 }) } });
    expect(count.reads).toBeLessThan(400);
  });
});

describe("TypeBox 1: the codecs give what Value.Decode gives", () => {
  const Renamed = T.Codec(T.Object({ a: T.String() }))
    .Decode(({ a }) => ({ c: a }))
    .Encode(({ c }) => ({ a: c }));
  const Boxed = T.Codec(T.Object({ a: T.String() }))
    .Decode((box) => ({ box }))
    .Encode(({ box }) => box);
  const Rest = T.Object({ b: T.String() });
  const Overlapping = T.Union([T.String(), T.Decode(T.Literal("1"), Number)]);

  it.each([
    ["an object with anyOf", T.Object({ a: Num }, { anyOf: [{ required: ["a"] }] }), { a: "1" }],
    ["an object with allOf", T.Object({ a: Num }, { allOf: [{ required: ["a"] }] }), { a: "1" }],
    ["an array with anyOf", T.Array(Num, { anyOf: [{ minItems: 1 }] }), ["1"]],
    ["a member that renames its key", T.Intersect([Renamed, Rest]), { a: "1", b: "x" }],
    ["a member that wraps all it sees", T.Intersect([Rest, Boxed]), { a: "1", b: "x" }],
    [
      "a record beside an object",
      T.Intersect([T.Record(T.Integer(), Num), Rest]),
      { 1: "1", b: "x" },
    ],
    ["a sorted union", Overlapping, "1"],
    ["a union behind a reference", T.Cyclic({ A: Overlapping }, "A"), "1"],
  ])("%s", (_, schema, value) => {
    expect(from1(schema).coerce(deepFreeze(value))).toEqual(
      V.DecodeUnsafe({}, schema, V.Clone(value)),
    );
  });

  it("an intersection keeps the keys of every member, both ways", () => {
    const type = from1(T.Intersect([Renamed, Rest]));
    expect(type.encode({ c: "1", b: "x" })).toEqual({ a: "1", b: "x" });
    const mixed = from1(T.Intersect([Rest, to1(fromZod(z.object({ tag: z.string().trim() })))]));
    expect(mixed.coerce({ b: "x", tag: " a" })).toEqual({ b: "x", tag: "a" });
  });

  it("members that share a key each convert their part of it", () => {
    const members = ["a", "b"].map((key) => T.Object({ in: T.Object({ [key]: Num }) }));
    expect(from1(T.Intersect(members)).coerce({ in: { a: "1", b: "2" }, other: 0 })).toEqual({
      in: { a: 1, b: 2 },
      other: 0,
    });
  });
});

describe.each([
  ["TypeBox 0.34", T0, T0.Transform, from0, to0],
  ["TypeBox 1", T, T.Codec, from1, to1],
])("%s", (_, Type, Codec, from, to) => {
  it("a codec that nothing refers to leaves the value alone", () => {
    const A = Type.Object({ a: Type.String() });
    const B = Codec(Type.String({ $id: "B" }))
      .Decode(Number)
      .Encode(String);
    const module = Type === T0 ? T0.Module({ A, B }).Import("A") : T.Cyclic({ A, B }, "A");
    const value = new (class {
      a = "";
    })();
    for (const type of [from(module), from(A, { references: [B] })]) {
      expect(type.hasCoercion).toBe(false);
      expect(type.coerce(value)).toBe(value);
    }
  });

  it("a reference to a sibling's $id has issues", () => {
    const type = from(Type.Object({ a: Type.String({ $id: "A" }), b: Type.Ref("A") }));
    expect(places(type.issues({ a: "", b: 1 }))).toEqual([["invalid", "b"]]);
  });

  it("a nested type converts each item once, and apart", () => {
    let count = 0;
    const type = from(Type.Array(to(fromZod(z.unknown().transform(() => ++count)))));
    const shared = {};
    // Its JSON Schema has asked what becomes of `undefined`.
    count = 0;
    expect(new Set(type.coerce([shared, shared, null, null]))).toEqual(new Set([1, 2, 3, 4]));
  });

  it("a check inside a predicate gives no stale verdict", () => {
    const Inner = from(Type.Array(to(n.dict({ n: n.IntLike }))));
    const verdicts = [];
    const Probe = n.type(() => {
      const draft = { n: 1 };
      verdicts.push(Inner.check([draft]));
      draft.n = "x";
      verdicts.push(Inner.check([draft]));
      return true;
    });
    from(Type.Tuple([to(Probe), to(n.IntLike)])).validate([0, "1"]);
    expect(verdicts.slice(0, 2)).toEqual([true, false]);
  });

  it("refuses a wrong `using`", () => {
    for (const using of [{}, null, Type === T0 ? V : V0]) {
      expect(() => from(Type.String(), { using })).toThrow("using must be the Value of the same");
    }
  });

  it("its own Value as `using` changes nothing", () => {
    const schema = Type.String();
    expect(from(schema, { using: Type === T0 ? V0 : V })).toBe(from(schema));
  });
});

const required = require("@sinclair/typebox");

describe.each([
  [
    "the require copy of 0.34",
    required.Type,
    required.FormatRegistry,
    require("@sinclair/typebox/value").Value,
    from0,
  ],
  ["0.34.41", Old0.Type, Old0.FormatRegistry, OldValue0, from0],
  ["1.3.17", Old1, OldFormat1, OldValue1, from1],
])("using the Value of %s", (_, Type, formats, using, from) => {
  formats.Set("shout", (text) => text.endsWith("!"));
  const Shout = Type.String({ format: "shout" });
  const Codec = Type.Transform ?? Type.Codec;

  it("knows that copy's formats, and has an id of its own", () => {
    const schema = Type.Object({ a: Type.Union([Type.Null(), Type.Array(Shout)]) });
    const type = from(schema, { using });
    expect([{ a: ["a!"] }, { a: ["a"] }].map(type.check)).toEqual([true, false]);
    expect(places(type.issues({ a: ["a!", "a"] }))).toEqual([["invalid", "a", 1]]);
    expect(from(schema, { using })).toBe(type);
    expect(type.id).not.toBe(from(schema).id);
  });

  it("runs the codecs with them", () => {
    const Size = Codec(Shout)
      .Decode((text) => text.length)
      .Encode((size) => "!".repeat(size));
    const type = from(Type.Array(Type.Union([Type.Null(), Size])), { using });
    expect([type.coerce(["a!"]), type.encode([2])]).toEqual([[2], ["!!"]]);
    expect(thrownBy(() => type.encode([0])).name).toBe("ConstraintError");
    expect(thrownBy(() => type.encode([-1]))).toBeInstanceOf(RangeError);
  });
});

it("0.34: a kind of another copy names the remedy", () => {
  Old0.TypeRegistry.Set("Even", (_, value) => value % 2 === 0);
  const schema = Old0.Type.Unsafe({ [Old0.Kind]: "Even" });
  expect(() => from0(schema).check(2)).toThrow("{ using: Value }");
  expect([2, 3].map(from0(schema, { using: OldValue0 }).check)).toEqual([true, false]);
});
