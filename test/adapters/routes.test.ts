// `validateAsync` and `encode` by generated code: that it is used, and that steps run as they did.
import { Type as T0 } from "@sinclair/typebox";
import * as Schema from "effect/Schema";
import * as t from "io-ts";
import { DateFromISOString } from "io-ts-types";
import { toType } from "type-protocol";
import { fromEffect } from "type-protocol/effect";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromTypeBox as fromTypeBox0 } from "type-protocol/typebox";
import { fromTypeBox as fromTypeBox1 } from "type-protocol/typebox1";
import { fromZod, toZod } from "type-protocol/zod";
import { fromZod as fromZod3 } from "type-protocol/zod3";
import * as T1 from "typebox";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import * as z3 from "zod3";
import { codegen, places, thrownBy } from "../support/helpers.js";

/** A row that tells who has read its `id`: the text of the frame below the getter. */
function watched(others = {}) {
  const readers = [];
  const row = {
    get id() {
      readers.push(new Error().stack.split("\n")[2]);
      return 1;
    },
    ...others,
  };
  // V8 names the file that made a function from text.
  const isOurs = (frame) => /eval at compile .*dist\/compiler\//.test(frame);
  return { row, isGenerated: () => readers.length > 0 && isOurs(readers[0]), readers };
}

const later = (value) => new Promise((resolve) => setTimeout(resolve, 1, value));

describe.runIf(codegen)("generated code reads the value", () => {
  const zodRow = z.object({ id: z.number(), name: z.string().optional() });
  it.each([
    ["zod", fromZod(zodRow)],
    ["zod with a refinement", fromZod(zodRow.refine(() => true))],
    ["zod with an async refinement", fromZod(zodRow.refine(async () => true))],
    ["raw zod", toType(zodRow)],
    ["zod 3", fromZod3(z3.object({ id: z3.number(), at: z3.date().default(new Date(0)) }))],
    ["io-ts", fromIoTs(t.strict({ id: t.number }))],
    ["TypeBox", fromTypeBox0(T0.Object({ id: T0.Number() }))],
    ["effect", fromEffect(Schema.Struct({ id: Schema.Number }))],
    ["omit", n.omit(fromZod(zodRow), ["name"])],
    ["nano with an async predicate", n.where(n.struct({ id: n.IntLike }), async () => true)],
  ])("in validateAsync of %s", async (_, type) => {
    const { row, isGenerated, readers } = watched();
    const { value } = await n.arrayOf(type).validateAsync([row]);
    expect([isGenerated(), readers.length]).toEqual([true, 1]);
    expect(value).toMatchObject([{ id: 1 }]);
  });

  const toText = (date) => date.toISOString();
  const toDate = (text) => new Date(text);
  const zodDate = z.codec(z.iso.datetime(), z.date(), { decode: toDate, encode: toText });
  it.each([
    ["zod", fromZod(z.object({ id: z.number(), at: zodDate }))],
    ["io-ts", fromIoTs(t.type({ id: t.number, at: DateFromISOString }))],
    [
      "TypeBox 0.34",
      fromTypeBox0(
        T0.Object({ id: T0.Number(), at: T0.Transform(T0.String()).Decode(toDate).Encode(toText) }),
      ),
    ],
    [
      "TypeBox 1",
      fromTypeBox1(
        T1.Object({ id: T1.Number(), at: T1.Codec(T1.String()).Decode(toDate).Encode(toText) }),
      ),
    ],
    ["effect", fromEffect(Schema.Struct({ id: Schema.Number, at: Schema.DateFromString }))],
    ["nano", n.struct({ id: n.IntLike, at: fromZod(zodDate) })],
  ])("in encode of %s", (_, type) => {
    const { row, isGenerated } = watched({ at: new Date(0) });
    const encoded = type.encode(row);
    expect(isGenerated()).toBe(true);
    expect(encoded).toEqual({ id: 1, at: "1970-01-01T00:00:00.000Z" });
  });

  it("in check of a TypeBox 1 object with a hidden key of its author's", () => {
    const schema = Object.defineProperty(T1.Object({ id: T1.Number() }), "~own", { value: 1 });
    const { row, isGenerated } = watched();
    expect([fromTypeBox1(schema).check(row), isGenerated()]).toEqual([true, true]);
  });
});

describe("validateAsync runs each step once", () => {
  const hosts = {
    zod: (step) =>
      fromZod(
        z.array(
          z.object({
            id: z.number().default(step("default", () => 0)),
            name: z.string().refine(step("refinement", (name) => name !== "")),
            mail: z.string().refine(step("async", (mail) => later(mail !== "taken"))),
            size: z.string().transform(step("transform", (text) => text.length)),
          }),
        ),
      ),
    nano: (step) =>
      n.arrayOf(
        n.struct({
          id: n.withDefault(
            n.Int,
            step("default", () => 0),
          ),
          name: n.where(
            n.Str,
            step("refinement", (name) => name !== ""),
          ),
          mail: n.where(
            n.Str,
            step("async", (mail) => later(mail !== "taken")),
          ),
          size: fromZod(z.string().transform(step("transform", (text) => text.length))),
        }),
      ),
  };
  const good = { name: "a", mail: "a", size: "abc" };

  describe.each(Object.entries(hosts))("in %s", (_, typeWith) => {
    it.each([
      ["passes", good, undefined],
      ["fails before the promise", { ...good, name: "" }, [["invalid", 0, "name"]]],
      ["fails by the promise", { ...good, mail: "taken" }, [["invalid", 0, "mail"]]],
    ])("for a value that %s", async (_, first, issues) => {
      const log = [];
      const type = typeWith((name, run) => (value) => log.push(name) && run(value));
      const result = await type.validateAsync([first, good]);
      expect(result.issues && places(result.issues)).toEqual(issues);
      // The second row's steps have not waited for the first row's promise.
      expect(log).toEqual(Array(2).fill(["default", "refinement", "async", "transform"]).flat());
      if (!issues) expect(result.value[1]).toEqual({ id: 0, name: "a", mail: "a", size: 3 });
    });
  });

  it("and gives zod's order of keys, which is that in which they settle", async () => {
    const waiting = z.string().refine(async () => true);
    const schema = z.object({ a: waiting, b: z.string(), c: waiting, d: toZod(n.IntLike) });
    const value = { d: "1", c: "", b: "", a: "" };
    const [ours, theirs] = [
      await fromZod(schema).validateAsync(value),
      await schema.parseAsync(value),
    ];
    expect(Object.entries(ours.value)).toEqual(Object.entries(theirs));
  });

  it("under a symbol too", async () => {
    const key = Symbol();
    const type = fromZod(z.object({ [key]: z.string().refine(async (text) => text !== "") }));
    expect(places((await type.validateAsync({ [key]: "" })).issues)).toEqual([["invalid", key]]);
  });

  it("and rejects with what a step rejects with", async () => {
    const refusal = new Error("No database");
    const schema = z.object({ a: z.string().refine(() => Promise.reject(refusal)) });
    for (const type of [fromZod(schema), n.struct({ a: fromZod(schema.shape.a) })]) {
      await expect(type.validateAsync({ a: "" })).rejects.toBe(refusal);
    }
  });
});

describe("zod's encode runs each encoder once", () => {
  it.each([
    ["a later field fails", { at: 1, name: 1 }, [["invalid", "name"]]],
    ["the encoder refuses", { at: -1, name: "" }, [["invalid", "at"]]],
    ["its result is refused", { at: 100, name: "" }, [["invalid", "at"]]],
  ])("where %s", (_, value, issues) => {
    const encode = vi.fn((number, context) => {
      if (number < 0) context.issues.push({ code: "custom", message: "Negative", input: number });
      return `${number}`;
    });
    const at = z.codec(z.string().max(2), z.number(), { decode: Number, encode });
    const error = thrownBy(() => fromZod(z.object({ at, name: z.string() })).encode(value));
    expect([places(error.issues), encode.mock.calls.length]).toEqual([issues, 1]);
  });
});

// Inside an object, zod remembers the part's first pass, which runs no checks.
it("zod's encode of a refined recursive part gives zod's own verdict", () => {
  const Nest = z.lazy(() => z.union([z.string().min(1), z.array(Nest)]));
  const inner = Nest.refine(() => true);
  const [outer, value] = [z.object({ a: inner }), { a: [""] }];
  expect(z.safeEncode(inner, value.a).success).toBe(false);
  expect(places(thrownBy(() => fromZod(inner).encode(value.a)).issues)).toEqual([["invalid", 0]]);
  expect([fromZod(outer).encode(value), z.encode(outer, value)]).toEqual([value, value]);
});

it.each([
  ["0.34", fromTypeBox0, T0, T0.Transform],
  ["1", fromTypeBox1, T1, T1.Codec],
])("TypeBox %s lets the encoder of an optional field give undefined", (_, from, T, codecOf) => {
  const note = codecOf(T.String())
    .Decode((text) => text)
    .Encode((text) => text ?? undefined);
  const type = from(T.Array(T.Object({ note: T.Optional(note) })));
  expect(type.encode([{ note: null }, { note: "a" }])).toStrictEqual([
    { note: undefined },
    { note: "a" },
  ]);
});

it("TypeBox 1 runs an encoder once beside a codec that is one-way", () => {
  const encode = vi.fn(String);
  const a = T1.Codec(T1.String()).Decode(Number).Encode(encode);
  const type = fromTypeBox1(T1.Object({ a, b: T1.Decode(T1.String(), Number) }));
  expect(() => type.encode({ a: 1, b: 1 })).toThrow("one-way");
  expect(encode).toHaveBeenCalledTimes(1);
});
