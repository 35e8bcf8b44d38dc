import { type JsonSchema, mapSubschemas } from "../api/keywords.js";
import { isObject } from "../api/values.js";
import type { JsonSchemaContext } from "./context.js";

/** OpenAPI 3.0 has no type for it, and `nullable` counts only beside a type. */
const NULL = { type: "string", nullable: true, enum: [null] };

/** The conditions that it lacks. */
const LACKING =
  /^(patternProperties|propertyNames|(min|max)?contains|if|then|else)$|^(dependen|unevaluated)/i;

/** It allows no other keyword. Those with a tilde are the document's own marks. */
const ALLOWED =
  /^(~|x-)|^((exclusiveM|m)(in|ax)imum|m(in|ax)(Length|Items|Properties)|(any|all|one|multiple)Of|(read|write)Only|(additionalP|p)roperties|(uniqueI|i)tems|\$ref|type|title|description|format|pattern|required|enum|not|default|nullable|example|deprecated|discriminator|externalDocs|xml)$/;

/** A part that was written in the keywords of draft-07, as the context's target has them. */
export function inDialect(schema: JsonSchema, context: JsonSchemaContext): JsonSchema {
  return context.target === "openapi-3.0" ? downgrade(schema, context) : schema;
}

function downgrade(schema: JsonSchema, context: JsonSchemaContext): JsonSchema {
  const own = mapSubschemas(schema, (part) => downgrade(part, context));
  const asObject = (part: unknown): unknown => (part === true ? {} : part || { not: {} });

  for (const keyword of Object.keys(own)) {
    if (own[keyword] === undefined) delete own[keyword];
    else if (LACKING.test(keyword)) {
      context.unrepresentable(`${keyword} in OpenAPI 3.0`);
      // It would now apply to the keys that the patterns took.
      if (keyword === "patternProperties") delete own.additionalProperties;
    } else if (/^(any|all|one)Of$/.test(keyword)) {
      own[keyword] = (own[keyword] as unknown[]).map(asObject);
    }
  }
  if (isObject(own.properties)) {
    const entries = Object.entries(own.properties).map(([key, part]) => [key, asObject(part)]);
    own.properties = Object.fromEntries(entries);
  }
  if (Array.isArray(own.required) && own.required.length === 0) delete own.required;
  if ("const" in own) own.enum = [own.const];
  if (Array.isArray(own.examples) && own.examples.length > 0) own.example = own.examples[0];
  downgradeBound(own, "minimum", "exclusiveMinimum", Math.max);
  downgradeBound(own, "maximum", "exclusiveMaximum", Math.min);

  if (Array.isArray(own.items)) {
    const all = [...own.items, own.additionalItems ?? {}].filter((part) => part !== false);
    const distinct = new Map(all.map((part) => [JSON.stringify(part), asObject(part)]));
    const anyOf = [...distinct.values()];
    own.items =
      anyOf.length > 1 ? context.unrepresentable("a tuple in OpenAPI 3.0", { anyOf }) : anyOf[0];
  }
  if (own.type === "array" || "items" in own) own.items = asObject(own.items ?? {});
  for (const keyword of Object.keys(own)) if (!ALLOWED.test(keyword)) delete own[keyword];
  return withoutNullType(own);
}

function downgradeBound(
  schema: JsonSchema,
  closed: string,
  open: string,
  tighter: (a: number, b: number) => number,
): void {
  const bound = schema[open];
  if (typeof bound !== "number") return;
  schema[closed] = tighter(bound, (schema[closed] ?? bound) as number);
  if (schema[closed] === bound) schema[open] = true;
  else delete schema[open];
}

function withoutNullType(schema: JsonSchema): JsonSchema {
  const { type, ...others } = schema;
  if (type === "null") return { ...others, ...NULL };
  if (!Array.isArray(type)) return schema;
  const named = type.filter((name) => name !== "null");
  const nullable = named.length < type.length && { nullable: true };
  if (named.length === 0) return { ...others, ...NULL };
  if (named.length === 1) return { ...others, type: named[0], ...nullable };
  const anyOf = named.map((name) => ({
    type: name,
    ...nullable,
    ...(name === "array" && { items: {} }),
  }));
  return { allOf: [{ anyOf }, others] };
}
