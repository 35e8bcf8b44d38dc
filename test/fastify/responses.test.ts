import { Type as T } from "@sinclair/typebox";
import * as t from "io-ts";
import * as X from "io-ts-types";
import { toType } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromTypeBox, toNativeTypeBox } from "type-protocol/typebox";
import * as typebox1 from "type-protocol/typebox1";
import { fromZod, toNativeZod } from "type-protocol/zod";
import * as v from "valibot";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import { appWith, ask, post, REFUSED, sent } from "./app.js";

describe("responses", () => {
  const iso = "2026-03-04T00:00:00.000Z";
  const toIso = (date) => date.toISOString();
  const toDate = (text) => new Date(text);
  const Day = z.codec(z.iso.date(), z.date(), {
    decode: toDate,
    encode: (date) => toIso(date).slice(0, 10),
  });

  it.each([
    [fromIoTs(t.strict({ at: X.DateFromISOString })), iso],
    [fromTypeBox(T.Object({ at: T.Transform(T.String()).Decode(toDate).Encode(toIso) })), iso],
    [fromZod(z.object({ at: Day })), "2026-03-04"],
    [z.object({ at: z.date() }), iso],
    [n.dict({ at: fromZod(Day) }), "2026-03-04"],
  ])("encode dates, and drop a passwordHash: %#", async (type, at) => {
    expect(await sent(type, { at: new Date(iso), passwordHash: "x" })).toEqual([200, { at }]);
  });

  const guest = { id: 1, passwordHash: "x" };
  const Owner = z.object({ id: z.int() });
  it.each([
    z.object({ owner: Owner.default(guest) }),
    z.object({ owner: Owner.catch(guest) }),
    z.object({ owner: Owner.prefault({ id: 1 }).overwrite(() => guest) }),
    n.struct({ owner: fromZod(Owner.default(() => guest)) }),
    v.object({ owner: v.fallback(v.object({ id: v.number() }), guest) }),
  ])("drop the undeclared keys of a default or a fallback: %#", async (type) => {
    expect(await sent(type, {})).toEqual([200, { owner: { id: 1 } }]);
  });

  it("keep the keys that a record, a typed rest or an untyped part stands for", async () => {
    const type = n.dict({
      record: n.recordOf(n.Str, n.dict({ a: n.Int })),
      rest: n.dict({ a: n.Int }, { rest: n.Int }),
      pair: n.tuple([n.Any, n.dict({ a: n.Int })]),
      hash: n.HashRef,
    });
    const [a, both] = [{ a: 1 }, { a: 1, b: 2 }];
    expect(
      await sent(type, { record: { k: both }, rest: both, pair: [both, both], hash: both }),
    ).toEqual([200, { record: { k: a }, rest: both, pair: [both, a], hash: both }]);
  });

  it.each([
    z.looseObject({ a: z.number() }),
    n.struct({ a: n.Int }, { rest: n.Any }),
    fromTypeBox(T.Object({ a: T.Number() }, { additionalProperties: true })),
    n.dict({ a: n.Int }, { rest: n.Any }),
  ])("keep other keys if the author asked for them: %#", async (type) => {
    expect(await sent(type, { a: 1, b: 2 })).toEqual([200, { a: 1, b: 2 }]);
  });

  it("drop other keys at every level of a recursive type", async () => {
    const Tree = n.dict({ kids: n.arrayOf(n.maybe(n.lazy(() => Tree))) });
    const tree = (kids) => ({ kids, passwordHash: "x" });
    expect(await sent(Tree, tree([null, tree([tree([])])]))).toEqual([
      200,
      { kids: [null, { kids: [{ kids: [] }] }] },
    ]);
  });

  const some = (value) => ({ _tag: "Some", value });
  const [Id, id, row] = [t.type({ id: t.number }), { id: 1 }, { id: 1, passwordHash: "x" }];

  it.each([
    [X.optionFromNullable(Id), some(row), id],
    [X.optionFromNullable(Id), { _tag: "None" }, null],
    [X.optionFromNullable(t.partial(Id.props, "User"), "MaybeUser"), some(row), id],
    [X.optionFromNullable(t.intersection([Id, t.partial({ a: t.null })], "Both")), some(row), id],
    [X.optionFromNullable(X.nonEmptyArray(Id)), some([row]), [id]],
    [X.optionFromNullable(t.record(t.string, Id)), some({ a: row }), { a: id }],
    [
      X.optionFromNullable(t.type({ a: t.unknown, Id })),
      some({ a: row, Id: row }),
      { a: row, Id: id },
    ],
    [X.nonEmptyArray(X.optionFromNullable(Id)), [some(row)], [id]],
    [X.fromNullable(X.nonEmptyArray(Id), [id]), [row], [id]],
    [X.fromNewtype(Id), row, id],
  ])("drop other keys inside a wrapper of io-ts-types: %#", async (u, given, wanted) => {
    expect(await sent(fromIoTs(t.type({ u })), { u: given })).toEqual([200, { u: wanted }]);
  });

  it.each([
    [n.setOf(n.dict({ id: n.Int })), new Set([row]), [id]],
    [n.mapOf(n.Int, n.dict({ id: n.Int })), new Map([[7, row]]), { 7: id }],
    [z.set(z.string()), new Set("a"), ["a"]],
    [z.map(z.string(), z.set(z.date())), new Map([["a", new Set([new Date(iso)])]]), { a: [iso] }],
    [n.Any, { a: [new Set("a"), new Map([["b", 1]])] }, { a: [["a"], { b: 1 }] }],
    [z.looseObject({}), { a: new Set("a") }, { a: ["a"] }],
  ])("send a Set as a list and a Map as an object: %#", async (type, given, wanted) => {
    expect(await sent(type, given)).toEqual([200, wanted]);
  });

  it.each([
    [z.object({ a: z.bigint() }), { a: 1n }],
    [n.Any, [{ a: 1n }]],
    [n.mapOf(n.HashRef, n.Int), new Map([[{}, 1]])],
    [n.Any, new Map([1, "1"].map((key) => [key, 0]))],
  ])("refuse what JSON can't hold, and tell the client nothing: %#", async (type, payload) => {
    expect(await sent(type, payload)).toEqual(REFUSED);
  });

  const Hashed = z.object({ passwordHash: z.string() });
  const [Public, Admin] = [
    n.dict({ id: n.Int }),
    n.dict({ id: n.Int, role: n.Str, passwordHash: n.Str }),
  ];

  it.each([
    [n.union([Admin, Public]), row, id],
    [n.union([n.arrayOf(Public), n.dict({ passwordHash: n.Str })]), [row], [id]],
    [n.union([Public, n.type("Token", (value) => value === "token")]), row, id],
    [n.dict({}), row, {}],
    [fromIoTs(t.type({})), row, {}],
    [fromTypeBox(T.Record(T.String({ pattern: "^id$" }), T.Number())), row, id],
    [z.any().pipe(z.object({ id: z.number() })), row, id],
    [v.object({ id: v.number() }), row, id],
    [v.object({ all: v.array(v.object({ id: v.number() })) }), { all: [row] }, { all: [id] }],
    [v.objectAsync({ id: v.number() }), row, id],
    [
      n.arrayOf(n.dict({ u: toType(v.objectAsync({ id: v.number() })) })),
      [{ u: row }],
      [{ u: id }],
    ],
    [v.set(v.object({ id: v.number() })), new Set([row]), [id]],
    [v.map(v.string(), v.object({ id: v.number() })), new Map([["a", row]]), { a: id }],
    [n.union([toType(v.object({ id: v.number() })), n.dict({})]), row, id],
    [
      n.union([
        toType(v.object({ u: v.object({ id: v.number() }) })),
        n.dict({ u: n.dict({ a: n.Int }) }),
      ]),
      { u: { ...row, a: 2 } },
      { u: id },
    ],
    [z.union([Hashed.refine(async () => false), z.object({ id: z.number() })]), row, id],
    [n.union([Public, fromZod(Hashed.refine(async () => false))]), row, id],
    [n.union([Public, fromZod(Hashed.refine(async () => true))]), row, row],
  ])("send only what the type that takes the value declares: %#", async (type, given, wanted) => {
    expect(await sent(type, given)).toEqual([200, wanted]);
  });

  it.each([
    [z.string().catch(""), row, ""],
    [z.string().nullable().catch(""), row, ""],
    [z.coerce.string(), row, "[object Object]"],
    [z.object({ id: z.number() }).catch(id), [row], id],
    [z.array(z.number()).catch([]), row, []],
  ])("send what a forgiving type makes of an object: %#", async (u, given, wanted) => {
    for (const name of [z.string(), z.string().refine(async () => true)]) {
      const type = fromZod(z.object({ name, u }));
      expect(await sent(type, { name: "", u: given })).toEqual([200, { name: "", u: wanted }]);
    }
  });

  it("are sifted as before once they are translated, and derived from in zod", async () => {
    const Row = fromIoTs(t.type({ id: t.number, passwordHash: t.string }));
    const Both = fromIoTs(t.intersection([Id, t.partial({ a: t.null })]));
    const Open = n.dict({ id: n.Int }, { rest: n.Any });
    for (const translate of [toNativeZod, (type) => fromTypeBox(toNativeTypeBox(type))]) {
      for (const type of [n.omit(Row, ["passwordHash"]), Public, Both]) {
        expect(await sent(translate(type), row)).toEqual([200, id]);
      }
      expect(await sent(translate(Open), row)).toEqual([200, row]);
    }
    expect(await sent(toNativeZod(Row).omit({ passwordHash: true }), row)).toEqual([200, id]);
    expect(await sent(toNativeZod(Row).pick({ id: true }).partial(), row)).toEqual([200, id]);
    expect(await sent(toNativeZod(Public).loose(), row)).toEqual([200, row]);
  });

  it("lose a key that a transform or a pipe drops", async () => {
    const Row = z.object({ id: z.int(), passwordHash: z.string() });
    const Safe = Row.transform(({ passwordHash, ...others }) => others);
    for (const type of [
      Safe,
      fromZod(Safe),
      Row.pipe(z.object({ id: z.int() })),
      Safe.nullable(),
      Row.transform(async ({ id }) => ({ id })),
    ]) {
      expect(await sent(type, row)).toEqual([200, id]);
    }
    expect(await sent(z.array(z.union([Safe, z.object({ a: z.int() })])), [row])).toEqual([
      200,
      [id],
    ]);
  });

  it.each([
    ["0.34", (type) => fromTypeBox(toNativeTypeBox(type))],
    ["1", (type) => typebox1.fromTypeBox(typebox1.toNativeTypeBox(type))],
  ])("lose it after a translation into TypeBox %s too", async (_, translated) => {
    const Safe = z
      .object({ id: z.int(), passwordHash: z.string() })
      .transform(({ id }) => ({ id }));
    const Other = z.object({ a: z.int() });
    for (const [type, value, expected] of [
      [Safe, row, id],
      [Safe.nullable(), row, id],
      [z.array(z.union([Safe, Other])), [row], [id]],
      [z.object({ user: Safe.optional() }), { user: row }, { user: id }],
      [z.object({ user: Safe }).refine(Boolean), { user: row }, { user: id }],
      [z.union([z.object({ user: Safe }), Other]), { user: row }, { user: id }],
    ]) {
      expect(await sent(translated(type), value)).toEqual([200, expected]);
    }
  });

  it("are what an async transform gives", async () => {
    const Row = z.object({ id: z.int(), passwordHash: z.string() });
    const masked = { id: 1, passwordHash: "***" };
    const Masked = Row.transform(async () => masked);
    for (const [schema, given, wanted] of [
      [Row.transform(async ({ id }) => id), row, 1],
      [Row.transform(async ({ id }) => new Map([["id", id]])), row, id],
      [Row.transform(async ({ id }) => ({ url: `/${id}` })), row, { url: "/1" }],
      [Row.transform(async (value) => ({ ...value, passwordHash: undefined })), row, id],
      [Row.transform(async (value) => ({ ...value, toJSON: () => id })), row, id],
      [Row.extend({ passwordHash: z.string().transform(async () => "***") }), row, masked],
      [z.set(Masked), new Set([row]), [masked]],
      [z.map(z.string(), Masked), new Map([["a", row]]), { a: masked }],
      [z.array(z.int()).transform(async (list) => list.slice(0, 1)), [1, 2], [1]],
    ]) {
      for (const type of [schema, fromZod(schema)]) {
        expect(await sent(type, given)).toEqual([200, wanted]);
      }
    }
  });

  it("are the instance that an async type gives", async () => {
    class Plain {
      constructor(fields) {
        Object.assign(this, fields);
      }
    }
    class Shown extends Plain {
      toJSON() {
        return { ...this };
      }
    }
    for (const [value, hide, wanted] of [
      [new Plain(row), ({ id }) => new Plain({ id }), id],
      [new Shown(row), ({ id }) => new Shown({ id }), id],
      [Uint8Array.of(1, 2), (bytes) => bytes.slice(0, 1), { 0: 1 }],
    ]) {
      const part = z.instanceof(value.constructor).transform(async (own) => hide(own));
      expect(await sent(fromZod(z.object({ part })), { part: value })).toEqual([
        200,
        { part: wanted },
      ]);
    }
  });

  describe("with an async field", () => {
    const id = z.int().refine(async () => true);
    const Row = z.object({ id, passwordHash: z.string().optional() });
    const drop = ({ passwordHash, ...others }) => others;
    const Safe = Row.overwrite(drop);
    const safe = { id: row.id };

    it.each([
      [Safe, row, safe],
      [z.preprocess(drop, Row), row, safe],
      [z.union([z.object({ id: z.int() }), Row]), row, safe],
      [Row.extend({ passwordHash: z.int().optional() }).catch({}), row, {}],
      [z.array(Safe), [row], [safe]],
      [z.set(Safe), new Set([row, { id: 0 }]), [safe, { id: 0 }]],
      [z.map(z.int(), Safe), new Map([[1, row]]), { 1: safe }],
    ])("lose whatever key the parse drops: %#", async (part, value, expected) => {
      const schema = z.object({ id, part });
      for (const type of [schema, fromZod(schema)]) {
        expect(await sent(type, { id: 1, part: value })).toEqual([200, { id: 1, part: expected }]);
      }
    });

    it("have their defaults filled in", async () => {
      const schema = z.object({ id, role: z.string().default("user") }).partial();
      expect(await sent(fromZod(schema), row)).toEqual([200, { ...safe, role: "user" }]);
    });

    it.each([
      fromZod(z.record(z.string().toLowerCase(), id)),
      v.recordAsync(v.pipe(v.string(), v.toLowerCase()), v.unknown()),
    ])("have the keys that the parse gives: %#", async (type) => {
      expect(await sent(type, { A: 1, b: 2 })).toEqual([200, { a: 1, b: 2 }]);
    });

    it("keep every item of a set whole, in whatever order they finish", async () => {
      const Item = z.object({ a: id.optional() });
      for (const items of [
        [{ a: 1 }, { a: 2 }, {}],
        [{ a: 1 }, {}],
        [{}, { a: 1 }, {}],
      ]) {
        const [, body] = await sent(fromZod(z.set(Item)), new Set(items));
        expect(body.map(JSON.stringify).sort()).toEqual(items.map(JSON.stringify).sort());
      }
    });

    it.each([
      fromIoTs(t.strict({ name: t.string, at: t.number })),
      fromIoTs(t.intersection([t.strict({ name: t.string }), t.strict({ at: t.number })])),
    ])("keep a field that a getter supplies: %#", async (part) => {
      class Person {
        at = 1;
        passwordHash = "x";
        get name() {
          return "a";
        }
      }
      const type = n.struct({ id: fromZod(id), part });
      expect(await sent(type, { id: 1, part: new Person() })).toEqual([
        200,
        { id: 1, part: { name: "a", at: 1 } },
      ]);
    });
  });

  describe("with an async field and a codec", () => {
    const same = (value) => value;
    const mask = () => "***";
    const id = z.int().refine(async () => true);
    const beside = (part) => n.struct({ id: fromZod(id), part });
    const Masked = z.codec(z.string(), z.string(), { decode: same, encode: mask });
    const Row = z.object({ id: z.int(), passwordHash: z.string().optional() });
    const Tagged = z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("card"), text: Masked }),
      z.object({ kind: z.literal("day"), text: Day }),
      z.object({ kind: z.literal("note"), text: z.string(), id }),
    ]);
    const fail = () => {
      throw new Error("No key");
    };

    it.each([
      [fromZod(Tagged), { kind: "card", text: "x" }, { kind: "card", text: "***" }],
      [fromZod(z.union([Masked, z.string()])), "x"],
      [fromZod(z.codec(z.string(), z.int(), { decode: Number, encode: mask }).or(z.int())), 1],
      [fromIoTs(t.union([X.NumberFromString, t.number])), 1, "1"],
      [fromZod(Masked), "x"],
      [fromZod(Masked.refine(async () => true)), "x"],
      [fromZod(Masked.nullable().default("y")), "x"],
      [fromZod(Masked.pipe(z.string())), "x"],
      [fromZod(z.array(z.object({ card: Masked }))), [{ card: "x" }], [{ card: "***" }]],
      [fromZod(z.tuple([id], Masked)), [1, "x"], [1, "***"]],
      [fromZod(z.set(Masked)), new Set(["x"]), ["***"]],
      [fromZod(z.map(Masked, id)), new Map([["x", 1]]), { "***": 1 }],
      [fromZod(z.record(z.string(), Masked)), { a: "x" }, { a: "***" }],
      [fromZod(z.object({}).catchall(Masked)), { a: "x" }, { a: "***" }],
      [fromZod(z.union([id, z.object({ card: Masked })])), { card: "x" }, { card: "***" }],
      [
        fromZod(z.object({ id }).and(z.object({ card: Masked }))),
        { id: 1, card: "x" },
        { id: 1, card: "***" },
      ],
      [fromZod(z.codec(Row, Row, { decode: same, encode: ({ id }) => ({ id }) })), row, { id: 1 }],
      [fromZod(z.codec(z.string(), z.string(), { decode: same, encode: async () => "***" })), "x"],
      [fromIoTs(new t.Type("Masked", t.string.is, t.string.validate, mask)), "x"],
      [fromIoTs(X.withEncode(t.string, mask)), "x"],
      [fromTypeBox(T.Transform(T.String()).Decode(same).Encode(mask)), "x"],
    ])("are encoded: %#", async (type, part, wanted = "***") => {
      expect(await sent(beside(type), { id: 1, part })).toEqual([200, { id: 1, part: wanted }]);
    });

    it.each([
      [z.codec(z.string(), z.string(), { decode: same, encode: fail }), "x"],
      [z.codec(z.string().max(2), z.string(), { decode: same, encode: mask }), "x"],
      [z.object({ a: Masked, b: z.string().transform(same) }).nullable(), { a: "x", b: "y" }],
    ])("are refused if they can't be encoded: %#", async (schema, part) => {
      expect(await sent(beside(fromZod(schema)), { id: 1, part })).toEqual(REFUSED);
    });

    it.each([
      [fromZod(Tagged), { kind: "note", text: "x", id: 1 }],
      [fromZod(z.union([z.string(), Masked])), "x"],
      [fromZod(z.union([z.stringbool(), z.string()])), "x"],
      [fromZod(z.union([z.object({ a: Masked, b: id }), z.object({ a: z.string() })])), { a: "x" }],
      [
        fromZod(z.codec(z.any(), z.any(), { decode: same, encode: ({ a, b }) => ({ b, a }) })),
        { a: 1, b: 2 },
      ],
      [fromZod(Masked.optional()), undefined],
      [fromZod(Masked.nullable()), null],
      [fromZod(z.array(Masked)), []],
      [fromZod(z.codec(Row, Row, { decode: same, encode: same })), row],
      [fromIoTs(t.union([t.number, X.NumberFromString])), 5],
      [fromIoTs(new t.Type("Text", t.string.is, t.string.validate, String)), "x"],
      [fromIoTs(X.withFallback(t.string, "")), "x"],
      [
        toType(
          v.pipeAsync(
            v.string(),
            v.checkAsync(async () => true),
          ),
        ),
        "x",
      ],
      [fromZod(z.custom(async () => true)), "x"],
      [n.IntLike, 5],
    ])("are sent if no encoder changes them: %#", async (type, part) => {
      expect(await sent(beside(type), { id: 1, part })).toEqual([200, { id: 1, part }]);
    });

    it("are sent if their type makes new parts without end", async () => {
      const chain = () => z.object({ id, next: z.lazy(chain).optional() });
      const value = { id: 1, next: { id: 2 } };
      expect(await sent(fromZod(chain()), value)).toEqual([200, value]);
    });

    it("run no step of a member that has another tag", async () => {
      const isKnown = vi.fn(async () => true);
      const type = z.discriminatedUnion("kind", [
        z.object({ kind: z.literal("card"), text: Masked.refine(isKnown) }),
        z.object({ kind: z.literal("note"), text: z.string() }),
      ]);
      const value = { id: 1, part: { kind: "note", text: "x" } };
      expect(await sent(beside(fromZod(type)), value)).toEqual([200, value]);
      expect(isKnown).not.toHaveBeenCalled();
    });
  });

  it("are sent if an async type only copies their parts", async () => {
    const text = z.string().refine(async () => true);
    const table = new Map(Object.entries({ a: "x", b: null }));
    const rows = [{ id: 2 }, { id: 1, email: "a" }];
    const site = {
      name: "a",
      get url() {
        return new URL("https://example.com/");
      },
    };
    for (const [schema, value, body] of [
      [z.map(z.string(), text.nullable()), table, { a: "x", b: null }],
      [z.set(z.object({ id: z.int(), email: text.optional() })), new Set(rows), rows],
      [z.object({ name: text, url: z.instanceof(URL) }), site, { ...site, url: site.url.href }],
    ]) {
      expect(await sent(fromZod(schema), value)).toEqual([200, body]);
    }
  });

  it("keep a key that a pipe only renames", async () => {
    const User = z.object({ userId: z.int() });
    const type = z
      .codec(z.object({ user_id: z.int() }), User, {
        decode: ({ user_id }) => ({ userId: user_id }),
        encode: ({ userId }) => ({ user_id: userId }),
      })
      .pipe(User);
    for (const own of [fromZod(type), fromTypeBox(toNativeTypeBox(fromZod(type)))]) {
      expect(await sent(own, { userId: 1 })).toEqual([200, { user_id: 1 }]);
    }
  });

  it.each([(step) => z.int().refine(step), (step) => z.custom(step)])(
    "run a step once, when their type is known to be async: %#",
    async (checkedBy) => {
      const isKnown = vi.fn(async () => true);
      const type = fromZod(z.object({ id: checkedBy(isKnown) }));
      await sent(type, row);
      isKnown.mockClear();
      expect(await sent(type, row)).toEqual([200, { id: row.id }]);
      expect(isKnown).toHaveBeenCalledTimes(1);
      isKnown.mockClear().mockRejectedValue(new Error("No database"));
      expect(await sent(type, row)).toEqual(REFUSED);
      expect(isKnown).toHaveBeenCalledTimes(1);
    },
  );

  it("go by a media type that is declared with parameters", async () => {
    const content = { "application/json; charset=utf-8": { schema: Public } };
    expect(await sent({ content }, row)).toEqual([200, id]);
  });

  it("send the keys of every member of a union that takes the value", async () => {
    const admin = { ...row, role: "root" };
    expect(await sent(n.union([Public, Admin]), { ...admin, other: 1 })).toEqual([200, admin]);
  });

  it.each([Number.NaN, Number.POSITIVE_INFINITY])(
    "refuse %d, which JSON sends as null",
    async (a) => {
      expect(await sent(fromIoTs(t.type({ a: t.number })), { a })).toEqual(REFUSED);
    },
  );

  it("are sent at once, so a hook that replies keeps the handler from running", async () => {
    const handler = vi.fn(async () => ({}));
    const preHandler = async (_, reply) => void reply.code(401).send(row);
    const app = await appWith();
    app.get("/", { schema: { response: { 401: Public } }, preHandler }, handler);
    expect(await ask(app, "/")).toEqual([401, id]);
    expect(handler).not.toHaveBeenCalled();
  });

  it("go through a reply's own serializer, beside a plain schema too", async () => {
    const app = await appWith();
    const response = { 200: Public, default: T.Object({}) };
    app.get("/", { schema: { response } }, (_, reply) => {
      reply
        .type("application/json")
        .serializer((payload) => JSON.stringify([payload]))
        .send(row);
    });
    expect(await ask(app, "/")).toEqual([200, [id]]);
  });

  it("read a class's getters", async () => {
    class User {
      passwordHash = "x";
      get name() {
        return "Ada";
      }
    }
    expect(await sent(n.dict({ name: n.Str }), new User())).toEqual([200, { name: "Ada" }]);
  });

  it("may have an async type", async () => {
    const User = fromZod(z.object({ name: z.string().refine(async (name) => name !== "root") }));
    expect(await sent(User, { name: "ada", passwordHash: "x" })).toEqual([200, { name: "ada" }]);
    expect(await sent(User, { name: "root" })).toEqual(REFUSED);
  });

  it("tell the log why they were refused", async () => {
    const write = vi.fn();
    const app = await appWith({ logger: { level: "error", stream: { write } } });
    app.get("/", { schema: { response: { 200: n.dict({ pin: n.Int }) } } }, async () => ({}));
    expect(await ask(app, "/")).toEqual(REFUSED);
    expect(write.mock.calls[0][0]).toContain("pin: Required key is missing");
  });

  it("go by the status, then its class, then the default, whether plain or typed", async () => {
    const app = await appWith();
    const response = {
      200: n.dict({ a: n.Int }),
      202: T.Object({ b: T.Number() }),
      "2XX": n.dict({ c: n.Int }),
      404: { content: { "application/json": { schema: n.dict({ d: n.Int }) } } },
      default: T.Object({ e: T.Number() }),
    };
    app.get("/:code", { schema: { response } }, (request, reply) => {
      reply.code(Number(request.params.code)).send({ a: 1, b: 1, c: 1, d: 1, e: 1 });
    });
    const answers = await Promise.all(
      [200, 202, 201, 404, 409].map((code) => ask(app, `/${code}`)),
    );
    expect(answers.map(([, body]) => Object.keys(body).join())).toEqual([..."abcde"]);
  });

  it("go by a media type in any case, as a body does", async () => {
    const type = "application/vnd.Acme+json";
    const part = { content: { [type]: { schema: Public } } };
    const app = await appWith();
    app.addContentTypeParser(type, { parseAs: "string" }, async (_, text) => JSON.parse(text));
    app.post("/", { schema: { body: part, response: { 200: part } } }, (_, reply) => {
      reply.type(type).send(row);
    });
    const request = { method: "POST", url: "/", headers: { "content-type": type } };
    expect(await ask(app, { ...request, payload: '{"id":1}' })).toEqual([200, id]);
    expect((await ask(app, { ...request, payload: "{}" }))[0]).toBe(400);
  });

  it("refuse an invalid Date, which JSON sends as null", async () => {
    expect(await sent(fromIoTs(t.type({ at: X.date })), { at: new Date("") })).toEqual(REFUSED);
  });

  it("leave an error as it is, and encode what an error handler sends", async () => {
    const schema = { body: n.dict({ a: n.Int }), response: { 400: n.dict({ why: n.Str }) } };
    const errorHandler = (error, _, reply) => reply.code(400).send({ why: error.code, error });
    const app = await appWith();
    app.post("/", { schema }, async () => ({}));
    app.post("/own", { schema, errorHandler }, async () => ({}));
    expect(await post(app, {})).toMatchObject([
      400,
      { message: expect.stringContaining("body.a") },
    ]);
    expect(await post(app, {}, "/own")).toEqual([400, { why: "FST_ERR_VALIDATION" }]);
  });
});
