import { isObject } from "./values.js";

/** A JSON Schema, or a part of one. */
export type JsonSchema = Record<string, unknown>;

/** The keywords that hold a schema or a list of them, and those that hold a table of them. */
export const SCHEMA_KEYWORDS =
  /^(items|prefixItems|additionalItems|contains|additionalProperties|unevaluated\w+|propertyNames|(any|all|one)Of|not|if|then|else)$/;
export const TABLE_KEYWORDS =
  /^(properties|patternProperties|dependentSchemas|\$defs|definitions)$/;

/** A copy with `change` applied to each schema directly inside. Data, as in `default`, is left alone. */
export function mapSubschemas(
  schema: JsonSchema,
  change: (part: JsonSchema, keyword: string, key?: string | number) => unknown,
): JsonSchema {
  const copy = { ...schema };
  for (const [keyword, held] of Object.entries(schema)) {
    const of = (part: unknown, key?: string | number): unknown =>
      isObject(part) ? change(part, keyword, key) : part;
    if (SCHEMA_KEYWORDS.test(keyword)) {
      copy[keyword] = Array.isArray(held) ? held.map(of) : of(held);
    } else if (TABLE_KEYWORDS.test(keyword) && isObject(held)) {
      const entries = Object.entries(held).map(([key, part]) => [key, of(part, key)]);
      copy[keyword] = Object.fromEntries(entries);
    }
  }
  return copy;
}
