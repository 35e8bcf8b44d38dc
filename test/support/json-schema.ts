import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import { fullFormats } from "ajv-formats/dist/formats.js";

export const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"];

/** A type's JSON Schema, without the name of its draft. */
export function documentOf(type, { side = "input", target = "draft-2020-12", lenient } = {}) {
  const libraryOptions = lenient ? { unrepresentable: "any" } : undefined;
  const { $schema, ...document } = type["~standard"].jsonSchema[side]({ target, libraryOptions });
  return document;
}

/** The strict document, or `undefined` if the type says that there is none. */
export function strictDocumentOf(type, options) {
  try {
    return documentOf(type, options);
  } catch (error) {
    if (!error.message.includes("JSON Schema can't say")) throw error;
  }
}

const ONE = [
  "items",
  "additionalItems",
  "additionalProperties",
  "propertyNames",
  "contains",
  "not",
];
const CONDITIONAL = ["if", "then", "else", "unevaluatedProperties", "unevaluatedItems"];
const LISTS = ["allOf", "anyOf", "oneOf", "prefixItems"];
const TABLES = ["properties", "patternProperties", "dependentSchemas", "$defs", "definitions"];

/** Each schema in a document. Data, as in a `default`, is not looked into. */
export function schemasIn(schema) {
  if (typeof schema !== "object") return [];
  const parts = [
    ...[...ONE, ...CONDITIONAL, ...LISTS].flatMap((keyword) => schema[keyword] ?? []),
    ...TABLES.flatMap((keyword) => Object.values(schema[keyword] ?? {})),
  ];
  return [schema, ...parts.flatMap(schemasIn)];
}

const OPEN_API_KEYWORDS = new Set(
  `title multipleOf maximum exclusiveMaximum minimum exclusiveMinimum maxLength minLength pattern
  maxItems minItems uniqueItems maxProperties minProperties required enum type not allOf oneOf anyOf
  items properties additionalProperties description format default nullable discriminator readOnly
  writeOnly example externalDocs deprecated xml $ref definitions`.split(/\s+/),
);

function openApiFault(schema) {
  const stray = Object.keys(schema).find((key) => !OPEN_API_KEYWORDS.has(key) && !/^x-/.test(key));
  if (stray) return `the keyword ${stray}`;
  if (schema.type === "null" || Array.isArray(schema.type)) return "such a type";
  if (Array.isArray(schema.items) || (schema.type === "array" && !schema.items))
    return "such items";
  if (schema.required?.length === 0 || schema.enum?.length === 0) return "an empty list";
  if (schema.$ref && Object.keys(schema).length > 1) return "keywords beside a reference";
  const bounds = [schema.exclusiveMinimum, schema.exclusiveMaximum];
  return bounds.some((bound) => typeof bound === "number") && "a number as an exclusive bound";
}

/** Ajv reads `nullable`, but not the older form of exclusive bounds. */
function fromOpenApi(document) {
  for (const schema of schemasIn(document)) {
    const fault = openApiFault(schema);
    if (fault) throw new Error(`OpenAPI 3.0 lacks ${fault}: ${JSON.stringify(schema)}`);
    for (const [open, closed] of [
      ["exclusiveMinimum", "minimum"],
      ["exclusiveMaximum", "maximum"],
    ]) {
      if (schema[open]) schema[open] = schema[closed];
    }
  }
  return document;
}

const options = {
  // An unknown format is an error, but no format is tested: each host has its own idea of them.
  strictSchema: "log",
  logger: { log() {}, error() {}, warn() {} },
  formats: Object.fromEntries(Object.keys(fullFormats).map((name) => [name, true])),
  strictTypes: false,
  strictTuples: false,
  // Without it, Ajv overlooks a missing key that is the empty string.
  allErrors: true,
  ownProperties: true,
  inlineRefs: false,
  code: { optimize: false },
};
const [modern, older] = [new Ajv2020(options), new Ajv(options)];

let last = {};

/** Ajv's validator for a document, which has travelled as text. */
export function validatorOf(document, target = "draft-2020-12") {
  const text = JSON.stringify(document);
  // A type's documents are mostly alike, and compiling takes most of the time.
  if (last.text === text && last.target === target) return last.validator;
  const ajv = target === "draft-2020-12" ? modern : older;
  const sent = JSON.parse(text);
  try {
    last = {
      text,
      target,
      validator: ajv.compile(target === "openapi-3.0" ? fromOpenApi(sent) : sent),
    };
    return last.validator;
  } finally {
    ajv.removeSchema();
  }
}
