import { inspect } from "node:util";
import { Type as TypeBox } from "@sinclair/typebox";
import { type as ark } from "arktype";
import * as t from "io-ts";
import {
  AsyncConstraintError,
  ConstraintError,
  compile,
  compileChoice,
  configure,
  defineAdapter,
  defineType,
  describeValue,
  isConstraint,
  toType,
} from "type-protocol";
import { samples } from "type-protocol/conformance";
import { arrayOf, dict, Int, IntLike, Str } from "type-protocol/nano";
import * as v from "valibot";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import { bare, codegen, evaluate, node, places, thrownBy } from "../support/helpers.js";

describe("defineType", () => {
  it("accepts everything by default", () => {
    const All = defineType();
    expect([All.name, All.parent, All.hasCoercion, All.check(undefined)]).toEqual([
      "__ANON__",
      undefined,
      false,
      true,
    ]);
  });

  it("never runs the constraint or the message where the parent fails", async () => {
    const [constraint, message] = [vi.fn(() => true), vi.fn(() => "own")];
    const Child = defineType({ parent: Str, constraint, message });
    expect([Child.check(1), Child.getMessage(1)]).toEqual([
      false,
      "Value 1 did not pass type constraint Str",
    ]);
    expect((await Child.validateAsync(1)).issues).toHaveLength(1);
    expect([constraint.mock.calls, message.mock.calls]).toEqual([[], []]);
  });

  it("takes its message as text or as a function, and never gives an empty one", () => {
    const messageFor = (message) =>
      defineType({ name: "No", constraint: () => false, message }).getMessage(3);
    expect(["no", (n) => `not ${n}`, ""].map(messageFor)).toEqual([
      "no",
      "not 3",
      "Value 3 did not pass type constraint No",
    ]);
  });

  it("turns what a predicate returns into exactly true or false", () => {
    const Echo = defineType({ constraint: (value) => value });
    expect([1, "", null].map(Echo.check)).toEqual([true, false, false]);
  });

  it("uses the capabilities that it is given, also when nested", () => {
    const Hex = defineType({
      parent: Int,
      validate: (text) =>
        Str.check(text) ? { value: Number.parseInt(text, 16) } : Str.validate(text),
      encode: (n) => n.toString(16),
    });
    const List = arrayOf(Hex);
    expect([List.hasCoercion, List.coerce(["ff"]), List.encode([255])]).toEqual([
      true,
      [255],
      ["ff"],
    ]);
    expect(places(List.validate([1]).issues)).toEqual([["invalid", 0]]);
  });

  it("refuses to encode through a one-way conversion", () => {
    const Loud = defineType({ parent: Str, validate: (text) => ({ value: text.toUpperCase() }) });
    expect(Loud.encode("A")).toBe("A");
    expect(() => Loud.encode("a")).toThrow(/one-way/);
  });

  it.each([
    [{ parent: z.string() }, /the parent must be a constraint/],
    [{ parent: null }, /the parent must be a constraint/],
    [{ constraint: 1 }, /the constraint must be a function, but got 1/],
    [{ constraint: Int }, /a predicate, not a constraint/],
    [{ id: "" }, /the id/],
    [{ name: 1 }, /the name/],
    [{ message: 1 }, /the message/],
    [{ validate: 1 }, /validate must be a function/],
    [{ constrain: () => true }, /an option must be one of .*"constrain"/],
    [null, /must be an object/],
  ])("refuses junk at once: %#", (definition, message) =>
    expect(() => defineType(definition)).toThrow(message),
  );
});

describe("toType", () => {
  it("fills in a bare constraint, with the same id and its own message", async () => {
    const Even = bare("Even", (n) => n === 2);
    const full = toType(Even);
    expect([full.id, full.name, full.coerce(2), full.encode(2), full.hasCoercion]).toEqual([
      Even.id,
      "Even",
      2,
      2,
      false,
    ]);
    expect(await full.validateAsync(1)).toEqual({
      issues: [{ path: [], message: "is no Even", code: "invalid" }],
    });
    expect(toType(Even)).toBe(full);
    expect(toType(full)).toBe(full);
  });

  it("calls a stranger's members with their `this`", () => {
    const Limit = Object.assign(
      bare("Limit", () => true),
      {
        limit: 3,
        check(n) {
          return n < this.limit;
        },
      },
    );
    expect([[1], [5]].map(arrayOf(Limit).check)).toEqual([true, false]);
  });

  it("takes any Standard Schema, and points other schemas to their adapter", () => {
    expect(toType(v.pipe(v.string(), v.trim())).coerce(" a ")).toBe("a");
    expect(() => toType(t.string)).toThrow("use type-protocol/io-ts");
    expect(() => toType(() => true)).toThrow("Expected a constraint or a Standard Schema");
  });
});

it("isConstraint is false for every host's schema", () => {
  const others = [
    z.string(),
    t.string,
    TypeBox.String({ $id: "a" }),
    ark("string"),
    v.string(),
    () => true,
    null,
    {},
  ];
  expect(others.filter(isConstraint)).toEqual([]);
  expect([Int, bare("", () => true)].every(isConstraint)).toBe(true);
});

describe("describeValue", () => {
  it.each([
    ["x", '"x"'],
    [-0, "-0"],
    [1n, "1n"],
    [Symbol("s"), "Symbol(s)"],
    [["secret"], "[Array]"],
    [new Date(0), "[Date]"],
    [Object.create(null), "[Object]"],
    [() => 1, "[Function]"],
  ])("%#", (value, text) => expect(describeValue(value)).toBe(text));

  it("is short, runs no code of the value's and never throws", () => {
    const trap = vi.fn();
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const sly = Object.create(
      Object.defineProperty({ toString: trap }, "constructor", { get: trap }),
    );
    for (const value of [...Object.values(samples), proxy, sly, "x".repeat(1e6), 10n ** 999n]) {
      expect(describeValue(value).length).toBeLessThan(50);
    }
    expect(trap).not.toHaveBeenCalled();
  });
});

describe("errors", () => {
  const Login = dict({ password: Str, tries: Int });
  const value = { password: "hunter2", tries: "x" };

  it("ConstraintError has the type, the value, the issues and getMessage's text", () => {
    const error = thrownBy(() => Login(value));
    expect([error instanceof ConstraintError, error instanceof TypeError, error.name]).toEqual([
      true,
      true,
      "ConstraintError",
    ]);
    expect([error.type, error.value, error.issues]).toEqual([Login, value, Login.issues(value)]);
    expect(error.message).toBe('tries: Value "x" did not pass type constraint Int');
  });

  it("the value stays out of JSON and of logs", () => {
    const error = thrownBy(() => Login.coerce(value));
    expect(JSON.stringify(error) + inspect(error, { depth: null })).not.toContain("hunter2");
  });

  it("any thenable is an async step, and none is left to reject unhandled", () => {
    // biome-ignore lint/suspicious/noThenProperty: a thenable is the point
    const Thenable = defineType({ constraint: () => ({ then: (resolve) => resolve(true) }) });
    expect(() => arrayOf(Thenable).check([1])).toThrow(AsyncConstraintError);
    const source = `
      import { type } from "type-protocol/nano";
      const Rejects = type(() => Promise.reject(new Error("late")));
      const names = [Rejects, Rejects.check, Rejects.issues, Rejects.validate].map((member) => {
        try { member(1); } catch (error) { return error.name; }
      });
      setTimeout(() => console.log(JSON.stringify(names)), 20);`;
    expect(evaluate(source)).toEqual(Array(4).fill("AsyncConstraintError"));
  });
});

describe("inlining", () => {
  it("runs a member's own code, unless code generation is off", () => {
    const constraint = vi.fn((n) => n > 3);
    const Big = defineType({
      parent: Int,
      constraint,
      inline: (n, code) => `${n}>${code.literal(3)}`,
    });
    expect([[4], [3], ["9"]].map(arrayOf(Big).check)).toEqual([true, false, false]);
    expect(constraint.mock.calls.length).toBe(codegen ? 0 : 2);
  });

  it("compile gives a function, or nothing where it may not", () => {
    const both = compile(
      (code) => `(a, b) => ${code.check(Int, "a")} && ${code.check(Str, "b.text")}`,
    );
    expect([both?.(1, { text: "" }), both?.(1, {})]).toEqual(
      codegen ? [true, false] : [undefined, undefined],
    );
  });

  it("compileChoice takes the first case that passes", () => {
    const label = compileChoice(
      [
        [Int, () => "int"],
        [IntLike, () => "late"],
        [Str, () => "text"],
      ],
      () => "other",
    );
    expect([1, "1", null].map(label)).toEqual(["int", "text", "other"]);
  });

  it("nothing is compiled with codegen off, by this package or by a host", () => {
    const source = (setting) => `
      import { configure } from "type-protocol";
      import * as subjects from "./test/conformance/subjects.js";
      import { matcher, signature, when } from "type-protocol/tools";
      const hosts = ["nano", "zod", "zodMini", "ioTs", "typebox", "typebox1"].map((name) => subjects[name]);
      const schemas = hosts.map(({ build }) => build.object({ a: build.array(build.number()) }));
      configure({ codegen: ${setting} });
      let calls = 0;
      globalThis.Function = new Proxy(Function, { construct: (...args) => (calls++, Reflect.construct(...args)) });
      hosts.forEach(({ from }, index) => {
        const type = from(schemas[index]);
        for (const use of [type, type.validate, type.encode, matcher(when(type, () => 1)), signature([type], () => 1)]) use({ a: [1] });
        type.issues({ a: ["x"] });
      });
      console.log(calls);`;
    expect(evaluate(source(false))).toBe(0);
    expect(evaluate(source(true))).toBeGreaterThan(0);
  });
});

it("configure refuses junk, and then changes nothing", () => {
  expect(() => configure({ codegen: !codegen, maxDepth: 0 })).toThrow(
    "maxDepth must be a positive integer",
  );
  expect(() => configure({ codegen: "no" })).toThrow("codegen must be a boolean");
  expect(() => configure({ depth: 1 })).toThrow('"depth"');
  expect(compile(() => "1")).toBe(codegen ? 1 : undefined);
});

describe("defineAdapter", () => {
  const host = {
    name: "regexp",
    isSchema: (value) => value instanceof RegExp,
    parse: (pattern, value) => (pattern.test(value) ? { value } : { issues: [] }),
  };

  it("takes a lazy part, which it does not call before it is asked for", () => {
    const shape = (pattern) =>
      pattern === later
        ? { kind: "string" }
        : { kind: "lazy", inner: pattern.global ? later : () => later };
    let later = /unset/;
    const { from } = defineAdapter({ ...host, shape });
    const type = from(/a/);
    later = /a/;
    expect(type["~shape"]().base).toBe(from(later));
    expect(() => from(/a/g)["~shape"]()).toThrow("a lazy shape's inner must be a function");
  });

  it("needs three members, and finds words where the host has none", () => {
    const { from, to } = defineAdapter(host);
    expect(from(/a/).getMessage("b")).toBe('Value "b" did not pass type constraint regexp');
    expect(() => from("a")).toThrow(
      'The regexp adapter expects one of its host\'s schemas, but got "a"',
    );
    expect(() => to(Int)).toThrow("embed must be a function");
  });

  it.each(["name", "isSchema", "parse"])("refuses a host without %s", (key) => {
    expect(() => defineAdapter({ ...host, [key]: undefined })).toThrow(key);
  });

  it("refuses a misspelt or malformed member", () => {
    expect(() => defineAdapter({ ...host, chek: () => true })).toThrow('but got "chek"');
    expect(() => defineAdapter({ ...host, check: true })).toThrow("check must be a function");
  });

  it.each([
    [{}, "an issue's message must be a string"],
    [{ path: "a.b", message: "bad" }, "an issue's path must be an array"],
  ])("names what is wrong with a host's issue: %j", (issue, message) => {
    const { from } = defineAdapter({
      ...host,
      isSchema: () => true,
      parse: () => ({ issues: [issue] }),
    });
    expect(() => from({}).validate(1)).toThrow(message);
  });
});

it("every entry point loads in plain Node by import and by require, and exports what it promises", () => {
  const zod = "fromZod toZod";
  const typebox = "fromTypeBox toNativeTypeBox toTypeBox";
  const entries = {
    "": "AsyncConstraintError ConstraintError LimitError TypeMap adoptJsonSchema annotate compile compileChoice configure defineAdapter defineType describeValue fieldsOf isConstraint isSubtypeOf isTypeOf shapeOf signatureOf toType tupleJsonSchema",
    "/nano":
      "Any ArrayRef Bool BoolLike CodeRef Defined HashRef Int IntLike Never Num NumLike Obj Ref Str Undef arrayOf classType dict duckType enumType extend intersection lazy mapOf maybe not omit optional partial pick recordOf roleType selfType setOf struct structurable tuple type union where withCoercion withDefault",
    "/zod": "fromZod toNativeZod toZod",
    "/zod-mini": zod,
    "/zod3": zod,
    "/io-ts": "fromIoTs toIoTs",
    "/typebox": typebox,
    "/typebox1": typebox,
    "/standard": "fromStandard toStandard",
    "/tools":
      "cell explainIssues fromForm issuesByPath library matchOnType matcher multi signature tie when",
    "/conformance": "builtinCases describeConformance runConformance samples testConstraint",
  };
  for (const [kind, load] of [
    ["module", "await import"],
    ["commonjs", "require"],
  ]) {
    const lines = Object.keys(entries).map(
      (entry) => `console.log(Object.keys(${load}("type-protocol${entry}")).join(" "));`,
    );
    const { stdout } = node(`--input-type=${kind}`, "-e", lines.join(""));
    expect(stdout.trim().split("\n")).toEqual(Object.values(entries));
  }
});
