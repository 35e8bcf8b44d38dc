import type { JsonSchema } from "../../../api/keywords.js";
import { isObject } from "../../../api/values.js";
import { intersectionSchema, isOfObjects } from "../../../json-schema/intersection.js";
import type { Dialect } from "../dialect.js";
import type { Scoped } from "../scoped.js";
import { decodes, type KeywordWriter, partSchema } from "./level.js";
import { writePattern } from "./scalars.js";

/** What `Type.Record(Type.String(), …)` has for a key. */
const ANY_KEY = /^\^(\.\*|\(\.\*\))\$$/;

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

/** Whether the keys that a member evaluates are just its `properties`. */
function listsItsKeys(scoped: Scoped | undefined, dialect: Dialect): boolean {
  const keywords = scoped && !dialect.guestOf(scoped.schema) && dialect.obeyed(scoped.schema);
  if (!keywords) return false;
  const { type, properties, required, allOf = [], $ref, ...others } = keywords;
  const parts = [...allOf.map((own) => scoped.part(own)), ...($ref ? [scoped.target()] : [])];
  return Object.keys(others).length === 0 && parts.every((part) => listsItsKeys(part, dialect));
}

/** Objects become one object, which every draft can close. */
export const writeClosedIntersection: KeywordWriter = (keywords, level) => {
  const { scoped, context, dialect, typeAt } = level;
  const { allOf, unevaluatedProperties: rest, ...others } = keywords;
  if (
    !Array.isArray(allOf) ||
    rest === undefined ||
    Object.keys(others).some((name) => name !== "type")
  )
    return {};
  const members = allOf.map((source) => scoped.part(source));
  const merges = (member: Scoped): boolean =>
    (context.side !== "output" || decodes(level, member, "allOf")) &&
    listsItsKeys(member, dialect) &&
    isOfObjects(typeAt(member), context);
  if (members.length === 0 || !members.every(merges)) return {};

  delete keywords.allOf;
  delete keywords.unevaluatedProperties;
  const shape = {
    kind: "intersection",
    members: members.map(typeAt),
    checks: [],
    notes: {},
    optional: false,
  } as const;
  return {
    ...intersectionSchema(shape, context, typeAt(scoped)),
    additionalProperties: partSchema(level, rest, "unevaluatedProperties", context.at("*")),
  };
};
