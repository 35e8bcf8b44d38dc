import assert from "node:assert/strict";
import { Type as Type0 } from "@sinclair/typebox";
import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import * as Type1 from "typebox";
import { describe, it } from "vitest";
import * as z from "zod";
import { HOSTS, NAMES, typeIn, unlessRefused } from "./build.ts";
import { quirk } from "./quirks.ts";
import { KEYS, shapes } from "./shapes.ts";
import { forShapes, show, verdictMix } from "./trials.ts";
import { nearValues } from "./values.ts";

// Without `allErrors`, Ajv overlooks a missing key that is the empty string.
const options = { strict: false, allErrors: true, ownProperties: true, code: { optimize: false } };
const AJV = { "draft-07": new Ajv(options), "draft-2020-12": new Ajv2020(options) };
const TARGETS = Object.keys(AJV);

function compile(target, schema) {
  // Through text, as a schema travels. Ajv is then to forget its ids.
  const json = JSON.parse(JSON.stringify(schema));
  try {
    return AJV[target].compile(json);
  } finally {
    AJV[target].removeSchema();
  }
}

// Ajv skips `__proto__`, and most hosts find `constructor` on the prototype.
const keys = KEYS.filter((key) => key !== "constructor" && key !== "__proto__");
const UNREPRESENTABLE = ["bigint", "codec", "refine", "undefined"];

const isJson = (value) =>
  typeof value === "object" ? Object.values(value ?? {}).every(isJson) : value !== undefined;

/** The ways in which a type's schema travels inside another library's, under the key `a`. */
const CARRIERS = {
  zod: (type, target) =>
    compile(target, z.toJSONSchema(z.object({ a: HOSTS.zod.to(type) }), { io: "input", target })),
  typebox: (type) => compile("draft-07", Type0.Object({ a: HOSTS.typebox.to(type) })),
  typebox1: (type) => compile("draft-07", Type1.Object({ a: HOSTS.typebox1.to(type) })),
};

describe.each(NAMES)("%s", (name) => {
  const exact = shapes({ keys, without: UNREPRESENTABLE, guests: ["nano", name] });

  const forValues = async (anyShape, runs, prepare) => {
    const mix = verdictMix();
    await forShapes(anyShape, runs, (shape, seed) => {
      const type = unlessRefused(() => typeIn(HOSTS[name], shape));
      if (!type || quirk("jsonSchema", name, shape)) return;
      const trial = prepare(type, TARGETS[seed & 1]);
      for (const value of nearValues(shape, seed, { json: true, keys })) {
        const result = type.validate(value);
        mix.note(!result.issues);
        trial(value, result);
      }
    });
    mix.expectHealthy();
  };

  const agree = (what, ajv, value, expected) =>
    assert.equal(
      ajv(value),
      expected,
      `${what} ${expected} for ${show(value)}: ${JSON.stringify(ajv.schema)}`,
    );

  it("writes a JSON Schema on which Ajv agrees with validate", () =>
    forValues(exact, 60, (type, target) => {
      const { jsonSchema } = type["~standard"];
      const input = compile(target, jsonSchema.input({ target }));
      const output = compile(target, jsonSchema.output({ target }));
      return (value, result) => {
        agree("input", input, value, !result.issues);
        if (!result.issues && isJson(result.value)) agree("output", output, result.value, true);
      };
    }));

  it("has that schema carried by zod and both TypeBoxes", () =>
    forValues(exact, 30, (type, target) => {
      const carried = Object.entries(CARRIERS)
        .filter(([carrier]) => carrier !== name)
        .map(([carrier, carry]) => [carrier, carry(type, target)]);
      return (value, result) => {
        for (const [carrier, ajv] of carried) agree(carrier, ajv, { a: value }, !result.issues);
      };
    }));

  it("only ever widens what JSON Schema can't say", () =>
    forValues(shapes({ keys, guests: NAMES }), 40, (type, target) => {
      const libraryOptions = { unrepresentable: "any" };
      const input = compile(target, type["~standard"].jsonSchema.input({ target, libraryOptions }));
      return (value, result) => result.issues || agree("wider", input, value, true);
    }));
});
