import { inspect } from "node:util";
import { configure, defineType, describeValue, TypeMap, toType } from "type-protocol";
import * as n from "type-protocol/nano";
import * as tools from "type-protocol/tools";
import { fromZod } from "type-protocol/zod";
import { afterEach, describe, expect, it } from "vitest";
import * as z from "zod";
import { everyHost } from "../support/every-host.js";
import { thrownBy } from "../support/helpers.js";

afterEach(() => configure({ showValues: true }));

const TEXT = "hunter2";
const SECRETS = [TEXT, 73914, 73914n, Symbol(TEXT)];
const LEAK = /hunter2|73914/;

/** All that a type says of a value that it refuses. */
async function saidOf(type, value) {
  const said = [
    type.issues(value),
    (await type.validateAsync(value)).issues,
    type.getMessage(value),
  ];
  for (const member of [type, type.coerce, type.encode]) {
    try {
      member(value);
    } catch (error) {
      said.push(error.message, error.issues);
    }
  }
  return JSON.stringify(said);
}

describe.each(Object.entries(everyHost))("%s", (name, host) => {
  const { from, boolean, string, array, object, union, literal, nullable, choices } = host;
  const never = () => false;
  const schemas = [
    boolean(),
    nullable(boolean()),
    literal("a"),
    union([literal("a"), literal("b")]),
    union([boolean(), array(boolean())]),
    union([object({ a: literal("x") }), object({ a: literal("y") })]),
    object({ a: boolean() }),
    array(boolean()),
    host.refine(string(), never),
    host.transform(string(), (text) => text.length),
    // zod 3's own message quotes the value.
    ...(name === "zod3" ? [] : [choices(["a", "b"])]),
  ];

  it("no message holds a value, through any member, in a form or inside the host", async () => {
    configure({ showValues: false });
    const guests = host.to ? [object({ a: host.to(n.Bool) })] : [];
    for (const type of [...schemas, ...guests].map((schema) => from(schema))) {
      for (const value of [...SECRETS, [TEXT], { a: TEXT }]) {
        expect(await saidOf(type, value)).not.toMatch(LEAK);
        expect(await saidOf(tools.fromForm(type), value)).not.toMatch(LEAK);
      }
    }
  });

  it("the choices are still listed, as they are no one's secret", () => {
    configure({ showValues: false });
    expect(from(union([literal("small"), literal("large")])).getMessage(TEXT)).toMatch(
      /small.*large/,
    );
    const Tagged = union([object({ a: literal("small") }), object({ a: literal("large") })]);
    expect(from(Tagged).getMessage({ a: TEXT })).toMatch(/^a: .*small.*large/);
  });
});

describe("every message of this package", () => {
  const { signature, multi, matcher, matchOnType, when, tie, cell, library, fromForm } = tools;
  const takesInt = signature([n.Int], () => {});
  const refusals = {
    "a built-in": () => n.Int(TEXT),
    "a conversion": () => n.IntLike.coerce(TEXT),
    "an enum": () => n.enumType(["a"])(TEXT),
    "a predicate": () => n.where(n.Str, () => false)(TEXT),
    "a negation": () => n.not(n.Str)(TEXT),
    "a class": () => n.classType(Date)(TEXT),
    "a tuple": () => n.tuple([n.Int])([TEXT]),
    "a set": () => n.setOf(n.Int)(new Set([TEXT])),
    "a map": () => n.mapOf(n.Str, n.Int)(new Map([["a", TEXT]])),
    defineType: () => defineType({ constraint: () => false })(TEXT),
    "a one-way encode": () => fromZod(z.string().transform((text) => `${text}!`)).encode(TEXT),
    signature: () => takesInt(TEXT),
    "a default": () => signature([{ type: n.Int, default: TEXT }], () => {}),
    multi: () => multi(takesInt, takesInt)(TEXT),
    matcher: () => matcher(when(n.Int, () => {}))(TEXT),
    matchOnType: () =>
      matchOnType(
        TEXT,
        when(n.Int, () => {}),
      ),
    tie: () => tie(n.Int, []).push(TEXT),
    "tie's container": () => tie(n.Int, TEXT),
    cell: () => cell(n.Int, TEXT),
    library: () => library({ Age: n.Int }).toAge(TEXT),
    fromForm: () => fromForm(n.dict({ pin: n.Int })).coerce({ pin: TEXT }),
    issuesByPath: () => tools.issuesByPath([TEXT]),
    toType: () => toType(TEXT),
    TypeMap: () => new TypeMap().set(TEXT, 1),
  };

  it.each(Object.entries(refusals))("%s tells the value, or only its kind", (_, action) => {
    expect(thrownBy(action).message).toContain(TEXT);
    configure({ showValues: false });
    const error = thrownBy(action);
    expect(inspect(error) + JSON.stringify(error)).not.toContain(TEXT);
    expect(error.message).toMatch(/string/i);
  });

  it("describeValue does so for a library's own messages", () => {
    configure({ showValues: false });
    for (const secret of SECRETS)
      expect(describeValue(secret).toLowerCase()).toContain(typeof secret);
    expect(SECRETS.map(describeValue).join()).not.toMatch(LEAK);
  });

  it("keeps paths, names and ids as they are", () => {
    const make = () => n.dict({ "a b": n.arrayOf(n.enumType(["x", 1])) });
    const { id, name } = make();
    configure({ showValues: false });
    expect([make().id, make().name]).toEqual([id, name]);
    expect(make().getMessage({ "a b": [TEXT] })).toMatch(/^\["a b"\]\[0\]: .*"x", 1/);
  });
});
