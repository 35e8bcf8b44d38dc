import { DateFromISOString } from "io-ts-types";
import { annotate, fieldsOf, isSubtypeOf, shapeOf } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromZod } from "type-protocol/zod";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { bare, places } from "../support/helpers.js";
import { documentOf, TARGETS, validatorOf } from "../support/json-schema.js";
import { builders, outline } from "./support.ts";

const NOTES = { title: "T", description: "D", examples: [{ a: 1 }], deprecated: true };

it.each(Object.entries(builders))("keeps the verdicts and the structure of %s", (_, host) => {
  const type = host.from(host.object({ a: host.number() }));
  const noted = annotate(type, NOTES);
  for (const value of [{ a: 1, b: 1 }, { a: "x" }, {}]) {
    expect([noted.check(value), noted.validate(value)]).toEqual([
      type.check(value),
      type.validate(value),
    ]);
  }
  expect([outline(noted), noted.hasCoercion]).toEqual([outline(type), type.hasCoercion]);
  expect([shapeOf(noted).notes, shapeOf(type).notes]).toEqual([NOTES, {}]);
  expect(documentOf(noted)).toEqual({ ...documentOf(type), ...NOTES });
});

it("keeps a conversion, an encoder, a default and an async step", async () => {
  const At = annotate(fromIoTs(DateFromISOString), { title: "At" });
  const text = new Date(0).toISOString();
  expect([At.coerce(text), At.encode(new Date(0))]).toEqual([new Date(0), text]);
  expect(shapeOf(annotate(fromZod(z.number().default(5)), {})).default()).toBe(5);
  const Free = annotate(fromZod(z.string().refine(async (name) => name !== "root")), {});
  expect(places((await Free.validateAsync("root")).issues)).toEqual([["invalid"]]);
});

it("is a new type, whose parent is the one that it was given", () => {
  const Age = annotate(n.Int, { name: "Age" });
  expect([Age.name, Age.parent, Age.id === n.Int.id]).toEqual(["Age", n.Int, false]);
  expect(isSubtypeOf(Age, n.Num)).toBe(true);
  expect(annotate(n.Int, { name: "Age" }).id).not.toBe(Age.id);
});

it("with an id is safe to store, as is all that is built from it", () => {
  const idOf = () => n.arrayOf(annotate(fromZod(z.string()), { id: "shop:Sku" })).id;
  expect([idOf(), idOf().includes("shop:Sku")]).toEqual([idOf(), true]);
});

it("lays its notes over the earlier ones", () => {
  const twice = annotate(annotate(n.Str, { title: "A", description: "D" }), { title: "B" });
  expect(shapeOf(twice).notes).toEqual({ title: "B", description: "D" });
});

it("words the refusal", () => {
  const Age = annotate(n.Int, { message: "must be a whole number" });
  expect(n.dict({ age: Age }).getMessage({ age: "x" })).toBe("age: must be a whole number");
  expect(() => Age.coerce("x")).toThrow("must be a whole number");
});

it("leaves a key optional", () => {
  const type = n.dict({ a: annotate(n.optional(n.Str), { description: "D" }) });
  expect([fieldsOf(type)[0].optional, type.check({})]).toEqual([true, true]);
});

it("leaves a tag a tag", () => {
  const member = (kind) => annotate(n.dict({ kind: annotate(n.enumType([kind]), {}) }), {});
  expect(shapeOf(n.union([member("a"), member("b")])).tag).toBe("kind");
});

describe("a jsonSchema that its author vouches for", () => {
  const Even = bare("Even", (value) => value === null || (value > 0 && value % 2 === 0));
  const jsonSchema = { type: ["integer", "null"], exclusiveMinimum: 0, multipleOf: 2 };

  it.each(TARGETS)("makes a strict document for %s, and changes no verdict", (target) => {
    const type = n.arrayOf(annotate(Even, { jsonSchema, description: "D" }));
    const document = documentOf(type, { target });
    const values = [[2, null], [0], [3]];
    expect(values.map(validatorOf(document, target))).toEqual([true, false, false]);
    expect(values.map(type.check)).toEqual([true, false, false]);
    expect(document.items.description).toBe("D");
  });
});

it.each([
  [{ titel: "T" }, "titel"],
  [{ title: 1 }, "title"],
  [{ id: "" }, "id"],
  [{ examples: "a" }, "examples"],
  [{ deprecated: "yes" }, "deprecated"],
  [{ jsonSchema: () => ({}) }, "jsonSchema"],
])("refuses %o at once", (notes, culprit) => {
  expect(() => annotate(n.Str, notes)).toThrow(new RegExp(`annotate.*${culprit}`));
});
