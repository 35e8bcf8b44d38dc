import { Type as T } from "@sinclair/typebox";
import * as t from "io-ts";
import { defineType } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromTypeBox, toTypeBox } from "type-protocol/typebox";
import { fromZod, toZod } from "type-protocol/zod";
import * as zod3 from "type-protocol/zod3";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod3";
import { appWith, ask, REFUSED, sent } from "./app.js";

const same = (value) => value;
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
