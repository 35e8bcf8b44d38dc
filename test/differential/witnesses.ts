// For each entry of `quirks.ts`: a case that needs the excuse, with the `failure` that it meets
// without, and the same behaviour with the host `alone`. So this file imports nothing of ours.
import { Type as Type0 } from "@sinclair/typebox";
import * as Value0 from "@sinclair/typebox/value";
import Ajv from "ajv";
import * as t from "io-ts";
import * as Type1 from "typebox";
import * as Value1 from "typebox/value";
import { expect } from "vitest";
import * as z from "zod";
import * as z3 from "zod3";

const [string, number, unknown, intLike] = ["string", "number", "unknown", "intLike"].map(
  (kind) => ({ kind }),
);
const object = (table, kind = "object") => ({
  kind,
  fields: Object.entries(table).map(([key, of]) => ({ key, of, optional: false })),
});
const union = (...members) => ({ kind: "union", members });
const intersection = (...members) => ({ kind: "intersection", members });

const codec0 = Type0.Transform(Type0.String()).Decode(Number).Encode(String);
const codec1 = Type1.Codec(Type1.String()).Decode(Number).Encode(String);
const decode1 = (schema, value) => Value1.DecodeUnsafe({}, schema, value);
const spoilt = { ["__proto__"]: () => {}, length: "1" };

export const WITNESSES = {
  "io-ts throws as it copies `length` into a record whose `__proto__` is a function": {
    host: "io-ts",
    shape: { kind: "record", of: unknown },
    value: spoilt,
    failure: /read only property 'length'/,
    alone() {
      const record = t.record(t.string, t.unknown);
      expect(record.is(spoilt)).toBe(true);
      expect(() => record.decode(spoilt)).toThrow(/read only property 'length'/);
    },
  },

  "TypeBox 1 cleans the members of an intersection as it runs their codecs": {
    host: "typebox1",
    shape: intersection(object({}), object({})),
    value: { a: 1 },
    failure: /^validate for/,
    alone() {
      const open = Type1.Object({});
      expect(decode1(open, { a: 1 })).toEqual({ a: 1 });
      expect(decode1(Type1.Intersect([open, open]), { a: 1 })).toEqual({});
    },
  },

  "TypeBox 1 decodes in place": {
    host: "typebox1",
    shape: object({ ["__proto__"]: intLike }),
    value: { ["__proto__"]: "5" },
    failure: /^validate for/,
    alone() {
      const skipped = decode1(Type1.Object({ ["__proto__"]: codec1 }), { ["__proto__"]: "5" });
      expect(Object.values(skipped)).toEqual(["5"]);
      const schema = Type1.Object({ a: codec1 });
      const heir = Object.create({ a: "5" });
      expect(decode1(schema, heir)).toBe(heir);
      expect(Object.entries(heir)).toEqual([["a", 5]]);
      expect(Object.keys(decode1(Type1.Array(Type1.Unknown()), Array(1)))).toEqual(["0"]);
    },
  },

  "TypeBox 1 loses `constructor` as it clones for a member of a union": {
    host: "typebox1",
    shape: { kind: "nullable", of: { kind: "record", of: string } },
    value: { constructor: "a" },
    failure: /^encode for/,
    alone() {
      const record = Type1.Record(Type1.String(), Type1.String());
      const keys = (schema) => Object.keys(Value1.EncodeUnsafe({}, schema, { constructor: "a" }));
      expect([keys(record), keys(Type1.Union([record, Type1.Null()]))]).toEqual([
        ["constructor"],
        [],
      ]);
    },
  },

  "zod reports only the one member of a union that does not fail outright": {
    host: "zod",
    shape: union(object({ a: string }), object({}, "strict")),
    value: { b: 0 },
    failure: /^unexpected at .* but nano/,
    alone() {
      for (const own of [z, z3]) {
        const schema = own.union([own.object({ a: own.string() }), own.strictObject({})]);
        expect(schema.safeParse({ b: 0 }).error.issues).toMatchObject([
          { code: "unrecognized_keys" },
        ]);
      }
    },
  },

  "io-ts looks inside a tuple that is too long": {
    host: "io-ts",
    shape: union({ kind: "tuple", items: [string] }, { kind: "array", of: number }),
    value: [0, 1n],
    failure: /^invalid at \[\] .* but nano/,
    alone() {
      const errors = t.tuple([t.string]).decode([0, 1n]).left;
      expect(errors.map(({ context }) => context.at(-1).key)).toEqual(["0"]);
    },
  },

  'Ajv overlooks inside `not` that the key "" is missing': {
    host: "nano",
    shape: { kind: "not", of: object({ "": string }) },
    value: {},
    failure: /^input true for/,
    alone() {
      const ajv = new Ajv({ strict: false, allErrors: true });
      const lacks = (key) => ajv.validate({ not: { required: [key] } }, {});
      expect([lacks("a"), lacks("")]).toEqual([true, false]);
    },
  },

  "zod and TypeBox 0.34 can't merge members that convert one part differently": {
    host: "zod3",
    shape: intersection(intLike, unknown),
    value: "5",
    failure: /^input false for/,
    alone() {
      const both = (own) => own.intersection(own.string().transform(Number), own.string());
      expect(both(z3).safeParse("5").error.issues).toMatchObject([
        { code: "invalid_intersection_types" },
      ]);
      expect(() => both(z).safeParse("5")).toThrow("Unmergable intersection");
      expect(() => Type0.Intersect([codec0, Type0.String()])).toThrow("Cannot intersect");
    },
  },

  "zod 4 forgives a key that only one member of an intersection refuses": {
    host: "zod",
    shape: intersection(object({ c: string }), { kind: "keyed", keys: ["a", "b"], of: string }),
    value: { a: "", b: "", c: "" },
    failure: /can't say an intersection that refuses unknown keys/,
    alone() {
      const record = z.record(z.enum(["a"]), z.string());
      const both = z.intersection(z.object({ c: z.string() }), record);
      const verdicts = [record, both].map((own) => own.safeParse({ a: "", c: "" }).success);
      expect(verdicts).toEqual([false, true]);
    },
  },

  "TypeBox 0.34 runs codecs inside `Not`": {
    host: "typebox",
    shape: { kind: "not", of: intLike },
    value: true,
    failure: /can't say not of a converted value/,
    alone() {
      expect(Value0.Decode(Type0.Not(codec0), true)).toBe(1);
    },
  },

  "TypeBox does not follow `additionalProperties` to every codec": {
    host: "typebox1",
    shape: { ...object({}, "catchall"), rest: { kind: "nullable", of: intLike } },
    value: { a: "5" },
    failure: /can't say codecs under additionalProperties/,
    alone() {
      const schema1 = Type1.Object({}, { additionalProperties: codec1 });
      expect(decode1(schema1, { a: "5" })).toEqual({ a: "5" });
      const schema0 = Type0.Object({}, { additionalProperties: Type0.Array(codec0) });
      expect(Value0.Decode(schema0, { a: ["5"] })).toEqual({ a: ["5"] });
    },
  },
};
