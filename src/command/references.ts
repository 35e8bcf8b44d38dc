// TypeBox resolves a `Type.Ref` only against the schemas that it is handed with it.

import { isObject, type Keyed } from "../api/values.js";
import type { Entry } from "./load.js";

/** A pointer after the `#` is for TypeBox to follow. */
const addressOf = (ref: string): string => ref.replace(/#.*/s, "");

/** The objects in some schemas, at any depth. */
function objectsIn(roots: readonly object[]): Set<Keyed> {
  const parts = new Set(roots as Keyed[]);
  for (const part of parts) {
    for (const inner of Object.values(part)) if (isObject(inner)) parts.add(inner);
  }
  return parts;
}

/** Whether each reference is the `$id` of a part, and so means the same inside another schema. */
export function refersOnlyByName(roots: readonly object[]): boolean {
  const parts = [...objectsIn(roots)];
  const ids = new Set(parts.map(({ $id }) => $id));
  return parts.every(({ $ref }) => typeof $ref !== "string" || ids.has($ref));
}

/**
 * The names that a schema refers to and does not define itself, and whether each must be an export.
 * TypeBox may find a pointer or a raw `$ref` inside the schema.
 */
function openNamesOf(root: object): [name: string, isDemanded: boolean][] {
  const [named, defined] = [new Map<string, boolean>(), new Set<unknown>([""])];
  for (const part of objectsIn([root])) {
    const isRef = (part[Symbol.for("TypeBox.Kind")] ?? part["~kind"]) === "Ref";
    const name = (isRef || "~unsafe" in part) && part.$ref;
    if (typeof name === "string") named.set(name, isRef && !name.includes("#"));
    for (const name of [part.$id, ...Object.keys(part.$defs ?? {})]) defined.add(name);
  }
  return [...named].filter(([name]) => !defined.has(name) && !defined.has(addressOf(name)));
}

function exportWith(id: string, exports: readonly Entry[]): Entry | undefined {
  const [first, ...others] = exports.filter(([, own]) => Object(own).$id === id);
  const rival = others.find(([, own]) => own !== first?.[1]);
  if (!first || !rival) return first;
  throw new Error(
    `it refers to ${JSON.stringify(id)}, the $id of both ${first[0]} and ${rival[0]}. Give each its own`,
  );
}

/** The exports, by name, that a schema refers to by their `$id`, at any remove. */
export function referencesOf(schema: object, exports: readonly Entry[]): Map<string, object> {
  const found = new Map<string, object>();
  const ids = new Map(openNamesOf(schema));
  for (const [id, isDemanded] of ids) {
    const [name, target] = exportWith(id, exports) ?? exportWith(addressOf(id), exports) ?? [];
    if (name !== undefined) {
      found.set(name, target as object);
      for (const next of openNamesOf(target as object)) ids.set(...next);
    } else if (isDemanded) {
      throw new Error(
        `it refers to ${JSON.stringify(id)}. Export the schema with that $id beside it`,
      );
    }
  }
  return found;
}
