import { inspect } from "node:util";
import { Type as T0 } from "@sinclair/typebox";
import * as t from "io-ts";
import * as root from "type-protocol";
import * as core from "type-protocol/core";
import * as coreIoTs from "type-protocol/core/io-ts";
import * as coreBox0 from "type-protocol/core/typebox";
import * as coreBox1 from "type-protocol/core/typebox1";
import * as coreZod from "type-protocol/core/zod";
import * as coreMini from "type-protocol/core/zod-mini";
import * as coreZod3 from "type-protocol/core/zod3";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromStandard } from "type-protocol/standard";
import * as box0 from "type-protocol/typebox";
import * as box1 from "type-protocol/typebox1";
import * as zod from "type-protocol/zod";
import * as zodMini from "type-protocol/zod-mini";
import * as zod3 from "type-protocol/zod3";
import * as T1 from "typebox";
import * as v from "valibot";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod/v3";
import { appWith, post } from "../fastify/app.js";
import { places } from "../support/helpers.js";

const HOSTS = [
  ["zod", coreZod.fromZod, zod.fromZod, () => z.object({ a: z.number() })],
  ["zod-mini", coreMini.fromZod, zodMini.fromZod, () => mini.object({ a: mini.number() })],
  ["zod3", coreZod3.fromZod, zod3.fromZod, () => z3.object({ a: z3.number() })],
  ["io-ts", coreIoTs.fromIoTs, fromIoTs, () => t.type({ a: t.number })],
  ["typebox", coreBox0.fromTypeBox, box0.fromTypeBox, () => T0.Object({ a: T0.Number() })],
  ["typebox1", coreBox1.fromTypeBox, box1.fromTypeBox, () => T1.Object({ a: T1.Number() })],
  ["standard", core.toType, fromStandard, () => v.object({ a: v.number() })],
];

const messageOf = (action) => {
  try {
    action();
  } catch (error) {
    return `${error}`;
  }
};

it("exports these, and shares them with the root", () => {
  const shared = [
    "AsyncConstraintError",
    "ConstraintError",
    "LimitError",
    "TypeMap",
    "describeValue",
    "isConstraint",
    "isSubtypeOf",
    "isTypeOf",
  ];
  expect(Object.keys(core).sort()).toEqual([...shared, "defineAdapter", "toType"].sort());
  for (const name of shared) expect(Reflect.get(core, name)).toBe(Reflect.get(root, name));
});

describe.each(HOSTS)("a core type of %s", (adapter, fromCore, fromFull, make) => {
  it("has these members, and none by which a released copy would take it for a full one", () => {
    const type = fromCore(make());
    expect(Object.keys(type).sort()).toEqual([
      "check",
      "coerce",
      "encode",
      "getMessage",
      "id",
      "issues",
      "validate",
      "validateAsync",
      "~core",
      "~standard",
    ]);
    expect(Object.keys(type["~standard"])).toEqual(["version", "vendor", "validate"]);
  });

  it("is an opaque part, until the full adapter makes it the full type", () => {
    const schema = make();
    const type = fromCore(schema);
    expect(root.shapeOf(type).kind).toBe("opaque");
    expect(root.toType(type).id).toBe(type.id);
    expect(places(n.dict({ in: type }).issues({ in: {} }))).toEqual([["missing", "in", "a"]]);
    expect(fromFull(type)).toBe(fromFull(schema));
  });

  it("is logged in one line, as the full one is", () => {
    for (const type of [fromCore(make()), fromFull(make())]) {
      expect(inspect(type)).toMatch(/^\[Type ".+"\]$/);
    }
  });

  it("refuses what is no schema of its host, in the words of the full adapter", () => {
    const others = HOSTS.map((host) => host[3]());
    for (const given of [...others, undefined, {}, "text", { decode() {} }]) {
      expect(messageOf(() => fromCore(given))).toBe(messageOf(() => fromFull(given)));
    }
    expect(() => fromCore({})).toThrow(TypeError);
  });

  it("takes a request, and is refused in a response by the name of the full adapter", async () => {
    const type = fromCore(make());
    const app = await appWith();
    for (const response of [
      type,
      n.arrayOf(n.dict({ type })),
      z.object({ a: coreZod.toZod(n.maybe(type)) }),
    ]) {
      expect(() => app.get("/", { schema: { response: { 200: response } } }, () => ({}))).toThrow(
        new RegExp(`^GET /: schema.response.200 holds a core type.* type-protocol/${adapter}$`),
      );
    }
    app.post("/", { schema: { body: type } }, async ({ body }) => body);
    expect(await post(app, { a: 1 })).toEqual([200, { a: 1 }]);
    expect((await post(app, { a: "1" }))[0]).toBe(400);
  });
});

it.each([
  [T0, coreBox0, box0],
  [T1, coreBox1, box1],
])(
  "is refused by Fastify inside plain TypeBox, where nothing would check it",
  async (T, ofCore, ofFull) => {
    const User = z.object({ id: z.number() });
    const app = await appWith();
    const add = (schema) => () =>
      app.post("/", { schema }, async () => ({ user: { id: 1, hash: "" } }));
    const hidden = [
      ofCore.toTypeBox(coreZod.fromZod(User)),
      ofCore.toTypeBox(zod.fromZod(User)),
      ofFull.toTypeBox(n.maybe(coreZod.fromZod(User))),
    ];
    for (const user of hidden) {
      expect(add({ body: T.Object({ user }) })).toThrow(
        /schema.body.properties.user.* carries no JSON Schema/,
      );
      expect(add({ response: { 200: T.Object({ user }) } })).toThrow("carries no JSON Schema");
    }
    expect(add({ body: T.Object({ user: ofFull.toTypeBox(zod.fromZod(User)) }) })).not.toThrow();
  },
);

it("names its full adapter to one of another host, and to pick", () => {
  const type = coreZod.fromZod(z.object({ a: z.string() }));
  for (const use of [fromIoTs, box0.fromTypeBox, box1.fromTypeBox, (own) => n.pick(own, ["a"])]) {
    expect(() => use(type)).toThrow(/core type.* type-protocol\/zod$/);
  }
});

it("goes back into its host as its own schema, by the full adapter too", () => {
  const schema = z.string().default("none");
  expect(zod.toZod(coreZod.fromZod(schema))).toBe(schema);
});

it("words a forbidden key as TypeBox 1 does", () => {
  const type = coreBox1.fromTypeBox(T1.Object({}, { additionalProperties: false }));
  expect(type.getMessage({ a: 1 })).toBe("a: must not have additional properties");
});

it("generates no code of its own", () => {
  const type = coreIoTs.fromIoTs(t.type({ a: t.array(t.number) }));
  const spy = vi.spyOn(globalThis, "Function");
  try {
    for (const member of ["check", "validate", "issues"]) type[member]({ a: ["1"] });
    expect(spy).not.toHaveBeenCalled();
  } finally {
    spy.mockRestore();
  }
});

it("logs a name with a line break in one line", () => {
  expect(inspect(root.annotate(n.Int, { name: "a\nb" }))).toBe('[Type "a\\nb"]');
});

it.each([
  [T0, coreBox0, box0],
  [T1, coreBox1, box1],
])("keeps TypeBox's references when it becomes the full type", (T, ofCore, ofFull) => {
  const references = [T.Number({ $id: "Count" })];
  const schema = T.Array(T.Ref("Count"));
  const type = ofCore.fromTypeBox(schema, { references });
  expect([type.check([1]), type.check(["1"])]).toEqual([true, false]);
  expect(ofFull.fromTypeBox(type)).toBe(ofFull.fromTypeBox(schema, { references }));
  expect(ofFull.fromTypeBox(type).id).toBe(type.id);
});

it("gives one issue at a union of TypeBox 1 that has more errors than TypeBox lists", () => {
  const members = Array.from({ length: 12 }, (_, tag) => T1.Object({ tag: T1.Literal(tag) }));
  const type = coreBox1.fromTypeBox(T1.Object({ items: T1.Array(T1.Union(members)) }));
  expect(places(type.issues({ items: [{ tag: 0 }, { tag: -1 }] }))).toEqual([
    ["invalid", "items", 1],
  ]);
});

describe("toType", () => {
  const check = (value) => value % 2 === 0;
  const bare = (members) =>
    Object.assign((value) => value, {
      id: "test:Even",
      check,
      getMessage: () => "odd",
      ...members,
    });

  it("returns a full type and a core type as they are", () => {
    for (const type of [n.IntLike, coreZod.fromZod(z.string())])
      expect(core.toType(type)).toBe(type);
  });

  it("completes a bare constraint, once", async () => {
    const Even = bare();
    const type = core.toType(Even);
    const issues = [{ path: [], message: "odd", code: "invalid" }];
    expect([type.id, type.coerce(2), type.encode(2), type.issues(3)]).toEqual([
      "test:Even",
      2,
      2,
      issues,
    ]);
    expect(await type.validateAsync(3)).toEqual({ issues });
    expect(() => type.encode(3)).toThrow("odd");
    expect(core.toType(Even)).toBe(type);
  });

  it("uses the capabilities that a constraint has", async () => {
    const type = core.toType(
      bare({ validateAsync: async (text) => ({ value: +text }), encode: String }),
    );
    expect([await type.validateAsync("2"), type.encode(2)]).toEqual([{ value: 2 }, "2"]);
    expect(() => type.validate("2")).toThrow(core.AsyncConstraintError);
  });

  it("takes a promise from check for no pass", () => {
    expect(() => core.toType(bare({ check: async () => false })).check(1)).toThrow(
      core.AsyncConstraintError,
    );
  });
});

describe("encode never skips an encoder", () => {
  const masked = () =>
    z.codec(z.string(), z.string(), { decode: (text) => text, encode: () => "***" });

  it.each([core.toType, coreZod.fromZod])("of zod 4", (from) => {
    expect(from(z.object({ pin: masked() })).encode({ pin: "1" })).toEqual({ pin: "***" });
    const beside = z.object({ pin: masked(), name: z.string().transform((text) => text) });
    expect(() => from(beside).encode({ pin: "1", name: "" })).toThrow("one-way");
  });

  it("of a compiled schema, whose own safeParse only decodes", () => {
    const schema = z.compile(z.object({ pin: masked() }));
    for (const from of [coreZod.fromZod, zod.fromZod, root.toType, core.toType]) {
      expect(from(schema).encode({ pin: "1" })).toEqual({ pin: "***" });
      expect(() => from(schema).encode({ pin: 1 })).toThrow(/^pin: /);
    }
  });

  it.each([core.toType, coreZod3.fromZod])("nested in zod 3, which has none", (from) => {
    for (const pin of [
      coreZod3.toZod(coreZod.fromZod(masked())),
      zod3.toZod(zod.fromZod(masked())),
    ]) {
      expect(() => from(z3.object({ pin })).encode({ pin: "1" })).toThrow("one-way");
    }
  });

  it("of an io-ts intersection, where one member would undo another's", () => {
    const Pin = new t.Type("Pin", t.string.is, t.string.validate, () => "***");
    const under = (key) => t.type({ user: t.type({ [key]: Pin }) });
    const value = { user: { a: "1", b: "2" } };
    expect(() => coreIoTs.fromIoTs(t.intersection([under("a"), under("b")])).encode(value)).toThrow(
      "use type-protocol/io-ts",
    );
    const Apart = t.intersection([t.type({ a: Pin }), t.partial({ b: Pin })]);
    expect(coreIoTs.fromIoTs(Apart).encode(value.user)).toEqual({ a: "***", b: "***" });
  });

  it("that TypeBox would pass by", () => {
    const Pin = T1.Codec(T1.String())
      .Decode((text) => text)
      .Encode(() => "***");
    const type = coreBox1.fromTypeBox(T1.Object({}, { additionalProperties: Pin }));
    expect(() => type.encode({ pin: "1" })).toThrow("would pass by a codec");
  });
});

describe("defineAdapter", () => {
  const host = {
    name: "regexp",
    isSchema: (value) => value instanceof RegExp,
    parse: (pattern, value) =>
      pattern.test(value) ? { value } : { issues: [{ message: "no match" }] },
  };

  it("gives core types, which the full adapter of the same host takes over", () => {
    const pattern = /^a/;
    const type = core.defineAdapter(host).from(pattern);
    const full = root.defineAdapter({
      ...host,
      shape: (value) => ({ kind: "string", checks: [{ kind: "pattern", value }] }),
    });
    expect([type.coerce("ab"), type.getMessage("b")]).toEqual(["ab", "no match"]);
    expect(full.from(type)).toBe(full.from(pattern));
    expect(full.from(type).id).toBe(type.id);
  });

  it("hands each member a schema and a value, and no more", () => {
    const counts = [];
    const answer = (...args) => counts.push(args.length) && { value: "" };
    const type = core.defineAdapter({ ...host, parse: answer, encode: answer }).from(/a/);
    type.encode(type.coerce(""));
    expect(counts).toEqual([2, 2]);
  });

  it("refuses a member that only a full type could use", () => {
    expect(() => core.defineAdapter({ ...host, shape() {} })).toThrow('but got "shape"');
  });

  it("blames the member of a union whose tag fits", () => {
    const member = (tag) => ({ tag: { values: [tag] } });
    const branches = ["a", "b"].map((tag) => ({
      schema: member(tag),
      issues: [{ path: [tag], message: "absent" }],
    }));
    const { from } = core.defineAdapter({
      name: "tagged",
      isSchema: () => true,
      parse: () => ({ issues: [{ message: "no member", branches }] }),
      fields: Object.entries,
      literals: ({ values }) => values,
    });
    expect(places(from({}).issues({ tag: "b" }))).toEqual([["missing", "b"]]);
    expect(places(from({}).issues({ tag: "c" }))).toEqual([["invalid"]]);
  });
});
