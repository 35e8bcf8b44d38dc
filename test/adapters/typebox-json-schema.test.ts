import { Type as T0 } from "@sinclair/typebox";
import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import * as n from "type-protocol/nano";
import { fromTypeBox as from0, toTypeBox as to0 } from "type-protocol/typebox";
import { fromTypeBox as from1, toTypeBox as to1 } from "type-protocol/typebox1";
import T1 from "typebox";
import { describe, expect, it } from "vitest";

const ANY = { unrepresentable: "any" };
const DRAFTS = { "draft-07": Ajv, "draft-2020-12": Ajv2020 };

function json(type, target = "draft-07", libraryOptions = undefined, side = "input") {
  const { $schema, ...schema } = type["~standard"].jsonSchema[side]({ target, libraryOptions });
  return schema;
}

/** Each draft's document gives the type's own verdicts, of which there are both. */
function expectAgreement(type, values, targets = Object.keys(DRAFTS)) {
  const verdicts = values.map(type.check);
  expect(new Set(verdicts).size).toBe(2);
  for (const target of targets) {
    const ajv = new DRAFTS[target]({ strictTypes: false, strictTuples: false });
    const passes = ajv.compile(json(type, target));
    expect(values.map((value) => passes(value))).toEqual(verdicts);
  }
}

describe.each([
  ["TypeBox 0.34", T0, T0.Transform, from0, to0, (body) => T0.Recursive(body)],
  [
    "TypeBox 1",
    T1,
    T1.Codec,
    from1,
    to1,
    (body) => T1.Cyclic({ Self: body(T1.Ref("Self")) }, "Self"),
  ],
])("%s", (_, T, Codec, from, to, recursive) => {
  it("keeps its own keywords, as data", () => {
    const notes = { default: { $ref: "#/x" }, readOnly: true, "x-order": 1, examples: [{}] };
    const schema = T.Object({ n: T.Integer({ format: "int32" }) }, { ...notes, hook() {} });
    expect(json(from(schema))).toEqual({
      ...notes,
      type: "object",
      properties: { n: { type: "integer", format: "int32" } },
      required: ["n"],
    });
  });

  it("keeps the annotations of a union's literals, however deep", () => {
    const old = T.Literal("a", { deprecated: true, "x-since": 2 });
    const type = from(T.Union([T.Union([old, T.Literal("b")]), T.Null()]));
    expect(json(type).anyOf[0].anyOf[0]).toMatchObject({ deprecated: true, "x-since": 2 });
  });

  it("writes no infinite bound, and nothing for undefined", () => {
    expect(json(from(T.Number({ maximum: Infinity })))).toEqual({ type: "number" });
    const type = from(T.Union([T.String(), T.Undefined()]));
    expect(json(type)).toEqual({ type: "string" });
  });

  it("counts what an array contains only where the draft can", () => {
    const type = from(T.Array(T.Number(), { contains: T.Literal(1), minContains: 2 }));
    expectAgreement(type, [[1], [1, 1]], ["draft-2020-12"]);
    expect(() => json(type)).toThrow("can't say minContains in draft-07");
    expect(json(type, "draft-07", ANY)).not.toHaveProperty("minContains");
    const none = from(T.Array(T.Number(), { contains: T.Literal(1), minContains: 0, maxItems: 1 }));
    expectAgreement(none, [[], [1], [2], [1, 1]]);
  });

  it("follows a reference to a sibling, and keeps the name of a shared part", () => {
    const type = from(T.Object({ a: T.String({ $id: "A" }), b: T.Ref("A") }));
    expectAgreement(type, [
      { a: "", b: 1 },
      { a: "", b: "" },
    ]);
    expect(json(type).definitions).toEqual({ A: { type: "string" } });
  });

  it("has the properties of a recursive object at the root", () => {
    const type = from(recursive((Self) => T.Object({ kids: T.Array(Self) })));
    expect(json(type)).toMatchObject({ type: "object", properties: { kids: { type: "array" } } });
    expectAgreement(type, [{ kids: [{ kids: [] }] }, { kids: [{}] }]);
  });

  it("makes one object of an intersection, and so can close it in any draft", () => {
    const members = [T.Object({ a: T.String() }), T.Object({ b: T.Optional(T.Null()) })];
    const type = from(T.Intersect(members, { unevaluatedProperties: false }));
    expect(json(type)).toEqual({
      type: "object",
      properties: { a: { type: "string" }, b: { type: "null" } },
      required: ["a"],
      additionalProperties: false,
    });
  });

  it("writes tuples in each draft's form", () => {
    expectAgreement(from(T.Tuple([T.String(), T.Null()])), [
      [""],
      ["", null],
      ["", null, 1],
      [1, 1],
    ]);
    expectAgreement(from(T.Tuple([])), [[], [1]]);
  });

  it("writes OpenAPI 3.0", () => {
    const schema = T.Object({
      note: T.Union([T.String(), T.Null()]),
      kind: T.Literal("a"),
      n: T.Number({ exclusiveMinimum: 0 }),
      tags: T.Record(T.String(), T.Boolean()),
    });
    expect(json(from(schema), "openapi-3.0").properties).toEqual({
      note: { type: "string", nullable: true },
      kind: { type: "string", enum: ["a"] },
      n: { type: "number", minimum: 0, exclusiveMinimum: true },
      tags: { type: "object", additionalProperties: { type: "boolean" } },
    });
    const Pair = from(T.Tuple([T.String(), T.Number()]));
    expect(() => json(Pair, "openapi-3.0")).toThrow("can't say a tuple");
    expect(json(Pair, "openapi-3.0", ANY).items.anyOf).toHaveLength(2);
  });

  it("names the place of what it can't say, or keeps the notes", () => {
    const type = from(T.Object({ id: T.BigInt({ description: "Key" }) }));
    expect(() => json(type)).toThrow("can't say the type bigint, at id");
    expect(json(type, "draft-07", ANY).properties.id).toEqual({ description: "Key" });
  });

  it("gives the output of a nested type only where TypeBox converts it", () => {
    const output = (schema) => json(from(schema), "draft-07", undefined, "output");
    const Num = Codec(T.String()).Decode(Number).Encode(String);
    expect(output(T.Array(to(n.IntLike))).items.type).toBe("integer");
    expect(() => output(T.Array(Num))).toThrow("can't say the output of a codec, at *");
    const list = T.Array(to(n.IntLike), { contains: to(n.IntLike) });
    expect(() => output(list)).toThrow("contains of a converted value");
  });
});

describe("0.34", () => {
  it("writes no keyword that its check ignores", () => {
    expectAgreement(from0(T0.String({ enum: ["a"], nullable: true })), ["a", "b", null]);
    expectAgreement(from0(T0.Object({ a: to0(n.maybe(n.Str)) })), [{}, { a: 1 }]);
  });

  it("writes a pattern as validators read it", () => {
    expectAgreement(from0(T0.String({ pattern: "^a\\-b/$" })), ["a-b/", "ab"]);
  });

  it("writes no private format", () => {
    const type = from0(T0.String({ format: "even-length" }));
    expect(json(type)).toEqual({ type: "string" });
  });
});

describe("TypeBox 1", () => {
  it("writes a RegExp as text", () => {
    expectAgreement(from1(T1.String({ pattern: /^a+$/ })), ["aa", "b"]);
    expect(() => json(from1(T1.String({ pattern: /a/i })))).toThrow("the flags of a pattern");
  });

  it("leaves out a format that it does not know", () => {
    expect(json(from1(T1.String({ format: "unheard-of" })))).toEqual({ type: "string" });
  });

  it("refuses no more where a part is widened", () => {
    const [Odd, Big] = [(x) => x % 2 === 1, (x) => x > 9].map((test) =>
      T1.Refine(T1.Number(), test),
    );
    const schemas = [
      T1.Unsafe({ oneOf: [Odd, Big] }),
      T1.Dependent(Big, T1.Never(), Odd),
      T1.Unsafe({ not: T1.Undefined() }),
    ];
    for (const type of schemas.map((schema) => from1(schema))) {
      expect([type.check(1), new Ajv().validate(json(type, "draft-07", ANY), 1)]).toEqual([
        true,
        true,
      ]);
    }
  });

  it("writes dependencies in each draft's form", () => {
    const keywords = {
      dependencies: { a: ["b"] },
      dependentRequired: { a: ["c"] },
      dependentSchemas: { b: { maxProperties: 3 } },
    };
    const all = { a: 1, b: 1, c: 1 };
    const values = [all, { a: 1, b: 1 }, { a: 1, c: 1 }, { ...all, d: 1 }];
    expectAgreement(from1(T1.Object({}, keywords)), values);
  });
});
