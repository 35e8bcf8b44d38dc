import { Type as T0 } from "@sinclair/typebox";
import { TypeSystemPolicy } from "@sinclair/typebox/system";
import { fieldsOf, shapeOf } from "type-protocol";
import * as n from "type-protocol/nano";
import { fromTypeBox as from0, toTypeBox as to0 } from "type-protocol/typebox";
import { fromTypeBox as from1, toTypeBox as to1 } from "type-protocol/typebox1";
import { fromZod } from "type-protocol/zod";
import T1 from "typebox";
import * as Old1 from "typebox-1.3.17/value";
import { afterEach, describe, expect, it } from "vitest";
import * as z from "zod";

const kinds = (type) => shapeOf(type).checks.map(({ kind }) => kind);
const keys = (type) => fieldsOf(type).map(({ key, optional }) => (optional ? `${key}?` : key));

describe.each([
  ["TypeBox 0.34", T0, T0.Transform, from0, to0, "utf16", (body) => T0.Recursive(body)],
  [
    "TypeBox 1",
    T1,
    T1.Codec,
    from1,
    to1,
    "codePoint",
    (body) => T1.Cyclic({ Self: body(T1.Ref("Self")) }, "Self"),
  ],
])("%s", (_, T, Codec, from, to, unit, recursive) => {
  const shape = (schema, options) => shapeOf(from(schema, options));
  const Num = Codec(T.String()).Decode(Number).Encode(String);

  it("reads bounds, lengths and patterns", () => {
    expect(shape(T.Integer({ minimum: 1, exclusiveMaximum: 9 }))).toMatchObject({
      kind: "number",
      checks: expect.arrayContaining([
        { kind: "integer" },
        { kind: "min", value: 1, exclusive: false },
        { kind: "max", value: 9, exclusive: true },
      ]),
    });
    expect(shape(T.String({ maxLength: 3, pattern: "^a" })).checks).toEqual([
      { kind: "maxLength", value: 3, unit },
      { kind: "pattern", value: unit === "utf16" ? /^a/ : /^a/u },
    ]);
    expect(shape(T.String({ minimum: 1 })).checks).toEqual([]);
  });

  it("gives each further keyword the host's own test", () => {
    const [unique] = shape(T.Array(T.Number(), { uniqueItems: true })).checks;
    const [step] = shape(T.Number({ multipleOf: 2 })).checks;
    expect([unique.kind, unique.test([1, 2]), unique.test([1, 1])]).toEqual([
      "opaque",
      true,
      false,
    ]);
    expect([step.kind, step.test(4), step.test(3)]).toEqual(["multipleOf", true, false]);
  });

  it("reads objects, and takes a default for advice", () => {
    const size = T.Optional(T.Number({ default: 5, description: "Rows" }));
    const type = from(T.Object({ id: T.String(), size }, { additionalProperties: false }));
    expect([keys(type), shapeOf(type).rest]).toEqual([["id", "size?"], "forbid"]);
    const field = shapeOf(fieldsOf(type)[1].type);
    expect([field.notes, field.default]).toEqual([{ default: 5, description: "Rows" }, undefined]);
  });

  it("merges literals, finds tags, and sees through undefined", () => {
    const tagged = (k) => T.Object({ k: T.Literal(k) });
    expect(shape(T.Union([T.Literal("a"), T.Null()])).values).toEqual(["a", null]);
    expect(shape(T.Enum({ A: "a", B: 1 })).values).toEqual(["a", 1]);
    expect(shape(T.Union([tagged("a"), tagged("b")])).tag).toBe("k");
    expect(shape(T.Union([T.String(), T.Undefined()]))).toMatchObject({
      kind: "string",
      optional: true,
    });
  });

  it("tells that a record skips the keys that its pattern does not match", () => {
    const open = from(T.Record(T.String(), T.Number()));
    expect([open.check({ "a\nb": "" }), shapeOf(open).others, kinds(open)]).toEqual([
      true,
      "keep",
      ["opaque"],
    ]);
    const closed = shape(T.Record(T.Integer(), T.Null(), { additionalProperties: false }));
    expect([closed.checks, closed.key.check("1"), closed.key.check("a")]).toEqual([
      [],
      true,
      false,
    ]);
    expect(shape(T.Record(T.String(), T.Unknown())).checks).toEqual([]);
  });

  it("reads a codec as a conversion of its input", () => {
    const { kind, input } = shape(Num);
    expect([kind, shapeOf(input).kind, input.coerce("1")]).toEqual(["conversion", "string", "1"]);
  });

  it("has parts whose references resolve, and recursion that closes", () => {
    const references = [T.String({ $id: "A" })];
    const { item } = shape(T.Array(T.Ref("A")), { references });
    expect([shapeOf(item).kind, item.check(""), item.check(1)]).toEqual(["string", true, false]);

    const Tree = from(recursive((Self) => T.Object({ kids: T.Array(Self) })));
    const below = (type) => shapeOf(fieldsOf(type)[0].type).item;
    expect(below(below(Tree))).toBe(below(Tree));
    expect([{ kids: [{ kids: [] }] }, { kids: [{}] }].map(below(Tree).check)).toEqual([
      true,
      false,
    ]);
  });

  it("shows a nested type as itself", () => {
    const Name = fromZod(z.string().min(2));
    const [plain, optional] = fieldsOf(from(T.Object({ a: to(Name), b: T.Optional(to(Name)) })));
    expect(plain.type).toBe(Name);
    expect([shapeOf(optional.type).base, kinds(optional.type)]).toEqual([Name, ["minLength"]]);
  });

  it("gives back a recursive type from each schema that was made for it", () => {
    const Tree = n.lazy(() => n.arrayOf(Tree));
    expect([from(to(Tree)), from(to(Tree))]).toEqual([Tree, Tree]);
  });

  it("is only a guide where TypeBox does not run the codecs of a part", () => {
    const type = from(T.Object({}, { additionalProperties: T.Array(Num) }));
    expect([type.coerce({ a: ["1"] }), kinds(type)]).toEqual([{ a: ["1"] }, ["opaque"]]);
  });

  it("is only a guide for a key that every object inherits", () => {
    const type = from(T.Object({ toString: T.Optional(T.String()) }));
    expect([type.check({}), kinds(type)]).toEqual([false, ["opaque"]]);
  });

  it("is opaque for what has no kind of shape", () => {
    expect(shape(T.Function([], T.Null())).kind).toBe("opaque");
  });
});

describe("0.34", () => {
  afterEach(() => {
    TypeSystemPolicy.AllowNullVoid = false;
  });

  it("leaves out the keywords that a kind does not obey", () => {
    expect(shapeOf(from0(T0.String({ enum: ["a"] })))).toMatchObject({
      kind: "string",
      checks: [],
    });
  });

  it("tells which required keys may be absent", () => {
    const maybe = T0.Union([T0.String(), T0.Undefined()]);
    const type = from0(T0.Object({ a: maybe, b: to0(n.maybe(n.Str)), c: T0.Void() }));
    expect([keys(type), type.check({ a: "" }), type.check({})]).toEqual([
      ["a", "b?", "c?"],
      true,
      false,
    ]);
  });

  it("tells that no codec runs for such a key", () => {
    const Filled = T0.Transform(T0.Void())
      .Decode(() => 1)
      .Encode(() => {});
    const type = from0(T0.Object({ a: Filled }));
    expect([keys(type), type.coerce({}), kinds(type)]).toEqual([["a?"], {}, ["opaque"]]);
  });

  it("tells when another key can stand in for such a key", () => {
    const closed = (a) => from0(T0.Object({ a }, { additionalProperties: false }));
    const [lax, strict] = [n.maybe(n.Str), n.Str].map((type) => closed(to0(type)));
    expect([lax.check({ b: 1 }), shapeOf(lax).rest, kinds(lax)]).toEqual([
      true,
      "keep",
      ["opaque"],
    ]);
    expect([strict.check({ b: 1 }), shapeOf(strict).rest, kinds(strict)]).toEqual([
      false,
      "forbid",
      [],
    ]);
  });

  it("follows the policy", () => {
    TypeSystemPolicy.AllowNullVoid = true;
    expect(shapeOf(from0(T0.Void())).values).toContain(null);
  });
});

describe("TypeBox 1", () => {
  it("reads plain JSON Schema", () => {
    const { members } = shapeOf(from1(T1.Unsafe({ type: ["string", "array"], minLength: 2 })));
    expect(members.map((member) => [shapeOf(member).kind, kinds(member)])).toEqual([
      ["string", ["minLength"]],
      ["array", []],
    ]);
    const oneOf = from1(T1.Unsafe({ oneOf: [T1.Number(), T1.Integer()] }));
    expect([1, 1.5].map(shapeOf(oneOf).checks[0].test)).toEqual([false, true]);
  });

  it("shows no part that would lose its references", () => {
    const $defs = { a: T1.String() };
    const list = T1.Unsafe({ $id: "urn:list", $defs, type: "array", items: { $ref: "#/$defs/a" } });
    const [{ type }] = fieldsOf(from1(T1.Object({ list })));
    expect(["", 1].map(shapeOf(type).item.check)).toEqual([true, false]);
    const items = { $dynamicRef: "#list" };
    const dynamic = T1.Unsafe({ $dynamicAnchor: "list", type: "array", items });
    expect(shapeOf(from1(dynamic)).kind).toBe("opaque");
  });

  it("reads a refinement without running it", () => {
    let calls = 0;
    const [check] = shapeOf(from1(T1.Refine(T1.Number(), (x) => ++calls && x > 0))).checks;
    expect([calls, check.kind, check.test(1), check.test(0)]).toEqual([0, "opaque", true, false]);
  });

  it("names no unit of length for a version that counts graphemes", () => {
    const type = from1(T1.String({ maxLength: 1 }), { using: Old1 });
    expect([type.check("e\u0301"), kinds(type)]).toEqual([true, ["opaque"]]);
  });
});
