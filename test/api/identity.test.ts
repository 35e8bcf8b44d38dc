import { Worker } from "node:worker_threads";
import { Type } from "@sinclair/typebox";
import { defineType, isSubtypeOf, isTypeOf, TypeMap, toType } from "type-protocol";
import * as nano from "type-protocol/nano";
import { fromTypeBox } from "type-protocol/typebox";
import { fromZod } from "type-protocol/zod";
import { fromZod as fromZodMini } from "type-protocol/zod-mini";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { bare, evaluate, secondCopy } from "../support/helpers.js";

const {
  Any,
  Defined,
  Int,
  Num,
  Str,
  arrayOf,
  classType,
  dict,
  enumType,
  optional,
  tuple,
  type,
  where,
} = nano;

describe("ids that users may have stored", () => {
  it.each(
    "Any Never Undef Defined Bool Str Num Int Ref ArrayRef HashRef CodeRef Obj IntLike NumLike BoolLike".split(
      " ",
    ),
  )("%s", (name) => expect(Object(nano)[name].id).toBe(`nano:${name}`));

  const Between = nano.structurable({
    name: "Between",
    id: "app:Between",
    constraint: () => () => true,
  });

  it.each([
    [arrayOf(Int), "nano:ArrayRef(8:nano:Int)"],
    [nano.maybe(Int), "nano:Maybe(8:nano:Int)"],
    [optional(Int), "nano:Optional(8:nano:Int)"],
    [nano.not(Int), "nano:Not(8:nano:Int)"],
    [nano.setOf(Int), "nano:Set(8:nano:Int)"],
    [nano.mapOf(Str, Int), "nano:Map(8:nano:Str,8:nano:Int)"],
    [nano.recordOf(Str, Int), "nano:Record(8:nano:Str,8:nano:Int)"],
    [nano.union([Int, Str]), "nano:Union(8:nano:Int,8:nano:Str)"],
    [nano.intersection([Int, Num]), "nano:Intersection(8:nano:Int,8:nano:Num)"],
    [tuple([Int, optional(Str)]), "nano:Tuple(9:!nano:Int,26:?nano:Optional(8:nano:Str),0:)"],
    [tuple([], { rest: Int }), "nano:Tuple(8:nano:Int)"],
    [
      dict({ b: optional(Str), a: Int }),
      "nano:Dict(2:!a,8:nano:Int,2:?b,25:nano:Optional(8:nano:Str),0:)",
    ],
    [dict({}, { rest: Int }), "nano:Dict(8:nano:Int)"],
    [enumType(["a", 1, 1n, null, true]), 'nano:Enum(3:"a",1:1,2:1n,4:null,4:true)'],
    [nano.duckType(["b", "a"]), 'nano:Duck(3:"a",3:"b")'],
    [nano.roleType(Symbol.iterator), "nano:Role(15:Symbol.iterator)"],
    [nano.roleType(Symbol.for("r")), "nano:Role(13:Symbol.for(r))"],
    [
      Between.parameterize([1, Int]),
      "nano:Parameterized(11:app:Between,29:list(1:1,16:type(8:nano:Int)))",
    ],
    [
      Between.parameterize({ a: 1 }),
      'nano:Parameterized(11:app:Between,26:object(15:list(3:"a",1:1)))',
    ],
    [enumType(["x".repeat(300)]), "nano:Enum#bca4eaf1e9221d08947539f669f371b8"],
  ])("%# is fixed", (built, id) => expect(built.id).toBe(id));
});

describe("derived ids", () => {
  it("ignore the order of keys and of enum values, and the name", () => {
    expect(dict({ a: Int, b: Str }).id).toBe(dict({ b: Str, a: Int }).id);
    expect(enumType("Named", ["a", "b"]).id).toBe(enumType(["b", "a", "a"]).id);
  });

  it("are unambiguous", () => {
    const types = [
      ...[["a,b"], ["a", "b"], ['a",3:"b'], [1], ["1"], [1n], [null], ["null"], [undefined]].map(
        (values) => enumType(values),
      ),
      ...[{ a: Int }, { a: optional(Int) }, { "?a": Int }, { a: Str }, { b: Int }, {}].map(
        (shape) => dict(shape),
      ),
      dict({ a: Int }, { rest: nano.Never }),
      tuple([Int, Int]),
      tuple([Int], { rest: Int }),
      enumType(["x".repeat(300)]),
      enumType([`${"x".repeat(299)}y`]),
    ];
    expect(new Set(types.map(({ id }) => id)).size).toBe(types.length);
  });

  it("stay short, and so do names", () => {
    let doubled = Int;
    for (let level = 0; level < 40; level++) doubled = tuple([doubled, doubled]);
    const wide = dict(Object.fromEntries(Array.from({ length: 500 }, (_, n) => [`key${n}`, Str])));
    for (const { id, name } of [doubled, wide]) {
      expect(Math.max(id.length, name.length)).toBeLessThan(300);
    }
  });
});

describe("across installations", () => {
  const load = secondCopy();

  it("two copies agree on all ids but fresh ones", async () => {
    const [other, otherZod] = await Promise.all([
      load("nano/index.js"),
      load("adapters/zod/index.js"),
    ]);
    expect(other.Int).not.toBe(Int);
    const schema = z.string();
    const role = Symbol("role");
    class User {}
    expect(otherZod.fromZod(schema).id).toBe(fromZod(schema).id);
    expect(other.classType(User).id).toBe(classType(User).id);
    expect(other.roleType(role).id).toBe(nano.roleType(role).id);
    expect(other.arrayOf(Int).id).toBe(arrayOf(other.Int).id);
    const prefix = (own) => own.type(() => true).id.split(".")[0];
    expect(prefix(other)).not.toBe(prefix(nano));
  });

  it("two copies agree on the id of a schema with references", async () => {
    const other = await load("adapters/typebox/v0/index.js");
    const args = [Type.Ref("Name"), { references: [Type.String({ $id: "Name" })] }];
    expect(other.fromTypeBox(...args).id).toBe(fromTypeBox(...args).id);
  });

  it("one copy's types nest in the other's, with issues, conversion and limits", async () => {
    const [other, api] = await Promise.all([load("nano/index.js"), load("index.js")]);
    const Mixed = dict({ list: other.arrayOf(other.IntLike) });
    expect(Mixed.coerce({ list: ["1"] })).toEqual({ list: [1] });
    expect(Mixed.issues({ list: [1, "x"] })[0].path).toEqual(["list", 1]);
    expect(() => Mixed({})).toThrow(api.ConstraintError);
    const Loop = other.lazy(() => other.arrayOf(Loop));
    const cyclic = [];
    cyclic.push(cyclic);
    expect(() => nano.not(Loop).check(cyclic)).toThrow(api.LimitError);
    expect(nano.not(Loop).validate(cyclic).issues[0].code).toBe("limit");
    expect(() => type(async () => true).check(1)).toThrow(api.AsyncConstraintError);
    expect(new api.LimitError()).not.toBeInstanceOf(api.ConstraintError);
  });

  it("threads and processes agree on derived ids, and never on fresh ones", async () => {
    const ids = "[n.dict({ a: n.arrayOf(n.Int) }).id, n.type(() => true).id]";
    const inProcess = () =>
      evaluate(`import * as n from "type-protocol/nano"; console.log(JSON.stringify(${ids}))`);
    const inThread = () =>
      new Promise((resolve, reject) => {
        const source = `const n = require("type-protocol/nano"); require("node:worker_threads").parentPort.postMessage(${ids})`;
        new Worker(source, { eval: true }).on("message", resolve).on("error", reject);
      });
    const all = [inProcess(), inProcess(), await inThread(), await inThread()];
    expect(new Set(all.map(([derived]) => derived))).toEqual(
      new Set([dict({ a: arrayOf(Int) }).id]),
    );
    expect(new Set(all.map(([, fresh]) => fresh)).size).toBe(4);
  });
});

it("an id belongs to one schema and adapter, or to one class", () => {
  const schema = z.string();
  const makeUser = () => class User {};
  const types = [
    fromZod(schema),
    fromZodMini(schema),
    fromZod(z.string()),
    classType(makeUser()),
    classType(makeUser()),
  ];
  expect(new Set(types.map(({ id }) => id)).size).toBe(5);
});

it("an author's id may be defined again", () => {
  expect([defineType({ id: "app:A" }).id, defineType({ id: "app:A" }).id]).toEqual([
    "app:A",
    "app:A",
  ]);
});

describe("TypeMap", () => {
  it("keeps two anonymous types with one name apart", () => {
    const [a, b] = [type(() => true), type(() => true)];
    const map = new TypeMap([
      [a, 1],
      [b, 2],
    ]);
    expect([a.name, b.name, map.size, map.get(a), map.get(b)]).toEqual([
      "__ANON__",
      "__ANON__",
      2,
      1,
      2,
    ]);
  });

  it("takes types with one id for one key", () => {
    const first = arrayOf(Int);
    const map = new TypeMap().set(first, 1).set(arrayOf(Int), 2);
    expect([...map]).toEqual([[first, 2]]);
    expect([map.getOrInsert(arrayOf(Int), 3), map.getOrInsert(Str, 4)]).toEqual([2, 4]);
    expect([map.delete(arrayOf(Int)), map.has(first), map.size]).toEqual([true, false, 1]);
    map.clear();
    expect(map.resolve(Str)).toBeUndefined();
  });

  it("resolves to the nearest ancestor, even if its entry is undefined", () => {
    const map = new TypeMap([
      [Any, "any"],
      [Num, "num"],
      [Str, undefined],
    ]);
    expect([where(Int, () => true), Num, Defined, Str].map((own) => map.resolve(own))).toEqual([
      "num",
      "num",
      "any",
      undefined,
    ]);
    expect(map.resolve(bare("Orphan", () => true))).toBeUndefined();
  });

  it("takes a bare constraint and its full type for one key, and refuses other keys", () => {
    const Even = bare("Even", () => true);
    expect(new TypeMap([[Even, 1]]).get(toType(Even))).toBe(1);
    expect(() => new TypeMap().set("Int", 1)).toThrow(/TypeMap: a key must be a constraint.*"Int"/);
  });
});

it("isTypeOf is reflexive and isSubtypeOf is strict", () => {
  expect([isTypeOf(Int, Int), isTypeOf(Int, Any), isTypeOf(Num, Int)]).toEqual([true, true, false]);
  expect([
    isSubtypeOf(arrayOf(Int), arrayOf(Int)),
    isSubtypeOf(arrayOf(Int), nano.ArrayRef),
  ]).toEqual([false, true]);
  const Loop = bare("Loop", () => true);
  expect(isTypeOf(Object.assign(Loop, { parent: Loop }), Int)).toBe(false);
});
