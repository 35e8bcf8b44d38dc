import { DateFromISOString } from "io-ts-types";
import { AsyncConstraintError, LimitError, toType } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { describe, expect, it, vi } from "vitest";
import { bare, deepFreeze, evaluate, places } from "../support/helpers.js";
import { hosts } from "../support/hosts.js";

const Even = bare("Even", (value) => value === 2 || value === 4);
const cyclic = [];
cyclic.push(cyclic);

describe.each(Object.entries(hosts))("%s", (name, host) => {
  const { from, to, object, array, number, string, union, literal, tuple } = host;
  const verdicts = (schema, values) => {
    const plain = values.map((value) => host.accepts(schema, value));
    if (host.compile) expect(values.map(host.compile(schema))).toEqual(plain);
    expect(values.map(from(schema).check)).toEqual(plain);
    return plain;
  };

  describe.each(Object.entries(hosts).filter(([other]) => other !== name))(
    "around %s",
    (_, inner) => {
      it("gives the right verdict and the full path", () => {
        const schema = object({
          x: array(to(inner.from(inner.object({ a: inner.array(inner.number()) })))),
        });
        const bad = { x: [{ a: [] }, { a: [1, "x"] }] };
        expect(verdicts(schema, [{ x: [{ a: [1] }] }, bad])).toEqual([true, false]);
        expect(places(from(schema).issues(bad))).toEqual([["invalid", "x", 1, "a", 1]]);
        expect(places(from(schema).validate({ x: [{}] }).issues)).toEqual([
          ["missing", "x", 0, "a"],
        ]);
      });

      it("runs the inner conversion", () => {
        const Length = inner.from(inner.transform(inner.string(), (text) => text.length));
        const schema = object({ size: (host.toConverting ?? to)(Length) });
        expect(host.parse(schema, { size: "abc" })).toEqual({ size: 3 });
        expect(from(schema).coerce(deepFreeze({ size: "abc" }))).toEqual({ size: 3 });
      });
    },
  );

  it("nests a hand-written constraint in every container, with its message", () => {
    const schema = object({
      list: array(to(Even)),
      either: union([string(), to(Even)]),
      table: host.record(to(Even)),
      maybe: host.optional(to(Even)),
    });
    const good = { list: [2], either: 2, table: { a: 4 }, maybe: undefined };
    const bad = [{ list: [3] }, { either: 3 }, { table: { a: 3 } }, { maybe: 3 }].map((change) => ({
      ...good,
      ...change,
    }));
    expect(verdicts(schema, [good, ...bad])).toEqual([true, false, false, false, false]);
    // io-ts's reporter shows a message without its context, so there the message has the path.
    const place = name === "io-ts" ? "list/0: " : "";
    expect(host.messages(schema, bad[0])).toEqual([`${place}is no Even`]);
  });

  it("makes round trips", () => {
    const schema = string();
    expect(from(schema)).toBe(from(schema));
    expect(to(from(schema))).toBe(schema);
    expect(from(to(n.Int))).toBe(n.Int);
    expect(from(to(Even))).toBe(toType(Even));
    const refined = from(host.refine(to(n.Int), (value) => value > 0));
    expect([refined.id === n.Int.id, refined.check(1), refined.check(0)]).toEqual([
      false,
      true,
      false,
    ]);
  });

  it("refuses what is not its own, and names the right entry point", () => {
    for (const [other, { string: theirs }] of Object.entries(hosts)) {
      const entry = other.replace("-mini", "");
      if (entry !== name.replace("-mini", "")) {
        expect(() => from(theirs())).toThrow(new RegExp(`use type-protocol/${entry}$`));
      }
    }
    for (const junk of [{}, undefined, n.Int]) {
      expect(() => from(junk)).toThrow(`type-protocol/${name} expects`);
    }
    expect(() => to(string())).toThrow("must be a constraint");
  });

  const tagged = () =>
    union([
      object({ kind: literal("a"), a: number() }),
      object({ kind: literal("b"), b: number() }),
    ]);

  it.each([
    ["an index", () => object({ a: array(number()) }), { a: ["x"] }, [["invalid", "a", 0]]],
    [
      "missing keys",
      () => object({ a: number(), b: number() }),
      {},
      [
        ["missing", "a"],
        ["missing", "b"],
      ],
    ],
    [
      "a nullable object",
      () => object({ u: union([host.null(), object({ a: number() })]) }),
      { u: { a: "x" } },
      [["invalid", "u", "a"]],
    ],
    [
      "a union of scalars",
      () => object({ u: union([number(), string()]) }),
      { u: true },
      [["invalid", "u"]],
    ],
    [
      "two deeper branches",
      () => union([object({ a: number() }), object({ b: number() })]),
      {},
      [["invalid"]],
    ],
    ["the tagged branch", tagged, { kind: "b", b: "x" }, [["invalid", "b"]]],
    ["an unknown tag", tagged, { kind: "c" }, [["invalid", "kind"]]],
    [
      "a short tuple",
      () => object({ t: tuple([number(), number()]) }),
      { t: ["x"] },
      [["invalid", "t"]],
    ],
    ["a long tuple", () => object({ t: tuple([number()]) }), { t: ["x", 1] }, [["invalid", "t"]]],
    [
      "a record's key",
      () => host.record(number()),
      { 0: "x", "a/~b": "x" },
      [
        ["invalid", "0"],
        ["invalid", "a/~b"],
      ],
    ],
    [
      "a guest's forbidden key",
      () => array(to(n.dict({}, { rest: n.Never }))),
      [{ a: 1 }],
      [["unexpected", 0, "a"]],
    ],
  ])("reports %s as every host does", (_, build, value, expected) => {
    expect(places(from(build()).issues(value))).toEqual(expected);
  });

  it.runIf(host.strict)("reports each forbidden key at that key", () => {
    const issues = from(host.strict({ a: number() })).issues({ a: 1, b: 1, secret: 1 });
    expect(places(issues)).toEqual([
      ["unexpected", "b"],
      ["unexpected", "secret"],
    ]);
    expect(issues[0].message).not.toContain("secret");
  });

  it("reports 100 issues, and has words for a bigint and a cycle", () => {
    expect(from(array(number())).issues(Array(5000).fill("x"))).toHaveLength(100);
    for (const value of [1n, cyclic]) {
      expect(from(string()).getMessage(value)).toMatch(/^.{5,100}$/);
    }
  });

  it.runIf(host.encode)("hands a codec's encoder on", () => {
    const schema = object({ at: to(fromIoTs(DateFromISOString)) });
    const [text, date] = [{ at: "2026-01-02T00:00:00.000Z" }, { at: new Date("2026-01-02") }];
    expect([
      from(schema).coerce(text),
      from(schema).encode(date),
      host.encode(schema, date),
    ]).toEqual([date, text, text]);
  });

  it("turns a stack overflow into the limit's refusal", () => {
    let deep = [];
    for (let level = 0; level < 100_000; level++) deep = [deep];
    const type = n.union([from(host.recursive(array)), n.Any]);
    expect(() => type.check(deep)).toThrow(LimitError);
    expect(places(type.validate(deep).issues)).toEqual([["limit"]]);
    expect(from(host.recursive(array)).check([[]])).toBe(true);
  });

  it("does not let its unions retry a guest's limit", () => {
    const Loop = n.lazy(() => n.arrayOf(Loop));
    const type = from(union([to(Loop), to(n.Any)]));
    expect(places(type.validate(cyclic).issues)).toEqual([["limit"]]);
  });

  it("does not multiply the work where recursion runs through it", () => {
    let calls = 0;
    const Counted = n.type((value) => (++calls < 1e5 ? value === 1 : expect.unreachable()));
    const Node = n.lazy(() => n.maybe(body));
    const body = from(object({ n: to(Counted), next: to(Node) }));
    for (const last of [1, 2]) {
      let value = { n: last, next: null };
      for (let level = 0; level < 30; level++) value = { n: 1, next: value };
      calls = 0;
      expect([Node.check(value), Node.validate(value).issues?.[0].path.length]).toEqual(
        last === 1 ? [true, undefined] : [false, 31],
      );
      expect(calls).toBeLessThan(400);
    }
  });

  it("never takes an async guest for a pass", async () => {
    const predicate = vi.fn(async (value) => value === 1);
    const type = from(object({ a: to(n.type(predicate)) }));
    expect(() => type.check({ a: 2 })).toThrow(AsyncConstraintError);
    predicate.mockClear();
    if (!host.refineAsync) {
      return expect(type.validateAsync({ a: 1 })).rejects.toThrow(AsyncConstraintError);
    }
    expect(places((await type.validateAsync({ a: 2 })).issues)).toEqual([["invalid", "a"]]);
    expect(predicate).toHaveBeenCalledTimes(1);
  });
});

it("no adapter keeps a throwaway schema or type alive", () => {
  const names = ["zod", "zodMini", "zod3", "ioTs", "typebox", "typebox1", "standard"];
  const source = `
    import { type } from "type-protocol/nano";
    import * as subjects from "./test/conformance/subjects.js";
    function discarded(subject) {
      const schema = subject.build.array(subject.build.number());
      const own = type(() => true);
      const made = [schema, subject.from(schema), own, subject.to(own)];
      made[1].check([]);
      made[1].validate(["x"]);
      return made.map((object) => new WeakRef(object));
    }
    const references = ${JSON.stringify(names)}.map((name) => {
      const all = Array.from({ length: 101 }, () => discarded(subjects[name]));
      // TypeBox 1 holds on to the last schema that it saw.
      return [name, all.slice(0, -1).flat()];
    });
    for (let round = 0; round < 3; round++) {
      await new Promise((resolve) => setTimeout(resolve, 10));
      gc();
    }
    const alive = (all) => all.filter((own) => own.deref()).length;
    console.log(JSON.stringify(references.map(([name, all]) => [name, all.length, alive(all)])));`;
  // An optimising compiler on another thread may hold the function that it works on.
  expect(evaluate(source, "--expose-gc", "--no-concurrent-recompilation")).toEqual(
    names.map((name) => [name, 400, 0]),
  );
});
