// `defineAdapter({ generate: true })`, on the hosts that use it and on superstruct.
import * as Effect from "effect/Effect";
import * as Schema from "effect/Schema";
import * as Getter from "effect/SchemaGetter";
import * as s from "superstruct";
import { defineAdapter, shapeOf, toType } from "type-protocol";
import { runConformance } from "type-protocol/conformance";
import { fromEffect } from "type-protocol/effect";
import { fromValibot } from "type-protocol/valibot";
import * as v from "valibot";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import { codegen, places } from "../support/helpers.js";

/** A part of superstruct, whose outputs keep the order of the input's keys. */
function superstruct() {
  const parse = vi.fn((struct, value) => {
    const [error, output] = s.validate(value, struct, { coerce: true });
    return error ? { issues: error.failures() } : { value: output };
  });
  const KINDS = {
    string: () => ({ kind: "string" }),
    number: () => ({ kind: "number" }),
    array: (item) => ({ kind: "array", item }),
    type: (table) => ({
      kind: "object",
      fields: Object.entries(table).map(([key, type]) => ({ key, type, optional: false })),
      rest: "keep",
    }),
  };
  const isPlain = (struct) =>
    ["coercer", "refiner"].every(
      (name) => `${struct[name]}` === `${Reflect.get(s, struct.type)([])[name]}`,
    );
  const { from } = defineAdapter({
    name: "superstruct",
    isSchema: (value) => value instanceof s.Struct,
    parse,
    shape: (struct) =>
      KINDS[struct.type] && isPlain(struct)
        ? KINDS[struct.type](struct.schema)
        : { kind: "opaque" },
    generate: true,
  });
  return { from, parse };
}

describe("an author's adapter", () => {
  const Row = s.type({ id: s.number(), tags: s.array(s.string()) });

  it.runIf(codegen)("is not asked about JSON that its shapes take", async () => {
    const { from, parse } = superstruct();
    const row = { id: 1, tags: ["a"], other: true };
    const type = from(Row);
    expect([type.check(row), type.coerce(row), await type.validateAsync(row)]).toEqual([
      true,
      row,
      { value: row },
    ]);
    expect(parse).not.toHaveBeenCalled();
  });

  it.each([
    ["fails", { id: "1", tags: [] }],
    ["has its keys in another order", { tags: [], other: 1, id: 1 }],
    ["holds an infinity", { id: Infinity, tags: [] }],
    ["is an instance", Object.assign(new (class {})(), { id: 1, tags: [] })],
    ["has a symbol", { id: 1, tags: [], [Symbol.for("a")]: 1 }],
  ])("is asked about a value that %s", (_, value) => {
    const { from, parse } = superstruct();
    const result = from(Row).validate(value);
    expect(parse.mock.calls).toEqual([[Row, value]]);
    expect(JSON.stringify(result.value)).toBe(JSON.stringify(parse.mock.results[0].value.value));
  });

  it.runIf(codegen)("is asked about a part that is not exact, and about no more", () => {
    const { from, parse } = superstruct();
    const Name = s.nonempty(s.string());
    const type = from(s.array(s.type({ id: s.number(), name: Name })));
    const { issues } = type.validate(["a", ""].map((name) => ({ id: 1, name })));
    expect(places(issues)).toEqual([["invalid", 1, "name"]]);
    expect(parse.mock.calls.map(([struct]) => struct)).toEqual([Name, Name]);
  });

  it("keeps rule 7.7", async () => {
    const { rules } = await runConformance({
      name: "superstruct",
      from: superstruct().from,
      accepts: (struct, value) => s.is(value, struct),
      build: { ...s, object: s.type, refine: (struct, test) => s.refine(struct, "own", test) },
      schemas: [Row],
    });
    expect(rules.find(({ rule }) => rule === "7.7")).toMatchObject({ status: "pass" });
  });

  it.each([
    [{ generate: 1 }, "defineAdapter: generate must be a boolean, but got 1"],
    [{ generate: true }, "defineAdapter: shape must be given beside generate, but got undefined"],
  ])("is refused with %j", (more, message) => {
    const host = { name: "bad", isSchema: () => true, parse: (_, value) => ({ value }), ...more };
    expect(() => defineAdapter(host)).toThrow(message);
  });
});

describe.each([
  ["fromValibot", fromValibot],
  ["toType", toType],
])("valibot by %s", (_, from) => {
  it.runIf(codegen)("runs none of valibot for an exact schema, pipes included", () => {
    const Mail = v.pipe(v.string(), v.minLength(1), v.regex(/@/), v.brand("Mail"));
    const schema = v.array(v.object({ id: v.optional(v.number()), mail: Mail }));
    const type = from(schema);
    type.validate([]);
    const run = vi.spyOn(schema, "~run");
    expect(type.coerce([{ mail: "@", id: 1, other: 1 }])).toEqual([{ id: 1, mail: "@" }]);
    expect(run).not.toHaveBeenCalled();
  });

  it("runs a transform once, whatever fails", () => {
    const change = vi.fn((text) => text.length);
    const Size = v.pipe(v.string(), v.transform(change), v.minValue(1));
    const type = from(v.object({ size: Size, id: v.number() }));
    const values = [
      { size: "a", id: 1 },
      { size: "a", id: "1" },
      { size: "", id: 1 },
    ];
    expect(values.map((value) => type.validate(value).issues?.[0].path)).toEqual([
      undefined,
      ["id"],
      ["size"],
    ]);
    expect(change).toHaveBeenCalledTimes(3);
  });

  it("obeys a ~run that was put in the place of valibot's own", () => {
    const refusing = (schema) => ({ ...schema, "~run": v.never()["~run"] });
    for (const part of [v.string(), v.pipe(v.string(), v.minLength(1))]) {
      expect(from(v.object({ a: refusing(part) })).check({ a: "a" })).toBe(false);
    }
    const action = refusing(v.minLength(1));
    expect(from(v.object({ a: v.pipe(v.string(), action) })).check({ a: "a" })).toBe(false);
  });

  it("keeps the words of v.message for a step inside", () => {
    const Row = v.object({ a: v.pipe(v.string(), v.check(Boolean)) });
    const { issues } = from(v.message(Row, "Worded")).validate({ a: "" });
    expect(issues).toMatchObject([{ path: ["a"], message: "Worded" }]);
  });

  it.each([
    ["undefined", v.object({ a: v.optional(v.string()) }), { a: undefined }],
    ["an array for an object", v.object({ length: v.number() }), []],
  ])("lets a union's first member take %s", (_, first, value) => {
    const schema = v.union([first, v.any()]);
    expect(from(schema).coerce(value)).toStrictEqual(v.parse(schema, value));
  });

  it("asks a lazy's getter for each value", () => {
    let least = 1;
    const type = from(v.object({ at: v.lazy(() => v.pipe(v.number(), v.minValue(least))) }));
    expect(type.check({ at: 1 })).toBe(true);
    least = 2;
    expect([type.check({ at: 1 }), type.validate({ at: 1 }).value]).toEqual([false, undefined]);
  });

  it("shows nothing of this in a shape", () => {
    const keys = Object.keys(shapeOf(from(v.object({}))));
    expect(keys).toContain("fields");
    expect(keys.filter((key) => /hostOnly|ordered/.test(key))).toEqual([]);
  });
});

it.each([
  [
    "raw zod",
    (tags) => {
      const memberOf = (tag) =>
        z.object({ next: z.lazy(() => Node).optional(), tag: z.literal(tag) });
      const Node = z.discriminatedUnion("tag", tags.map(memberOf));
      return toType(Node);
    },
  ],
  [
    "effect",
    (tags) => {
      const next = Schema.optionalKey(Schema.suspend(() => Node));
      const Node = Schema.Union(
        tags.map((tag) => Schema.Struct({ next, tag: Schema.Literal(tag) })),
      );
      return fromEffect(Node);
    },
  ],
])("%s reads a recursive union whose tag comes last in linear time", (_, typeFor) => {
  const depth = 8;
  let reads = 0;
  const chain = (left) => {
    const next = left > 0 ? chain(left - 1) : { tag: "c" };
    const get = () => ++reads && next;
    return Object.defineProperty({ next, tag: "c" }, "next", { get });
  };
  expect(typeFor(["a", "b", "c"]).validate(chain(depth)).issues).toBeUndefined();
  expect(reads).toBeLessThan(5 * depth);
});

describe("effect", () => {
  const Lenient = Schema.Number.pipe(Schema.catchDecoding(() => Effect.succeedNone));

  it.each([
    Schema.Record(Schema.String, Lenient),
    Schema.Struct({ a: Schema.Number, b: Schema.optional(Lenient) }),
    Schema.Struct({ a: Schema.Number, b: Schema.optionalKey(Schema.suspend(() => Lenient)) }),
  ])("lets a part leave its key out: %#", (schema) => {
    expect(fromEffect(schema).coerce({ a: 1, b: "x" })).toStrictEqual({ a: 1 });
  });

  it("waits for one step after another, as it does itself", async () => {
    const log = [];
    const waiting = (text) =>
      Effect.promise(async () => {
        log.push(`start ${text}`);
        await new Promise((resolve) => setTimeout(resolve, 1));
        return log.push(`end ${text}`) > 0;
      });
    const Name = Schema.String.pipe(
      Schema.decode({ decode: Getter.checkEffect(waiting), encode: Getter.passthrough() }),
    );
    const result = await fromEffect(Schema.Array(Name)).validateAsync(["a", "b"]);
    expect([result, log]).toEqual([
      { value: ["a", "b"] },
      ["start a", "end a", "start b", "end b"],
    ]);
  });

  it("makes a key's default once, also on first use", () => {
    const make = vi.fn(() => 1);
    const page = Schema.Number.pipe(Schema.withDecodingDefaultKey(Effect.sync(make)));
    expect(fromEffect(Schema.Struct({ page })).coerce({})).toEqual({ page: 1 });
    expect(make).toHaveBeenCalledTimes(1);
  });
});
