// Corners in which random schemas met a fault.
import { Type as Type0 } from "@sinclair/typebox";
import { Check as Check0 } from "@sinclair/typebox/value";
import Ajv from "ajv";
import fc from "fast-check";
import * as t from "io-ts";
import { IntFromString } from "io-ts-types";
import { shapeOf } from "type-protocol";
import { arbitrary, findDifference } from "type-protocol/fast-check";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { explainIssues } from "type-protocol/tools";
import { fromTypeBox as fromTypeBox0 } from "type-protocol/typebox";
import { fromTypeBox as fromTypeBox1 } from "type-protocol/typebox1";
import { fromZod, toNativeZod, toZod } from "type-protocol/zod";
import { fromZod as fromZod3 } from "type-protocol/zod3";
import * as Type1 from "typebox";
import { expect, it } from "vitest";
import * as z from "zod";
import * as z3 from "zod3";

it("counts keys and items before it looks at them, as TypeBox 0.34 does", () => {
  // `Check` throws on a part that it does not know.
  const unknown = Type0.Unsafe({ type: "string" });
  for (const [schema, value] of [
    [Type0.Record(Type0.String(), unknown, { maxProperties: 1 }), { a: "", b: "" }],
    [Type0.Object({ a: unknown }, { minProperties: 2 }), { a: "" }],
    [Type0.Array(unknown, { maxItems: 1 }), ["", ""]],
  ]) {
    expect([Check0(schema, value), fromTypeBox0(schema).check(value)]).toEqual([false, false]);
  }
});

it("refuses too many keys before it meets a key that TypeBox's Composite has spoilt", () => {
  const item = Type0.Composite(
    ["a", "constructor"].map((key) => Type0.Object({ [key]: Type0.String() })),
  );
  const type = fromTypeBox0(Type0.Record(Type0.String(), item, { maxProperties: 1 }));
  const value = { a: "", constructor: "" };
  expect(type.check({ a: value, b: value })).toBe(false);
});

it("keeps the meaning of `#` below an `$id` in a part of a TypeBox 1 schema", () => {
  const children = Type1.Array(Type1.Unsafe({ $recursiveRef: "#" }));
  const tree = Type1.Object({ children }, { $id: "urn:tree", $recursiveAnchor: true });
  const both = Type1.Intersect([Type1.Object({ tree }), Type1.Object({ name: Type1.String() })]);
  const [member] = shapeOf(fromTypeBox1(both)).members;
  expect(member.check({ tree: { children: [{ children: [] }] } })).toBe(true);
  expect(member.check({ tree: { children: [{}] } })).toBe(false);
});

const reasons = (type, value) => explainIssues(type, value).map(({ reason }) => reason?.kind);

it("does not blame an absent key's kind for a default that fails", () => {
  expect(reasons(z.object({ a: z.url().prefault("ab") }), {})).toEqual([undefined]);
});

it("keeps reasons in step with issues where two checks give one issue", () => {
  expect(reasons(z.email().check(z.email()).max(2), "abc")).toEqual(["format", "maxLength"]);
  expect(reasons(z3.string().regex(/x/).regex(/y/).max(2), "abc")).toEqual([
    "pattern",
    "maxLength",
  ]);
  expect(reasons(z.string().regex(/x/).regex(/y/).max(2), "abc")).toEqual([
    "pattern",
    "pattern",
    "maxLength",
  ]);
});

it("loses no item of a tuple's rest whose zod schema nests a type", async () => {
  const rest = fromZod(z.optional(toZod(fromZod3(z3.number()))));
  const native = toNativeZod(n.tuple([n.Str], { rest }));
  expect(await native.parseAsync(["a", 1, 2])).toEqual(["a", 1, 2]);
});

it("runs a conversion once, also where only its verdict is used and the value fails", () => {
  let calls = 0;
  const counted = fromZod(z.string().transform((text) => [text, calls++]));
  const type = n.struct({ a: n.not(n.not(counted)), b: n.Int });
  expect(type.validate({ a: "a", b: "b" }).issues).toHaveLength(1);
  expect(calls).toBe(1);
});

it("admits the output of an intersection in which one member's value wins", () => {
  const type = fromIoTs(t.intersection([IntFromString, t.string]));
  const document = type["~standard"].jsonSchema.output({ target: "draft-07" });
  expect(new Ajv().validate(document, type.coerce("1"))).toBe(true);
});

it("makes up a count of keys with one that holds `undefined`", () => {
  const fields = { a: Type0.Null(), b: Type0.Optional(Type0.Undefined()) };
  const schema = Type0.Object(fields, { additionalProperties: false, minProperties: 2 });
  expect(fc.sample(arbitrary(fromTypeBox0(schema)), 1)).toStrictEqual([{ a: null, b: undefined }]);
});

it("finds a bound that an opaque check sets on other keys", () => {
  const [a, b] = [{}, { maxLength: 1 }].map((bound) => {
    const halves = [Type0.Object({ a: Type0.Null() }), Type0.Object({ b: Type0.Null() })];
    return fromTypeBox0(Type0.Intersect(halves, { unevaluatedProperties: Type0.String(bound) }));
  });
  expect(findDifference(a, b, { runs: 0 })?.value.other).toHaveLength(2);
});

it("encodes an absent key after translation only where its object does", () => {
  const optional = t.union([t.string, t.undefined]);
  const a = new t.Type("Nulled", optional.is, optional.validate, (text) => text ?? null);
  const encoded = (codec) => toNativeZod(fromIoTs(codec)).encode({});
  expect([encoded(t.partial({ a })), encoded(t.type({ a }))]).toEqual([{}, { a: null }]);
});

it("does not negate the lenient document of `undefined`, which takes anything", () => {
  const options = { target: "draft-07", libraryOptions: { unrepresentable: "any" } };
  const document = n.not(fromZod(z.undefined()))["~standard"].jsonSchema.input(options);
  expect(new Ajv().validate(document, 1)).toBe(true);
});
