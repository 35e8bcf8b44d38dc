import { showValue } from "../../api/describe.js";
import { type JsonSchema, SCHEMA_KEYWORDS } from "../../api/keywords.js";
import { isDict } from "../../api/values.js";
import { unicodeSource } from "../../json-schema/checks.js";
import { isKeyword } from "../typebox/keywords.js";
import { isSource } from "../typebox/schema.js";
import { type Document, refuse } from "./document.js";

// TypeBox ignores a keyword whose value it does not understand, and so would take too much.

type Test = (value: unknown) => boolean;

export const TYPES = ["object", "array", "string", "number", "boolean", "null"];

const isText: Test = (value) => typeof value === "string";
const isType: Test = (value) => value === "integer" || TYPES.includes(value as string);
const isPattern: Test = (value) => typeof value === "string" && unicodeSource(value) !== undefined;
const listOf =
  (test: Test, least = 0): Test =>
  (value) =>
    Array.isArray(value) && value.length >= least && value.every(test);
const tableOf =
  (test: Test): Test =>
  (value) =>
    isDict(value) && Object.values(value).every(test);
const either =
  (one: Test, other: Test): Test =>
  (value) =>
    one(value) || other(value);

/** The first entry that names a keyword holds for it. */
const EXPECTED: readonly (readonly [keywords: RegExp, words: string, test: Test])[] = [
  [/^type$/, "the name of a JSON type, or a list of them", either(isType, listOf(isType, 1))],
  [/^enum$/, "an array", Array.isArray],
  [/^required$/, "a list of keys", listOf(isText)],
  [/^(\$ref|format)$/, "a string", isText],
  [/^pattern$/, "a regular expression", isPattern],
  [/^(uniqueItems|nullable)$/, "a boolean", (value) => typeof value === "boolean"],
  [/^(exclusiveM|m)(in|ax)imum$/, "a number", Number.isFinite],
  [/^multipleOf$/, "a number above 0", (value) => Number.isFinite(value) && Number(value) > 0],
  [
    /^m(in|ax)(Length|Items|Properties|Contains)$/,
    "a whole number, from 0",
    (value) => Number.isInteger(value) && Number(value) >= 0,
  ],
  [/^((any|all|one)Of|prefixItems)$/, "a list of schemas", listOf(isSource, 1)],
  [/^items$/, "a schema, or a list of them", either(isSource, listOf(isSource))],
  [SCHEMA_KEYWORDS, "a schema", isSource],
  [/^(properties|dependentSchemas)$/, "a table of schemas", tableOf(isSource)],
  [
    /^patternProperties$/,
    "a table of schemas, by regular expressions",
    (value) => tableOf(isSource)(value) && Object.keys(Object(value)).every(isPattern),
  ],
  [/^dependentRequired$/, "a table of lists of keys", tableOf(listOf(isText))],
  [
    /^dependencies$/,
    "a table of schemas or lists of keys",
    tableOf(either(isSource, listOf(isText))),
  ],
  [/^\$(dynamic|recursive)Ref$/, "replaced by a $ref", () => false],
];

/** OpenAPI 3.0 makes a bound exclusive by a flag beside it. */
function withoutFlags(given: JsonSchema): JsonSchema {
  const schema = { ...given };
  for (const [flag, bound] of Object.entries({
    exclusiveMinimum: "minimum",
    exclusiveMaximum: "maximum",
  })) {
    if (schema[flag] === false) delete schema[flag];
    if (schema[flag] !== true || !Number.isFinite(schema[bound])) continue;
    schema[flag] = schema[bound];
    delete schema[bound];
  }
  return schema;
}

/** The keywords and notes of one schema, checked, and in the form that TypeBox reads. */
function checkedKeywords(source: JsonSchema, place: string, isModern: boolean): JsonSchema {
  const entries = Object.entries(isModern ? source : withoutFlags(source)).filter(
    ([, value]) => value !== undefined,
  );
  for (const [name, value] of entries) {
    const [, words, test] = EXPECTED.find(([keywords]) => keywords.test(name)) ?? [];
    if (test && !test(value))
      refuse(`${name} must be ${words}, but got ${showValue(value)}`, place);
  }
  // Definitions count where they are referred to, and TypeBox would obey a key with a tilde.
  const schema = Object.fromEntries(
    entries.filter(([name]) => !/^(~|\$(?!ref$)|definitions$)/.test(name)),
  );
  const { pattern, patternProperties } = schema;
  if (pattern) schema.pattern = unicodeSource(`${pattern}`);
  if (patternProperties) {
    const patterns = Object.entries(patternProperties);
    schema.patternProperties = Object.fromEntries(
      patterns.map(([own, part]) => [unicodeSource(own), part]),
    );
  }
  return schema;
}

/** Whether a key of a schema bears on the verdict. */
export const isRule = (name: string): boolean => name === "type" || isKeyword(name);

/** A key that is only `required` gets the schema that holds for it anyway, and so is declared. */
function withRequired(schema: JsonSchema): JsonSchema {
  const { required, properties = {}, patternProperties, additionalProperties = true } = schema;
  if (!Array.isArray(required) || patternProperties) return schema;
  const unlisted = required.filter((key) => !Object.hasOwn(Object(properties), key));
  const added = Object.fromEntries(unlisted.map((key) => [key, additionalProperties]));
  return { ...schema, properties: { ...Object(properties), ...added } };
}

/** What one schema says in its document's dialect. `nullable` stays only where there is no `type`. */
export function keywordsIn(document: Document, source: JsonSchema): JsonSchema {
  const { isModern, hidesSiblings, countsEvaluated } = document;
  const { nullable, ...all } = checkedKeywords(source, document.placeOf(source), isModern);
  const isHidden = (name: string): boolean =>
    hidesSiblings && "$ref" in all && name !== "$ref" && isRule(name);
  const said = Object.fromEntries(Object.entries(all).filter(([name]) => !isHidden(name)));
  const keywords = countsEvaluated ? said : withRequired(said);
  if (!nullable || isModern) return keywords;
  if (!keywords.type) return { ...keywords, nullable };
  return { ...keywords, type: [...new Set([keywords.type, "null"].flat())] };
}
