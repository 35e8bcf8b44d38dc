import { Type as T0 } from "@sinclair/typebox";
import * as t from "io-ts";
import { DateFromISOString } from "io-ts-types";
import { annotate, ConstraintError, fieldsOf, shapeOf } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromTypeBox } from "type-protocol/typebox";
import { fromZod } from "type-protocol/zod";
import { fromZod as fromZod3 } from "type-protocol/zod3";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import * as z3 from "zod3";
import { deepFreeze, places } from "../support/helpers.js";

const {
  Any,
  Int,
  IntLike,
  Never,
  Str,
  extend,
  omit,
  optional,
  partial,
  pick,
  struct,
  withDefault,
} = n;

/** The result, on which `validate` and `validateAsync` must agree, key order included. */
async function parsed(type, value) {
  const result = type.validate(deepFreeze(value));
  const later = await type.validateAsync(value);
  expect(later).toStrictEqual(result);
  expect(Object.keys(later.value ?? {})).toEqual(Object.keys(result.value ?? {}));
  return result.issues ? places(result.issues) : result.value;
}

describe("struct", () => {
  const Query = struct({
    page: fromZod(z.number().default(1)),
    tag: fromZod3(z3.string().optional()),
    note: fromIoTs(t.union([t.string, t.undefined])),
    id: IntLike,
  });

  it("lets each host's optional and default count, and drops other keys", async () => {
    expect(await parsed(Query, { other: 1, id: "7" })).toStrictEqual({ page: 1, id: 7 });
    expect(await parsed(Query, { id: 7, tag: undefined })).toStrictEqual({
      page: 1,
      tag: undefined,
      id: 7,
    });
    expect(Object.keys(Query.coerce({ id: 1, tag: "a", page: 2 }))).toEqual(["page", "tag", "id"]);
  });

  it("calls a refused absent key missing, and keeps an author's message", async () => {
    expect(await parsed(Query, { page: "2" })).toEqual([
      ["invalid", "page"],
      ["missing", "id"],
    ]);
    expect(await parsed(Query, { id: undefined })).toEqual([["invalid", "id"]]);
    expect(struct({ name: fromZod(z.string("Tell us your name")) }).issues({})).toEqual([
      { path: ["name"], code: "missing", message: "Tell us your name" },
    ]);
  });

  it("calls an absent key missing where its field converts", async () => {
    expect(await parsed(struct({ a: fromZod(z.string().trim()) }), {})).toEqual([["missing", "a"]]);
  });

  it("checks a value as it stands", () => {
    const Page = struct({ page: withDefault(Int, 1), tag: optional(Str) });
    const values = [{ page: 1, other: 2 }, {}, { page: 1, tag: 1 }, [], null];
    expect(values.map(Page.check)).toEqual([true, false, false, false, false]);
    expect(values.map((value) => Page.issues(value).length)).toEqual([0, 1, 1, 1, 1]);
  });

  it("keeps, converts or forbids other keys by `rest`", async () => {
    const value = { x: "2", a: 1 };
    expect(await parsed(struct({ a: Int }, { rest: Any }), value)).toEqual(value);
    expect(await parsed(struct({ a: Int }, { rest: IntLike }), value)).toEqual({ a: 1, x: 2 });
    expect(await parsed(struct({ a: Int }, { rest: Never }), value)).toEqual([["unexpected", "x"]]);
  });

  it("drops other keys when it encodes", () => {
    const Event = struct({ at: fromIoTs(DateFromISOString), tag: optional(Str) });
    expect(Event.encode({ at: new Date(0), secret: 1 })).toStrictEqual({
      at: "1970-01-01T00:00:00.000Z",
    });
  });

  it("treats __proto__ and constructor as data", async () => {
    const value = JSON.parse('{ "__proto__": { "admin": true } }');
    const types = [
      struct({}, { rest: Any }),
      struct({ ["__proto__"]: Any, constructor: optional(Str) }),
    ];
    for (const type of types) {
      const output = await parsed(type, value);
      expect([Object.keys(output), output.admin]).toEqual([["__proto__"], undefined]);
    }
  });

  it("has a shape and JSON Schema", () => {
    expect(fieldsOf(Query).map(({ optional }) => optional)).toEqual([true, true, true, false]);
    const { input, output } = struct({ page: withDefault(n.Num, 1) })["~standard"].jsonSchema;
    const properties = { page: { type: "number", default: 1 } };
    expect(input({ target: "draft-07" })).toMatchObject({ properties });
    expect(output({ target: "draft-07" })).toMatchObject({
      required: ["page"],
      additionalProperties: false,
    });
  });

  it("refuses bad arguments", () => {
    expect(() => struct({ a: z.string() })).toThrow('struct: the field "a" must be a constraint');
    expect(() => struct({}, { others: Any })).toThrow("struct: an option");
  });
});

describe("withDefault", () => {
  it("stands in for undefined alone", () => {
    const Page = withDefault(IntLike, "1");
    expect([undefined, "2", null].map((value) => Page.validate(value).value)).toEqual([
      1,
      2,
      undefined,
    ]);
    expect([shapeOf(Page).optional, shapeOf(Page).default()]).toEqual([true, 1]);
  });

  it("checks a value at definition, and what a function gives at each use", () => {
    expect(() => withDefault(Int, "x")).toThrow(ConstraintError);
    expect(() => withDefault(Int, undefined)).toThrow("withDefault: the default");
    expect(places(withDefault(Int, () => "x").validate(undefined).issues)).toEqual([["invalid"]]);
  });

  it("can stand in a recursive type", () => {
    const Node = struct({ children: withDefault(n.arrayOf(n.lazy(() => Node)), []) });
    expect(Node.coerce({ children: [{}] })).toEqual({ children: [{ children: [] }] });
  });

  it("takes an output of a codec", () => {
    for (const given of [new Date(0), () => new Date(0)]) {
      expect(withDefault(fromIoTs(DateFromISOString), given).coerce(undefined)).toEqual(
        new Date(0),
      );
    }
  });

  it("gives each use its own copy", () => {
    const Tags = withDefault(n.arrayOf(Str), []);
    Tags.coerce(undefined).push("a");
    expect(Tags.coerce(undefined)).toEqual([]);
  });

  it("calls a function once, also when a later field fails", () => {
    let calls = 0;
    const Row = struct({ id: withDefault(Int, () => ++calls), name: Str });
    expect([Row.coerce({ name: "a" }).id, places(Row.validate({}).issues), calls]).toEqual([
      1,
      [["missing", "name"]],
      2,
    ]);
  });
});

describe.each([
  ["dict", "keep", n.dict({ id: Int, name: Str, note: optional(Str) })],
  ["struct", "strip", struct({ id: Int, name: Str, note: optional(Str) })],
  [
    "an annotated struct",
    "forbid",
    annotate(struct({ id: Int, name: Str, note: optional(Str) }, { rest: Never }), {
      title: "User",
    }),
  ],
  [
    "zod",
    "strip",
    fromZod(z.object({ id: z.number(), name: z.string(), note: z.string().optional() })),
  ],
  [
    "zod 3",
    "forbid",
    fromZod3(
      z3.object({ id: z3.number(), name: z3.string(), note: z3.string().optional() }).strict(),
    ),
  ],
  [
    "io-ts",
    "keep",
    fromIoTs(
      t.intersection([t.type({ id: t.number, name: t.string }), t.partial({ note: t.string })]),
    ),
  ],
  [
    "TypeBox",
    "keep",
    fromTypeBox(T0.Object({ id: T0.Number(), name: T0.String(), note: T0.Optional(T0.String()) })),
  ],
])("derived from %s", (_, rest, User) => {
  const keysOf = (type) => fieldsOf(type).map(({ key, optional }) => key + (optional ? "?" : ""));

  it("keeps the fields, and whether they may be absent", () => {
    expect(keysOf(pick(User, ["note", "id"]))).toEqual(["id", "note?"]);
    expect(keysOf(omit(User, ["id"]))).toEqual(["name", "note?"]);
    expect(keysOf(partial(User))).toEqual(["id?", "name?", "note?"]);
    expect(keysOf(extend(User, { id: optional(Str), age: Int }))).toEqual([
      "id?",
      "name",
      "note?",
      "age",
    ]);
  });

  it("keeps each field's verdict, and the policy for other keys", async () => {
    const Id = pick(User, ["id", "note"]);
    expect(await parsed(Id, { note: 1 })).toEqual([
      ["missing", "id"],
      ["invalid", "note"],
    ]);
    const expected = { keep: { id: 1, x: 2 }, strip: { id: 1 }, forbid: [["unexpected", "x"]] };
    expect(await parsed(Id, { id: 1, x: 2 })).toStrictEqual(expected[rest]);
    expect(await parsed(partial(User), {})).toStrictEqual({});
  });

  it("refuses an unknown key", () => {
    expect(() => pick(User, ["nmae"])).toThrow(/pick: .* has no key "nmae": expected one of "id"/);
  });
});

describe("a derived type", () => {
  const Role = fromZod(z.object({ role: z.string().default("guest"), n: z.number() }));

  it("fills in defaults, unless it is partial", async () => {
    expect(await parsed(omit(Role, ["n"]), {})).toStrictEqual({ role: "guest" });
    expect(await parsed(partial(Role), {})).toStrictEqual({});
    expect((await parsed(partial(Role), { role: undefined })).role).toBe(undefined);
    expect(await parsed(pick(partial(Role), ["role"]), {})).toStrictEqual({});
  });

  it("leaves an absent key absent where its source does", async () => {
    const Source = z.object({
      a: z
        .string()
        .optional()
        .transform(async (text) => text),
      b: z.object({}).exactOptional(),
      constructor: z.string(),
    });
    expect(await omit(fromZod(Source), ["constructor"]).validateAsync({})).toEqual({ value: {} });
  });

  it.each([
    t.strict({ a: t.number, b: t.string }),
    t.recursion("Tree", (self) =>
      t.exact(
        t.intersection([t.type({ a: t.number, b: t.string }), t.partial({ kids: t.array(self) })]),
      ),
    ),
    t.exact(t.intersection([t.type({ a: t.number }), t.partial({ b: t.string })])),
    t.intersection([t.strict({ a: t.number }), t.exact(t.partial({ b: t.string }))]),
  ])("drops other keys as the exact codec does that it comes from: $name", (codec) => {
    const [source, value] = [fromIoTs(codec), { a: 1, b: "x", c: 2 }];
    expect(n.pick(source, ["a"]).coerce(value)).toEqual({ a: 1 });
    expect(n.omit(source, ["a"]).coerce(value)).toEqual({ b: "x" });
    expect(partial(source).coerce({ c: 2 })).toEqual({});
    expect(n.extend(source, { c: Int }).coerce({ ...value, d: 3 })).toEqual(value);
    expect(n.pick(source, ["a"]).validate({}).issues).toMatchObject([{ path: ["a"] }]);
  });

  it("hides an advised default when it is partial", () => {
    const [{ type }] = fieldsOf(
      partial(fromTypeBox(T0.Object({ on: T0.Boolean({ default: false }) }))),
    );
    expect(shapeOf(type).notes).toEqual({});
  });

  it.each([
    ["a check of its own", fromZod(z.object({ a: z.number() }).refine(() => true))],
    ["a check of its own", n.where(n.dict({ a: Int }), () => true)],
    ["a conversion of its own", fromZod(z.object({ a: z.number() }).transform(() => 1))],
    ["a conversion of its own", fromZod(z.object({ a: z.number() }).default({ a: 1 }))],
    [
      "a conversion of its own",
      fromZod(z.lazy(() => z.object({ a: z.number() }).transform(() => 1))),
    ],
    ["no object type", n.arrayOf(Int)],
  ])("is refused for %s", (reason, type) => {
    expect(() => partial(type)).toThrow(reason);
  });
});

it("the ids are fixed for good", () => {
  const Point = struct({ y: Int, x: optional(Int) });
  const types = [
    Point,
    struct({}, { rest: Any }),
    withDefault(Int, 1),
    withDefault(n.arrayOf(Str), ["a"]),
    pick(n.dict({ a: Int, b: Int }), ["a"]),
    omit(Point, ["x"]),
    partial(Point),
    extend(struct({}), { a: Int }),
  ];
  expect(types.map(({ id }) => id)).toEqual([
    "nano:Struct(2:=x,25:nano:Optional(8:nano:Int),2:=y,8:nano:Int,0:)",
    "nano:Struct(8:nano:Any)",
    "nano:Default(8:nano:Int,1:1)",
    'nano:Default(25:nano:ArrayRef(8:nano:Str),11:list(3:"a"))',
    "nano:Struct(2:!a,8:nano:Int,9:nano:Kept)",
    "nano:Struct(2:=y,8:nano:Int,0:)",
    "nano:Struct(2:?x,25:nano:Optional(8:nano:Int),2:?y,25:nano:Optional(8:nano:Int),0:)",
    "nano:Struct(2:=a,8:nano:Int,0:)",
  ]);
});
