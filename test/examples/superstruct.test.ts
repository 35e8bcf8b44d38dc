import * as s from "superstruct";
import { shapeOf } from "type-protocol";
import { fromZod } from "type-protocol/zod";
import { expect, it } from "vitest";
import * as z from "zod";
import { fromSuperstruct, toSuperstruct } from "../../examples/superstruct-adapter.js";
import { places } from "../support/helpers.js";
import { documentOf } from "../support/json-schema.js";

const Defaulted = { a: s.defaulted(s.number(), 5) };

it.each([
  ["object", s.object(Defaulted), []],
  ["type", s.type(Defaulted), []],
  ["lazy", s.lazy(() => s.object(Defaulted)), []],
  ["record", s.record(s.string(), s.trimmed(s.string())), [" a "]],
])("writes nothing into an array that is given for a %s", (_, struct, items) => {
  const list = [...items];
  const { issues } = fromSuperstruct(s.object({ list: struct })).validate({ list });
  expect(places(issues)).toEqual([["invalid", "list"]]);
  expect(Object.entries(list)).toEqual(Object.entries(items));
});

it("has JSON Schema by its shape", () => {
  const User = s.object({ id: s.integer(), roles: s.array(s.enums(["a", "b"])) });
  expect(documentOf(fromSuperstruct(User))).toEqual({
    type: "object",
    properties: {
      id: { type: "integer" },
      roles: { type: "array", items: { type: "string", enum: ["a", "b"] } },
    },
    required: ["id", "roles"],
    additionalProperties: false,
  });
});

it("hides no refinement, conversion or null", () => {
  const type = fromSuperstruct(
    s.type({
      short: s.size(s.string(), 1, 3),
      note: s.optional(s.nullable(s.string())),
      page: s.defaulted(s.number(), 1),
    }),
  );
  expect(() => documentOf(type)).toThrow("can't say a refinement, at short");
  expect(documentOf(type, { lenient: true })).toEqual({
    type: "object",
    properties: {
      short: { type: "string" },
      note: { anyOf: [{ type: "string" }, { type: "null" }] },
      page: { anyOf: [{ type: "number" }, {}], default: 1 },
    },
    required: ["short"],
  });
});

it("does not take a guest for the kind that it is named after", () => {
  const guest = toSuperstruct(fromZod(z.number().meta({ title: "string" })));
  expect(shapeOf(fromSuperstruct(s.optional(guest))).kind).toBe("opaque");
});
