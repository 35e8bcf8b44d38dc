// The faults that only a subject's own `schemas` can show.
import { defineAdapter } from "type-protocol";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { valibot as host } from "../../dist/adapters/valibot/host.js";
import { CATALOGS, samplesOf } from "../differential/catalog/index.ts";
import * as allSubjects from "./subjects.js";
import { failureOf, rulesFor, withoutStacks } from "./support.js";

withoutStacks();

const subjects = { ...allSubjects };
const { to, ...valibot } = subjects.valibot;

/** valibot's adapter, with what `change` lays over each shape. */
const misreading = (change, generate = false) => ({
  ...valibot,
  from: defineAdapter({
    ...host,
    generate,
    shape: (schema) => ({ ...host.shape(schema), ...change(host.shape(schema), schema) }),
  }).from,
});

const FAULTS = [
  [
    "an exclusive bound read as inclusive",
    "7.2",
    ({ checks = [] }) => ({ checks: checks.map((check) => ({ ...check, exclusive: false })) }),
  ],
  [
    "a dropped pattern",
    "7.2",
    ({ checks = [] }) => ({ checks: checks.filter(({ kind }) => kind !== "pattern") }),
  ],
  ["a record's key and value swapped", "7.2", ({ key, value }) => ({ key: value, value: key })],
  ["kept keys read as stripped", "7.5", ({ rest }) => rest === "keep" && { rest: "strip" }],
  ["a boolean read as text", "7.2", ({ kind }) => kind === "boolean" && { kind: "string" }],
  ["an omitted default", "7.5", (_, schema) => schema.default === false && { absent: "kept" }],
  [
    "an omitted default of a key",
    "7.5",
    ({ fields }) => ({
      fields: fields?.map((field) =>
        typeof field.absent === "function" ? { ...field, absent: "skipped" } : field,
      ),
    }),
  ],
];

describe.each(FAULTS)("%s", (_, rule, change) => {
  it(`fails rule ${rule}, and names the schema`, async () => {
    expect(await failureOf(misreading(change), rule)).toMatch(/\nschemas\[Signup\]/);
  });

  it("goes unseen without them", async () => {
    expect(await failureOf({ ...misreading(change), schemas: undefined }, rule)).toBeUndefined();
  });
});

it.each([
  ["a dropped pattern", FAULTS[1][2], /check: expected false, but got true/],
  ["kept keys read as stripped", FAULTS[3][2], /the result of validate/],
  [
    "fields in the wrong order",
    ({ fields }) => fields && { fields: fields.toReversed() },
    /the order of the keys from validate/,
  ],
])("with generate, %s fails rule 7.7", async (_, change, failure) => {
  const schemas = [v.looseObject({ code: v.pipe(v.string(), v.regex(/^\d+$/)), age: v.number() })];
  expect(await failureOf({ ...misreading(change, true), schemas }, "7.7")).toMatch(failure);
});

it("an omitted default is found at the root too, by the host's output", async () => {
  const subject = {
    ...misreading((_, schema) => schema.default === "a" && { absent: "kept" }),
    schemas: [v.optional(v.string(), "a")],
  };
  expect(await failureOf(subject, "4.2")).toMatch("schemas[0], value undefined:");
});

it("a wrong bound in a document alone is found, in a list too", async () => {
  const { from } = defineAdapter({ ...host, jsonSchema: () => ({ type: "number", minimum: 1 }) });
  const build = {
    string: v.number,
    number: v.number,
    array: () => {},
    object: () => {},
    refine: () => {},
  };
  const subject = {
    ...valibot,
    from: (schema) => (schema.pipe ? from : valibot.from)(schema),
    build,
  };
  expect(
    await failureOf({ ...subject, schemas: [v.pipe(v.number(), v.gtValue(1))] }, "8.3"),
  ).toMatch("schemas[0], value 1:");
});

it("takes a schema whose getter builds new parts for ever", async () => {
  const endless = () => v.object({ id: v.number(), next: v.optional(v.lazy(endless)) });
  for (const rule of ["4.1", "7.2", "8.2"]) {
    expect(await failureOf({ ...valibot, schemas: [endless()] }, rule)).toBeUndefined();
  }
});

it("refuses schemas that are no list", () => {
  expect(() => rulesFor({ ...valibot, schemas: 1 })).toThrow("The subject's schemas must be");
});

// Their authors break their word, the host throws on some values, or a part changes its text.
const QUIRKS =
  /withParser|catch|that changes the value|^RegExp|^Constructor$|fallback|^overwrite$|^normalized url$/i;
const BY_CATALOG = {
  zod: "zod",
  zod3: "zod3",
  "io-ts": "ioTs",
  typebox1: "typebox1",
  valibot: "valibot",
  arktype: "arktype",
  effect: "effect",
};

it.each(Object.entries(BY_CATALOG))(
  "no sound adapter is blamed: the catalog of %s",
  async (name, subject) => {
    const samples = [...samplesOf(CATALOGS[name], { count: 0, json: true, without: QUIRKS })];
    const schemas = Object.fromEntries(samples.map(({ text, schema }) => [text, schema]));
    const rules = [...rulesFor({ ...subjects[subject], schemas })].filter(([number]) =>
      /^[78]/.test(number),
    );
    for (const [, { run }] of rules) await run();
    expect(rules).toHaveLength(11);
  },
);
