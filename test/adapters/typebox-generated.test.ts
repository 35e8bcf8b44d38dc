import { Type as T0 } from "@sinclair/typebox";
import { TypeSystemPolicy } from "@sinclair/typebox/system";
import { Value as V0 } from "@sinclair/typebox/value";
import { struct } from "type-protocol/nano";
import { fromTypeBox as from0 } from "type-protocol/typebox";
import { fromTypeBox as from1 } from "type-protocol/typebox1";
import T1 from "typebox";
import { Settings } from "typebox/system";
import V1 from "typebox/value";
import { Value as Old0 } from "typebox-0.34.41/value";
import * as Old1 from "typebox-1.3.17/value";
import { afterEach, describe, expect, it, vi } from "vitest";

const isGenerated = process.env.CODEGEN !== "off";
const POLICY = { ...TypeSystemPolicy };

afterEach(() => {
  Object.assign(TypeSystemPolicy, POLICY);
  Settings.Reset();
});

function outcome(action) {
  try {
    return action();
  } catch (error) {
    return error.name;
  }
}

/** A `Value` that counts how often it is asked about a schema, after its first use. */
function hostCalls(from, Value, schema, value, Check = Value.Check) {
  let calls = 0;
  const counting = (...args) => {
    calls++;
    return Check(...args);
  };
  const type = from(schema, { using: { ...Value, Check: counting } });
  expect(type.check(value)).toBe(true);
  calls = 0;
  type.check(value);
  return calls;
}

describe.each([
  ["0.34", T0, V0, from0],
  ["0.34.41", T0, Old0, from0],
  ["TypeBox 1", T1, V1, from1],
  ["1.3.17", T1, Old1, from1],
])("%s", (_, T, Value, from) => {
  const expectHosts = (schema, ...values) =>
    expect(
      values.map((value) => outcome(() => from(schema, { using: Value }).check(value))),
    ).toEqual(values.map((value) => outcome(() => Value.Check(schema, value))));

  it.runIf(isGenerated)("writes a part once, however many fields of a struct hold it", () => {
    const shared = T.Object({ sharedKey: T.String() });
    const mentionsWith = (count) => {
      const keys = Array.from({ length: count }, (_, index) => `field${index}`);
      const each = (make) => Object.fromEntries(keys.map((key) => [key, make()]));
      const type = struct(each(() => from(T.Object({ shared }), { using: Value })));
      const compiling = vi.spyOn(globalThis, "Function");
      expect(type.check(each(() => ({ shared: { sharedKey: "" } })))).toBe(true);
      const source = compiling.mock.calls.flat().join();
      compiling.mockRestore();
      return source.split("sharedKey").length - 1;
    };
    expect(mentionsWith(1)).toBeGreaterThan(0);
    expect(mentionsWith(5)).toBe(mentionsWith(1));
  });

  it.runIf(isGenerated)("checks plain structure without asking TypeBox", () => {
    const schema = T.Object({
      id: T.Integer({ minimum: 1 }),
      tags: T.Array(T.Union([T.Literal("a"), T.String({ pattern: "^b" })]), { maxItems: 2 }),
      more: T.Optional(T.Record(T.String(), T.Tuple([T.Null()]))),
    });
    expect(hostCalls(from, Value, schema, { id: 1, tags: ["b"], more: { a: [null] } })).toBe(0);
  });

  it("asks about a keyword that a later version obeys", () => {
    const Check = (...args) => {
      const [schema, value] = args.filter((_, index) => index !== (T === T0 ? 1 : args.length - 3));
      const isWordy = typeof value === "string" && value.split(" ").length > schema.maxWords;
      return !isWordy && Value.Check(...args);
    };
    const schema = T.Array(T.String({ maxWords: 1 }));
    expect(hostCalls(from, Value, schema, ["a"], Check)).toBe(1);
    if (isGenerated)
      expect(from(schema, { using: { ...Value, Check } }).check(["a b"])).toBe(false);
  });

  it.runIf(isGenerated)("asks nothing for an author's own notes, a step, a Date or oneOf", () => {
    const either = { oneOf: [T.Object({ a: T.String() }), T.Object({ b: T.String() })] };
    const schema = T.Object(
      { step: T.Number({ multipleOf: 2 }), other: T === T0 ? T0.Date() : T.Unsafe(either) },
      { label: "Order", nullable: false },
    );
    const good = { step: 4, other: T === T0 ? new Date(0) : { a: "" } };
    expect(hostCalls(from, Value, schema, good)).toBe(0);
    const others = [new Date(Number.NaN), { a: "", b: "" }, { b: "" }, {}];
    expectHosts(schema, { ...good, step: 3 }, ...others.map((other) => ({ ...good, other })));
  });

  it("asks a copy with an unknown habit about everything", () => {
    const Check = (...args) => args.at(-1) !== 2 ** 53 && Value.Check(...args);
    expect(hostCalls(from, Value, T.Array(T.String()), ["a"], Check)).toBe(1);
  });

  it("treats holes, hidden and inherited keys as its copy does", () => {
    const hidden = Object.defineProperty({ a: 1 }, "b", { value: "" });
    const heir = Object.assign(Object.create({ a: 1 }), { b: 1 });
    const closed = { additionalProperties: false };
    const ghost = new Proxy({}, { get: () => 1 });
    expectHosts(T.Array(T.Number()), Array(1), [undefined]);
    expectHosts(T.Tuple([T.Unknown()]), Array(1), Array(2));
    expectHosts(T.Object({ a: T.Number() }, closed), hidden, heir, ghost);
    expectHosts(T.Object({ prototype: T.Number() }), Object.create({ prototype: 1 }));
    expectHosts(T.Record(T.String(), T.Number()), hidden, heir, new Date(0));
    expectHosts(T.Record(T.String({ pattern: "^a" }), T.Number(), closed), hidden, heir);
  });

  it("keeps keys and literals as text", () => {
    const text = '"]);throw 1;//\u2028${`\\';
    const schema = T.Object({ [text]: T.Literal(text) }, { additionalProperties: false });
    expect([{ [text]: text }, { [text]: "" }].map(from(schema).check)).toEqual([true, false]);
  });
});

it.each([
  ["ExactOptionalPropertyTypes", () => T0.Object({ a: T0.Optional(T0.Null()) }), { a: undefined }],
  ["AllowArrayObject", () => T0.Object({}), []],
  ["AllowNaN", () => T0.Number(), Number.NaN],
  ["AllowNullVoid", () => T0.Void(), null],
])("0.34: a new type follows %s", (name, schema, value) => {
  const before = from0(schema()).check(value);
  TypeSystemPolicy[name] = true;
  expect(from0(schema()).check(value)).toBe(!before);
});

describe("TypeBox 1", () => {
  it("a new type follows exactOptionalPropertyTypes", () => {
    const check = () => from1(T1.Object({ a: T1.Optional(T1.Null()) })).check({ a: undefined });
    expect(check()).toBe(true);
    Settings.Set({ exactOptionalPropertyTypes: true });
    expect(check()).toBe(false);
  });

  const Throwing = T1.Refine(T1.Unknown(), (value) => value.no.such);
  it.each([
    ["after a missing key", T1.Object({ a: Throwing, b: T1.Null() }), { a: 1 }],
    [
      "after another key",
      T1.Object({ a: Throwing }, { additionalProperties: false }),
      { a: 1, b: 1 },
    ],
    ["in a later member", T1.Union([T1.Number(), Throwing]), 1],
    ["after a member that failed", T1.Intersect([T1.String(), Throwing]), 1],
  ])("a refinement runs where TypeBox runs it: %s", (_, schema, value) => {
    expect(outcome(() => from1(schema).check(value))).toBe(outcome(() => V1.Check(schema, value)));
  });

  it("a refinement that the check never reached does not spoil its verdict", () => {
    const { issues } = from1(T1.Object({ a: T1.Null(), b: Throwing })).validate({ a: 1, b: 1 });
    expect(issues.map(({ path }) => path)).toEqual([["a"]]);
  });
});
