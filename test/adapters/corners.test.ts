import { Ajv2020 } from "ajv/dist/2020.js";
import * as t from "io-ts";
import * as X from "io-ts-types";
import { AsyncConstraintError, shapeOf } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromStandard } from "type-protocol/standard";
import { fromZod, toNativeZod } from "type-protocol/zod";
import * as v from "valibot";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import * as firstPatch from "zod-4.6";
import { everyHost } from "../support/every-host.js";

const lenient = (type) =>
  type["~standard"].jsonSchema.input({
    target: "draft-2020-12",
    libraryOptions: { unrepresentable: "any" },
  });

/** The verdicts of the type, and of its JSON Schema. */
const verdictsOn = (type, value) => [
  !type.validate(value).issues,
  new Ajv2020({ strict: false, logger: false }).validate(lenient(type), value),
];

const places = (issues) => issues.map(({ code, path }) => [code, ...path]);

/** How often `action` reads a part of a value that is nested so deep. */
function readsAt(depth, action, around) {
  let count = 0;
  let value = 1;
  for (let level = 0; level < depth; level++) {
    const inner = value;
    value = Object.defineProperty({ ...around }, "next", {
      enumerable: true,
      get: () => ++count && inner,
    });
  }
  action(value);
  return count;
}

describe("zod", () => {
  it("check throws at an async step behind an optional default", () => {
    const a = z
      .string()
      .default("")
      .refine(async () => false)
      .optional();
    expect(() => fromZod(z.object({ a })).check({})).toThrow(AsyncConstraintError);
  });

  it("a cycle through lazy closes at the root", () => {
    const Node = z.object({ self: z.lazy(() => Node) });
    const value = {};
    value.self = value;
    const output = fromZod(Node).coerce(value);
    expect(output.self).toBe(output);
  });

  it("an index inside an item of a Set is no position in the Set", () => {
    const issues = fromZod(z.set(z.array(z.string()))).issues(new Set([["a"], [1]]));
    expect(places(issues)).toEqual([["invalid"]]);
  });

  it("a transformed strict object in an intersection admits the other's keys", () => {
    const first = z.strictObject({ a: z.string() }).transform((own) => own);
    const type = fromZod(first.and(z.strictObject({ b: z.string() })));
    expect(verdictsOn(type, { a: "", b: "" })).toEqual([true, true]);
  });

  it.each([z, firstPatch])(
    "a default of undefined adds a key only if that patch does: %#",
    (lib) => {
      const schema = lib.object({ a: lib.string().default(() => undefined) });
      expect(fromZod(schema).coerce({})).toStrictEqual(schema.parse({}));
    },
  );
});

describe("io-ts", () => {
  it("explains a failed guard in linear time", () => {
    const Term = t.recursion("Term", () =>
      t.union([
        t.type({ neg: t.boolean, next: Term }),
        t.type({ name: t.string, next: Term }),
        t.number,
      ]),
    );
    const { issues } = fromIoTs(Term);
    expect(readsAt(12, issues) / readsAt(6, issues)).toBeLessThanOrEqual(6);
  });

  it("points at the given key of a record that converts its keys", () => {
    const Upper = new t.Type(
      "Upper",
      t.string.is,
      (text) => t.success(text.toUpperCase()),
      t.identity,
    );
    const { issues } = fromIoTs(t.record(Upper, t.number)).validate({ a: "x", b: 1, c: "x" });
    expect(places(issues)).toEqual([
      ["invalid", "a"],
      ["invalid", "c"],
    ]);
  });

  it("shows no branch number under a codec with a _tag of its own", () => {
    const Both = t.intersection([t.type({ a: t.string }), t.partial({ b: t.number })]);
    class Own extends t.Type {
      _tag = "Own";
    }
    const { issues } = fromIoTs(new Own("Own", Both.is, Both.validate, Both.encode)).validate({
      a: 1,
    });
    expect(places(issues)).toEqual([["invalid", "a"]]);
  });

  it("keeps an author's message under a brand, and the JSON Schema under the message", () => {
    const Name = X.withMessage(t.string, () => "Give a name");
    const type = fromIoTs(t.type({ a: t.brand(Name, (text) => text !== "", "Name") }));
    expect(type.getMessage({})).toBe("a: Give a name");
    expect(lenient(fromIoTs(Name)).type).toBe("string");
  });

  it("does not take an author's codec for the published one of its name", () => {
    const read = (text, context) =>
      ["true", "1", "false", "0"].includes(text)
        ? t.success(text === "true" || text === "1")
        : t.failure(text, context);
    const Flag = fromIoTs(new t.Type("BooleanFromString", t.boolean.is, read, String));
    expect(verdictsOn(Flag, "1")).toEqual([true, true]);
    expect(toNativeZod(Flag).parse("1")).toBe(true);
    expect(shapeOf(Flag).input).toBeUndefined();
  });

  it("has a JSON Schema for an empty intersection", () => {
    const type = fromIoTs(t.intersection([]));
    expect(verdictsOn(type, 1)).toEqual([true, true]);
    expect(shapeOf(shapeOf(type).input).kind).toBe("any");
  });
});

it("a key of a Map that a path can't name is not reported as missing", () => {
  const type = fromStandard(v.map(v.boolean(), v.string()));
  expect(type.issues(new Map([[true, 1]])).map(({ code }) => code)).toEqual(["invalid"]);
});

describe("nano", () => {
  it("runs no regular expression for a stack overflow, as compiling one there can abort Node", () => {
    const descend = () => descend() + 1;
    const { validate } = n.type("Deep", (value) => value === 0 || descend());
    validate(0);
    const spy = vi.spyOn(RegExp.prototype, "exec");
    const { issues } = validate(1);
    const calls = spy.mock.calls.length;
    spy.mockRestore();
    expect([places(issues), calls]).toEqual([[["limit"]], 0]);
  });

  it("takes the environment for a record", () => {
    expect(n.recordOf(n.Str, n.Str).check(process.env)).toBe(true);
  });

  it("explains a recursive intersection with about the work of one object", () => {
    const next = (type) => n.optional(n.lazy(type));
    const Both = n.intersection([
      n.dict({ a: n.Int }),
      n.dict({ b: n.Int, next: next(() => Both) }),
    ]);
    const One = n.dict({ a: n.Int, b: n.Int, next: next(() => One) });
    const [both, one] = [Both, One].map(({ issues }) => readsAt(150, issues, { a: "", b: "" }));
    expect(both / one).toBeLessThanOrEqual(4);
    const value = { a: "", b: "", next: { a: 1, b: "" } };
    expect(places(Both.issues(value))).toEqual(places(One.issues(value)));
  });
});

describe.each(Object.entries(everyHost).filter(([name]) => !name.startsWith("typebox")))(
  "the JSON Schema of %s",
  (_, { from, object, array, number, recursive }) => {
    const lazy = (make) => recursive(() => make());

    it("holds all of 2,000 related models", () => {
      const models = Array.from({ length: 2000 }, (_, index) =>
        object({ [`m${index}`]: number(), kids: array(lazy(() => models[(index + 1) % 2000])) }),
      );
      const document = from(models[0])["~standard"].jsonSchema.input({ target: "draft-2020-12" });
      expect(new Set(JSON.stringify(document).match(/"m\d+"/g)).size).toBe(2000);
      expect(from(models[0]).check({ m0: 0, kids: [{ m1: 1, kids: [] }] })).toBe(true);
    });

    it("is one small document, each time, for a type that builds new parts without end", () => {
      const chain = () => object({ left: array(lazy(chain)), right: array(lazy(chain)) });
      const type = from(chain());
      const texts = [type, type, from(chain())].map((own) => JSON.stringify(lenient(own)));
      expect(new Set(texts).size).toBe(1);
      expect(texts[0].length).toBeLessThan(20_000);
    });
  },
);

it("zod's getter that builds a new schema each time gives one small document too", () => {
  const chain = () =>
    z.object({
      get next() {
        return chain().optional();
      },
    });
  const texts = [1, 2, 3].map(() => JSON.stringify(lenient(fromZod(chain()))));
  expect(new Set(texts).size).toBe(1);
  expect(texts[0].length).toBeLessThan(5000);
});
