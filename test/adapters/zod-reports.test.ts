import { configure, toType } from "type-protocol";
import * as n from "type-protocol/nano";
import { toStandard } from "type-protocol/standard";
import * as classic from "type-protocol/zod";
import * as mini from "type-protocol/zod-mini";
import * as adapter3 from "type-protocol/zod3";
import { afterEach, describe, expect, it, vi } from "vitest";
import * as yup from "yup";
import * as z from "zod";
import * as zm from "zod/mini";
import * as z3 from "zod/v3";
import * as core from "zod/v4/core";
import * as z323 from "zod-3.23";
import * as z40 from "zod-4.0";
import * as z41 from "zod-4.1";
import * as z43 from "zod-4.3";
import { codegen, places } from "../support/helpers.js";

const { fromZod, toZod } = classic;
const messages = (issues) => issues.map(({ message }) => message);
const nest = (depth, leaf, wrap) => Array.from({ length: depth }).reduce(wrap, leaf);

afterEach(() => {
  z.config({ customError: undefined, jitless: false });
  vi.unstubAllGlobals();
});

it.each([
  ["a custom format named url", z.stringFormat("url", (s) => s.startsWith("https")), "http://a"],
  ["a bound after an overwrite", z.number().overwrite(Math.sqrt).min(0), -1],
  [
    "a refined union",
    z
      .union([
        z.strictObject({ a: z.string() }).and(z.strictObject({ b: z.string() })),
        z.object({}),
      ])
      .refine((object) => !("a" in object)),
    { a: "", b: "" },
  ],
  ["a short tuple", z.any().check(z.property("a", z.tuple([z.unknown()], z.unknown()))), { a: [] }],
  ["an unused default", z.object({ a: z.string().default(() => expect.fail()) }), { a: "" }],
])("every member gives zod's verdict on %s", async (_, schema, value) => {
  const { success } = schema.safeParse(value);
  for (const type of [fromZod(schema), mini.fromZod(schema), toType(schema)]) {
    const results = [type.validate(value), await type.validateAsync(value)];
    expect([type.check(value), ...results.map(({ issues }) => !issues)]).toEqual(
      Array(3).fill(success),
    );
  }
});

describe.each([
  ["zod 4", z, fromZod],
  ["zod 4 by toType", z, toType],
  ["zod 4.0", z40, fromZod],
  ["zod 4.1", z41, fromZod],
  ["zod 4.3", z43, fromZod],
  ["zod 3", z3, adapter3.fromZod],
  ["zod 3 by toType", z3, toType],
  ["zod 3.23", z323, adapter3.fromZod],
])("%s", (_, z, from) => {
  it("keeps that copy's wording", () => {
    const schema = z.object({ a: z.string(), b: z.number().min(2) });
    const value = { a: 1, b: 1 };
    expect(messages(from(schema).issues(value))).toEqual(
      messages(schema.safeParse(value).error.issues),
    );
  });

  it("shows a catch callback only zod's own issues", () => {
    const schema = z
      .union([z.string(), z.null()])
      .catch(({ error }) => JSON.stringify(error.issues));
    expect(from(schema).coerce(1)).toBe(schema.parse(1));
  });

  it("keeps every refinement's message for an absent key or item", () => {
    const twice = (schema, path) =>
      schema
        .refine(() => false, { path, message: "one" })
        .refine(() => false, { path, message: "two" });
    expect(messages(from(twice(z.object({}), ["a"])).issues({}))).toEqual(["one", "two"]);
    expect(messages(from(twice(z.array(z.string().min(2, "short")), [1])).issues(["a"]))).toEqual([
      "short",
      "[1]: one",
      "[1]: two",
    ]);
  });

  it("gives every reason for a bad key", () => {
    const type = from(z.record(z.string().min(2, "short").regex(/x/, "no x"), z.number()));
    expect(messages(type.issues({ a: 1 })).join()).toMatch(/short.*no x/);
  });

  it("keeps all that zod says of an entry whose key and value are both bad", () => {
    const key = z.string().min(2, "short");
    for (const value of [z.number(), z.union([z.number(), z.boolean()])]) {
      for (const [schema, input] of [
        [z.map(key, value), new Map([["a", "x"]])],
        [z.record(key, value), { a: "x" }],
      ]) {
        const { length } = schema.safeParse(input).error.issues;
        expect(from(schema).issues(input)).toHaveLength(length);
        expect(from(z.nullable(schema)).issues(input)).toHaveLength(length);
      }
    }
  });

  it("names one unknown key in each issue", () => {
    const issues = from(z.object({}).strict()).issues({ one: 1, two: 2 });
    expect(places(issues)).toEqual([
      ["unexpected", "one"],
      ["unexpected", "two"],
    ]);
    expect(issues[0].message).not.toContain("two");
  });

  it("gives one issue for a long tuple, and all for a long array", () => {
    expect(places(from(z.tuple([z.string()])).issues([1, 2]))).toEqual([["invalid"]]);
    const array = z.array(z.string().min(2)).max(1);
    expect(messages(from(array).issues(["a", "b"]))).toEqual(
      messages(array.safeParse(["a", "b"]).error.issues),
    );
  });

  it("does not take another member's `max` for a long tuple", () => {
    for (const [member, input] of [
      [z.string().max(1).regex(/x/), "ab"],
      [z.array(z.string().min(2)).max(2), ["a", "b", "c"]],
    ]) {
      const schema = z.union([member, z.tuple([z.number()])]);
      expect(messages(from(schema).issues(input))).toEqual(
        messages(schema.safeParse(input).error.issues),
      );
    }
  });

  it("blames the branch of a union, at any depth", () => {
    const Tree = z.union([z.number(), z.array(z.lazy(() => Tree))]);
    const issues = from(Tree).issues(nest(20, ["x", "y"], (item) => [item]));
    expect(issues.map(({ path }) => [path.length, path.at(-1)])).toEqual([
      [21, 0],
      [21, 1],
    ]);
  });
});

it("a second copy's error map words that copy's issues", () => {
  z41.config({ customError: () => "theirs" });
  try {
    expect(messages(fromZod(z41.string()).issues(1))).toEqual(["theirs"]);
  } finally {
    z41.config({ customError: undefined });
  }
});

it("a global error map sees exactly what zod shows it", () => {
  const schema = z.strictObject({ a: z.union([z.string(), z.object({ b: z.int() })]) });
  const seenBy = (route) => {
    const seen = [];
    z.config({ customError: (issue) => void seen.push({ ...issue }) });
    route({ a: { b: "" }, x: 1, y: 2 });
    return seen;
  };
  expect(seenBy(fromZod(schema).validate)).toEqual(
    seenBy((value) => schema.safeParse(value).error),
  );
});

it("keeps the fields' issues under an absent parent", async () => {
  const expected = [
    ["missing", "db", "host"],
    ["missing", "db", "port"],
  ];
  const db = z.object({ host: z.string(), port: z.number() }).prefault({});
  expect(places(fromZod(z.object({ db })).issues({}))).toEqual(expected);
  const form = yup.object({
    db: yup.object({ host: yup.string().required(), port: yup.number().required() }),
  });
  expect(places((await toType(form).validateAsync({})).issues)).toEqual(expected);
});

it("reads a failing recursive union in linear time, where zod does", () => {
  const Expr = z.lazy(() =>
    z.union([z.object({ neg: z.boolean(), arg: Expr }), z.object({ fn: z.string(), arg: Expr })]),
  );
  const reads = (route) => {
    let count = 0;
    route(
      nest(14, 1, (arg) => ({
        get arg() {
          count++;
          return arg;
        },
      })),
    );
    return count;
  };
  expect(reads(fromZod(Expr).validate)).toBeLessThanOrEqual(
    3 * reads((value) => Expr.safeParse(value).error),
  );
});

it("lists a large Set once, however many of its items fail", () => {
  const items = new Set(Array(500).keys());
  const listings = [vi.spyOn(items, "values"), vi.spyOn(items, Symbol.iterator)];
  expect(adapter3.fromZod(z3.set(z3.string())).validate(items).issues).toHaveLength(100);
  expect(listings.flatMap(({ mock }) => mock.calls).length).toBeLessThanOrEqual(3);
});

it("runs a schema made from zod's core classes alone", async () => {
  const type = fromZod(new core.$ZodString({ type: "string", error: () => "mine" }));
  expect([type.check("a"), messages(type.issues(1)), await type.validateAsync("a")]).toEqual([
    true,
    ["mine"],
    { value: "a" },
  ]);
});

it("zod 4.0 has no encoder, and the error names the version that has", () => {
  expect(() => fromZod(z40.string().transform(Number)).encode(1)).toThrow("zod 4.1");
  expect(fromZod(z40.string()).encode("a")).toBe("a");
});

it.runIf(codegen).each([
  ["codegen: false", () => configure({ codegen: false })],
  ["jitless", () => z.config({ jitless: true })],
])("zod generates no code under %s", (_, forbid) => {
  const types = [fromZod, toType].map((from) => from(z.object({ a: z.string() })));
  const construct = vi.fn(Reflect.construct);
  forbid();
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  try {
    for (const type of types) expect(type.coerce({ a: "" })).toEqual({ a: "" });
  } finally {
    configure({ codegen: true });
  }
  expect(construct).not.toHaveBeenCalled();
});

it("zod 3: a recursive pipe fails as invalid", () => {
  const build = (self) =>
    z3.union([
      z3.number(),
      z3
        .string()
        .transform((text) => JSON.parse(text))
        .pipe(z3.lazy(self)),
    ]);
  const shared = build(() => shared);
  const fresh = () => build(fresh);
  for (const schema of [shared, fresh()]) {
    expect(places(adapter3.fromZod(schema).issues(true))).toEqual([["invalid"]]);
  }
});

it("zod 3: a field is not unexpected because another member is a record", () => {
  const schema = z3.union([
    z3.record(z3.enum(["a"]), z3.number()),
    z3.object({ b: z3.string().min(3) }),
  ]);
  expect(places(adapter3.fromZod(schema).issues({ b: "x" }))).toEqual([["invalid", "b"]]);
});

describe.each([
  ["classic", z, toZod],
  ["mini", zm, mini.toZod],
])("a type nested in %s", (_, z, to) => {
  it("is exhaustive as a record's key if it lists its values", () => {
    const schema = z.record(to(n.enumType(["a", "b"])), z.number());
    expect([{ a: 1 }, { a: 1, b: 2 }].map((value) => schema.safeParse(value).success)).toEqual([
      false,
      true,
    ]);
  });

  it("can be the tag of a discriminated union if it lists its values", () => {
    const members = ["a", "b"].map((tag) =>
      z.object({ tag: to(n.enumType([tag])), [tag]: z.number() }),
    );
    const schema = z.discriminatedUnion("tag", members);
    expect(schema.safeParse({ tag: "b", a: 1 }).error.issues[0].path).toEqual(["b"]);
  });

  it("is waited for by encodeAsync", async () => {
    const schema = to(n.dict({ a: n.where(n.Str, async (text) => text !== "") }));
    expect(await z.encodeAsync(schema, { a: "x" })).toEqual({ a: "x" });
    expect((await z.safeEncodeAsync(schema, { a: "" })).error.issues[0].path).toEqual(["a"]);
  });

  it("is waited for by encodeAsync where it holds a schema of a host", async () => {
    const filled = async (text) => text !== "";
    const later = z.codec(z.string(), z.number(), { decode: Number, encode: async (n) => `${n}` });
    const schema = to(
      n.dict({
        a: fromZod(z.string().check(z.refine(filled))),
        b: fromZod(z.object({ c: later })),
        d: toType(z3.object({ e: z3.string().refine(filled) })),
      }),
    );
    const value = { a: "x", b: { c: 1 }, d: { e: "x" } };
    expect(await z.encodeAsync(schema, value)).toEqual({ ...value, b: { c: "1" } });
    const { error } = await z.safeEncodeAsync(schema, { ...value, a: "", d: { e: "" } });
    expect(error.issues.map(({ path }) => path[0])).toEqual(["a", "d"]);
  });

  it("reports the culprit as the input, and not its siblings", () => {
    const schema = to(n.dict({ password: n.Str, age: n.Int }));
    const { error } = schema.safeParse({ password: "secret", age: "x" }, { reportInput: true });
    expect(error.issues.map(({ input }) => input)).toEqual(["x"]);
  });
});

it("passes libraryOptions on to a vendor", async () => {
  const validate = (_, options) => ({ value: options?.libraryOptions?.locale });
  const type = toType({ "~standard": { version: 1, vendor: "own", validate } });
  for (const schema of [type, toStandard(type, { async: true })]) {
    const result = await schema["~standard"].validate(0, { libraryOptions: { locale: "fr" } });
    expect([result, await schema["~standard"].validate(0)]).toEqual([
      { value: "fr" },
      { value: undefined },
    ]);
  }
});
