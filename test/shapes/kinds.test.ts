import * as t from "io-ts";
import * as oldT from "io-ts-2.2.16";
import * as types from "io-ts-types";
import { defineAdapter, defineType, fieldsOf, shapeOf } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromZod } from "type-protocol/zod";
import { fromZod as fromZod3 } from "type-protocol/zod3";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import * as yup from "yup";
import * as z from "zod";
import * as z3 from "zod3";
import { bare, places } from "../support/helpers.js";
import { documentOf } from "../support/json-schema.js";
import { builders, CLASSIC_ZODS, checksOf, outline, TYPEBOXES, ZODS } from "./support.ts";

describe.each(Object.entries(builders))("%s", (name, host) => {
  const { from, object, array, number, string, union, literal } = host;
  const rest = /zod/.test(name) ? "strip" : "keep";

  it("shows objects, arrays and records", () => {
    const schema = object({ a: array(number()), b: host.record(string()) });
    expect(outline(from(schema))).toBe(
      `object(a: array(number), b: record(string, string); ${rest})`,
    );
  });

  it("shows a tuple", () => {
    expect(outline(from(host.tuple([string(), number()])))).toBe(
      `tuple(string, number; 2; ${name === "io-ts" ? "strip" : "forbid"})`,
    );
  });

  it.runIf(host.strict)("shows that other keys are forbidden", () => {
    expect(shapeOf(from(host.strict({}))).rest).toBe("forbid");
  });

  it("shows that a key may be absent", () => {
    const fields = fieldsOf(from(object({ a: string(), b: host.optional(string()) })));
    expect(fields.map(({ key, optional }) => [key, optional])).toEqual([
      ["a", false],
      ["b", true],
    ]);
    expect(shapeOf(fields[1].type).kind).toBe("string");
  });

  it("shows null and a union of literals as literals", () => {
    expect(outline(from(host.null()))).toBe("literal(null)");
    expect(outline(from(union([literal("b"), literal("a"), host.null()])))).toBe(
      "literal(b, a, null)",
    );
  });

  it("keeps a union's order", () => {
    expect(outline(from(union([string(), array(string()), number()])))).toBe(
      "union(string, array(string), number)",
    );
  });

  it("names as a tag only a key that every member requires, with disjoint literals", () => {
    const tagOf = (...kinds) =>
      shapeOf(from(union(kinds.map((kind) => object({ v: literal("1"), ...(kind && { kind }) })))))
        .tag;
    expect(tagOf(literal("a"), union([literal("b"), literal("c")]))).toBe("kind");
    expect(tagOf(literal("a"), union([literal("a"), literal("c")]))).toBeUndefined();
    expect(tagOf(literal("a"), host.optional(literal("b")))).toBeUndefined();
    expect(tagOf(literal("a"), string())).toBeUndefined();
    expect(tagOf(literal("a"), undefined)).toBeUndefined();
  });

  it("shows recursion as a part that is met again", () => {
    const met = new Set();
    let type = from(host.recursive(array));
    for (; !met.has(type) && met.size < 10; type = shapeOf(type).item) met.add(type);
    expect([shapeOf(type).kind, met.size < 4]).toEqual(["array", true]);
  });

  it("shows a refinement as opaque, with the host's test", () => {
    const type = from(host.refine(number(), (value) => value > 0));
    // TypeBox 0.34 has no refinements, and its subject makes a custom kind.
    if (name === "typebox") return expect(outline(type)).toBe("opaque");
    expect([outline(type), checksOf(type)]).toEqual(["number", ["opaque"]]);
    expect([1, -1].map((value) => shapeOf(type).checks[0].test(value))).toEqual([true, false]);
  });

  it("shows a conversion with what it takes", () => {
    const shape = shapeOf(from(host.transform(string(), (text) => text.length)));
    expect(shape.kind).toBe("conversion");
    if (shape.input && !shape.wider) expect(shape.input.validate("abc").issues).toBeUndefined();
    if (/zod|typebox/.test(name))
      expect([outline(shape.input), shape.wider]).toEqual(["string", undefined]);
  });

  it.runIf(host.to)("shows the shape of a type that is nested in it", () => {
    const schema = array(host.to(n.dict({ a: n.Bool })));
    expect(outline(from(schema))).toBe("array(object(a: boolean; keep))");
  });
});

describe.each(ZODS)("%s", (_, z, from) => {
  it.each([
    ["any", () => z.unknown()],
    ["never", () => z.never()],
    ["boolean", () => z.boolean()],
    ["bigint", () => z.bigint()],
    ["symbol", () => z.symbol()],
    ["instance(Date)", () => z.date()],
    ["literal(a, b)", () => z.enum(["a", "b"])],
    ["set(string)", () => z.set(z.string())],
    ["map(string, number)", () => z.map(z.string(), z.number())],
    ["union(string, literal(null))", () => z.nullable(z.string())],
    ["intersection(string, any)", () => z.intersection(z.string(), z.any())],
    ["string", () => z.lazy(() => z.optional(z.string()))],
  ])("shows %s", (expected, build) => {
    expect(outline(from(build()))).toBe(expected);
  });

  it("has that shape without an adapter too", () => {
    expect(outline(z.object({ a: z.array(z.string()) }))).toBe("object(a: array(string); strip)");
  });
});

describe.each(CLASSIC_ZODS)("%s", (name, z, from) => {
  it("sees through brands, readonly, optional and default", () => {
    const text = z.string().min(1);
    const read = (schema) => {
      const shape = shapeOf(from(schema));
      return [shape.kind, checksOf(from(schema)), shape.optional, shape.default?.()];
    };
    expect(
      [text.brand("B"), text.readonly(), text.optional(), text.default("a")].map(read),
    ).toEqual([
      ["string", ["minLength"], false, undefined],
      ["string", ["minLength"], false, undefined],
      ["string", ["minLength"], true, undefined],
      ["string", ["minLength"], true, "a"],
    ]);
  });

  it("gives as the default the output, after the host's own rule for conversions", () => {
    const schema = z
      .string()
      .transform((text) => `${text}!`)
      .default("a");
    expect(shapeOf(from(schema)).default()).toBe(name === "zod" ? "a" : "a!");
  });

  it("lists checks in the host's order, with their messages", () => {
    const text = z.string().max(9, "Too long").regex(/^a/i).min(2).email();
    expect(shapeOf(from(text)).checks).toMatchObject([
      {
        kind: "maxLength",
        value: 9,
        unit: name === "zod" ? "codePoint" : "utf16",
        message: "Too long",
      },
      { kind: "pattern", value: /^a/i },
      { kind: "minLength", value: 2 },
      { kind: "format", value: "email" },
    ]);
    expect(shapeOf(from(z.number().gt(1).lte(5).multipleOf(0.01))).checks).toMatchObject([
      { kind: "min", value: 1, exclusive: true },
      { kind: "max", value: 5, exclusive: false },
      { kind: "multipleOf", value: 0.01 },
    ]);
    expect(shapeOf(from(z.array(z.any()).min(1))).checks[0].unit).toBeUndefined();
  });

  it("has bounds of bigints and dates", () => {
    const bounded = [z.bigint().min(2n), z.date().min(new Date(5))];
    expect(bounded.map((schema) => shapeOf(from(schema)).checks[0].value)).toEqual([
      2n,
      new Date(5),
    ]);
  });

  it("shows a safe range as bounds, where the host has one", () => {
    const kinds = checksOf(from(z.number().int()));
    expect(kinds.toSorted()).toEqual(name === "zod" ? ["integer", "max", "min"] : ["integer"]);
  });

  it("hands on the host's own test of a format and a multiple", () => {
    const verdicts = (schema, values) =>
      values.map((own) => shapeOf(from(schema)).checks[0].test(own));
    expect(verdicts(z.string().email(), ["a@b.co", "a@b"])).toEqual([true, false]);
    expect(verdicts(z.number().multipleOf(0.01), [0.07, 0.075])).toEqual([true, false]);
  });

  it("calls a conversion wider where it may take what its input refuses", () => {
    const widerOf = (schema) => [shapeOf(from(schema)).kind, shapeOf(from(schema)).wider];
    const wider = [z.string().catch("a"), z.preprocess(String, z.string()), z.coerce.number()];
    for (const schema of wider) expect(widerOf(schema)).toEqual(["conversion", true]);
    for (const schema of [z.string().trim(), z.string().transform(Number)]) {
      expect(widerOf(schema)).toEqual(["conversion", undefined]);
    }
  });

  it("shows a catchall and a tuple's rest as types", () => {
    expect(outline(from(z.object({}).catchall(z.number())))).toBe("object(; number)");
    expect(outline(from(z.tuple([z.string()]).rest(z.number())))).toBe("tuple(string; 1; number)");
  });

  it("keeps a description, inside or outside a wrapper", () => {
    for (const schema of [
      z.string().describe("D").optional(),
      z.string().optional().describe("D"),
    ]) {
      expect(shapeOf(from(schema)).notes.description).toBe("D");
    }
  });
});

it("zod's meta gives the notes", () => {
  const notes = { title: "T", description: "D", examples: ["a"], deprecated: true };
  expect(shapeOf(z.string().meta(notes)).notes).toEqual(notes);
});

describe.each(TYPEBOXES)("%s", (_, T, from) => {
  it("has its default as advice only", () => {
    const type = from(T.Number({ default: 5, title: "T" }));
    const { optional, default: filled, notes } = shapeOf(type);
    expect([optional, filled, notes]).toEqual([false, undefined, { default: 5, title: "T" }]);
  });

  it("shows its keywords as checks, and those that have no kind as opaque", () => {
    expect(checksOf(from(T.Integer({ minimum: 1 }))).toSorted()).toEqual(["integer", "min"]);
    expect(checksOf(from(T.Array(T.Any(), { uniqueItems: true })))).toEqual(["opaque"]);
  });
});

describe("a schema that means something else is another kind, or has an opaque check", () => {
  const isPlainly = (kind, type) =>
    shapeOf(type).kind === kind && !checksOf(type).includes("opaque");
  const Word = t.refinement(t.string, (text) => text.length > 1);

  it.each([
    ["record", "io-ts strips a refused key", () => fromIoTs(t.record(t.keyof({ a: 0 }), t.number))],
    ["record", "zod requires listed keys", () => fromZod(z.record(z.enum(["a"]), z.number()))],
    [
      "record",
      "zod keeps a refused key",
      () => fromZod(z.looseRecord(z.string().min(2), z.number())),
    ],
    ["union", "xor wants one match", () => fromZod(z.xor([z.string(), z.string().min(2)]))],
    [
      "intersection",
      "zod 4 takes both sets of keys",
      () => fromZod(z.strictObject({ a: z.any() }).and(z.strictObject({ b: z.any() }))),
    ],
    [
      "record",
      "io-ts refines a key",
      () => fromIoTs(t.refinement(t.record(Word, t.number), Boolean)),
    ],
  ])("no plain %s where %s", (kind, _, build) => {
    expect(isPlainly(kind, build())).toBe(false);
  });

  it("but zod 3's strict objects are a plain intersection", () => {
    const type = fromZod3(z3.strictObject({}).and(z3.strictObject({})));
    expect(shapeOf(type).kind).toBe("intersection");
  });
});

describe("io-ts", () => {
  it("sees through a union with undefined, readonly and recursion", () => {
    const shape = shapeOf(fromIoTs(t.union([t.string, t.undefined])));
    expect([shape.kind, shape.optional]).toEqual(["string", true]);
    expect(outline(fromIoTs(t.recursion("R", () => t.readonly(t.strict({ a: t.string })))))).toBe(
      "object(a: string; strip)",
    );
  });

  it("shows the structure of an older copy", () => {
    expect(outline(fromIoTs(oldT.partial({ a: oldT.array(oldT.string) })))).toBe(
      "object(a?: array(string); keep)",
    );
  });

  it("shows that DateFromISOString converts a date-time string to a Date", () => {
    const type = fromIoTs(types.DateFromISOString);
    expect(outline(type)).toBe("conversion(string > instance(Date))");
    expect(shapeOf(shapeOf(type).input).checks).toMatchObject([
      { kind: "format", value: "date-time" },
    ]);
  });

  it("shows a codec whose validate was replaced as a wider conversion", () => {
    const type = fromIoTs(types.withFallback(t.type({ a: t.string }), { a: "" }));
    expect(shapeOf(type)).toMatchObject({ kind: "conversion", wider: true });
    expect(fieldsOf(type).map(({ key }) => key)).toEqual(["a"]);
  });
});

it.each([
  ["any", n.Any],
  ["never", n.Never],
  ["instance(Date)", n.classType(Date)],
  ["set(string)", n.setOf(n.Str)],
  ["map(string, boolean)", n.mapOf(n.Str, n.Bool)],
  ["tuple(string, number; 1; forbid)", n.tuple([n.Str, n.optional(n.Num)])],
  ["tuple(string; 1; boolean)", n.tuple([n.Str], { rest: n.Bool })],
  ["object(a?: string; number)", n.dict({ a: n.optional(n.Str) }, { rest: n.Num })],
  ["string", v.string()],
  ["opaque", yup.string()],
  ["opaque", bare("Mine", () => true)],
])("nano and others: %s", (expected, type) => {
  expect(outline(type)).toBe(expected);
});

describe("an author's own shape", () => {
  it("is taken by defineType, and gives JSON Schema", () => {
    const Short = defineType({
      constraint: (value) => typeof value === "string" && value.length < 3,
      shape: () => ({ kind: "string", checks: [{ kind: "maxLength", value: 2, unit: "utf16" }] }),
    });
    expect(shapeOf(Short)).toMatchObject({ kind: "string", optional: false, notes: {} });
    expect(documentOf(Short)).toEqual({ type: "string", maxLength: 2 });
  });

  // A host whose schemas are zod's, in a box.
  const boxes = new Map();
  const box = (schema) => boxes.get(schema) ?? boxes.set(schema, { schema }).get(schema);
  const issuesOf = (issues) =>
    issues.map(({ path, message, errors }) => ({
      path,
      message,
      branches: errors?.map((own, index) => ({
        schema: box(Pet.options[index]),
        issues: issuesOf(own),
      })),
    }));
  const boxed = (members) =>
    defineAdapter({
      name: "boxed",
      isSchema: (value) => Boolean(value?.schema),
      parse({ schema }, value) {
        const { error } = schema.safeParse(value);
        return error ? { issues: issuesOf(error.issues) } : { value };
      },
      ...members,
    }).from(box(Pet));
  const Pet = z.union([
    z.looseObject({ kind: z.literal("cat"), lives: z.number() }),
    z.looseObject({ kind: z.literal("dog"), legs: z.number() }),
  ]);
  const entriesOf = ({ shape }) => Object.entries(shape).map(([key, type]) => [key, box(type)]);
  const cat = { kind: "cat", lives: "x" };

  it("is all that defineAdapter needs for tags, literals, conversion and JSON Schema", () => {
    const type = boxed({
      shape({ schema: { def } }) {
        if (def.type === "union") return { kind: "union", members: def.options.map(box) };
        if (def.type === "number") return { kind: "number" };
        if (def.type === "literal") return { kind: "literal", values: def.values };
        const fields = entriesOf(def).map(([key, type]) => ({ key, type, optional: false }));
        return { kind: "object", fields, rest: "keep" };
      },
    });
    const [kind] = fieldsOf(shapeOf(type).members[0]);
    expect([shapeOf(type).tag, kind.type.hasCoercion]).toEqual(["kind", false]);
    expect(places(type.issues(cat))).toEqual([["invalid", "lives"]]);
    expect(documentOf(type).anyOf[1].required).toEqual(["kind", "legs"]);
  });

  it("need not be given, as fields, literals, converts and jsonSchema still work", () => {
    const type = boxed({
      fields: ({ schema: { def } }) => def.shape && entriesOf(def),
      literals: ({ schema: { def } }) => def.values,
      converts: () => false,
      jsonSchema: () => ({ type: "object" }),
    });
    expect([shapeOf(type).kind, type.hasCoercion]).toEqual(["opaque", false]);
    expect(places(type.issues(cat))).toEqual([["invalid", "lives"]]);
    expect(documentOf(type)).toEqual({ type: "object" });
  });
});
