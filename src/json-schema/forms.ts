import { isObject, type Keyed } from "../api/values.js";
import type { JsonSchema, JsonSchemaContext } from "./context.js";

// These are no methods of the context, so that only a bundle that needs them holds them.

/** A tuple in the form of the context's draft. Without `rest`, it allows no further items. */
export function tupleJsonSchema(
  context: JsonSchemaContext,
  items: readonly JsonSchema[],
  minItems: number,
  rest?: JsonSchema,
): JsonSchema {
  const [head, tail] =
    context.target === "draft-07" ? ["items", "additionalItems"] : ["prefixItems", "items"];
  return {
    type: "array",
    ...(items.length > 0 ? { [head]: items, [tail]: rest ?? false } : rest && { items: rest }),
    minItems,
    ...(rest ? {} : { maxItems: items.length }),
  };
}

/** Takes in a whole document that a host wrote, with its local references. */
export function adoptJsonSchema(context: JsonSchemaContext, document: JsonSchema): JsonSchema {
  return relink(document, document, context);
}

/** Copies a part of a foreign document, with each local reference made a shared part of ours. */
function relink(part: JsonSchema, root: JsonSchema, context: JsonSchemaContext): JsonSchema {
  const { $schema, $id, $defs, definitions, ...body } = part;
  return context.share(part, () =>
    JSON.parse(JSON.stringify(body), (_, value: unknown) => {
      if (!isObject(value) || typeof value.$ref !== "string" || !/^#(\/|$)/.test(value.$ref)) {
        return value;
      }
      const { $ref, ...siblings } = value;
      const target = $ref
        .split("/")
        .slice(1)
        .map((key) => decodeURIComponent(key).replaceAll("~1", "/").replaceAll("~0", "~"))
        .reduce((outer: Keyed, key) => outer[key] as Keyed, root);
      return { ...relink(target, root, context), ...siblings };
    }),
  );
}
