import { parse } from "node:querystring";
import { Type as T } from "@sinclair/typebox";
import * as t from "io-ts";
import { DateFromISOString, NumberFromString } from "io-ts-types";
import { fieldsOf, shapeOf } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromForm } from "type-protocol/tools";
import { fromTypeBox, toTypeBox } from "type-protocol/typebox";
import { fromTypeBox as fromTypeBox1 } from "type-protocol/typebox1";
import { fromZod } from "type-protocol/zod";
import * as T1 from "typebox";
import * as v from "valibot";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import * as z3 from "zod3";
import { everyHost } from "../support/every-host.js";
import { deepFreeze, places } from "../support/helpers.js";

const query = (text) => new URLSearchParams(text);

function formData(entries) {
  const data = new FormData();
  for (const [name, value] of entries) data.append(name, value);
  return data;
}

const read = (type, text) => fromForm(type).validate(query(text));
const submit = (type, text) => fromForm(type).validate(formData(query(text)));
const field = (type, text) => fromForm(z.object({ a: type })).validate({ a: text });

describe.each(Object.entries(everyHost))("%s", (_, host) => {
  const { from, string, number, boolean, array, object, optional, union, literal } = host;
  const Order = from(
    object({
      name: string(),
      note: optional(string()),
      page: number(),
      gift: boolean(),
      tags: array(string()),
      lines: array(object({ sku: string(), qty: number() })),
      pay: union([
        object({ by: literal("card"), last: string() }),
        object({ by: literal("cash"), last: number() }),
      ]),
    }),
  );
  const text =
    "name=007&note=&page=+2+&gift=on&tags=a&lines[0].sku=1&lines[0][qty]=1.5&pay.by=cash&pay.last=5";
  const clean = {
    name: "007",
    page: 2,
    gift: true,
    tags: ["a"],
    lines: [{ sku: "1", qty: 1.5 }],
    pay: { by: "cash", last: 5 },
  };

  it.each([
    ["URLSearchParams", query(text)],
    ["FormData", formData(query(text))],
    ["a parsed query", parse(text)],
    ["a clean value", deepFreeze(clean)],
  ])("reads %s", async (_, input) => {
    expect(fromForm(Order).validate(input)).toEqual({ value: clean });
    expect(await fromForm(Order).validateAsync(input)).toEqual({ value: clean });
  });

  it("names every bad field once, with its cause", () => {
    const bad =
      "name=a&name=b&page=12px&gift=maybe&tags=a&lines[3].sku=x&lines[3].qty=1,5&pay.by=x";
    const { issues } = read(Order, bad);
    expect(Object.fromEntries(issues.map((own) => [own.path.join(), own.message]))).toEqual({
      name: "Expected one value, but got a list of 2",
      page: 'Expected a number such as 12 or 1.5, but got "12px"',
      gift: 'Expected true or false, but got "maybe"',
      "lines,3,qty": 'Expected a number such as 12 or 1.5, but got "1,5"',
      "pay,by": expect.stringMatching(/card.*cash/),
    });
    expect(issues).toHaveLength(5);
  });

  it("takes blank text for an absent key, but for a required string", () => {
    const type = from(object({ s: string(), o: optional(number()), r: number() }));
    expect(read(type, "s=&o=+&r=1")).toEqual({ value: { s: "", r: 1 } });
    expect(places(read(type, "s=&r=").issues)).toEqual([["missing", "r"]]);
  });

  it("takes what FormData leaves out for not ticked, and what a query leaves out for missing", () => {
    const type = from(
      object({
        terms: boolean(),
        news: optional(boolean()),
        colours: array(string()),
        by: object({ mail: boolean() }),
      }),
    );
    expect(submit(type, "")).toEqual({ value: { terms: false, colours: [], by: { mail: false } } });
    expect(places(read(type, "").issues).sort()).toEqual([
      ["missing", "by"],
      ["missing", "colours"],
      ["missing", "terms"],
    ]);
  });

  it("reads through a nullable, and a recursive type", () => {
    const Tree = host.recursive((self) =>
      object({ size: host.nullable(number()), kids: optional(array(self)) }),
    );
    expect(read(from(Tree), "size=1&kids[0].size=null&kids[0].kids[0].size=3")).toEqual({
      value: { size: 1, kids: [{ size: null, kids: [{ size: 3 }] }] },
    });
  });
});

describe("text", () => {
  const noon = new Date("2026-03-04T12:00:00Z");

  it.each([
    [z.number(), " -1.5e2\t", -150],
    [z.boolean(), " OFF ", false],
    [z.bigint(), "+9007199254740993 ", 9007199254740993n],
    [z.date(), "2026-03-04", new Date("2026-03-04T00:00:00Z")],
    [z.date(), "2026-03-04T12:00", noon],
    [z.date(), "2026-03-04T13:00:00.000+01:00", noon],
    [z.literal([1, 2n, true, null]), "1", 1],
    [z.literal([1, 2n, true, null]), "2", 2n],
    [z.literal([1, 2n, true, null]), "on", true],
    [z.literal([1, 2n, true, null]), "null", null],
    [z.literal([1, "1"]), "1", "1"],
    [z.enum(["", "a"]), "", ""],
    [z.string(), " a ", " a "],
    [z.union([z.null(), z.string()]), "null", "null"],
    [z.union([z.number(), z.literal("all")]), "all", "all"],
    [z.union([z.number(), z.string()]), "5", 5],
    [z.union([z.string(), z.number()]), "5", "5"],
    [z.union([z.email(), z.number()]), "5", 5],
    [z.union([z.string(), z.array(z.string())]), ["a"], ["a"]],
    [z.union([z.array(z.number()), z.number()]), "5", 5],
    [z.number(), ["5"], 5],
    [z.unknown(), "5", "5"],
  ])("is read by the shape: %#", (type, text, a) => {
    expect(field(type, text)).toEqual({ value: { a } });
  });

  it.each([
    ...["1,5", "12px", "0x10", "1 000", "NaN", "Infinity", "9007199254740993"].map((text) => [
      z.number(),
      text,
      "a number",
    ]),
    ...["03/04/2026", "2026-02-30", "2026-13-01", "2026-03-04T25:00", "2026", "March 4"].map(
      (text) => [z.date(), text, "a date"],
    ),
    [z.date(), "2026-03-04T10:00:00 02:00", "a date"],
    [z.coerce.date(), "03/04/2026", "a date"],
    [z.coerce.number(), "0x10", "a number"],
    [z.bigint(), "1.0", "a whole number"],
    [z.boolean(), "2", "true or false"],
    [z.number(), ["1", "1"], "one value"],
    [z.string(), { b: "1" }, "one value"],
    [z.object({ b: z.string() }), "x", "fields"],
    [z.array(z.string()), { b: "1" }, "an index"],
    [z.union([z.number(), z.literal("all")]), "x", 'a number such as 12 or 1.5, or "all"'],
  ])("that is doubtful is an issue at its field: %#", (type, text, expected) => {
    expect(field(type, text).issues).toEqual([
      { path: ["a"], code: "invalid", message: expect.stringContaining(`Expected ${expected}`) },
    ]);
  });

  it("that an author has words for gets those words", () => {
    expect(field(z.number("Your age, please"), "old").issues[0].message).toBe("Your age, please");
    expect(field(z.number().min(18, "Too young"), "7").issues[0].message).toBe("Too young");
    const Terms = z.object({ terms: z.literal(true, "Please agree") });
    expect(submit(Terms, "").issues[0].message).toBe("Please agree");
  });

  it("reaches a conversion as its input", () => {
    const doubled = z.number().transform((size) => size * 2);
    expect(field(doubled, "2").value.a).toBe(4);
    expect(field(z.stringbool(), "no").value.a).toBe(false);
    expect(field(z.coerce.boolean(), "false").value.a).toBe(false);
    expect(field(z.number().catch(1), "12px").value.a).toBe(1);
    expect(field(z.number().catch(1), "12").value.a).toBe(12);
    expect(places(field(z.coerce.number(), "").issues)).toEqual([["missing", "a"]]);
    expect(read(n.dict({ a: n.IntLike }), "a=+7+").value).toEqual({ a: 7 });
    expect(places(read(n.dict({ a: n.IntLike }), "a=").issues)).toEqual([["missing", "a"]]);
    const codec = fromIoTs(t.type({ at: DateFromISOString, size: NumberFromString }));
    expect(read(codec, "at=2026-03-04T12:00:00Z&size=3").value).toEqual({ at: noon, size: 3 });
  });

  it.each([
    ["4", z],
    ["3", z3],
  ])("reaches a preprocess of zod %s untouched, if it is written for text", (_, lib) => {
    const through = (step, inner, a) =>
      fromForm(lib.object({ a: lib.preprocess(step, inner) })).validate({ a });
    const [split, same] = [(text) => text.split(","), (value) => value];
    const pair = lib.array(lib.string()).min(2);
    expect(through((text) => text === "on", lib.boolean(), "on").value.a).toBe(true);
    expect(through(split, pair, "x,y").value.a).toEqual(["x", "y"]);
    expect(places(through(split, pair, "x").issues)).toEqual([["invalid", "a"]]);
    expect(through((text) => text.trim(), lib.coerce.number(), "5").value.a).toBe(5);
    expect(through(same, lib.number(), "5").value.a).toBe(5);
    expect(through(same, lib.number().catch(0), "5").value.a).toBe(5);
    expect(through(same, lib.coerce.boolean(), "false").value.a).toBe(false);
  });

  it("reaches an opaque type untouched", () => {
    const type = v.object({
      a: v.string(),
      b: v.array(v.string()),
      c: v.object({ d: v.string() }),
    });
    expect(read(type, "a=1&b[]=2&c.d=3").value).toEqual({ a: "1", b: ["2"], c: { d: "3" } });
  });
});

describe("names", () => {
  const List = z.object({ a: z.array(z.number()) });

  it.each([
    "a=1&a=2",
    "a[]=1&a[]=2",
    "a[1]=2&a[0]=1",
    "a.0=1&a.1=2",
    "a[3]=1&a[7]=2",
    "a=1&a=&a=2",
  ])("%s is a list", (text) => {
    expect(read(List, text).value).toEqual({ a: [1, 2] });
    expect(fromForm(List).coerce(parse(text))).toEqual({ a: [1, 2] });
  });

  it("an issue has the index that was sent", () => {
    const Rows = z.object({ a: z.array(z.object({ b: z.array(z.number().max(5)) })) });
    expect(places(read(Rows, "a[2].b[0]=1&a[5].b[1]=1&a[5].b[9]=6").issues)).toEqual([
      ["invalid", "a", 5, "b", 9],
    ]);
  });

  it("a row or an optional group that is left blank is absent", () => {
    const Row = z.object({ sku: z.string().min(1), qty: z.number() });
    const type = z.object({ rows: z.array(Row), extra: Row.optional() });
    const text = "rows[0].sku=a&rows[0].qty=1&rows[1].sku=&rows[1].qty=&extra.sku=&extra.qty=";
    expect(read(type, text).value).toStrictEqual({ rows: [{ sku: "a", qty: 1 }] });
  });

  it("a blank hidden input does not count beside what was chosen", () => {
    const type = z.object({ size: z.enum(["s", "m"]), by: z.object({ id: z.number() }) });
    const text = "size=&size=m&by=&by.id=1";
    const value = { size: "m", by: { id: 1 } };
    expect([submit(type, text), fromForm(type).validate(parse(text))]).toEqual([
      { value },
      { value },
    ]);
    expect(submit(type, "size=&size=m&size=s&by=x&by.id=1").issues).toMatchObject([
      { path: ["size"], message: expect.stringContaining("one value") },
      { path: ["by"], message: expect.stringContaining("both a value and fields") },
    ]);
  });

  it("rows with no index are not guessed at", () => {
    const Rows = z.object({ a: z.array(z.object({ b: z.string().optional() })) });
    expect(read(Rows, "a[].b=1").issues).toMatchObject([
      { path: ["a"], message: expect.stringContaining("an index") },
    ]);
  });

  it("give tuples, records, sets and maps", () => {
    const type = z.object({
      at: z.tuple([z.number(), z.boolean()], z.bigint()),
      sizes: z.record(z.string(), z.number()),
      ids: z.set(z.number()),
      names: z.map(z.number(), z.boolean()),
    });
    const text = "at=1&at=1&at=1&sizes[a.b]=1&sizes[20260304]=2&ids=1&ids=1&names.5=on";
    expect(read(type, text).value).toEqual({
      at: [1, true, 1n],
      sizes: { "a.b": 1, 20260304: 2 },
      ids: new Set([1]),
      names: new Map([[5, true]]),
    });
  });

  it("that the type declares are not split, nor are malformed ones", () => {
    const type = z.looseObject({ "filter[age]": z.number(), "log.level": z.number() });
    expect(read(type, "filter[age]=1&log.level=2&a[=3&b..c=4&=5").value).toEqual({
      "filter[age]": 1,
      "log.level": 2,
      "a[": "3",
      "b..c": "4",
      "": "5",
    });
    expect(read(z.record(z.string(), z.number()), "example.com=1").value).toEqual({
      "example.com": 1,
    });
  });

  it.each([
    [z.object({ "f[ids]": z.array(z.number()).optional() }), "f[ids][]=1", { "f[ids]": [1] }],
    [z.object({ "a.b": z.object({ c: z.number() }) }), "a.b.c=1", { "a.b": { c: 1 } }],
    [
      z.object({ "a.b": z.object({ "f[ids]": z.array(z.number()) }) }),
      "a.b.f[ids][]=1",
      { "a.b": { "f[ids]": [1] } },
    ],
    [z.record(z.string(), z.array(z.number())), "a.b=1&c.d[]=2", { "a.b": [1], "c.d": [2] }],
    [z.record(z.string(), z.array(z.object({ b: z.number() }))), "a[0].b=1", { a: [{ b: 1 }] }],
    [
      z.object({ a: z.object({ b: z.number() }) }).catchall(z.string()),
      "a.b=1&utm.source=x",
      { a: { b: 1 }, "utm.source": "x" },
    ],
  ])("are split only where the type has parts: %#", (type, text, value) => {
    expect(read(type, text)).toEqual({ value });
  });

  it.each(["a.x.y=1", "a[x.y]=1", "a[x].y=1"])(
    "such as %s find a dotted key at any level",
    (text) => {
      const Dotted = z.object({ "x.y": z.number() });
      const a = { "x.y": 1 };
      const inRow = text.replace("a", "a[0]");
      for (const own of [Dotted, Dotted.nullable(), z.object({}).and(Dotted)]) {
        expect(read(z.object({ a: own }), text).value).toEqual({ a });
        expect(read(z.record(z.string(), own), text).value).toEqual({ a });
        expect(read(z.object({ a: z.array(own) }), inRow).value).toEqual({ a: [a] });
        expect(read(z.object({ a: z.tuple([own]) }), inRow).value).toEqual({ a: [a] });
      }
    },
  );

  it("that the type does not know are left to it", () => {
    const fields = { a: z.number() };
    const text = "a=1&b=2&b.c=3";
    expect(read(z.object(fields), text).value).toEqual({ a: 1 });
    expect(read(z.looseObject(fields), text).value).toEqual({ a: 1, b: ["2", { c: "3" }] });
    expect(places(read(z.strictObject(fields), text).issues)).toEqual([["unexpected", "b"]]);
  });

  it.each([
    "__proto__.x=1",
    "__proto__[x]=1",
    "a.__proto__.x=1",
    "constructor.prototype.x=1",
    "__proto__=1&toString=2",
  ])("%s stays data", (text) => {
    const { value } = read(n.dict({ a: n.optional(n.recordOf(n.Str, n.Any)) }), text);
    const owner = value.a ?? value;
    expect(Object.keys(owner)[0]).toMatch(/^(__proto__|constructor)$/);
    expect([Object.getPrototypeOf(owner), {}.x]).toEqual([Object.prototype, undefined]);
  });
});

describe("objects", () => {
  it("of an intersection are read together, at every level", () => {
    const codec = t.intersection([
      t.type({ page: t.number, by: t.type({ id: t.number }) }),
      t.partial({ tags: t.array(t.string), by: t.partial({ on: t.boolean }) }),
      t.union([t.type({ k: t.literal(1) }), t.type({ k: t.literal(2), size: t.number })]),
    ]);
    expect(read(fromIoTs(codec), "page=1&tags=a&by.id=2&by.on=1&k=2&size=3").value).toEqual({
      page: 1,
      tags: ["a"],
      by: { id: 2, on: true },
      k: 2,
      size: 3,
    });
  });

  it("beside a union are not blamed for its wrong tag", () => {
    const tagged = ["a", "b"].map((k) => z.object({ k: z.literal(k) }));
    const type = z.object({ page: z.number() }).and(z.discriminatedUnion("k", tagged));
    expect(places(read(type, "page=1&k=c").issues)).toEqual([["invalid", "k"]]);
  });

  it("of a union with no tag are read as the member that takes them", () => {
    const type = z3.union([z3.object({ id: z3.number() }), z3.object({ at: z3.date() })]);
    expect(read(type, "at=2026-03-04").value).toEqual({ at: new Date("2026-03-04") });
    expect(read(type, "at=x").issues).toContainEqual(
      expect.objectContaining({ path: ["at"], message: expect.stringContaining("a date") }),
    );
  });

  it.each([
    ["0.34", T, fromTypeBox],
    ["1", T1, fromTypeBox1],
  ])("get a fresh copy of the defaults that TypeBox %s advises", (_, lib, from) => {
    const type = from(
      lib.Object({
        host: lib.String({ default: "localhost" }),
        tags: lib.Optional(lib.Array(lib.String(), { default: ["a"] })),
        db: lib.Object({ port: lib.Number({ default: 5432 }) }, { default: {} }),
        on: lib.Boolean({ default: true }),
      }),
    );
    const value = { host: "localhost", tags: ["a"], db: { port: 5432 }, on: true };
    read(type, "").value.tags.push("b");
    expect(read(type, "host=").value).toEqual(value);
    expect(submit(type, "").value).toEqual({ ...value, on: false });
  });

  it("of several hosts are read as one struct", () => {
    const type = n.struct({
      page: n.withDefault(n.Int, 1),
      size: fromZod(z.number().default(20)),
      ids: fromIoTs(t.array(t.number)),
      exact: fromTypeBox(T.Boolean({ default: false })),
    });
    expect(read(type, "page=&ids=1&other=x").value).toEqual({
      page: 1,
      size: 20,
      ids: [1],
      exact: false,
    });
    expect(read(n.partial(type), "page=2&size=").value).toEqual({ page: 2 });
  });

  it("get the host's own defaults for blank text", () => {
    expect(field(z.number().default(1), "").value).toEqual({ a: 1 });
  });
});

it("takes every kind of group that FormData leaves out for not ticked", () => {
  const Link = z.lazy(() => z.object({ on: z.boolean(), next: Link.nullable() }));
  const type = z.object({
    days: z.record(z.string(), z.boolean()),
    tags: z.array(z.string()).nullable(),
    gift: z.discriminatedUnion("on", [
      z.object({ on: z.literal(true), note: z.string() }),
      z.object({ on: z.literal(false) }),
    ]),
  });
  expect(submit(type, "")).toEqual({ value: { days: {}, tags: [], gift: { on: false } } });
  const Chain = z.lazy(() =>
    z.discriminatedUnion("on", [
      z.object({ on: z.literal(true) }),
      z.object({ on: z.literal(false), next: Chain.nullable() }),
    ]),
  );
  for (const own of [Link, Chain]) {
    expect(places(submit(own, "").issues)).toEqual([["missing", "next"]]);
  }
});

it("takes files, and a file input that was left alone for absent", () => {
  const type = z.object({ cv: z.file(), photo: z.file().optional(), more: z.array(z.file()) });
  const [cv, none] = [new File(["x"], "cv.txt"), new File([], "")];
  const form = (file) => formData(Object.entries({ cv: file, photo: none, more: file }));
  expect(fromForm(type).coerce(form(cv))).toStrictEqual({ cv, more: [cv] });
  expect(places(fromForm(type).validate(form(none)).issues)).toEqual([["missing", "cv"]]);
  expect(places(fromForm(type).validate(form("cv.txt")).issues)).toEqual([
    ["invalid", "cv"],
    ["invalid", "more", 0],
  ]);
});

it("reads process.env", () => {
  vi.stubEnv("FORM_PORT", "8080");
  try {
    const Env = fromForm(
      z.object({ FORM_PORT: z.number(), FORM_DEBUG: z.boolean().default(false) }),
    );
    expect(Env.coerce(process.env)).toEqual({ FORM_PORT: 8080, FORM_DEBUG: false });
  } finally {
    vi.unstubAllEnvs();
  }
});

it("runs each of the user's steps once, async ones too", async () => {
  const isFree = vi.fn(async (id) => id !== 1);
  const Form = fromForm(z.object({ id: z.number().refine(isFree, "Taken").nullable() }));
  expect(await Form.validateAsync(query("id=2"))).toEqual({ value: { id: 2 } });
  expect((await Form.validateAsync(query("id=1"))).issues).toMatchObject([{ message: "Taken" }]);
  expect(isFree.mock.calls.map(([id]) => id)).toEqual([2, 1]);
});

it("does not try a preprocess whose type may be async", async () => {
  const lookUp = vi.fn(() => Promise.reject(new Error("No database")));
  const Form = fromForm(z.object({ id: z.preprocess((id) => id, z.number().refine(lookUp)) }));
  await expect(Form.validateAsync(query("id=2"))).rejects.toThrow("No database");
  expect(lookUp).toHaveBeenCalledOnce();
});

it("is a type: it guards, encodes, nests, and shows the structure beneath", () => {
  const inner = fromIoTs(t.type({ page: t.number, at: DateFromISOString }));
  const Form = fromForm(inner);
  const value = { page: 1, at: new Date(0) };
  expect([Form.check(value), Form.check({ ...value, page: "1" })]).toEqual([true, false]);
  expect(Form.coerce(Form.encode(value))).toEqual(value);
  expect(shapeOf(Form)).toMatchObject({ kind: "conversion", input: inner, wider: true });
  expect(fieldsOf(Form)).toEqual(fieldsOf(inner));
  expect([fromForm(inner), fromForm(Form)]).toEqual([Form, Form]);
  expect(n.dict({ q: fromForm(n.arrayOf(n.Int)) }).coerce({ q: "1" })).toEqual({ q: [1] });
  const { jsonSchema } = fromForm(fromZod(z.object({ page: z.number() })))["~standard"];
  expect(jsonSchema.input({ target: "draft-07" }).properties).toEqual({ page: { type: "number" } });
});

it.each([[undefined], [null], ["a=1"], [7], [[]]])("refuses %j, which is no form", (input) => {
  const { issues } = fromForm(z.object({ a: z.string() })).validate(input);
  expect(places(issues)).toEqual([["invalid"]]);
});

it("refuses an argument that is no type", () => {
  expect(() => fromForm(T.String())).toThrow(/^fromForm: .*use type-protocol\/typebox/);
});

describe("limits", () => {
  const Json = z.lazy(() => z.union([z.number(), z.array(Json), z.record(z.string(), Json)]));
  const List = z.object({ a: z.array(z.array(z.number())) });
  const levels = (count) => `a${"[0]".repeat(count - 1)}=1`;

  it("an index above 10,000, more than 32 levels, a cycle or an endless number is a limit", () => {
    const cycle = {};
    Object.assign(cycle, { a: cycle, b: cycle });
    const results = [
      read(List, "a[10001]=1"),
      read(List, `a[${"9".repeat(400)}]=1`),
      read(Json, levels(33)),
      read(Json, levels(100_000)),
      fromForm(Json).validate(cycle),
      field(z.bigint(), "1".repeat(10_001)),
    ];
    for (const { issues } of results) expect(places(issues)).toEqual([["limit"]]);
    expect(read(List, "a[10000]=1").value).toEqual({ a: [[1]] });
  });

  it("parts may be shared, but not so that they multiply without bound", () => {
    const doubled = (count, pair) => Array.from({ length: count }).reduce(pair, "1");
    for (const pair of [(part) => [part, part], (part) => ({ l: part, r: part })]) {
      expect(field(Json, doubled(2, pair))).toEqual({ value: { a: pair(pair(1)) } });
      for (const type of [Json, z.unknown()]) {
        expect(places(field(type, doubled(30, pair)).issues)).toEqual([["limit"]]);
      }
    }
    const rows = Array(10_000).fill({ b: "1" });
    expect(field(z.array(z.object({ b: z.number() })), rows).value.a).toHaveLength(10_000);
  });

  it("a high number is a key where no list is demanded", () => {
    const text = "a[20260304]=1";
    expect(read(Json, text)).toEqual({ value: { a: { 20260304: 1 } } });
    expect(read(z.object({ a: z.unknown() }), text)).toEqual({ value: { a: { 20260304: "1" } } });
    expect(read(z.object({}), text)).toEqual({ value: {} });
  });

  it("high indexes make no long lists", () => {
    const text = Array.from({ length: 5000 }, (_, at) => `a[${at}][10000]=1`).join("&");
    expect(read(List, text).value.a.flatMap((row) => [...row])).toHaveLength(5000);
  });

  it("a list may have any length, and issues stop at 100", () => {
    expect(fromForm(n.arrayOf(n.Int)).coerce(Array(50_000).fill("1"))).toHaveLength(50_000);
    expect(fromForm(n.arrayOf(n.Int)).validate(Array(50_000).fill("x")).issues).toHaveLength(100);
  });

  it("the members of a recursive union do not multiply the work", () => {
    const seen = vi.fn(() => true);
    const Leaf = n.where(n.Num, seen);
    const Nest = n.lazy(() => n.union([Leaf, n.arrayOf(Nest), n.recordOf(n.Str, Nest)]));
    expect(JSON.stringify(read(Nest, levels(32)).value)).toBe(
      `{"a":${"[".repeat(31)}1${"]".repeat(31)}}`,
    );
    expect(seen.mock.calls.length).toBeLessThan(100);
    expect(read(Nest, "a=x").issues[0].path[0]).toBe("a");
  });
});

describe("async steps that decide how text is read", () => {
  const Even = z.number().refine(async (number) => number % 2 === 0);
  const Either = z.union([Even, z.string()]);

  it("pick the member of a union, at any depth", async () => {
    const Group = z.union([
      z.object({ id: Either, n: z.number() }).refine(async ({ id }) => id !== "3"),
      z.object({ id: Either, n: z.string() }),
    ]);
    const Form = fromForm(z.object({ ids: z.array(Either), a: Group, b: Group }));
    expect(await Form.validateAsync(query("ids=2&ids=3&a.id=3&a.n=1&b.id=4&b.n=1"))).toEqual({
      value: { ids: [2, "3"], a: { id: "3", n: "1" }, b: { id: 4, n: 1 } },
    });
  });

  it("are answered before a preprocess beside them is tried", async () => {
    const trimmed = z.preprocess((own) => (typeof own === "number" ? own : own.trim()), z.any());
    const Form = fromForm(z.object({ a: trimmed.and(z.union([Either, z.boolean()])) }));
    expect(await Form.validateAsync(query("a=2"))).toEqual({ value: { a: 2 } });
  });

  it("reject the call, and leave no rejection unhandled", async () => {
    const steps = [];
    const fail = () => {
      const step = Promise.reject(new Error("No database"));
      steps.push(vi.spyOn(step, "then"));
      return step;
    };
    for (const a of [
      z.union([z.number().refine(fail), z.string()]),
      z.preprocess((id) => id && fail(), z.int()),
    ]) {
      const Form = fromForm(z.object({ a }));
      await expect(Form.validateAsync(query("a=5"))).rejects.toThrow("No database");
    }
    expect(steps.filter((then) => then.mock.calls.length === 0)).toEqual([]);
  });

  it("are not asked about an advised default, which is a value already", async () => {
    const lookUp = vi.fn(() => Promise.reject(new Error("No database")));
    const id = toTypeBox(fromZod(z.union([z.number().transform(lookUp), z.string()])));
    const by = T.Object({ id, on: T.Boolean({ default: true }) }, { default: { id: "5" } });
    expect(await fromForm(fromTypeBox(T.Object({ by }))).validateAsync({})).toEqual({
      value: { by: { id: "5", on: true } },
    });
    expect(lookUp).not.toHaveBeenCalled();
  });

  it("are asked together, and once for each member and item", async () => {
    const gate = {};
    gate.promise = new Promise((resolve) => Object.assign(gate, { resolve }));
    const isEven = vi.fn((number) => gate.promise.then(() => number % 2 === 0));
    const Form = fromForm(
      z.object({ ids: z.array(z.union([z.number().refine(isEven), z.string()])) }),
    );
    const result = Form.validateAsync({ ids: Array.from({ length: 1000 }, (_, id) => `${id}`) });
    await vi.waitFor(() => expect(isEven).toHaveBeenCalledTimes(1000));
    gate.resolve();
    expect((await result).value.ids.slice(0, 3)).toEqual([0, "1", 2]);
    // The type itself then checks the even ones.
    expect(isEven).toHaveBeenCalledTimes(1500);
  });
});

describe.each([
  ["zod", z.boolean().default(true), z.int().nullable(), z.int().nullish(), (own) => z.object(own)],
  [
    "nano",
    n.withDefault(n.Bool, true),
    n.union([n.Int, n.enumType([null])]),
    n.maybe(n.Int),
    (own) => n.struct(own),
  ],
  [
    "TypeBox",
    T.Boolean({ default: true }),
    T.Union([T.Integer(), T.Null()]),
    T.Optional(T.Union([T.Integer(), T.Null()])),
    (own) => fromTypeBox(T.Object(own)),
  ],
])("the controls of a form, in %s", (_, ticked, nullable, nullish, object) => {
  const read = (field, sent) => fromForm(object({ field })).coerce(sent);
  function posted(text) {
    const data = new FormData();
    for (const entry of query(text)) data.append(...entry);
    return data;
  }

  it("untick a box that is ticked by default, where a query leaves it", () => {
    expect([posted(""), query("")].map((sent) => read(ticked, sent).field)).toEqual([false, true]);
  });

  it("take the last of a hidden input and its box", () => {
    const sent = [posted("field=0&field=1"), posted("field=0"), query("field=1&field=0")];
    expect(sent.map((own) => read(ticked, own).field)).toEqual([true, false, false]);
  });

  it("clear a nullable field by blank text, and an optional one only when posted", () => {
    for (const sent of [posted("field="), query("field="), { field: "" }]) {
      expect(read(nullable, sent)).toEqual({ field: null });
    }
    const sent = [posted("field="), posted(""), query("field=")];
    expect(sent.map((own) => read(nullish, own))).toEqual([{ field: null }, {}, {}]);
  });
});
