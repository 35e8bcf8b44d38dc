import * as Effect from "effect/Effect";
import * as Option from "effect/Option";
import * as S from "effect/Schema";
import * as Getter from "effect/SchemaGetter";
import { AsyncConstraintError, defineType, fieldsOf, shapeOf } from "type-protocol";
import { fromEffect, toEffect } from "type-protocol/effect";
import * as n from "type-protocol/nano";
import { fromZod } from "type-protocol/zod";
import { fromZod as fromZod3 } from "type-protocol/zod3";
import { expect, it } from "vitest";
import * as z from "zod";
import * as z3 from "zod3";
import { sent } from "../fastify/app.js";
import { places } from "../support/helpers.js";

const Count = fromEffect(S.FiniteFromString);
const EPOCH = new Date(0).toISOString();

it("check is the guard of outputs, and the parent follows it", async () => {
  expect([Count.check(1), Count.check("1"), Count.coerce("1"), Count.encode(1)]).toEqual([
    true,
    false,
    1,
    "1",
  ]);
  expect(Count.parent).toBe(n.Num);
  expect(
    await defineType({ parent: Count, constraint: async () => true }).validateAsync(1),
  ).toEqual({ value: 1 });
});

it("a schema is one type, on its own and inside another", () => {
  const Name = S.String.annotate({ title: "Name" });
  expect(fieldsOf(fromEffect(S.Struct({ name: Name })))[0].type).toBe(fromEffect(Name));
  const Branded = Name.pipe(S.brand("Name"));
  expect(toEffect(fromEffect(Branded))).toBe(Branded);
});

it("a union is blamed as in every host", () => {
  const Pay = S.Union([
    S.Struct({ by: S.Literal("card"), last: S.String }),
    S.Struct({ by: S.Literals(["cash", "gold"]), sum: S.Number }),
  ]);
  const { issues, getMessage } = fromEffect(S.NullOr(Pay));
  expect(getMessage({ by: "cheque" })).toMatch(/^by: .*card.*cash.*gold/);
  expect(places(issues({ by: "gold", sum: "1" }))).toEqual([["invalid", "sum"]]);
  expect(fromEffect(S.Union([S.NonEmptyString, S.Number])).getMessage("")).toMatch("at least 1");
  expect(fromEffect(S.Literals(["a", "b"]).annotate({ message: "Pick one" })).getMessage(1)).toBe(
    "Pick one",
  );
});

it("an encoder may leave a key out", () => {
  const Row = fromEffect(S.Struct({ a: S.OptionFromOptionalKey(S.String) }));
  const Picked = n.pick(Row, ["a"]);
  expect([Picked.coerce({}), Picked.encode({ a: Option.none() })]).toEqual([
    { a: Option.none() },
    {},
  ]);
});

it("a guest waits only if effect's caller does", async () => {
  const Row = S.Struct({ a: toEffect(n.where(n.Str, async (text) => text === "ok")) });
  expect(await S.decodeUnknownPromise(Row)({ a: "ok" })).toEqual({ a: "ok" });
  expect(places((await fromEffect(Row).validateAsync({ a: "no" })).issues)).toEqual([
    ["invalid", "a"],
  ]);
  expect(() => fromEffect(Row).validate({ a: "ok" })).toThrow(AsyncConstraintError);
  // zod 3's async parse gives a promise even where it meets none.
  expect(S.decodeUnknownSync(toEffect(fromZod3(z3.string())))("a")).toBe("a");
});

it("a guest's guard is the one that it was given", () => {
  const Length = toEffect(fromZod(z.string().transform((text) => text.length)), { output: n.Int });
  expect([S.decodeUnknownSync(Length)("abc"), S.is(Length)(3), S.is(Length)("abc")]).toEqual([
    3,
    true,
    false,
  ]);
  expect(fromEffect(Length).parent).toBe(n.Int);
});

class User extends S.Class("User")({ at: S.DateFromString }) {}
const converting = (decode, encode) => S.String.pipe(S.decodeTo(S.String, { decode, encode }));
const masked = Getter.transform(() => "***");
const maskedLater = Getter.transformEffect(() => Effect.promise(async () => "***"));

it.each([
  [S.DateFromString, new Date(0), EPOCH],
  [User, Object.assign(new User({ at: new Date(0) }), { passwordHash: "x" }), { at: EPOCH }],
  [S.Number.pipe(S.withDecodingDefaultKey(Effect.succeed(5))), undefined, 5],
  [converting(masked, Getter.forbiddenEncoding), "secret", "***"],
  [converting(Getter.passthrough(), masked), "secret", "***"],
  [converting(Getter.passthrough(), maskedLater), "secret", "***"],
  [converting(masked, Getter.passthrough()), "as effect sends it", "as effect sends it"],
  [
    S.Struct({ b: converting(masked, Getter.forbiddenEncoding), c: S.Json }),
    { b: "secret", c: 1 },
    { b: "***", c: 1 },
  ],
  [S.Struct({}), { b: "secret" }, {}],
])("a response encodes a codec, and else validates: %#", async (schema, a, wanted) => {
  const row = { ...(a && { a }), passwordHash: "x" };
  expect(await sent(fromEffect(S.Struct({ a: schema })), row)).toEqual([200, { a: wanted }]);
});

it("notes come from a key too, and an identifier only from the last check", () => {
  const Base = S.String.annotate({ identifier: "Base" });
  const { type } = fieldsOf(fromEffect(S.Struct({ a: Base.annotateKey({ secret: true }) })))[0];
  expect(shapeOf(type).notes).toEqual({ id: "Base", meta: { secret: true } });
  expect(shapeOf(fromEffect(Base.check(S.isNonEmpty()))).notes).toEqual({});
});

it("an optional list of literals keeps its notes", () => {
  const Plan = S.Literals(["a", "b"]).annotate({ description: "D", secret: true });
  expect(shapeOf(fromEffect(S.optional(Plan))).notes).toEqual({
    description: "D",
    meta: { secret: true },
  });
});

it("a raw schema in a route is refused, with the name of its adapter", async () => {
  await expect(sent(S.Struct({ a: S.String }), {})).rejects.toThrow("use type-protocol/effect");
});
