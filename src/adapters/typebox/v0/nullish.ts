import { leadsTo } from "../../../api/graph.js";
import { mapSubschemas } from "../../../api/keywords.js";
import { cached } from "../../../api/values.js";
import type { Schema } from "../schema.js";
import { kindOf, ofKind } from "./schema.js";

// For three kinds, 0.34's `Check` reads a member of `null` or `undefined`, and throws. Its
// compiler and its `Errors` refuse these values. So `Check` is given a copy that does that first.

function looksInside(schema: Schema): boolean {
  switch (kindOf(schema)) {
    case "Intersect":
      return (schema.unevaluatedProperties ?? true) !== true;
    case "RegExp":
      return (schema.minLength ?? schema.maxLength) !== undefined;
    default:
      return kindOf(schema) === "Constructor";
  }
}

const NOT_NULLISH = /* @__PURE__ */ ofKind("Not", {
  not: ofKind("Union", { anyOf: [ofKind("Null", {}), ofKind("Undefined", {})] }),
});

/** Gives each schema with its guards: itself, if it needs none. */
export function nullishGuards(
  subschemasOf: (schema: Schema) => Schema[],
): (schema: Schema) => Schema {
  const needsGuard = leadsTo(looksInside, subschemasOf);
  const copies = new WeakMap<Schema, Schema>();
  return function guarded(schema): Schema {
    if (!needsGuard(schema)) return schema;
    return cached(copies, schema, () => {
      const copy: Schema = {};
      const { $id } = schema;
      const outer = looksInside(schema)
        ? ofKind("Intersect", { allOf: [NOT_NULLISH, copy], ...($id !== undefined && { $id }) })
        : copy;
      // A schema may hold itself.
      copies.set(schema, outer);
      Object.assign(copy, mapSubschemas(schema, guarded));
      return outer;
    });
  };
}
