import * as t from "io-ts";
import { fieldsOf, shapeOf, TypeMap, toType } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromZod } from "type-protocol/zod";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import { secondCopy } from "../support/helpers.js";
import { builders, CLASSIC_ZODS, outline } from "./support.ts";

const keysOf = (type) => fieldsOf(type)?.map(({ key, optional }) => key + (optional ? "?" : ""));

describe.each(Object.entries(builders))("a shape of %s", (name, host) => {
  const { from, object, array, number, string, union } = host;

  it("is frozen and kept", () => {
    const type = from(object({ a: host.refine(string(), Boolean) }));
    const shape = shapeOf(type);
    const inner = shapeOf(shape.fields[0].type);
    const held = [shape, shape.fields, shape.fields[0], shape.notes, inner.checks, ...inner.checks];
    expect(held.filter((own) => !Object.isFrozen(own))).toEqual([]);
    expect(shapeOf(type)).toBe(shape);
  });

  it("has parts with the host's own verdicts and messages", () => {
    const part = number();
    const [{ type }] = fieldsOf(from(object({ a: part })));
    expect([type.check(1), type.check("x")]).toEqual([true, false]);
    expect(type.issues("x")).toEqual(from(part).issues("x"));
  });

  it("asks a refinement or a conversion about nothing but undefined", () => {
    const spy = vi.fn(() => true);
    const type = from(
      object({ a: host.refine(string(), spy), b: array(host.transform(string(), spy)) }),
    );
    outline(type);
    expect(spy.mock.calls.filter(([value]) => value !== undefined)).toEqual([]);
  });

  it.skipIf(/typebox/.test(name))("forces no lazy before it is read", () => {
    const define = vi.fn(array);
    const type = from(object({ a: union([string(), host.recursive(define)]) }));
    expect([typeof type.name, typeof type.id, define.mock.calls]).toEqual(["string", "string", []]);
    shapeOf(shapeOf(fieldsOf(type)[0].type).members[1]);
    expect(define).toHaveBeenCalled();
  });

  it("reads a shared part once", () => {
    // TypeBox 0.34 and io-ts take exponential time or space to build a deeper one.
    const levels = /typebox|io-ts/.test(name) ? 8 : 40;
    let schema = string();
    for (let level = 0; level < levels; level++) schema = object({ a: schema, b: schema });
    const met = new Set([from(schema)]);
    for (const type of met) for (const field of fieldsOf(type) ?? []) met.add(field.type);
    expect(met.size).toBe(levels + 1);
  });
});

describe.each(CLASSIC_ZODS)("optional in %s", (_, z, from) => {
  const optionalOf = (schema) => shapeOf(from(schema)).optional;

  it("asks a refinement about undefined, where an exception or a promise means no", () => {
    const answers = [() => true, () => false, (value) => value.length, async () => true];
    const refined = answers.map((answer) => z.string().optional().refine(answer));
    expect(refined.map(optionalOf)).toEqual([true, false, false, false]);
  });

  it("assumes that a default passes, and does not make one", () => {
    const make = vi.fn(() => "a");
    const [field] = fieldsOf(from(z.object({ a: z.string().min(5).default(make) })));
    expect([field.optional, shapeOf(field.type).optional, make.mock.calls]).toEqual([
      true,
      true,
      [],
    ]);
  });

  it("makes a new default each time", () => {
    const { default: make } = shapeOf(from(z.array(z.string()).default(() => [])));
    expect(make()).toEqual([]);
    expect(make()).not.toBe(make());
  });
});

describe("fieldsOf", () => {
  const User = z.object({ id: z.string(), age: z.number().optional() });

  it("gives undefined for what is no object", () => {
    const others = [
      n.Str,
      n.arrayOf(n.Str),
      z.record(z.string(), User),
      z.union([User, z.string()]),
    ];
    expect(others.map((type) => fieldsOf(type))).toEqual(others.map(() => undefined));
    expect(fieldsOf(z.intersection(User, z.string()))).toBeUndefined();
  });

  it("sees through checks, and to a conversion's input", () => {
    const wrapped = [User.refine(Boolean), User.transform(String), n.where(toType(User), Boolean)];
    for (const type of wrapped) expect(keysOf(type)).toEqual(["id", "age?"]);
  });

  it("merges an intersection, where a key is optional only if it is so in each member", () => {
    const Both = t.intersection([
      t.partial({ a: t.string, b: t.string }),
      t.intersection([t.type({ b: t.string }), t.partial({ a: t.string, c: t.string })]),
    ]);
    expect(keysOf(fromIoTs(Both))).toEqual(["a?", "b", "c?"]);
  });

  it("gives a key that two members declare a type that asks both", () => {
    const [{ type }] = fieldsOf(
      z.object({ a: z.number().min(1) }).and(z.object({ a: z.number().max(2) })),
    );
    expect([0, 1, 3].map((value) => !type.validate(value).issues)).toEqual([false, true, false]);
  });

  it("keeps a key that an object would take for its prototype", () => {
    expect(keysOf(n.dict({ ["__proto__"]: n.Str, constructor: n.Str }))).toEqual([
      "__proto__",
      "constructor",
    ]);
  });
});

it.each([shapeOf, fieldsOf])("%o refuses what toType refuses", (read) => {
  expect(() => read({})).toThrow(TypeError);
  expect(() => read(t.string)).toThrow("type-protocol/io-ts");
});

describe("a type from another copy of the package", () => {
  const load = secondCopy();

  it("shows its shape", async () => {
    const other = await load("nano/index.js");
    const type = n.arrayOf(other.dict({ a: other.Str }));
    expect(outline(type)).toBe("array(object(a: string; keep))");
  });
});

describe("a wrapped schema's parent", () => {
  it.each([
    ["Str", () => fromZod(z.email())],
    ["Str", () => fromZod(z.enum(["a", "b"]))],
    ["Int", () => fromZod(z.int())],
    ["Num", () => fromZod(z.number())],
    ["Bool", () => fromZod(z.boolean())],
    ["ArrayRef", () => fromZod(z.tuple([]))],
    ["Obj", () => fromZod(z.date())],
    ["Undef", () => fromZod(z.null())],
    // It takes instances, which HashRef refuses.
    ["Ref", () => fromZod(z.object({}))],
    // It takes NaN, which Num refuses.
    ["Defined", () => fromIoTs(t.number)],
    ["Any", () => fromZod(z.string().optional())],
  ])("is the narrowest built-in that accepts all it does: %s", (name, build) => {
    expect(build().parent.id).toBe(`nano:${name}`);
  });

  it.each(Object.entries(builders))("lets an entry for Str serve a string of %s", (_, host) => {
    const columns = new TypeMap([[n.Str, "text"]]);
    const types = [host.string(), host.number()].map((schema) => host.from(schema));
    expect(types.map((type) => columns.resolve(type))).toEqual(["text", undefined]);
  });
});

describe("a wrapped schema's name", () => {
  it("is its title", () => {
    expect(fromZod(z.object({}).meta({ title: "User" })).name).toBe("User");
  });

  it.each(Object.entries(builders).filter(([name]) => name !== "nano"))(
    "tells one level of its shape in %s",
    (_, { from, object, string, union }) => {
      const User = object({ id: string(), email: string() });
      expect(from(User).name).toMatch(/^{ id\b.*email\b.* }$/);
      expect(from(union([User, object({ token: string() })])).name).toMatch(/id.*\|.*token/);
    },
  );

  it("stays short", () => {
    const fields = Array.from({ length: 1000 }, (_, index) => [`k${index}`, z.string()]);
    expect(fromZod(z.object(Object.fromEntries(fields))).name).toMatch(/^{ k0, k1, .{0,60}… }$/);
  });
});

it("a nullable has its member's description, which a document holds once", () => {
  const type = fromZod(z.string().describe("A name").nullable());
  expect(shapeOf(type).notes).toEqual({ description: "A name" });
  const document = type["~standard"].jsonSchema.input({ target: "draft-07" });
  expect(JSON.stringify(document).match(/A name/g)).toHaveLength(1);
});
