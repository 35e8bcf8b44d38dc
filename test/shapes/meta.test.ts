import { Type as T0 } from "@sinclair/typebox";
import { type } from "arktype";
import * as S from "effect/Schema";
import * as t from "io-ts";
import { annotate, shapeOf } from "type-protocol";
import { fromArkType } from "type-protocol/arktype";
import { fromEffect } from "type-protocol/effect";
import { fromIoTs } from "type-protocol/io-ts";
import { fromJsonSchema } from "type-protocol/json-schema";
import * as n from "type-protocol/nano";
import * as box0 from "type-protocol/typebox";
import * as box1 from "type-protocol/typebox1";
import { fromValibot } from "type-protocol/valibot";
import { fromZod, toNativeZod } from "type-protocol/zod";
import { fromZod as fromMini } from "type-protocol/zod-mini";
import * as T1 from "typebox";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { redact } from "../../examples/redact.js";
import { documentOf } from "../support/json-schema.js";

const PUBLIC = { readOnly: true, writeOnly: false, example: "ab", "x-order": 1 };
const meta = { secret: true, ...PUBLIC };
const given = { description: "D", ...meta };

const MARKED = {
  zod: fromZod(z.string().meta(given).min(1)),
  "zod mini": fromMini(mini.string().check(mini.meta(given))),
  "TypeBox 0.34": box0.fromTypeBox(T0.String({ minLength: 1, ...given })),
  "TypeBox 1": box1.fromTypeBox(T1.String({ minLength: 1, ...given })),
  valibot: fromValibot(
    v.pipe(v.pipe(v.string(), v.metadata(meta)), v.description("D"), v.nonEmpty()),
  ),
  arktype: fromArkType(type("string").configure(given).atLeastLength(1)),
  effect: fromEffect(S.String.annotate({ description: "D" }).check(S.isNonEmpty()).annotate(meta)),
  "JSON Schema": fromJsonSchema({ type: "string", minLength: 1, ...given }),
  annotate: annotate(fromIoTs(t.string), { description: "D", meta }),
};

describe.each(Object.entries(MARKED))("%s", (_, Marked) => {
  it("keeps its author's keys, and no other", () => {
    expect(shapeOf(Marked).notes).toEqual({ description: "D", meta });
    expect(Object.isFrozen(shapeOf(Marked).notes.meta)).toBe(true);
  });

  it("shows them through wrappers, whose own keys are laid over them", () => {
    const wrapped = annotate(n.optional(Marked), { meta: { example: "cd", mine: 1 } });
    expect(shapeOf(wrapped).notes.meta).toEqual({ ...meta, example: "cd", mine: 1 });
    expect(shapeOf(n.maybe(Marked)).notes.meta).toEqual(meta);
  });

  it("writes those that are meant for a document", () => {
    expect(documentOf(n.dict({ a: Marked })).properties.a).toMatchObject(PUBLIC);
  });

  it("carries them into a translation", () => {
    for (const native of [
      fromZod(toNativeZod(Marked)),
      box0.fromTypeBox(box0.toNativeTypeBox(Marked)),
      box1.fromTypeBox(box1.toNativeTypeBox(Marked)),
    ]) {
      expect(shapeOf(native).notes.meta).toEqual(meta);
    }
  });

  it("is masked by the redactor, wherever it lies", () => {
    const Row = n.dict({ id: n.Int, key: n.union([n.Int, n.maybe(Marked)]) });
    const value = { rows: [{ id: 1, key: "k" }], pair: [1, "k"], other: "k" };
    expect(redact(n.dict({ rows: n.arrayOf(Row), pair: n.tuple([n.Int, Marked]) }), value)).toEqual(
      {
        rows: [{ id: 1, key: "[redacted]" }],
        pair: [1, "[redacted]"],
        other: "[redacted]",
      },
    );
  });
});

it("a document holds no other key of an author's", () => {
  expect(documentOf(MARKED.valibot)).not.toHaveProperty("secret");
});

it("no key of an author's becomes a keyword that TypeBox obeys", () => {
  const native = box1.toNativeTypeBox(z.string().meta({ maxLength: 1, type: "number", unit: "m" }));
  expect({ ...native }).toEqual({ type: "string", unit: "m" });
});

it("TypeBox's keywords and parts are none of its author's", () => {
  const schemas = [T0.RegExp(/a/i), T0.Date({ minimumTimestamp: 1 }), T0.Promise(T0.Null())];
  expect(schemas.map((schema) => shapeOf(box0.fromTypeBox(schema)).notes)).toEqual([{}, {}, {}]);
  const Column = box0.fromTypeBox(T0.String({ id: 7, source: "db" }));
  expect(shapeOf(Column).notes).toEqual({ meta: { id: 7, source: "db" } });
});

it("the redactor masks a secret before a conversion, and an opaque part whole", () => {
  const Login = z.object({
    name: z.string().trim(),
    pin: z.string().meta({ secret: true }).transform(Number),
    token: z.custom(),
  });
  expect(redact(Login, { name: "a", pin: "1", token: { a: 1 } })).toEqual({
    name: "a",
    pin: "[redacted]",
    token: "[redacted]",
  });
});

it("annotate refuses a meta that is no table", () => {
  expect(() => annotate(n.Str, { meta: true })).toThrow("annotate: meta must be a plain object");
});
