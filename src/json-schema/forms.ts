import { type JsonSchema, mapSubschemas } from "../api/keywords.js";
import type { Keyed } from "../api/values.js";
import type { JsonSchemaContext } from "./context.js";

// These are no methods of the context, so that only a bundle that needs them holds them.

/** A tuple in the form of the context's draft. Without `rest`, it allows no further items. */
export function tupleJsonSchema(
  context: JsonSchemaContext,
  items: readonly JsonSchema[],
  minItems: number,
  rest?: JsonSchema,
): JsonSchema {
  const [head, tail] =
    context.target === "draft-2020-12" ? ["prefixItems", "items"] : ["items", "additionalItems"];
  return {
    type: "array",
    ...(items.length > 0 ? { [head]: items, [tail]: rest ?? false } : rest && { items: rest }),
    minItems,
    ...(rest ? {} : { maxItems: items.length }),
  };
}

/** A schema that was written for either draft, with its tuple in the form of the context's. */
export function withTupleFor({ target }: JsonSchemaContext, schema: JsonSchema): JsonSchema {
  const { prefixItems, items, additionalItems, ...others } = schema;
  if (target !== "draft-2020-12") {
    return prefixItems ? { ...others, items: prefixItems, additionalItems: items } : schema;
  }
  return Array.isArray(items) ? { ...others, prefixItems: items, items: additionalItems } : schema;
}

/** Takes in a whole document that a host wrote, with each local reference made a part of ours. */
export function adoptJsonSchema(context: JsonSchemaContext, document: JsonSchema): JsonSchema {
  const adopt = (part: JsonSchema): JsonSchema => {
    if (typeof part === "boolean") return part ? {} : { not: {} };
    const { $schema, $id, $defs, definitions, ...body } = part;
    return context.share(part, () => relink(body));
  };
  const relink = (schema: JsonSchema): JsonSchema => {
    const copy = withTupleFor(context, mapSubschemas(schema, relink));
    const { $ref, ...siblings } = copy;
    if (typeof $ref !== "string" || !/^#(\/|$)/.test($ref)) return copy;
    const target = $ref
      .split("/")
      .slice(1)
      .map((key) => decodeURIComponent(key).replaceAll("~1", "/").replaceAll("~0", "~"))
      .reduce((outer: Keyed, key) => outer[key] as Keyed, document);
    return { ...adopt(target), ...siblings };
  };
  return adopt(document);
}
