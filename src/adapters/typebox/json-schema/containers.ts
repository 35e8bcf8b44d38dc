import type { JsonSchema } from "../../../api/keywords.js";
import { isObject } from "../../../api/values.js";
import { type KeywordWriter, partSchema } from "./level.js";
import { writePattern } from "./scalars.js";

/** What `Type.Record(Type.String(), …)` has for a key. */
const ANY_KEY = /^\^(\.\*|\(\.\*\))\$$/;

export const writeTuple: KeywordWriter = (keywords, level) => {
  const { context } = level;
  const namesOf = (isModern: boolean): [head: string, tail: string] =>
    isModern ? ["prefixItems", "items"] : ["items", "additionalItems"];
  const [head, tail] = namesOf("prefixItems" in keywords);
  const { [head]: listed, [tail]: others } = keywords;
  // It means nothing without a list of items, and Ajv objects to it then.
  delete keywords.additionalItems;
  if (!Array.isArray(listed)) return {};
  delete keywords[head];
  delete keywords[tail];
  if (others === false) {
    keywords.maxItems = Math.min(listed.length, Number(keywords.maxItems ?? listed.length));
  }
  const rest = partSchema(level, others, tail, context.at("*"));
  if (listed.length === 0) return rest ? { items: rest } : {};
  const items = listed.map((item, index) => partSchema(level, item, head, context.at(index)));
  const [first, second] = namesOf(context.target === "draft-2020-12");
  return { [first]: items, ...(rest !== undefined && { [second]: rest }) };
};

/** 0.34 lets some required keys be absent. */
export const writeRequired: KeywordWriter = (keywords, { scoped, dialect, typeAt }) => {
  const { required, properties = {} } = keywords;
  if (!Array.isArray(required)) return {};
  delete keywords.required;
  const isNeeded = (key: string): boolean => {
    const property = Object.hasOwn(properties, key) ? properties[key] : undefined;
    if (!property || dialect.demandsKey(property)) return true;
    return !typeAt(scoped.part(property))["~shape"]?.("validate").optional;
  };
  return { required: required.filter(isNeeded) };
};

export const writeRecord: KeywordWriter = (keywords, level) => {
  const { context } = level;
  if (!isObject(keywords.patternProperties)) return {};
  const entries = Object.entries(keywords.patternProperties);
  delete keywords.patternProperties;
  const write = (part: unknown): unknown =>
    partSchema(level, part, "patternProperties", context.at("*"));

  const [[key = "", value] = []] = entries;
  const isMap = entries.length === 1 && ANY_KEY.test(key) && !keywords.properties;
  if (isMap && context.target === "openapi-3.0") {
    delete keywords.additionalProperties;
    return { additionalProperties: write(value) };
  }
  const written = entries.flatMap(([source, part]): [string, unknown][] => {
    const { pattern } = writePattern(source, level);
    return typeof pattern === "string" ? [[pattern, write(part)]] : [];
  });
  // It would now apply to the keys that the lost pattern took.
  if (written.length < entries.length) delete keywords.additionalProperties;
  return { patternProperties: Object.fromEntries(written) as JsonSchema };
};
