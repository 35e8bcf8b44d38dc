import { cached } from "../api/values.js";
import type { JsonSchema } from "../index.js";
import { mapValues, REWRITTEN } from "./keywords.js";

type Resolve = (schema: JsonSchema) => JsonSchema;

/** Marks the schema of a parameter that is sent as `name[key]=value`. */
export const DEEP_OBJECT = "x-type-protocol-deep";

interface Parameters {
  properties: Record<string, JsonSchema>;
  required: string[];
}

/** Parameters are a flat list. Of alternatives, only what they all demand is required. */
function flattened(given: JsonSchema, resolved: Resolve): Parameters {
  const schema = resolved(given);
  const partsUnder = (keyword: string): Parameters[] =>
    ((schema[keyword] ?? []) as JsonSchema[]).map((part) => flattened(part, resolved));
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
      cached(forms, key, () => new Map()).set(JSON.stringify(own), own);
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
    required: [...new Set(demanded)].filter(
      (key) => resolved(merged[key] ?? {}).default === undefined,
    ),
  };
}

function isKeyed(given: JsonSchema, resolved: Resolve): boolean {
  const { type, allOf, anyOf = allOf ?? [] } = resolved(given);
  return type === "object" || (anyOf as JsonSchema[]).some((own) => isKeyed(own, resolved));
}

/** An object whose fields are the parameters of this part of a request. */
export function parametersOf(schema: JsonSchema, part: string, resolved: Resolve): JsonSchema {
  const { properties, required } = flattened(schema, resolved);
  const styled = (own: JsonSchema): JsonSchema =>
    part === "querystring" && isKeyed(own, resolved)
      ? { ...(own.$ref ? { allOf: [own] } : own), [DEEP_OBJECT]: true }
      : own;
  return { type: "object", properties: mapValues(properties, styled), required };
}
