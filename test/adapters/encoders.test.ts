// `encode` runs every encoder, or throws.
import { Type as T0 } from "@sinclair/typebox";
import * as t from "io-ts";
import { ConstraintError, defineType, toType } from "type-protocol";
import { fromIoTs, toIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromTypeBox } from "type-protocol/typebox";
import { fromTypeBox as fromTypeBox1 } from "type-protocol/typebox1";
import { fromZod, toZod } from "type-protocol/zod";
import * as zod3 from "type-protocol/zod3";
import * as T1 from "typebox";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod3";
import { hosts } from "../support/hosts.js";

const same = (value) => value;
const mask = () => "***";
const ZodCard = z.codec(z.string(), z.string(), { decode: same, encode: mask });
const IoCard = new t.Type("Card", t.string.is, t.string.validate, mask);
const Card0 = T0.Transform(T0.String()).Decode(same).Encode(mask);
const Card1 = T1.Codec(T1.String()).Decode(same).Encode(mask);

/** As JSON, or `undefined` for a refusal. */
function encoded(type, value) {
  try {
    return JSON.stringify(type.encode(value));
  } catch (error) {
    if (!(error instanceof ConstraintError)) throw error;
  }
}

describe.each([
  ["zod", fromZod(ZodCard)],
  ["io-ts", fromIoTs(IoCard)],
  ["TypeBox 0.34", fromTypeBox(Card0)],
  ["TypeBox 1", fromTypeBox1(Card1)],
  ["defineType", defineType({ parent: n.Str, encode: mask })],
])("an encoder of %s", (_, Card) => {
  it.each(Object.keys(hosts))("is not skipped in a container of %s", (name) => {
    const {
      from,
      object,
      array,
      union,
      tuple,
      record,
      number,
      to,
      toConverting = to,
    } = hosts[name];
    const card = toConverting(Card);
    for (const [schema, value] of [
      [object({ card }), { card: "1234" }],
      [array(card), ["1234"]],
      [tuple([card]), ["1234"]],
      [record(card), { a: "1234" }],
      [union([number(), card]), "1234"],
    ]) {
      const masked = JSON.stringify(value).replace("1234", "***");
      // zod 3 has no way back.
      expect(encoded(from(schema), value)).toBe(name === "zod3" ? undefined : masked);
    }
  });

  it("runs in nano's containers", () => {
    const type = n.dict({ cards: n.arrayOf(n.withCoercion(Card, n.Int, String)) });
    expect(type.encode({ cards: ["1234"] })).toEqual({ cards: ["***"] });
  });

  it("makes a schema with a transform refuse", () => {
    const value = { card: "1234", name: "a" };
    for (const type of [
      fromZod(z.object({ card: toZod(Card), name: z.string().transform(same) })),
      fromZod(z.preprocess(same, z.object({ card: toZod(Card) }))),
      zod3.fromZod(z3.object({ card: zod3.toZod(Card) })),
    ]) {
      expect(() => type.encode(value)).toThrow("holds a codec, and a step that is one-way");
    }
  });
});

it.each([
  ["a raw zod schema", toType(z.object({ card: ZodCard }))],
  ["a raw zod/mini schema", toType(mini.object({ card: ZodCard }))],
  ["a codec that came back from io-ts", fromIoTs(t.type({ card: toIoTs(fromIoTs(IoCard)) }))],
])("%s encodes", (_, type) => {
  expect(type.encode({ card: "1234" })).toEqual({ card: "***" });
});

it.each([
  [fromTypeBox(T0.Object({}, { additionalProperties: Card0 })), { a: "1234" }],
  [fromTypeBox(T0.Intersect([T0.Object({}), T0.Record(T0.String(), Card0)])), { a: "1234" }],
  [
    fromTypeBox(T0.Intersect([T0.Object({ a: T0.String() }), T0.Object({ a: Card0 })])),
    { a: "1234" },
  ],
  [fromTypeBox1(T1.Object({}, { additionalProperties: Card1 })), { a: "1234" }],
  [fromTypeBox1(T1.Unsafe({ oneOf: [Card1] })), "1234"],
  [fromTypeBox1(T1.Unsafe({ type: "array", prefixItems: [Card1] })), ["1234"]],
])("TypeBox is not let pass an encoder by: %#", (type, value) => {
  expect(encoded(type, value) ?? "refused").not.toContain("1234");
});

it("no member of an io-ts intersection undoes what another has encoded", () => {
  const own = (fields) => t.type({ own: t.array(t.type(fields)) });
  const Both = t.intersection([own({ a: IoCard }), own({ b: IoCard })]);
  const [value, masked] = ["1234", "***"].map((text) => ({ own: [{ a: text, b: text, c: 1 }] }));
  expect(Both.encode(value).own[0].a).toBe("1234");
  const Tree = t.recursion("Tree", () => t.union([t.array(Tree), t.exact(Both)]));
  expect(fromIoTs(Tree).encode([[value]])).toEqual([[masked]]);
  expect(fromIoTs(t.intersection([IoCard, t.string])).encode("1234")).toBe("***");
});

it.each([t.number, t.strict({})])(
  "no built-in of io-ts counts as a codec, around $name",
  (part) => {
    const props = { part, none: t.union([t.never, t.null]) };
    for (const codec of [
      t.record(t.string, part),
      t.record(t.keyof({ a: 0 }), part),
      t.readonlyArray(t.tuple([part])),
      t.exact(t.intersection([t.type(props), t.partial(props)])),
    ]) {
      // zod 3 refuses to encode what holds one.
      const type = zod3.fromZod(z3.object({ own: zod3.toZod(fromIoTs(codec)).optional() }));
      expect(type.encode({})).toEqual({});
    }
  },
);
