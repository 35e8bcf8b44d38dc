import { Type } from "@sinclair/typebox";
import { type } from "arktype";
import * as Schema from "effect/Schema";
import * as t from "io-ts";
import { DateFromISOString, mapOutput } from "io-ts-types";
import { annotate, toType } from "type-protocol";
import { checkCompatibility } from "type-protocol/compat";
import { fromEffect } from "type-protocol/effect";
import { fromIoTs } from "type-protocol/io-ts";
import { fromJsonSchema as json } from "type-protocol/json-schema";
import * as n from "type-protocol/nano";
import { fromTypeBox } from "type-protocol/typebox";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import * as yup from "yup";
import * as z from "zod";
import * as z3 from "zod3";
import { stored } from "./support.ts";

const [o, text, int] = [z.object, z.string(), z.int()];
const [A, B, C] = ["a", "b", "c"].map((kind) => o({ kind: z.literal(kind), name: text }));
const refined = (fields) => o({ id: text, ...fields }).refine(({ id }) => id !== "");
const treeOf = (name) => {
  const Tree = o({ name, children: z.lazy(() => z.array(Tree)) });
  return Tree;
};
const ioTs = (fields) =>
  fromIoTs(t.exact(t.intersection([t.type({ at: DateFromISOString }), t.partial(fields)])));
const tagged = (kind, more) => ({
  type: "object",
  properties: { kind: { const: kind }, ...more },
  required: ["kind"],
});
const unique = (items) => json({ type: "array", uniqueItems: true, items });
const upTo = (most) => ({ type: "integer", minimum: 0, maximum: most });
const otherKeys = { otherKeys: true };

const SAFE = {
  "a looser bound": [text.max(40), text.max(80)],
  "a bound that integers make equal": [int.gt(0), int.min(1)],
  "a new optional field": [o({ a: text }), o({ a: text, b: text.optional() })],
  "a new field with a default": [o({}), o({ b: text.default("") })],
  "a field that is now stripped": [o({ a: text }), o({})],
  "a closed object with a new optional field": [
    z.strictObject({}),
    o({ b: text.optional() }),
    otherKeys,
  ],
  "a new member": [z.discriminatedUnion("kind", [A, B]), z.discriminatedUnion("kind", [A, B, C])],
  "a union that is split": [o({ kind: z.enum(["a", "b"]), name: text }), z.union([A, B])],
  "a union that is merged": [z.union([A, B]), o({ kind: z.enum(["a", "b"]), name: text })],
  "a recursion": [treeOf(text.min(1)), treeOf(text)],
  "an intersection as one object": [o({ a: text }).and(o({ b: int })), o({ a: text, b: int })],
  "one object as an intersection": [o({ a: text, b: int }), o({ a: text }).and(o({ b: int }))],
  "an object as a record": [z.strictObject({ a: int }), z.record(text, z.number())],
  "a tuple as an array": [z.tuple([int, int]), z.array(z.number()).length(2)],
  "a range as its values": [int.min(1).max(3), z.literal([1, 2, 3])],
  "listed values under a new refinement": [z.enum(["a"]), text.max(1)],
  "any value as JSON": [z.any(), z.json()],
  "equal patterns of two hosts": [text.regex(/^a+$/i), v.pipe(v.string(), v.regex(/^a+$/i))],
  "equal formats": [z.url().max(80), z.url().max(90)],
  "equal multiples": [z.number().multipleOf(0.1).max(1), z.number().multipleOf(0.1)],
  "a refinement that is gone": [text.refine((own) => own !== "root"), text],
  "a trim with no check": [text, text.trim()],
  "a coercion": [z.number(), z.coerce.number()],
  "a fallback": [z.any(), int.catch(0)],
  "an optional field under a refinement": [refined({}), refined({ b: text.optional() })],
  "a looser trimmed field under a refinement": [
    refined({ b: text.trim().max(4) }),
    refined({ b: text.trim().max(8) }),
  ],
  "an optional field beside a codec": [ioTs({}), ioTs({ b: t.number })],
  "a TypeBox record": [Type.Integer(), Type.Number()].map((own) =>
    fromTypeBox(Type.Record(Type.String(), own)),
  ),
  "an optional field in a tagged oneOf": [{}, { b: { type: "string" } }].map((more) =>
    json({ oneOf: [tagged("a", more), tagged("b")] }),
  ),
  "looser items that must be unique": [unique({ type: "integer" }), unique({ type: "number" })],
  "a new description": ["Old", "New"].map((description) =>
    json({ type: "string", not: { const: "a", description } }),
  ),
  "an optional field beside a bare type in an allOf": [{}, { b: { type: "string" } }].map((more) =>
    json({ allOf: [{ type: "object" }, tagged("a", more)] }),
  ),
  "an object that nothing satisfies": [o({ a: z.never() }), text],
};

/** With the place, the message and the value. */
const BREAKING = {
  "a tighter length": [
    o({ name: text.max(4) }),
    o({ name: text.max(2) }),
    "name",
    "maxLength fell from 4 to 2",
    { name: "aaa" },
  ],
  "a tighter number": [int.min(0), int.min(5), "", "min rose from 0 to 5", 0],
  "an exclusive bound": [
    z.number().min(1),
    z.number().gt(1),
    "",
    "min rose from 1 to 1 (exclusive)",
    1,
  ],
  "another unit of length": [
    text.max(1),
    z3.string().max(1),
    "",
    "the unit in which maxLength counts has changed",
    "😀",
  ],
  "a new required field": [o({}), o({ b: text }), "b", "was added, and is required", {}],
  "a default that is gone": [
    o({ a: text.default("") }),
    o({ a: text }),
    "a",
    "became required",
    {},
  ],
  "a field that is forbidden": [
    o({ a: int }),
    z.strictObject({}),
    "a",
    "is no longer allowed",
    { a: 0 },
  ],
  "a key that was asked for": [
    z.looseObject({}),
    o({ b: text.optional() }),
    "b",
    "any value became a string",
    { b: null },
  ],
  null: [z.array(text.nullable()), z.array(text), "[*]", "no longer takes null", [null]],
  "a value of an enum": [z.enum(["a", "b"]), z.enum(["a"]), "", 'no longer takes "b"', "b"],
  "a member": [
    z.union([A, B, C]),
    z.union([A, B]),
    "",
    'no longer takes an object whose kind is "c"',
    { kind: "c", name: "" },
  ],
  "a case of a split": [
    o({ kind: z.enum(["a", "b", "c"]), name: text }),
    z.union([A, B]),
    "",
    'no longer takes an object whose kind is "c"',
    { kind: "c", name: "" },
  ],
  "an item of a tuple": [
    z.tuple([int, int]),
    z.tuple([int]),
    "[1]",
    "is no longer allowed",
    [0, 0],
  ],
  "a record's value": [
    z.record(text, int),
    z.record(text, text),
    "[*]",
    "a number became a string",
    { other: 0 },
  ],
  "a recursion": [
    treeOf(text),
    treeOf(text.min(1)),
    "name",
    "minLength 1 was added",
    { name: "", children: [] },
  ],
  "an awkward key": [
    o({ "a.b": int }),
    o({ "a.b": text }),
    '["a.b"]',
    "a number became a string",
    { "a.b": 0 },
  ],
  "a flag of a pattern": [
    text.regex(/^a$/i),
    text.regex(/^a$/),
    "",
    "the pattern /^a$/i became the pattern /^a$/",
    "A",
  ],
  "a trim before a check": [
    text.min(1),
    text.trim().min(1),
    "",
    "a conversion (trim) was added",
    " ",
  ],
  "a check after a trim": [
    text.trim().max(4),
    text.trim().max(2),
    "",
    "once converted, maxLength fell from 4 to 2",
    "aaa",
  ],
  "a trim that is gone": [
    text.trim().max(0),
    text.max(0),
    "",
    "a conversion (trim) was removed",
    " ",
  ],
  "a multiple": [int.multipleOf(2), int.multipleOf(4), "", "multipleOf 2 became multipleOf 4", 2],
  "a bound in a refinement": [
    int.refine((own) => own > 0),
    int.refine((own) => own > 1),
    "",
    "a refinement has changed",
    1,
  ],
  "a bound under a refinement": [4, 2]
    .map((most) => refined({ a: text.trim().max(most), b: int.default(0) }))
    .concat(["a", "once converted, maxLength fell from 4 to 2", { id: "a", a: "aaa" }]),
  "members of a oneOf that now overlap": [
    json({ oneOf: [upTo(0), { const: 1 }] }),
    json({ oneOf: [upTo(1), { const: 1 }] }),
    "",
    expect.stringContaining("an exclusive union"),
    1,
  ],
};

const FORMS = {
  "two types": (from, to) => [from, to],
  "a snapshot and a type": (from, to) => [stored(from), to],
  "a type and a snapshot": (from, to) => [from, stored(to)],
};

/** Each does break, on a value that is hard to find. */
const NEVER_SAFE = {
  "a check after a format and a trim": [900, 800].map((most) => z.email().trim().max(most)),
  "a new check after a format and a trim": [z.email(), z.email().trim().endsWith("@example.com")],
  "a check between two steps": ["zebra", "okapi"].map((own) =>
    text.trim().startsWith(own).toLowerCase(),
  ),
  "a check after a transform": [7000, 5000].map((most) =>
    v.pipe(v.string(), v.transform(Number), v.maxValue(most)),
  ),
  "a signature beside fields": ["string", "boolean"].map((own) =>
    type({ a: "string", "[/^x-/]": own }),
  ),
  "a bound on the keys of a record": [7000, 5000].map((most) => z.record(int.max(most), text)),
  "a record in an intersection": [80, 70].map((most) =>
    o({ a: text }).and(z.record(text.regex(/^x/), int.max(most))),
  ),
  "a part of a type with no shape": [Schema.Number, Schema.Int].map((own) =>
    fromEffect(Schema.Record(Schema.Number, own)),
  ),
  "a free-form object that is closed": [
    json({ type: "object" }),
    json({ type: "object", additionalProperties: false }),
  ],
  "a bound beside a pattern that backtracks": [100, 80].map((most) =>
    text
      .regex(/^\w+([.-]?\w+)*@\w+([.-]?\w+)*(\.\w{2,3})+$/)
      .max(most)
      .refine(Boolean),
  ),
  "a part of a codec that hides its input": [t.string, t.number].map((b) =>
    fromIoTs(mapOutput(t.strict({ zebra: b }), String)),
  ),
  "a new refinement": [text, text.refine((own) => own !== "zebra-42")],
  "one of two refinements": [
    text.refine((own) => own !== "x1").refine((own) => own !== "x2"),
    text.refine((own) => own !== "x3"),
  ],
  "a new transform": [
    text,
    text.transform((own, { issues }) => own === "zebra" && issues.push({})),
  ],
  "another pattern": [text.regex(/^(?!zebra-1$)/), text.regex(/^(?!zebra-2$)/)],
  "a format of another host": [z.url(), v.pipe(v.string(), v.url())],
  "another setting of a format": [z.jwt(), z.jwt({ alg: "EdDSA" })],
  "another setting of a host's check": ["zebra", "okapi"].map((own) =>
    v.pipe(v.string(), v.notValue(own)),
  ),
  "another keyword that has no shape": ["zebra", "okapi"].map((own) =>
    json({ type: "string", not: { const: own } }),
  ),
  "another target of a reference in such a keyword": ["zebra", "okapi"].map((own) =>
    json({ type: "string", not: { $ref: "#/$defs/a" }, $defs: { a: { const: own } } }),
  ),
  "another list that is compared by content": [
    [[], 1],
    [1, {}],
  ].map((own) => json({ enum: own })),
  "a field that a refinement no longer gets": [{ b: text.optional() }, {}].map((more) =>
    o({ a: text, ...more }).refine(({ a, b }) => a !== "zebra" || b),
  ),
  "a default that a refinement now gets": [{}, { b: text.default("x") }].map((more) =>
    o({ a: text, ...more }).refine(({ a, b }) => a !== "zebra" || !b),
  ),
  "outputs that must now merge": [o({ a: text }), o({ a: text }).and(o({ a: text.trim() }))],
  "a default that its type refuses": [
    z3.object({ a: z3.number().min(1).default(1) }),
    z3.object({ a: z3.number().min(1).default(0) }),
  ],
  "a bound on a converted date": [0, 1].map((time) => z.coerce.date().min(new Date(time))),
  "undefined from a conversion": [text.optional(), text].map((own) =>
    text.transform((s) => (s === "zebra" ? undefined : s)).pipe(own),
  ),
  "an earlier member that converts": [[text], [text.trim(), text]].map((members) =>
    z.union([...members, int]).refine((own) => own !== "zebra"),
  ),
};

describe.each(Object.entries(FORMS))("for %s", (_, formOf) => {
  it.each(Object.entries(SAFE))("%s is safe", (_, [from, to, options]) => {
    const { verdict, findings } = checkCompatibility(...formOf(from, to), options);
    expect({ verdict, findings }).toEqual({ verdict: "safe", findings: [] });
  });

  it.each(Object.entries(BREAKING))("%s is breaking", (_, [from, to, path, message, value]) => {
    const { verdict, findings } = checkCompatibility(...formOf(from, to));
    expect(findings).toEqual([{ verdict: "breaking", path, message, value }]);
    expect(verdict).toBe("breaking");
    expect([from, to].map((type) => !toType(type).validate(value).issues)).toEqual([true, false]);
  });

  it.each(Object.entries(NEVER_SAFE))("%s is never safe", (_, [from, to]) => {
    expect(checkCompatibility(...formOf(from, to)).verdict).not.toBe("safe");
  });

  it("a new optional field breaks with otherKeys", () => {
    const sides = formOf(o({}), o({ b: text.optional() }));
    expect(checkCompatibility(...sides, otherKeys).findings).toMatchObject([
      { path: "b", value: { b: null } },
    ]);
  });

  it("each place has its own finding, those of a shared part too", () => {
    const orderOf = (zip, qty) => {
      const Address = o({ zip });
      return o({ billing: Address, shipping: Address, lines: z.array(o({ qty })) });
    };
    const { findings } = checkCompatibility(
      ...formOf(orderOf(text, z.number()), orderOf(text.min(1), int)),
    );
    expect(findings.map(({ path }) => path)).toEqual([
      "billing.zip",
      "shipping.zip",
      "lines[*].qty",
    ]);
  });

  it("code at the same place is listed as assumed", () => {
    const make = () => o({ a: text.refine(Boolean), b: z.array(text.transform(Number)), c: int });
    expect(checkCompatibility(...formOf(make(), make()))).toEqual({
      verdict: "safe",
      findings: [],
      assumed: ["a", "b[*]"],
    });
  });

  it("code that is seen to differ is not assumed unchanged", () => {
    const sides = [5, 0].map((least) => int.refine((own) => own > least));
    expect(checkCompatibility(...formOf(...sides))).toMatchObject({
      verdict: "unknown",
      assumed: [],
    });
  });

  it("an async part is not run, and says why it has no value", () => {
    const make = (b) => o({ a: text.transform(async () => expect.unreachable()), b });
    expect(checkCompatibility(...formOf(make(int), make(z.number()))).verdict).toBe("safe");
    expect(checkCompatibility(...formOf(make(int), make(text))).findings).toEqual([
      { verdict: "unknown", path: "b", message: expect.stringContaining("An async part") },
    ]);
  });

  it("a change under a recursive rule with no shape names that rule", () => {
    const make = (name) =>
      json({
        type: "object",
        properties: { name, next: { $ref: "#" } },
        patternProperties: { "^x-": { type: "null" } },
      });
    const { findings } = checkCompatibility(
      ...formOf(make({ type: "integer" }), make({ type: "number" })),
    );
    expect(findings[0]).toMatchObject({
      verdict: "unknown",
      message: expect.stringContaining("patternProperties"),
    });
  });

  it("a model with a Date is not called safe for want of JSON", () => {
    const sides = [int, text].map((a) => o({ at: z.date(), a }));
    expect(checkCompatibility(...formOf(...sides)).verdict).toBe("unknown");
  });

  it("an endless type is unknown, unless it breaks near its root", () => {
    const chainOf = (name) =>
      o({
        name,
        get next() {
          return chainOf(name).optional();
        },
      });
    expect(checkCompatibility(...formOf(chainOf(text), chainOf(text))).verdict).toBe("unknown");
    expect(checkCompatibility(...formOf(chainOf(text), chainOf(int))).findings[0]).toMatchObject({
      path: "name",
      value: { name: "" },
    });
  });
});

describe("two types", () => {
  it("are not assumed alike if nothing is known of them", () => {
    const [a, b] = [yup.string().notOneOf(["zebra"]), yup.string().notOneOf(["okapi"])];
    expect(checkCompatibility(a, b).verdict).toBe("unknown");
    expect(checkCompatibility(o({ a: text }), o({ a: text }))).toMatchObject({ verdict: "safe" });
    expect(checkCompatibility(a, a)).toEqual({ verdict: "safe", findings: [], assumed: [] });
  });

  it("have their defaults compared where code reads them", () => {
    const withDefault = (value) => refined({ a: int.default(value) });
    expect(checkCompatibility(withDefault(1), withDefault(2)).verdict).toBe("unknown");
    expect(checkCompatibility(withDefault(Math.random), withDefault(Math.random)).verdict).toBe(
      "safe",
    );
  });

  it("assume nothing of formats that one host tests alike", () => {
    const make = () => o({ a: z.email(), b: z.ipv6(), c: int.multipleOf(3) });
    expect(checkCompatibility(make(), make()).assumed).toEqual([]);
    expect(checkCompatibility(stored(make()), make()).assumed).toEqual(["a", "b", "c"]);
  });

  it("are settled by an example", () => {
    const [from, to] = [text, text.refine((own) => own !== "zebra-42")];
    expect(checkCompatibility(from, to).findings[0].message).toContain("add an example");
    const told = annotate(toType(from), { examples: ["zebra-42"] });
    expect(checkCompatibility(told, to).findings).toMatchObject([{ value: "zebra-42" }]);
  });

  it("may be a union that holds itself", () => {
    const loopOf = (...members) => {
      const Loop = n.lazy(() => n.union([...members, Loop]));
      return Loop;
    };
    expect(checkCompatibility(loopOf(n.Str, n.Num), loopOf(n.Str)).verdict).not.toBe("safe");
  });

  it("may be thousands of models deep", () => {
    const chainOf = (last) =>
      Array.from({ length: 3000 }).reduce((next) => n.dict({ next: n.optional(next) }), last);
    expect(checkCompatibility(stored(chainOf(n.Int)), chainOf(n.Num)).verdict).toBe("safe");
    expect(checkCompatibility(chainOf(n.Num), chainOf(n.Int)).verdict).not.toBe("safe");
  });

  it("are unknown past the bound of the work", () => {
    const either = (index) =>
      n.union([n.dict({ [`a${index}`]: n.Str }), n.dict({ [`b${index}`]: n.Str })]);
    const make = (...more) =>
      n.intersection([...Array.from({ length: 30 }, (_, at) => either(at)), ...more]);
    expect(checkCompatibility(make(n.HashRef), make()).findings).toEqual([
      { verdict: "unknown", path: "", message: expect.stringContaining("within its bounds") },
    ]);
  });
});

it.each([
  [[1, text], "checkCompatibility: from: "],
  [[text, { type: "string" }], "json-schema"],
  [[text, text, null], "the options must be an object"],
  [[text, text, { otherkeys: true }], "an option must be otherKeys"],
  [[text, text, { otherKeys: 1 }], "otherKeys must be a boolean"],
])("refuses bad arguments: %#", (args, message) => {
  expect(() => checkCompatibility(...args)).toThrow(message);
});
