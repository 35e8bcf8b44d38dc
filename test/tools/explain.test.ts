import { Type as T } from "@sinclair/typebox";
import * as t from "io-ts";
import * as X from "io-ts-types";
import { annotate, toType } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { explainIssues, fromForm, issuesByPath } from "type-protocol/tools";
import { fromTypeBox } from "type-protocol/typebox";
import { fromTypeBox as fromTypeBox1 } from "type-protocol/typebox1";
import { fromZod } from "type-protocol/zod";
import * as T1 from "typebox";
import * as v from "valibot";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import * as z3 from "zod3";
import { everyHost } from "../support/every-host.js";

const reasons = (type, value) => explainIssues(type, value).map(({ reason }) => reason);
const byPath = (type, value) =>
  Object.fromEntries(explainIssues(type, value).map(({ path, reason }) => [path.join(), reason]));
const expected = (kind) => ({ kind: "type", expected: kind });

describe.each(Object.entries(everyHost))("%s", (_, host) => {
  const { from, string, number, array, object, optional, union, literal, nullable, choices } = host;
  const Pay = union([
    object({ by: literal("card"), last: string() }),
    object({ by: literal("cash"), last: number() }),
  ]);
  const type = from(
    object({
      name: string(),
      size: choices(["S", "M"]),
      nick: nullable(string()),
      either: union([string(), number()]),
      pays: array(Pay),
      owner: optional(nullable(object({ age: number() }))),
    }),
  );
  const value = {
    size: "XL",
    nick: 1,
    either: true,
    pays: [{ by: "cash", last: "1" }, { by: "cheque" }, 7],
    owner: { age: "old" },
  };

  it("gives validate's issues, with the same reasons as every other host", () => {
    expect(explainIssues(type, value).map(({ reason, ...issue }) => issue)).toEqual(
      type.validate(value).issues,
    );
    const { issues } = type.validate(value);
    expect(explainIssues(type, value, issues)).toEqual(explainIssues(type, value));
    expect(byPath(type, value)).toEqual({
      name: expected("string"),
      size: { kind: "literal", values: ["S", "M"] },
      nick: expected("string"),
      either: expected("union"),
      "pays,0,last": expected("number"),
      "pays,1,by": { kind: "literal", values: ["card", "cash"] },
      "pays,2": expected("object"),
      "owner,age": expected("number"),
    });
  });

  it("gives the refinement that failed", () => {
    const [reason] = reasons(from(array(host.refine(number(), (own) => own > 0))), [1, 0]);
    if (host.name !== "TypeBox 0.34")
      expect([reason.kind, reason.test(1)]).toEqual(["opaque", true]);
    else expect(reason).toBeUndefined();
  });
});

it.each([
  [z.string().min(3).max(5), z.int().gt(0), z.array(z.string()).min(1), z.string().regex(/^a/g)],
  [
    z3.string().min(3).max(5),
    z3.number().int().gt(0),
    z3.array(z3.string()).min(1),
    z3.string().regex(/^a/),
  ],
  ...[
    [T, fromTypeBox],
    [T1, fromTypeBox1],
  ].map(([lib, from]) =>
    [
      lib.String({ minLength: 3, maxLength: 5 }),
      lib.Integer({ exclusiveMinimum: 0 }),
      lib.Array(lib.String(), { minItems: 1 }),
      lib.String({ pattern: "^a" }),
    ].map((schema) => from(schema)),
  ),
])("gives the check that failed: %#", (text, count, list, pattern) => {
  expect(reasons(text, "ab")).toMatchObject([{ kind: "minLength", value: 3 }]);
  expect(reasons(text, "abcdef")).toMatchObject([{ kind: "maxLength", value: 5 }]);
  expect(reasons(count, 0)).toMatchObject([{ kind: "min", value: 0, exclusive: true }]);
  expect(reasons(count, 1.5)).toMatchObject([{ kind: "integer" }]);
  expect(reasons(list, [])).toMatchObject([{ kind: "minLength", value: 1 }]);
  expect(reasons(pattern, "b")).toMatchObject([{ kind: "pattern" }]);
  expect(explainIssues(text, "abc")).toEqual([]);
});

it("gives each of several issues at one field its own check", () => {
  const Password = z.string().min(8).max(9).regex(/\d/, "digit").email().refine(Boolean).regex(/A/);
  expect(explainIssues(Password, "abc")).toMatchObject([
    { reason: { kind: "minLength" } },
    { message: "digit", reason: { kind: "pattern", value: /\d/ } },
    { reason: { kind: "format", value: "email" } },
    { reason: { kind: "pattern", value: /A/ } },
  ]);
});

it.each([
  [z.date().min(new Date(5)), new Date(0), { kind: "min", value: new Date(5) }],
  [z.date(), new Date(Number.NaN), expected("instance")],
  [z.number(), Number.POSITIVE_INFINITY, expected("number")],
  [z.bigint().max(1n), 2n, { kind: "max", value: 1n }],
  [z.number().multipleOf(5), 7, { kind: "multipleOf", value: 5 }],
  [z.set(z.string()).min(1), new Set(), { kind: "minLength" }],
  [z.tuple([z.string(), z.number()]), ["a"], { kind: "minLength", value: 2 }],
  [z.tuple([z.string()], z.number()), ["a", "b"], expected("number")],
  [z.record(z.string(), z.number()), { a: "" }, expected("number")],
  [z.map(z.string(), z.number()), new Map([["a", ""]]), expected("number")],
  [z.string().min(2).nullable(), "a", { kind: "minLength" }],
  [z.string().min(2).transform(Number), "a", { kind: "minLength" }],
  [z.string().trim().min(2), " a ", { kind: "minLength" }],
  [z.string().trim().toLowerCase().min(2).email(), " AB ", { kind: "format" }],
  [z3.string().trim().min(2), " a ", { kind: "minLength" }],
  [z.coerce.number().min(5).max(9), "12", { kind: "max" }],
  [z.string().transform(Number).pipe(z.number().min(5)), "1", { kind: "min" }],
  [n.where(n.IntLike, Boolean), "0", { kind: "opaque" }],
  [z.coerce.number(), "x", expected("number")],
  [n.IntLike, "x", expected("number")],
  [fromIoTs(t.intersection([t.type({ a: t.string }), t.type({})])), { a: 1 }, expected("string")],
])("sees into every kind: %#", (type, value, reason) => {
  expect(reasons(type, value)).toMatchObject([reason]);
});

it.each([
  [v.custom(() => false), 1],
  [z.preprocess(Number, z.number().min(5)), "1"],
  [z.strictObject({}), { a: 1 }],
  [z.record(z.string().min(2), z.number()), { a: 1 }],
  [z.union([z.string().min(5), z.string().email()]).refine(Boolean), "a"],
  [z.object({ a: z.string() }).refine(() => false, { path: ["a"] }), { a: "" }],
])("gives no reason where the shape does not tell: %#", (type, value) => {
  const issues = explainIssues(type, value);
  expect(issues.map((issue) => "reason" in issue)).toEqual([false]);
});

it("explains a form by what was read from it", () => {
  const Form = fromForm(fromZod(z.object({ age: z.number(), qty: z.array(z.number().min(1)) })));
  expect(byPath(Form, new URLSearchParams("age=old&qty[2]=1&qty[5]=0"))).toMatchObject({
    age: expected("number"),
    "qty,5": { kind: "min", value: 1 },
  });
  expect(explainIssues(Form, { "qty[99999]": "1" })).toMatchObject([{ code: "limit" }]);
});

describe.each([
  ["asked anew", (type, value) => explainIssues(type, value)],
  ["given", (type, value) => explainIssues(type, value, toType(type).validate(value).issues)],
])("the issues of a wrapper, %s,", (_, explain) => {
  const Positive = n.where(n.IntLike, (own) => own > 0);
  const Trimmed = fromZod(z.string().trim().min(2));

  it.each([
    (type) => type,
    n.optional,
    n.maybe,
    (type) => n.withDefault(type, "11"),
    (type) => n.optional(annotate(type, { title: "Page" })),
    (type) => n.lazy(() => type),
  ])("have the reason of what it wraps: %#", (wrap) => {
    const reasonOf = (type, p) => explain(n.struct({ p: wrap(type) }), { p })[0].reason;
    expect(reasonOf(Positive, "0")).toMatchObject({ kind: "opaque" });
    expect(reasonOf(Positive, "x")).toEqual(expected("number"));
    expect(reasonOf(Trimmed, " a ")).toMatchObject({ kind: "minLength" });
  });

  it("have its own check, which saw the converted fields", () => {
    const Span = n.where(n.struct({ from: n.IntLike, to: n.IntLike }), (own) => own.from < own.to);
    expect(explain(Span, { from: "10", to: "9" })).toMatchObject([{ reason: { kind: "opaque" } }]);
  });
});

describe("given the issues, it runs none of the user's code again", () => {
  const opaque = (message) => ({ kind: "opaque", ...(message && { message }) });
  const short = { kind: "minLength" };

  it.each([
    [(f) => z.string().refine(async (s) => f(s) === ""), "a", [opaque()]],
    [(f) => n.optional(n.where(n.IntLike, async (own) => f(own) > 0)), "0", [opaque()]],
    [(f) => z.string().refine(f).min(2), "a", [short]],
    [(f) => z.string().refine(f).min(2), "", [opaque(), short]],
    [
      (f) =>
        z
          .string()
          .refine(f, "A")
          .refine(async (s) => !f(s), "B"),
      "a",
      [opaque("B")],
    ],
    [
      (f) =>
        z
          .string()
          .refine(f)
          .refine((s) => !f(s)),
      "a",
      [undefined],
    ],
    [(f) => z.string().trim().min(2).refine(f), " a ", [short]],
    [(f) => z.string().overwrite(f).min(2), "a", [undefined]],
    [(f) => z.coerce.number().overwrite(f).min(2), "1", [undefined]],
    [(f) => z.coerce.number().min(2).refine(f), "1", [{ kind: "min" }]],
    [(f) => z.string().min(2).transform(f), "a", [short]],
    [(f) => z.string().transform(f).pipe(z.string().min(2)), "a", [undefined]],
    [(f) => z.preprocess(f, z.string().min(2)), "a", [undefined]],
    [(f) => z3.string().min(2).transform(f).optional(), "a", [short]],
    [(f) => z.record(z.string().transform(f), z.number()), { a: "" }, [undefined]],
    [(f) => z.object({ a: z.string().transform(f), b: z.int() }), { a: "" }, [expected("number")]],
    [(f) => n.where(n.withCoercion(n.Int, n.Str, f), Boolean), "a", [undefined]],
    [
      (f) => fromForm(z.object({ a: z.union([z.number(), z.string().transform(f)]), b: z.int() })),
      { a: "1e999x", b: "x" },
      [expected("number")],
    ],
    [
      (f) => fromForm(z.object({ a: z.union([z.int().transform(f), z.string()]), b: z.int() })),
      { a: "1", b: "x" },
      [expected("number")],
    ],
  ])("%#", async (make, value, all) => {
    const step = vi.fn((own) => own);
    const type = toType(make(step));
    const { issues } = await type.validateAsync(value);
    step.mockClear();
    expect(explainIssues(type, value, issues).map(({ reason }) => reason)).toMatchObject(all);
    // A shape may ask whether a key can be absent.
    expect(step.mock.calls.filter(([own]) => own !== undefined)).toEqual([]);
  });

  it("and refuses what is no list of issues", () => {
    expect(() => explainIssues(n.Int, "", { issues: [] })).toThrow("the issues must be a list");
  });
});

describe("issuesByPath", () => {
  const at = (...path) => ({ path, message: `at ${path.length}` });

  it("groups messages under the names of fields", () => {
    const issues = [at("lines", 0, "qty"), at(), at("first-name"), at(1), at("first-name")];
    expect(issuesByPath(issues)).toStrictEqual({
      "lines[0].qty": ["at 3"],
      "": ["at 0"],
      "first-name": ["at 1", "at 1"],
      "[1]": ["at 1"],
    });
  });

  it("keeps odd keys apart, whole, and as data", () => {
    const long = "k".repeat(300);
    const issues = [at("a.b"), at("a", "b"), at(""), at("__proto__"), at("constructor"), at(long)];
    const names = ['["a.b"]', "a.b", '[""]', "__proto__", "constructor", long];
    expect(Object.keys(issuesByPath(issues))).toEqual(names);
  });

  it("takes the issues of any Standard Schema, or none, and nothing else", () => {
    const { issues } = v.object({ a: v.array(v.string("No")) })["~standard"].validate({ a: [1] });
    expect([issuesByPath(issues), issuesByPath(undefined)]).toEqual([{ "a[0]": ["No"] }, {}]);
    expect(() => issuesByPath({ issues })).toThrow("issuesByPath: the issues must be an array");
    expect(() => issuesByPath(["No"])).toThrow("an issue must be an object with a message");
  });
});

it.each([
  [X.NumberFromString, "x", { kind: "type", expected: "number" }],
  [X.IntFromString, " ", { kind: "type", expected: "number" }],
  [X.IntFromString, "1.5", { kind: "integer" }],
  [X.IntFromString, 1, { kind: "type", expected: "string" }],
])("tells why io-ts-types can't read a number: %#", (codec, id, reason) => {
  const [type, value] = [fromIoTs(t.type({ id: codec })), { id }];
  expect(explainIssues(type, value)[0].reason).toEqual(reason);
  expect(explainIssues(type, value, type.validate(value).issues)[0].reason).toEqual(reason);
});
