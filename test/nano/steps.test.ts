import { defineAdapter, defineType } from "type-protocol";
import * as n from "type-protocol/nano";
import { fromZod } from "type-protocol/zod";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { codegen, places } from "../support/helpers.js";

const { Int, Str, arrayOf, dict, lazy, optional } = n;
const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const nest = (depth, leaf, wrap) => (depth ? nest(depth - 1, wrap(leaf), wrap) : leaf);

describe("async steps", () => {
  /** A type whose steps end only when all have begun, and then from last to first. */
  function gate(count) {
    const waiting = [];
    return n.where(
      Str,
      (text) =>
        new Promise((resolve) => {
          if (waiting.unshift(() => resolve(text !== "bad")) === count)
            for (const end of waiting) end();
        }),
    );
  }

  it.each([
    ["items", (G) => arrayOf(G), ["bad", "a", "bad"], [[0], [2]]],
    ["a tuple's items", (G) => n.tuple([G, Int, G, G]), ["bad", "x", "a", "bad"], [[0], [1], [3]]],
    [
      "keys",
      (G) => dict({ a: G, b: G }, { rest: G }),
      { a: "bad", b: "", c: "bad" },
      [["a"], ["c"]],
    ],
    [
      "a struct's keys",
      (G) => n.struct({ a: G, b: arrayOf(G) }),
      { a: "bad", b: ["", "bad"] },
      [["a"], ["b", 1]],
    ],
    ["entries", (G) => n.recordOf(Str, G), { a: "bad", b: "", c: "bad" }, [["a"], ["c"]]],
    ["a set's items", (G) => n.setOf(G), new Set(["a", "bad", "c"]), [[1]]],
  ])("of %s overlap, and the issues keep their order", async (_, build, value, paths) => {
    const { issues } = await build(gate(3)).validateAsync(value);
    expect(issues.map(({ path }) => path)).toEqual(paths);
  });

  it("give their outputs to the right items, and leave a promise that passed alone", async () => {
    const Slow = fromZod(
      z.number().transform((ms) => new Promise((end) => setTimeout(end, ms, ms * 2))),
    );
    const promise = Promise.resolve(1);
    const { value } = await dict({ list: arrayOf(Slow), promise: n.Any }).validateAsync({
      list: [5, 0, 2],
      promise,
    });
    expect(value.list).toEqual([10, 0, 4]);
    expect(value.promise).toBe(promise);
  });

  it("reject with the first exception, and leave no other unhandled", async () => {
    const Throws = n.type(async (value) => {
      throw new Error(value);
    });
    await expect(arrayOf(Throws).validateAsync(["one", "two"])).rejects.toThrow("one");
  });

  it("count depth for each branch apart", async () => {
    const Node = dict({ ok: n.type(async () => true), next: arrayOf(lazy(() => Node)) });
    const chain = () => nest(400, { ok: 1, next: [] }, (inner) => ({ ok: 1, next: [inner] }));
    expect((await Node.validateAsync({ ok: 1, next: [chain(), chain()] })).issues).toBe(undefined);
  });

  it("convert equal inputs separately", async () => {
    let count = 0;
    const Ids = arrayOf(fromZod(z.null().transform(() => ++count)));
    const Tags = n.withCoercion(arrayOf(fromZod(z.string().trim())), Str, (text) =>
      text.split(","),
    );
    const { value } = await dict({ tags: Tags, ids: Ids }).validateAsync({
      tags: [],
      ids: [null, null],
    });
    expect(value.ids).toEqual([1, 2]);
  });

  it("are not taken for a pass when a host's check gives one", () => {
    const parse = async () => ({ issues: [{ message: "no" }] });
    const { from } = defineAdapter({
      name: "host",
      isSchema: () => true,
      check: async () => false,
      parse,
    });
    expect(() => from({}).check(1)).toThrow("validateAsync");
  });
});

describe("work", () => {
  it("is linear for two recursive coercions of a class", () => {
    class Expression {}
    const { Self, coercionsForSelf } = n.selfType(Expression);
    coercionsForSelf(dict({ neg: Int, arg: Self }), () => new Expression());
    coercionsForSelf(dict({ fn: Str, arg: Self }), () => new Expression());
    let reads = 0;
    const counted = (arg) => ({
      get arg() {
        reads++;
        return arg;
      },
    });
    Self.validate(nest(14, 1, counted));
    expect(reads).toBeLessThanOrEqual(2 * 14);
  });

  it.runIf(codegen)("writes an untagged member of a union once", () => {
    let written = 0;
    const Untagged = defineType({ constraint: () => false, inline: () => `${++written < 0}` });
    const tagged = range(200, (index) => dict({ tag: n.enumType([`t${index}`]) }));
    expect([n.union([...tagged, Untagged]).check({ tag: "t1" }), written]).toEqual([true, 1]);
  });

  it("takes a wide recursive dict as deep as a narrow one", async () => {
    const fields = Object.fromEntries(range(1000, (index) => [`f${index}`, optional(Int)]));
    const Wide = dict({ ...fields, next: optional(lazy(() => Wide)) });
    const value = nest(400, {}, (next) => ({ next }));
    expect([Wide.check(value), (await Wide.validateAsync(value)).issues]).toEqual([
      true,
      undefined,
    ]);
  });
});

describe("a predicate", () => {
  it("never sees what an earlier member of an intersection has refused", () => {
    const Filled = n.type((text) => text.trim() !== "");
    const Both = n.intersection([dict({ name: Str }), dict({ name: Filled })]);
    expect(places(Both.validate({ name: 1 }).issues)).toEqual([["invalid", "name"]]);
    const Apart = n.intersection([dict({ name: Str }), dict({ city: Filled })]);
    expect(Apart.issues({ name: 1, city: " " })).toHaveLength(2);
  });

  it("gets no stale verdict from a check of its own", () => {
    const Inner = lazy(() => dict({ n: Int }));
    const Probe = n.type(() => {
      const draft = { n: 1 };
      return Inner.check(draft) && !Inner.check(Object.assign(draft, { n: "x" }));
    });
    const Tree = n.union([
      dict({ p: Probe, k: optional(lazy(() => Tree)) }),
      dict({ q: Int, k: lazy(() => Tree) }),
    ]);
    expect(Tree.check({ p: 1 })).toBe(true);
  });
});

it("a parameter that has changed gives another id", () => {
  const After = n.structurable({ name: "After", constraint: (date) => (value) => value > date });
  const date = new Date(0);
  const { id } = After.parameterize(date);
  expect(After.parameterize(date).id).toBe(id);
  date.setTime(1);
  expect(After.parameterize(date).id).not.toBe(id);
});
