import type { FastifyInstance } from "fastify";
import { type JsonSchema, shapeOf } from "../index.js";
import { isObject, type Use } from "./route-schema.js";
import { asSentIn } from "./wire.js";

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

const ONE_PART = ["items", "additionalProperties", "not"];
const MANY_PARTS = ["anyOf", "oneOf", "allOf"];

function mapValues<From, To>(
  object: Record<string, From>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(object).map(([key, own]) => [key, change(own, key)]));
}

function mapParts(schema: JsonSchema, change: (part: JsonSchema) => JsonSchema): JsonSchema {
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
const REWRITTEN = /^(\$ref|\$id|\$schema|definitions|const|contentEncoding|patternProperties)$/;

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

const definitionNameOf = ({ $ref }: JsonSchema): string | undefined =>
  /^#\/definitions\/(.+)/.exec(String($ref))?.[1];

type Definitions = Record<string, JsonSchema | undefined>;

/** Each definition is written at its first use, under an `$id`, which makes it a component. */
function documentFor(source: JsonSchema, idFor: (name: string) => string): JsonSchema {
  const { definitions = {}, ...root } = source;
  const ids = new Map<string, string>();
  const write = (schema: JsonSchema): JsonSchema => {
    const name = definitionNameOf(schema);
    if (name === undefined) {
      const known = Object.entries(schema).filter(([keyword]) => isKnown(keyword));
      const safe = withoutMisreadData(withoutMisreadFields(Object.fromEntries(known)));
      return withClosedBounds(mapParts(safe, write));
    }
    if (ids.has(name)) return { $ref: ids.get(name) };
    ids.set(name, idFor(name));
    const definition = (definitions as Definitions)[name] ?? {};
    // One that only refers to another would lose that one's `$id` to its own.
    const body = definition.$ref ? { allOf: [definition] } : definition;
    return { ...write(body), $id: ids.get(name) };
  };
  return write(root);
}

interface Parameters {
  properties: Record<string, JsonSchema>;
  required: string[];
}

/** Parameters are a flat list. Of alternatives, only what they all demand is required. */
function parametersOf(given: JsonSchema, definitions: Definitions): Parameters {
  const resolved = (own: JsonSchema = {}): JsonSchema =>
    definitions[definitionNameOf(own) ?? ""] ?? own;
  const schema = resolved(given);
  const partsUnder = (keyword: string): Parameters[] =>
    ((schema[keyword] ?? []) as JsonSchema[]).map((part) => parametersOf(part, definitions));
  const { properties = {}, required = [] } = schema as Partial<Parameters>;
  const all = [{ properties, required }, ...partsUnder("allOf")];
  const alternatives = [...partsUnder("anyOf"), ...partsUnder("oneOf")];
  const common = alternatives[0]?.required.filter((key) =>
    alternatives.every((own) => own.required.includes(key)),
  );

  const forms = new Map<string, Map<string, JsonSchema>>();
  for (const part of [...all, ...alternatives]) {
    for (const [key, own] of Object.entries(part.properties)) {
      if (REWRITTEN.test(key)) continue;
      forms.set(key, (forms.get(key) ?? new Map()).set(JSON.stringify(own), own));
    }
  }
  const merged = mapValues(Object.fromEntries(forms), (own): JsonSchema => {
    const [first, ...others] = own.values();
    return first && others.length === 0 ? first : { anyOf: [first, ...others] };
  });
  const demanded = [...all.flatMap((own) => own.required), ...(common ?? [])];
  // `fromForm` fills in a default that the type only advises.
  return {
    properties: merged,
    required: [...new Set(demanded)].filter((key) => resolved(merged[key]).default === undefined),
  };
}

function sourceOf({ part, type }: Use): JsonSchema {
  const source = asSentIn(part, type)["~standard"].jsonSchema.input({
    target: "openapi-3.0",
    libraryOptions: { unrepresentable: "any" },
  });
  if (part === "body" || part === "response") return source;
  const definitions = (source.definitions ?? {}) as Definitions;
  return { type: "object", ...parametersOf(source, definitions), definitions };
}

function hasNoContent({ part, status, type }: Use): boolean {
  const shape = shapeOf(type);
  const isVoid = shape.kind === "literal" && shape.values.every((value) => value === undefined);
  return part === "response" && (status === "204" || isVoid);
}

/** By the server, which all the scopes of an app share. */
const apps = /* @__PURE__ */ new WeakMap<
  object,
  { documents: Map<string, JsonSchema>; ids: Set<string> }
>();

/** Writes the JSON Schemas of a scope. In one app, no two definitions may share an id. */
export function documenterFor(scope: FastifyInstance): (use: Use) => JsonSchema {
  const app = apps.get(scope.server) ?? { documents: new Map(), ids: new Set() };
  apps.set(scope.server, app);
  const idFor = (name: string): string => {
    let id = name;
    for (let count = 2; app.ids.has(id) || scope.getSchema(id); count++) id = `${name}-${count}`;
    app.ids.add(id);
    return id;
  };

  return (use) => {
    const source = sourceOf(use);
    // This is how @fastify/swagger is told so.
    if (hasNoContent(use)) return { type: "null", description: source.description };
    const text = JSON.stringify(source);
    const document = app.documents.get(text) ?? documentFor(source, idFor);
    app.documents.set(text, document);
    return document;
  };
}
