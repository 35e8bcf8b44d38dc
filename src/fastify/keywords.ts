import { isObject } from "../api/values.js";
import type { JsonSchema } from "../index.js";

// A route can't learn which version of OpenAPI it will be listed in. So its documents keep to the
// keywords of 3.0 that 3.1 shares, or that @fastify/swagger translates.

/** TypeBox lets an author add any other, and OpenAPI 3.0 refuses those. */
const KEYWORDS = `
  type format enum nullable anyOf oneOf allOf not discriminator
  minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength pattern
  items minItems maxItems uniqueItems
  properties required additionalProperties minProperties maxProperties
  title description default example deprecated readOnly writeOnly externalDocs xml
`.match(/\w+/g) as string[];

const isKnown = (keyword: string): boolean =>
  KEYWORDS.includes(keyword) || keyword.startsWith("x-");

/** OpenAPI 3.0 reads a pattern without the flag `u`, and so refuses a range of emoji. */
function isPlainPattern(source: string): boolean {
  try {
    return Boolean(new RegExp(source));
  } catch {
    return false;
  }
}

const ONE_PART = ["items", "additionalProperties", "not"];
const MANY_PARTS = ["anyOf", "oneOf", "allOf"];

export function mapValues<From, To>(
  object: Record<string, From>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(object).map(([key, own]) => [key, change(own, key)]));
}

export function mapParts(schema: JsonSchema, change: (part: JsonSchema) => JsonSchema): JsonSchema {
  return mapValues(schema, (value, keyword) => {
    if (!isObject(value)) return value;
    if (keyword === "properties") return mapValues(value as Record<string, JsonSchema>, change);
    if (Array.isArray(value)) return MANY_PARTS.includes(keyword) ? value.map(change) : value;
    return ONE_PART.includes(keyword) ? change(value) : value;
  });
}

/** An exclusive bound is a flag in 3.0 and a number in 3.1. Both understand "but not this". */
function withClosedBounds({ exclusiveMinimum, exclusiveMaximum, ...own }: JsonSchema): JsonSchema {
  const excluded: unknown[] = [];
  const close = (keyword: string, step: number): void => {
    const bound = own[keyword];
    if (own.type === "integer" && Number.isSafeInteger(bound)) own[keyword] = Number(bound) + step;
    else excluded.push(bound);
  };
  if (exclusiveMinimum) close("minimum", 1);
  if (exclusiveMaximum) close("maximum", -1);
  if (excluded.length === 0) return own;
  const not = { enum: excluded };
  return { ...own, not: own.not ? { anyOf: [own.not, not] } : not };
}

/** @fastify/swagger takes a field of such a name for the keyword, and then writes no page at all. */
function withoutMisreadFields(schema: JsonSchema): JsonSchema {
  const { properties, additionalProperties, ...others } = schema;
  if (!isObject(properties) || !("$ref" in properties || "$id" in properties)) return schema;
  const { $ref, $id, ...fields } = properties;
  return { ...others, properties: fields };
}

/** It rewrites these wherever they stand: in data too, and among the names of parameters. */
export const REWRITTEN =
  /^(\$ref|\$id|\$schema|definitions|const|contentEncoding|patternProperties)$/;

function isMisread(data: unknown): boolean {
  if (!isObject(data)) return false;
  return Object.entries(data).some(
    ([key, own]) =>
      REWRITTEN.test(key) || (key === "properties" && !isObject(own)) || isMisread(own),
  );
}

function withoutMisreadData(schema: JsonSchema): JsonSchema {
  const kept = Object.entries(schema).filter(
    ([keyword, own]) => !(/^(default|example)$/.test(keyword) && isMisread(own)),
  );
  const own: JsonSchema = Object.fromEntries(kept);
  // It takes the value of each keyword of `additionalProperties` for a schema, and throws on null.
  const rest = own.additionalProperties;
  const holdsNull = isObject(rest) && Object.values(rest).includes(null);
  return holdsNull ? { ...own, additionalProperties: { allOf: [rest] } } : own;
}

/** One level of a schema, in the keywords that every version shares. */
export function portable(schema: JsonSchema): JsonSchema {
  const known = Object.entries(schema).filter(
    ([keyword, value]) => isKnown(keyword) && (keyword !== "pattern" || isPlainPattern(`${value}`)),
  );
  return withClosedBounds(withoutMisreadData(withoutMisreadFields(Object.fromEntries(known))));
}

/** What @fastify/swagger does to the schemas of routes, for a component. */
export function forOpenApi31({ nullable, ...schema }: JsonSchema): JsonSchema {
  const own = mapParts(schema, forOpenApi31);
  if (nullable && JSON.stringify(own.enum) === "[null]") return { ...own, type: "null" };
  return nullable && own.type ? { ...own, type: [own.type, "null"] } : own;
}
