import assert from "node:assert/strict";
import { Type as Type0 } from "@sinclair/typebox";
import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import * as Type1 from "typebox";
import * as z from "zod";
import { HOSTS } from "./build.ts";
import { show } from "./trials.ts";

// Without `allErrors`, Ajv overlooks a missing key that is the empty string.
const options = { strict: false, allErrors: true, ownProperties: true, code: { optimize: false } };
const AJV = { "draft-07": new Ajv(options), "draft-2020-12": new Ajv2020(options) };
export const TARGETS = Object.keys(AJV);

function compile(target, schema) {
  // Through text, as a schema travels. Ajv is then to forget its ids.
  const json = JSON.parse(JSON.stringify(schema));
  try {
    return AJV[target].compile(json);
  } finally {
    AJV[target].removeSchema();
  }
}

const isJson = (value) =>
  typeof value === "object" ? Object.values(value ?? {}).every(isJson) : value !== undefined;

/** The ways in which a type's schema travels inside another library's, under the key `a`. */
const CARRIERS = {
  zod: (type, target) =>
    compile(target, z.toJSONSchema(z.object({ a: HOSTS.zod.to(type) }), { io: "input", target })),
  typebox: (type) => compile("draft-07", Type0.Object({ a: HOSTS.typebox.to(type) })),
  typebox1: (type) => compile("draft-07", Type1.Object({ a: HOSTS.typebox1.to(type) })),
};

const agree = (what, ajv, value, expected) =>
  assert.equal(
    ajv(value),
    expected,
    `${what} ${expected} for ${show(value)}: ${JSON.stringify(ajv.schema)}`,
  );

// Each of these gives a comparison for a value and the result of `validate`.

export function exactly(type, target) {
  const { jsonSchema } = type["~standard"];
  const input = compile(target, jsonSchema.input({ target }));
  const output = compile(target, jsonSchema.output({ target }));
  return (value, result) => {
    agree("input", input, value, !result.issues);
    if (!result.issues && isJson(result.value)) agree("output", output, result.value, true);
  };
}

export function carried(type, target, name) {
  const documents = Object.entries(CARRIERS)
    .filter(([carrier]) => carrier !== name)
    .map(([carrier, carry]) => [carrier, carry(type, target)]);
  return (value, result) => {
    for (const [carrier, ajv] of documents) agree(carrier, ajv, { a: value }, !result.issues);
  };
}

export function leniently(type, target) {
  const libraryOptions = { unrepresentable: "any" };
  const input = compile(target, type["~standard"].jsonSchema.input({ target, libraryOptions }));
  return (value, result) => result.issues || agree("wider", input, value, true);
}
