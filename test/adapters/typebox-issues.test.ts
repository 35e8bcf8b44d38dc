import { createRequire } from "node:module";
import { Type as T0 } from "@sinclair/typebox";
import { DefaultErrorFunction, SetErrorFunction } from "@sinclair/typebox/errors";
import { Value as V0 } from "@sinclair/typebox/value";
import fc from "fast-check";
import * as n from "type-protocol/nano";
import { fromTypeBox as from0, toTypeBox as to0 } from "type-protocol/typebox";
import { fromTypeBox as from1, toTypeBox as to1 } from "type-protocol/typebox1";
import T from "typebox";
import { Locale, Settings } from "typebox/system";
import V from "typebox/value";
import { afterEach, describe, expect, it } from "vitest";
import { places } from "../support/helpers.js";

const messages = (type, value) => type.issues(value).map(({ message }) => message);
const nest = (depth, leaf, wrap) => Array.from({ length: depth }).reduce(wrap, leaf);

afterEach(() => {
  SetErrorFunction(DefaultErrorFunction);
  Locale.Reset();
  Settings.Reset();
});

describe("0.34: the error function", () => {
  const errorMessage = "CUSTOM";
  const byAuthor = () =>
    SetErrorFunction((error) => error.schema.errorMessage ?? DefaultErrorFunction(error));

  it.each([
    [
      "an intersection",
      () => T0.Intersect([T0.String({ minLength: 3 }), T0.String()], { errorMessage }),
      "a",
    ],
    [
      "a union",
      () => T0.Union([T0.Null(), T0.Object({ a: T0.String() })], { errorMessage }),
      { a: 1 },
    ],
    ["a nested type", () => ({ ...to0(n.dict({ a: n.Str })), errorMessage }), { a: 1 }],
  ])("is heard on %s", (_, schema, value) => {
    byAuthor();
    expect(messages(from0(schema()), value)).toContain(errorMessage);
  });

  it("sees the true path at any depth, and hides no member's issue by a translation", () => {
    SetErrorFunction(({ path }) => `at ${path}`);
    const List = T0.Recursive((Self) =>
      T0.Union([T0.Null(), T0.Object({ n: T0.Number(), next: Self })]),
    );
    const value = nest(9, { n: "", next: null }, (next) => ({ n: 1, next }));
    expect(messages(from0(List), value)).toEqual([`at ${"/next".repeat(9)}/n`]);
  });
});

describe("TypeBox 1", () => {
  it("oneOf blames the member that the tag names, or else itself", () => {
    const A = T.Object({ k: T.Literal("a"), n: T.Number() });
    const type = from1(T.Unsafe({ oneOf: [A, T.Object({ k: T.Literal("b") })] }));
    expect(places(type.issues({ k: "a", n: "x" }))).toEqual([["invalid", "n"]]);
    expect(places(from1(T.Unsafe({ oneOf: [A, A] })).issues({ k: "a", n: 1 }))).toEqual([
      ["invalid"],
    ]);
  });

  it.each([
    [{ anyOf: [false, false] }, 1, [["invalid"]]],
    [{ oneOf: [true, true] }, 1, [["invalid"]]],
    [
      { anyOf: [{ type: "object", required: ["a"], properties: { a: false } }] },
      { a: 1 },
      [["invalid", "a"]],
    ],
    [
      { prefixItems: [{ type: "number" }], unevaluatedItems: { type: "string" } },
      [1, 2],
      [["invalid", 1]],
    ],
    [
      { allOf: [{ properties: { a: true } }], unevaluatedProperties: false },
      { a: 1, b: 1 },
      [["unexpected", "b"]],
    ],
    [{ dependentSchemas: { a: { required: ["b"] } } }, { a: 1 }, [["missing", "b"]]],
    [
      { properties: { a: { $anchor: "x", type: "string" }, b: { $ref: "#x" }, c: false } },
      { b: "", c: 1 },
      [["invalid", "c"]],
    ],
  ])("finds the issues of %j", (schema, value, expected) => {
    expect(places(from1(T.Unsafe(schema)).issues(value))).toEqual(expected);
  });

  it("reports every refinement that fails", () => {
    const refuse = (schema, text) =>
      T.Refine(
        schema,
        () => false,
        () => text,
      );
    expect(messages(from1(refuse(refuse(T.String(), "one"), "two")), "")).toEqual(["one", "two"]);
  });

  it("shows the locale what TypeBox would", () => {
    Locale.Set((error) =>
      JSON.stringify([error.keyword, error.schemaPath, error.instancePath, error.params]),
    );
    const Odd = T.Refine(T.Number(), (x) => x % 2 === 1);
    const Item = T.Object(
      { n: T.Number({ minimum: 1 }), odd: Odd, id: T.String() },
      { additionalProperties: false },
    );
    const schema = T.Object({ list: T.Array(Item) });
    const value = { list: [{ n: 0, odd: 2, extra: 1 }] };
    const own = V.Errors(schema, value).filter(({ keyword }) => keyword !== "boolean");
    expect(messages(from1(schema), value).sort()).toEqual(own.map(({ message }) => message).sort());
  });

  it("finds the places even if TypeBox may report no error", () => {
    Settings.Set({ maxErrors: 0 });
    expect(places(from1(T.Object({ a: T.String() })).issues({ a: 1 }))).toEqual([["invalid", "a"]]);
  });
});

it.each([
  ["TypeBox 0.34", T0, from0],
  ["TypeBox 1", T, from1],
])("%s: a scalar has the same issues alone as in a field", (_, Type, from) => {
  const scalars = [
    Type.String({ minLength: 2, pattern: "^a" }),
    Type.Integer({ minimum: 2, exclusiveMaximum: 0 }),
    Type.Literal("a"),
    Type.Literal("a".repeat(900)),
    Type.Null(),
  ];
  for (const schema of scalars) {
    for (const value of ["b", 1, 1.5, {}, [], true]) {
      const inField = from(Type.Object({ key: schema })).issues({ key: value });
      expect(inField).not.toEqual([]);
      expect(from(schema).issues(value)).toEqual(inField.map((issue) => ({ ...issue, path: [] })));
    }
  }
});

describe.each([
  ["TypeBox 0.34", T0, from0, to0, (body) => T0.Recursive(body)],
  ["TypeBox 1", T, from1, to1, (body) => T.Cyclic({ Self: body(T.Ref("Self")) }, "Self")],
])("%s: the work for a failing value", (_, Type, from, to, recursive) => {
  /** How much more often `arg` is read at twice the depth. */
  function growth(route, depth, others = {}) {
    const reads = (levels) => {
      let count = 0;
      const level = (arg) => ({
        ...others,
        get arg() {
          count++;
          return arg;
        },
      });
      expect(route(nest(levels, "bad", level))).toBeTruthy();
      return count;
    };
    return reads(2 * depth) / reads(depth);
  }
  const routes = (type) => [type.issues, (value) => type.validate(value).issues];

  it("is not exponential in a union of two recursive members", () => {
    const Expression = recursive((arg) =>
      Type.Union([
        Type.Object({ neg: Type.Boolean(), arg }),
        Type.Object({ fn: Type.String(), arg }),
        Type.Number(),
      ]),
    );
    for (const route of routes(from(Expression))) expect(growth(route, 6)).toBeLessThan(6);
  });

  it("is not quadratic in a list, and its path leads to the end", () => {
    const type = from(recursive((arg) => Type.Union([Type.Null(), Type.Object({ arg })])));
    expect(type.issues(nest(20, "bad", (arg) => ({ arg })))[0].path).toEqual(Array(20).fill("arg"));
    expect(growth(type.issues, 30)).toBeLessThan(3.5);
  });

  it.each([
    ["checks", n.Int],
    ["converts", n.IntLike],
  ])("is not exponential through a nested type that %s", (_, leaf) => {
    const Inner = n.dict({ n: leaf, arg: n.lazy(() => type) });
    const type = from(Type.Object({ arg: to(Inner) }));
    for (const route of routes(type)) expect(growth(route, 8, { n: 1 })).toBeLessThan(4.5);
  });

  it("does not grow with the parts that the value lacks", () => {
    let reads = 0;
    const spy = new Proxy(Type.String(), {
      ownKeys(target) {
        reads++;
        return Reflect.ownKeys(target);
      },
    });
    const wide = Type.Optional(Type.Object({}));
    wide.properties.spy = spy;
    const schema = Type.Object({ a: Type.String() });
    schema.properties.b = wide;
    const type = from(schema);
    type.validate({ a: 1 });
    reads = 0;
    expect(places(type.validate({ a: 1 }).issues)).toEqual([["invalid", "a"]]);
    expect(reads).toBe(0);
  });
});

it("0.34: the issues of a deep list read it a few times as often as Value.Errors does", () => {
  const List = T0.Recursive((arg) => T0.Union([T0.Null(), T0.Object({ arg })]));
  let reads = 0;
  const value = nest(40, "bad", (arg) => ({
    get arg() {
      reads++;
      return arg;
    },
  }));
  expect([...V0.Errors(List, value)]).toHaveLength(1);
  const own = reads;
  from0(List).issues(value);
  expect(reads / own).toBeLessThan(15);
});

it("0.34: below many unions, the issues are those that TypeBox's own errors lead to", () => {
  const Node = T0.Module({
    Node: T0.Union([
      T0.Null(),
      T0.Object({ k: T0.Literal("list"), items: T0.Array(T0.Ref("Node"), { maxItems: 2 }) }),
      T0.Object({ k: T0.Literal("pair"), pair: T0.Ref("Pair") }, { additionalProperties: false }),
    ]),
    Pair: T0.Tuple([T0.Ref("Node"), T0.Not(T0.Ref("Node"))]),
  }).Import("Node");
  // With another copy's `Value`, no reference is replaced.
  const using = createRequire(import.meta.url)("@sinclair/typebox/value").Value;
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, 1, { k: "list" }, { k: "other" }),
      fc.record({ k: fc.constant("list"), items: fc.array(tie("node"), { maxLength: 3 }) }),
      fc.record({ k: fc.constant("pair"), pair: fc.tuple(tie("node"), tie("node")) }),
    ),
  }));
  const values = fc.sample(node, { seed: 1, numRuns: 150 });
  const deep = values.map((leaf) => nest(5, leaf, (item) => ({ k: "list", items: [item] })));
  const issues = deep.map(from0(Node).issues);
  expect(issues).toEqual(deep.map(from0(Node, { using }).issues));
  expect(issues.filter((own) => own.length > 1).length).toBeGreaterThan(10);
});

describe.each([
  ["TypeBox 0.34", T0, from0, to0],
  ["TypeBox 1", T, from1, to1],
])("%s: a failed union", (_, Type, from, to) => {
  const tagged = (k) => Type.Object({ k: Type.Literal(k), n: Type.Number() });
  const only = (schema, value) => {
    const issues = from(Type.Object({ in: schema })).issues({ in: value });
    expect(issues).toHaveLength(1);
    return [issues[0].code, issues[0].path.slice(1), issues[0].message];
  };
  const listing = expect.stringMatching(/"a".*"b"/);

  it.each([
    ["objects", () => Type.Union([tagged("a"), tagged("b")])],
    ["objects or null", () => Type.Union([Type.Null(), tagged("a"), tagged("b")])],
    [
      "intersections",
      () => Type.Union([Type.Intersect([tagged("a"), Type.Object({})]), tagged("b")]),
    ],
    [
      "a nested type",
      () => Type.Union([tagged("a"), to(n.dict({ k: n.enumType(["b"]), n: n.IntLike }))]),
    ],
  ])("lists the tags at a bad tag: %s", (_, schema) => {
    expect(only(schema(), { k: "c", n: 1 })).toEqual(["invalid", ["k"], listing]);
    expect(only(schema(), { n: 1 })).toEqual(["missing", ["k"], listing]);
    expect(only(schema(), { k: "b", n: "x" }).slice(0, 2)).toEqual(["invalid", ["n"]]);
  });

  it("gives the real reason beside null or undefined", () => {
    const Long = Type.String({ minLength: 3 });
    for (const none of [Type.Null(), Type.Undefined()]) {
      expect(only(Type.Union([none, Long]), "a")).toEqual(only(Long, "a"));
    }
  });

  it("lists literals", () => {
    const literals = Type.Union([Type.Literal("a"), Type.Literal("b")]);
    for (const schema of [
      literals,
      Type.Enum({ A: "a", B: "b" }),
      Type.Union([literals, Type.Null()]),
    ]) {
      expect(only(schema, "c")).toEqual(["invalid", [], listing]);
    }
  });
});
