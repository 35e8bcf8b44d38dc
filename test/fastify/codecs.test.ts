import { Type as T } from "@sinclair/typebox";
import * as t from "io-ts";
import * as X from "io-ts-types";
import { defineType } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromTypeBox, toTypeBox } from "type-protocol/typebox";
import { fromZod, toZod } from "type-protocol/zod";
import * as zod3 from "type-protocol/zod3";
import * as T1 from "typebox";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod3";
import { hosts } from "../support/hosts.js";
import { appWith, ask, REFUSED, sent } from "./app.js";

const same = (value) => value;
const toDate = (time) => new Date(time);
const mask = (text) => `**${text.slice(-2)}`;
const Card = z.codec(z.string(), z.string(), { decode: same, encode: mask });
const Name = z.string().transform((text) => text.trim());
const row = { card: "123456", name: " a " };

const masks = {
  zod: fromZod(Card),
  "io-ts": fromIoTs(new t.Type("Card", t.string.is, t.string.validate, mask)),
  typebox: fromTypeBox(T.Transform(T.String()).Decode(same).Encode(mask)),
  defineType: defineType({ parent: n.Str, encode: mask }),
};

describe.each(Object.entries(masks))("a mask of %s", (_, card) => {
  it.each([
    ["struct", n.struct({ card })],
    ["dict", n.dict({ card })],
    ["where", n.where(n.dict({ card }), async () => true)],
    ["union", n.union([n.dict({ id: n.Int }), n.dict({ card })])],
    ["intersection", n.intersection([n.dict({ card }), n.dict({})])],
    ["lazy", n.lazy(() => n.dict({ card }))],
    ["zod", z.object({ card: toZod(card) })],
    ["TypeBox", fromTypeBox(T.Object({ card: toTypeBox(card) }))],
  ])("is applied inside %s", async (_, type) => {
    expect(await sent(type, row)).toEqual([200, { card: "**56" }]);
  });

  it("is applied beside a transform in a struct, which runs too", async () => {
    const type = n.struct({ card, name: fromZod(Name) });
    expect(await sent(type, row)).toEqual([200, { card: "**56", name: "a" }]);
  });

  it.each([
    ["beside a transform in zod", z.object({ card: toZod(card), name: Name })],
    [
      "after a member with a transform",
      z.union([z.object({ name: Name }), z.object({ card: toZod(card) })]),
    ],
    ["in zod 3", zod3.fromZod(z3.object({ card: zod3.toZod(card) }))],
  ])("is never skipped %s", async (_, type) => {
    expect(await sent(type, row)).toEqual(REFUSED);
  });
});

describe.each([
  [
    "io-ts",
    { ...hosts["io-ts"], both: t.intersection },
    new t.Type("Card", t.string.is, t.string.validate, mask),
    X.DateFromNumber,
  ],
  [
    "TypeBox 0.34",
    { ...hosts.typebox, both: T.Intersect },
    T.Transform(T.String()).Decode(same).Encode(mask),
    T.Transform(T.Number()).Decode(toDate).Encode(Number),
  ],
  [
    "TypeBox 1",
    { ...hosts.typebox1, both: T1.Intersect },
    T1.Codec(T1.String()).Decode(same).Encode(mask),
    T1.Codec(T1.Number()).Decode(toDate).Encode(Number),
  ],
])("members of %s that keep each other's keys", (name, host, card, at) => {
  const { from, object, union, both, array, string, number } = host;
  const stored = { id: 1, card: "123456", at: new Date(7), pin: 1 };
  const sentBy = async (schema, value = stored) => (await sent(from(array(schema)), [value]))[1][0];

  it("send what each encodes, and the first one's where they differ", async () => {
    const Full = object({ card, at });
    expect(await sentBy(union([Full, object({ card: string() })]))).toEqual({
      card: "**56",
      at: 7,
    });
    const narrower = union([object({ id: number() }), object({ id: number(), at })]);
    expect(await sentBy(narrower)).toEqual({ id: 1, at: 7 });
    expect(await sentBy(union([object({ id: number() }), Full]))).toEqual({
      id: 1,
      card: "**56",
      at: 7,
    });
  });

  it("send nothing of a member that does not encode the value", async () => {
    const schema = union([object({ card, at }), object({ id: number() })]);
    expect(await sentBy(schema, { ...stored, at: undefined })).toEqual({ id: 1 });
  });

  it("lose no encoder under a key that an intersection has twice", async () => {
    const schema = both([object({ own: object({ card }) }), object({ own: object({ at }) })]);
    const encoded = [200, { own: { card: "**56", at: 7 } }];
    // It can't decode such a schema either.
    expect(await sent(from(schema), { own: stored })).toEqual(
      name === "TypeBox 0.34" ? REFUSED : encoded,
    );
  });
});

it.each([z, mini])("a schema with no codec is validated, and its output sent: %#", async (lib) => {
  const pin = lib.pipe(
    lib.string(),
    lib.transform(() => "***"),
  );
  const type = lib.object({ pin, unit: lib._default(lib.string(), "kg") });
  expect(await sent(type, { pin: "12" })).toEqual([200, { pin: "***", unit: "kg" }]);
});

it("an object that a conversion gives has only its declared keys", async () => {
  const type = n.struct({ user: n.withCoercion(n.dict({ id: n.Int }), n.Str, JSON.parse) });
  const user = '{"id":1,"passwordHash":"x"}';
  expect(await sent(type, { user })).toEqual([200, { user: { id: 1 } }]);
});

it.each([
  z.looseObject({ id: z.number() }),
  z.looseObject({ id: z.number(), card: Card.optional() }),
  n.recordOf(n.Str, n.Any),
])("keys that pass unlisted come from toJSON: %#", async (type) => {
  const model = { id: 1, passwordHash: "x" };
  Object.defineProperty(model, "toJSON", { value: () => ({ id: 1, kind: "user" }) });
  expect(await sent(type, model)).toEqual([200, { id: 1, kind: "user" }]);
});

describe("a codec's schema that can't encode", () => {
  async function logged(type) {
    const write = vi.fn();
    const app = await appWith({ logger: { level: "warn", stream: { write } } });
    app.get("/cards", { schema: { response: { 200: type } } }, async () => ({ own: row }));
    const messages = () => write.mock.calls.splice(0).map(([line]) => JSON.parse(line));
    const warnings = messages().map(({ msg }) => msg);
    await ask(app, "/cards");
    return [warnings, messages()[0]?.err.message];
  }

  it("is warned of once, with the place and the remedy, and the log names the field", async () => {
    const [warnings, cause] = await logged(z.object({ own: z.object({ card: Card, name: Name }) }));
    expect(warnings).toEqual([
      expect.stringMatching(/^GET \/cards: schema\.response\.200\.own\.name is one-way.*struct/),
    ]);
    expect(cause).toContain("own.name: ");
  });

  it.each([
    z.object({ own: z.object({ card: Card }) }),
    z.object({ own: z.object({ name: Name }) }),
    n.struct({ own: n.struct({ card: fromZod(Card), name: fromZod(Name) }) }),
  ])("is not suspected where there is none: %#", async (type) => {
    expect(await logged(type)).toEqual([[], undefined]);
  });
});
