import { isDict } from "../api/values.js";
import type { JsonSchema } from "../index.js";
import { isEqual } from "./expect.js";
import { every, type Opinion, some } from "./opinions.js";

// What a JSON Schema of any target says of a JSON value. The suite depends on no validator, so it
// knows the common keywords, and has no opinion where it meets another.

type Ask = (schema: unknown, value: unknown) => Opinion;
type Keyword = (held: never, value: unknown, schema: JsonSchema, ask: Ask) => Opinion;

const NOTES =
  /^(\$schema|\$id|\$defs|\$comment|definitions|title|description|default|examples?|deprecated|nullable|(read|write)Only|x-.*)$/;

function hasType(value: unknown, name: string): boolean {
  if (name === "integer") return Number.isInteger(value);
  return name === (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);
}

const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const entriesOf = (value: unknown): [string, unknown][] =>
  isDict(value) ? Object.entries(value) : [];

const byPosition: Keyword = (schemas: unknown[], value, _, ask) =>
  every(itemsOf(value).map((item, index) => ask(schemas[index] ?? true, item)));

function fromIndex(head: unknown, schema: unknown, value: unknown, ask: Ask): Opinion {
  const others = itemsOf(value).slice(itemsOf(head).length);
  return every(others.map((item) => ask(schema, item)));
}

const KEYWORDS: Readonly<Record<string, Keyword>> = {
  type: (names: string | string[], value, { nullable }) =>
    (nullable === true && value === null) || [names].flat().some((name) => hasType(value, name)),
  const: (own: unknown, value) => isEqual(own, value),
  enum: (values: unknown[], value) => values.some((own) => isEqual(own, value)),
  allOf: (schemas: unknown[], value, _, ask) => every(schemas.map((own) => ask(own, value))),
  anyOf: (schemas: unknown[], value, _, ask) => some(schemas.map((own) => ask(own, value))),
  not(schema: unknown, value, _, ask) {
    const opinion = ask(schema, value);
    return opinion === undefined ? opinion : !opinion;
  },
  minimum: (bound: number, value) => typeof value !== "number" || value >= bound,
  maximum: (bound: number, value) => typeof value !== "number" || value <= bound,
  // OpenAPI 3.0 has these as flags.
  exclusiveMinimum: (bound: number | boolean, value, { minimum }) =>
    typeof value !== "number" ||
    bound === false ||
    value > Number(bound === true ? minimum : bound),
  exclusiveMaximum: (bound: number | boolean, value, { maximum }) =>
    typeof value !== "number" ||
    bound === false ||
    value < Number(bound === true ? maximum : bound),
  minLength: (count: number, value) => typeof value !== "string" || [...value].length >= count,
  maxLength: (count: number, value) => typeof value !== "string" || [...value].length <= count,
  pattern: (source: string, value) =>
    typeof value !== "string" || new RegExp(source, "u").test(value),
  propertyNames: (schema: unknown, value, _, ask) =>
    every(entriesOf(value).map(([key]) => ask(schema, key))),
  minItems: (count: number, value) => !Array.isArray(value) || value.length >= count,
  maxItems: (count: number, value) => !Array.isArray(value) || value.length <= count,
  prefixItems: byPosition,
  items: (held: never, value, schema, ask) =>
    Array.isArray(held)
      ? byPosition(held, value, schema, ask)
      : fromIndex(schema.prefixItems, held, value, ask),
  additionalItems: (schema: unknown, value, { items }, ask) =>
    !Array.isArray(items) || fromIndex(items, schema, value, ask),
  required: (keys: string[], value) =>
    !isDict(value) || keys.every((key) => Object.hasOwn(value, key)),
  properties: (table: JsonSchema, value, _, ask) =>
    every(
      entriesOf(value).map(([key, item]) => !Object.hasOwn(table, key) || ask(table[key], item)),
    ),
  additionalProperties(schema: unknown, value, { properties, patternProperties }, ask) {
    if (patternProperties) return undefined;
    const others = entriesOf(value).filter(([key]) => !Object.hasOwn(Object(properties), key));
    return every(others.map(([, item]) => ask(schema, item)));
  },
};

export function byDocument(document: JsonSchema, value: unknown): Opinion {
  const ask: Ask = (schema, part) => {
    if (!isDict(schema)) return schema === true;
    const opinions = Object.entries(schema).map(([keyword, held]) => {
      if (NOTES.test(keyword)) return true;
      if (keyword === "$ref") return byReference(String(held), part);
      return Object.hasOwn(KEYWORDS, keyword)
        ? KEYWORDS[keyword]?.(held as never, part, schema, ask)
        : undefined;
    });
    return every(opinions);
  };
  const byReference = (reference: string, part: unknown): Opinion => {
    if (!/^#(\/[\w$.-]+)*$/.test(reference)) return undefined;
    const keys = reference.split("/").slice(1);
    return ask(
      keys.reduce((outer: unknown, key) => Object(outer)[key], document),
      part,
    );
  };
  return ask(document, value);
}
