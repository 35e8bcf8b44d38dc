import Ajv from "ajv";
import { buildSync } from "esbuild";
import * as t from "io-ts";
import * as old from "io-ts-2.2.16";
import * as X from "io-ts-types";
import { fieldsOf, shapeOf } from "type-protocol";
import { fromIoTs, toIoTs } from "type-protocol/io-ts";
import { Int, Str } from "type-protocol/nano";
import { describe, expect, it, vi } from "vitest";

const shape = (codec) => shapeOf(fromIoTs(codec));
const kinds = ({ checks }) => checks.map(({ kind }) => kind);
const keys = (fields) => fields.map(({ key, optional }) => (optional ? `${key}?` : key));
const order = { equals: Object.is, compare: (a, b) => (a < b ? -1 : Number(a > b)) };

function document(codec, side = "input", unrepresentable = "throw") {
  const options = { target: "draft-07", libraryOptions: { unrepresentable } };
  const { $schema, ...schema } = fromIoTs(codec)["~standard"].jsonSchema[side](options);
  return schema;
}
const lenient = (codec, side) => document(codec, side, "any");

async function minifiedCopy() {
  const contents = 'export * as t from "io-ts"; export * as X from "io-ts-types"';
  const stdin = { contents, resolveDir: import.meta.dirname };
  const [{ text }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    write: false,
    globalName: "copy",
  }).outputFiles;
  return new Function(`${text}; return copy`)();
}

describe("built-ins", () => {
  it.each([
    [t.string, { kind: "string", optional: false }],
    [t.unknown, { kind: "any", optional: true }],
    [t.Int, { kind: "number", checks: [{ kind: "integer" }] }],
    [t.literal(Number.NaN), { kind: "never" }],
    [t.keyof({ a: 0, b: 0 }), { kind: "literal", values: ["a", "b"] }],
    [t.union([t.literal(1), t.null]), { kind: "literal", values: [1, null] }],
    [t.union([t.string, t.undefined]), { kind: "string", optional: true }],
    [t.readonly(t.readonlyArray(t.string)), { kind: "array", item: fromIoTs(t.string) }],
    [t.tuple([t.string, t.unknown]), { kind: "tuple", required: 1, rest: "strip" }],
    [t.type({}), { kind: "object", rest: "keep" }],
    [t.strict({}), { kind: "object", rest: "strip" }],
    [t.record(t.string, t.null), { kind: "record", checks: [] }],
    [t.record(t.string, t.any), { kind: "union" }],
    [t.record(X.UUID, t.null), { kind: "record", others: "strip", checks: [{ kind: "opaque" }] }],
    [
      t.record(t.keyof({ a: 0 }), t.null),
      { kind: "object", fields: [{ key: "a" }], rest: "strip" },
    ],
    [X.option(t.string), { kind: "union", tag: "_tag", checks: [] }],
    [t.Function, { kind: "instance", class: Function }],
  ])("%#", (codec, expected) => {
    expect(shape(codec)).toMatchObject(expected);
  });

  it("merges an exact intersection into one object", () => {
    const both = t.intersection([t.type({ a: t.string, u: t.unknown }), t.partial({ b: t.null })]);
    const { kind, fields, rest } = shape(t.exact(both));
    expect([kind, keys(fields), rest]).toEqual(["object", ["a", "u?", "b?"], "strip"]);
    expect(keys(fieldsOf(fromIoTs(both)))).toEqual(["a", "u?", "b?"]);
  });

  it("does not show a refinement the output of the `exact` around it", () => {
    const codec = t.exact(t.refinement(t.type({ a: t.null }), (value) => "b" in value));
    expect([shape(codec).kind, keys(fieldsOf(fromIoTs(codec)))]).toEqual(["conversion", ["a"]]);
  });

  it("knows that a key that every object inherits is never absent", () => {
    const codec = t.partial({ toString: t.string, valueOf: t.unknown });
    expect([codec.decode({})._tag, keys(shape(codec).fields)]).toEqual([
      "Left",
      ["toString", "valueOf?"],
    ]);
  });

  it("asks a refinement about `undefined`, as io-ts does", () => {
    const given = t.refinement(t.union([t.string, t.undefined]), (text) => text !== undefined);
    expect(shape(given).optional).toBe(false);
  });

  it("doubts a tagged union that would not ask a member with a fallback", () => {
    const a = t.type({ k: X.withFallback(t.literal("a"), "a") });
    expect(kinds(shape(t.union([a, t.type({ k: t.literal("b") })])))).toEqual(["opaque"]);
  });

  it("forces no recursion until it is looked into", () => {
    const define = vi.fn(() => t.array(Tree));
    const Tree = t.recursion("Tree", define);
    const types = [
      Tree,
      t.array(Tree),
      X.withFallback(Tree, []),
      X.nonEmptyArray(Tree),
      X.optionFromNullable(Tree),
    ].map(fromIoTs);
    expect([define.mock.calls.length, types[0].name]).toEqual([0, "Tree"]);
    expect(shapeOf(types[0]).item).toBe(types[0]);
  });

  it("shows a nested type, also where it has another guard", () => {
    expect(shape(t.array(toIoTs(Int))).item).toBe(Int);
    expect(shape(toIoTs(Str, { output: Int })).kind).toBe("string");
  });

  it("takes an author's name for a title, or a description", () => {
    const sentence = t.refinement(t.string, Boolean, "text that is not empty");
    const notes = [t.type({}, "User"), sentence, t.array(t.Int), t.Int].map(
      (codec) => shape(codec).notes,
    );
    expect(notes).toEqual([{ title: "User" }, { description: "text that is not empty" }, {}, {}]);
  });
});

describe("a replaced decoder", () => {
  it.each([
    ["withFallback", (codec) => X.withFallback(codec, { a: 0 })],
    ["fromNullable", (codec) => X.fromNullable(codec, { a: 0 })],
    ["withMessage", (codec) => X.withMessage(codec, () => "mine")],
  ])("of %s is a wider conversion, in any copy", (_, replace) => {
    for (const host of [t, old]) {
      const type = fromIoTs(replace(host.type({ a: host.number })));
      expect(shapeOf(type)).toMatchObject({ kind: "conversion", wider: true });
      expect(keys(fieldsOf(type))).toEqual(["a"]);
    }
  });

  it("keeps the structure beneath it in a document", () => {
    const codec = X.withFallback(t.number, 7);
    expect(lenient(codec)).toEqual({ anyOf: [{ type: "number" }, {}], default: 7 });
    expect([document(codec, "output").type, shape(codec).default()]).toEqual(["number", 7]);
  });

  it("is not hidden by a borrowed tag", () => {
    const decode = (value) => old.success(Number(value));
    const codec = Object.assign(new old.Type("N", old.number.is, decode, String), {
      _tag: "NumberType",
    });
    expect(shape(codec)).toMatchObject({ kind: "conversion", wider: true });
  });
});

describe("another copy", () => {
  const build = (t) =>
    t.exact(
      t.intersection([
        t.type({ id: t.Int, tags: t.array(t.keyof({ a: 0, b: 0 })), pair: t.tuple([t.null]) }),
        t.partial({ note: t.union([t.string, t.number]), map: t.record(t.string, t.boolean) }),
      ]),
    );

  it("shows its structure, and has the last word", async () => {
    for (const copy of [old, (await minifiedCopy()).t]) {
      expect(lenient(build(copy))).toEqual(document(build(t)));
      expect(kinds(shape(build(copy)))).toContain("opaque");
    }
  });

  it("of io-ts-types is known even when minified", async () => {
    const copy = (await minifiedCopy()).X;
    for (const [name, codec] of Object.entries(X).filter(([own]) => /^[A-Z]\w+From/.test(own))) {
      expect(lenient(copy[name]), name).toEqual(lenient(codec));
    }
  });
});

describe("io-ts-types", () => {
  it("DateFromISOString converts a date-time string to a Date", () => {
    const { kind, input, output, wider } = shape(X.DateFromISOString);
    expect([kind, wider]).toEqual(["conversion", undefined]);
    expect(shapeOf(input)).toMatchObject({ kind: "string", checks: [{ value: "date-time" }] });
    expect(shapeOf(output)).toMatchObject({ kind: "instance", class: Date });
  });

  it.each([
    [X.NumberFromString, { type: "string" }, { type: "number" }],
    [X.IntFromString, { type: "string" }, { type: "integer" }],
    [X.BooleanFromString, { type: "string", enum: ["true", "false"] }, { type: "boolean" }],
    [X.BooleanFromNumber, { type: "number" }, { type: "boolean" }],
    [X.BigIntFromString, { type: "string" }, {}],
    [X.DateFromNumber, { type: "number" }, {}],
    [X.DateFromUnixTime, { type: "integer" }, {}],
    [X.NonEmptyString, { type: "string", minLength: 1 }, { type: "string", minLength: 1 }],
    [X.UUID, { type: "string", format: "uuid" }, { type: "string", format: "uuid" }],
    [X.withEncode(t.string, Number), { type: "string" }, { type: "string" }],
    [t.refinement(X.NumberFromString, Number.isInteger), { type: "string" }, { type: "integer" }],
  ])("tells what goes in and comes out: %#", (codec, input, output) => {
    const check = new Ajv({ validateFormats: false }).compile(lenient(codec, "output"));
    expect(lenient(codec)).toEqual(input);
    expect(check("some text")).toBe(output.type === undefined || output.type === "string");
    expect(check(0.5)).toBe(output.type === undefined || output.type === "number");
  });

  it("finds the items of a list", () => {
    const items = { type: "string" };
    expect(document(X.nonEmptyArray(t.string))).toEqual({ type: "array", items, minItems: 1 });
    expect(lenient(X.setFromArray(t.string, order))).toEqual({ type: "array", items });
    expect(lenient(X.mapFromEntries(t.string, order, t.string)).items.items).toEqual([
      items,
      items,
    ]);
    expect(document(X.nonEmptyArray(t.union([t.string, t.undefined]))).items).toEqual(items);
    expect(() => document(X.nonEmptyArray(X.withFallback(t.string, "")))).toThrow("an item of");
  });

  const props = { id: t.number, nick: t.union([t.string, t.undefined]), more: t.unknown };
  const [A, B] = [t.type({ a: t.string }), t.partial({ b: t.number })];

  it.each([
    t.string,
    t.Int,
    X.DateFromISOString,
    t.type(props),
    t.partial(props),
    t.readonly(A),
    t.array(A),
    t.tuple([A, t.string]),
    t.record(t.string, A),
    t.union([A, t.number]),
    t.intersection([A, B]),
  ])("finds what a wrapper hands its input to: %#", (inner) => {
    const wanted = document(t.union([inner, t.null, t.undefined]));
    expect(document(X.optionFromNullable(inner))).toEqual(wanted);
    expect(document(X.fromNewtype(inner))).toEqual(document(inner));
    expect(shape(X.optionFromNullable(inner)).default()).toEqual({ _tag: "None" });
  });

  it("finds it in a minified copy and in a recursion", async () => {
    const copy = (await minifiedCopy()).X;
    expect(document(copy.optionFromNullable(A))).toEqual(document(X.optionFromNullable(A)));
    const List = t.recursion("List", () => t.type({ next: X.optionFromNullable(List) }));
    expect(JSON.stringify(lenient(List))).toContain('"$ref"');
  });

  it("promises no more of a wrapper's content than its name spells", () => {
    const named = X.optionFromNullable(t.type(A.props, "Named"));
    expect(() => document(named)).toThrow("JSON Schema can't say");
    expect(lenient(named).anyOf[0]).toEqual({ anyOf: [document(A), {}] });
    const own = new t.Type("DateFromISOString", X.date.is, (u) => t.success(new Date(u)), String);
    expect(() => document(X.optionFromNullable(own))).toThrow("the content of");
  });

  it("is not taken at its name", () => {
    const decode = (value) => t.success(new Date(value));
    const own = new t.Type("DateFromISOString", X.date.is, decode, String);
    expect([shape(own).input, lenient(own)]).toEqual([undefined, {}]);
  });

  it("survives a decoder that throws on `undefined`", () => {
    const Trimmed = new t.Type(
      "Trimmed",
      t.string.is,
      (text) => t.success(text.trim()),
      t.identity,
    );
    expect(lenient(t.type({ name: Trimmed })).required).toEqual(["name"]);
  });
});
