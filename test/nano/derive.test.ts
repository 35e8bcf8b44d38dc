import { Type as T } from "@sinclair/typebox";
import * as t from "io-ts";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromTypeBox } from "type-protocol/typebox";
import { fromZod } from "type-protocol/zod";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { everyHost } from "../support/every-host.js";

const strip = { rest: "strip" };

describe.each([
  fromIoTs(t.type({ name: t.string, role: t.string })),
  fromTypeBox(T.Object({ name: T.String(), role: T.String() }, { additionalProperties: false })),
  fromZod(z.looseObject({ name: z.string(), role: z.string() })),
  fromZod(z.object({ name: z.string(), role: z.string() }).readonly()),
  fromIoTs(t.readonly(t.type({ name: t.string, role: t.string }))),
])("rest: strip, %#", (User) => {
  const user = { name: "a", role: "admin" };

  it("drops every key that the new type does not list", () => {
    const given = { ...user, other: 1 };
    expect(n.pick(User, ["name"], strip).coerce(given)).toEqual({ name: "a" });
    expect(n.omit(User, ["role"], strip).coerce(given)).toEqual({ name: "a" });
    expect(n.partial(User, strip).coerce(given)).toEqual(user);
    expect(n.extend(User, { role: n.Any }, strip).coerce(given)).toEqual(user);
  });

  it("lasts through a further step", () => {
    expect(n.partial(n.pick(User, ["name"], strip)).coerce({ role: "admin" })).toEqual({});
  });
});

it("the option is checked, tells ids apart, and is not the index that map passes", () => {
  const User = n.dict({ name: n.Str });
  expect(() => n.partial(User, { rest: "keep" })).toThrow('partial: rest must be "strip"');
  expect(() => n.omit(User, [], { strip: true })).toThrow("omit: an option must be one of rest");
  expect(n.partial(User, strip).id).not.toBe(n.partial(User).id);
  expect([User, User].map(n.partial)[1].id).toBe(n.partial(User).id);
});

describe.each(Object.entries(everyHost))("a union of %s", (_, host) => {
  const { from, union, object, number, string, literal } = host;
  const Pay = from(
    union([
      object({ id: number(), by: literal("card"), last4: string() }),
      object({ id: number(), by: literal("cash") }),
    ]),
  );
  const [card, cash] = [{ by: "card", last4: "1234" }, { by: "cash" }];

  it("is derived from member by member", () => {
    for (const type of [n.omit(Pay, ["id"]), n.pick(Pay, ["by", "last4"])]) {
      expect([card, cash, { by: "card" }].map(type.check)).toEqual([true, true, false]);
    }
    expect([{}, { by: "card" }, { by: 1 }].map(n.partial(Pay).check)).toEqual([true, true, false]);
    const Noted = n.extend(Pay, { id: n.Str }, strip);
    expect(Noted.coerce({ ...cash, id: "a", last4: "" })).toEqual({ ...cash, id: "a" });
  });

  it("is refused for a key that no member has, or a member that is no object", () => {
    expect(() => n.pick(Pay, ["iban"])).toThrow('has no key "iban"');
    expect(() => n.partial(from(union([object({}), string()])))).toThrow("its kind is string");
  });
});
