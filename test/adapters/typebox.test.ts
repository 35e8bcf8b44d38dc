import { Type as T0 } from "@sinclair/typebox";
import { Value } from "@sinclair/typebox/value";
import * as n from "type-protocol/nano";
import * as adapter0 from "type-protocol/typebox";
import * as adapter1 from "type-protocol/typebox1";
import * as T1 from "typebox";
import { describe, expect, it } from "vitest";
import { deepFreeze, places, thrownBy } from "../support/helpers.js";

describe.each([
  ["TypeBox 0.34", T0, T0.Transform, adapter0],
  ["TypeBox 1", T1, T1.Codec, adapter1],
])("%s", (_, T, Codec, { fromTypeBox, toTypeBox }) => {
  const When = Codec(T.Number())
    .Decode((ms) => new Date(ms))
    .Encode((date) => date.getTime());

  it("a union does not encode a value by a codec that it does not belong to", () => {
    const Text = Codec(T.String()).Decode(Number).Encode(String);
    const Cents = fromTypeBox(
      Codec(T.Integer())
        .Decode((c) => c / 100)
        .Encode((e) => Math.round(e * 100)),
    );
    const flags = n.union([fromTypeBox(T.Object({ a: Text })), n.dict({ a: n.Bool })]);
    expect([{ a: true }, { a: 1 }].map(flags.encode)).toEqual([{ a: true }, { a: "1" }]);
    expect([null, 1.234].map(n.union([Cents, n.Undef]).encode)).toEqual([null, 123]);
    expect(() => Cents.encode(null)).toThrow("it would come back as 0");
  });

  it("checks the encoded value, and runs the codecs alone", () => {
    const type = fromTypeBox(When);
    expect([type.check(0), type.coerce(0), type.encode(new Date(5))]).toEqual([
      true,
      new Date(0),
      5,
    ]);
    expect(() => type.coerce("0")).toThrow(TypeError);
    const outer = fromTypeBox(
      T.Object({ at: T.Array(When), size: T.Optional(T.Number({ default: 1 })) }),
    );
    expect(outer.coerce(deepFreeze({ at: [0], constructor: "kept" }))).toEqual({
      at: [new Date(0)],
      constructor: "kept",
    });
  });

  it("lets a codec's exception through as it is", () => {
    const boom = new Error("boom");
    const explode = () => {
      throw boom;
    };
    const type = fromTypeBox(T.Array(Codec(T.Number()).Decode(explode).Encode(explode)));
    expect([thrownBy(() => type.validate([1])), thrownBy(() => type.encode([1]))]).toEqual([
      boom,
      boom,
    ]);
  });

  it("takes references, and then has an id of its own", () => {
    const schema = T.Object({ a: T.Ref("A") });
    const [text, number] = [T.String({ $id: "A" }), T.Number({ $id: "A" })];
    const types = [text, number].map((reference) =>
      fromTypeBox(schema, { references: [reference] }),
    );
    expect(types.map((type) => places(type.issues({ a: 1 })))).toEqual([[["invalid", "a"]], []]);
    expect(new Set([...types, fromTypeBox(schema)].map(({ id }) => id)).size).toBe(3);
    expect(fromTypeBox(schema, { references: [text] })).toBe(types[0]);
    expect(fromTypeBox(T.Array(toTypeBox(types[0]))).check([{ a: "" }])).toBe(true);
    expect(() => fromTypeBox(schema, { references: [T.String()] })).toThrow(
      "a reference must have an $id",
    );
    expect(() => fromTypeBox(schema, { references: [{}] })).toThrow("a reference must be a schema");
  });

  it("carries the JSON Schema, which does not affect the verdict", () => {
    const schema = T.Partial(T.Object({ a: T.Array(toTypeBox(n.maybe(n.Str))) }));
    expect(JSON.stringify(schema)).toContain('{"type":"string"},{"type":"null"}');
    expect([{}, { a: [undefined] }, { a: [1] }].map(fromTypeBox(schema).check)).toEqual([
      true,
      true,
      false,
    ]);
  });

  it("reports more than eight issues, also inside a union", () => {
    expect(
      fromTypeBox(T.Union([T.Null(), T.Array(T.Number())])).issues(Array(20).fill("")),
    ).toHaveLength(20);
  });
});

it("0.34: an unregistered format fails, and the message names it", () => {
  const type = adapter0.fromTypeBox(T0.String({ format: "email" }));
  expect([type.check("a@example.com"), type.getMessage("a@example.com")]).toEqual([
    false,
    expect.stringMatching(/^Unknown format 'email'.*using: Value/),
  ]);
});

it("0.34: two fields with one $id get the verdict of Value.Check", () => {
  const schema = T0.Object({ a: T0.String({ $id: "Same" }), b: T0.Number({ $id: "Same" }) });
  const values = [
    { a: "", b: 1 },
    { a: "", b: "" },
  ];
  expect(values.map(adapter0.fromTypeBox(schema).check)).toEqual([true, false]);
  expect(values.map((value) => Value.Check(schema, value))).toEqual([true, false]);
});

it("TypeBox 1: a schema that only decodes is one-way", () => {
  const Length = adapter1.fromTypeBox(T1.Decode(T1.String(), (text) => text.length));
  expect(() => Length.encode(1)).toThrow("conversion is one-way");
});

it("TypeBox 1: a bigint given to multipleOf is an ordinary issue", () => {
  const Tenths = adapter1.fromTypeBox(T1.Number({ multipleOf: 0.1 }));
  expect([1n, 0.15].map((value) => Tenths.getMessage(value))).toEqual([
    "must be number",
    "must be multiple of 0.1",
  ]);
});

it("names the remedy for an Unsafe schema that TypeBox 0.34 can't check", () => {
  expect(() => adapter0.fromTypeBox(T0.Unsafe({ type: "string" })).check("a")).toThrow(
    "Type.Unsafe(Type.String())",
  );
  expect(["a", 1].map(adapter0.fromTypeBox(T0.Unsafe(T0.String())).check)).toEqual([true, false]);
});
