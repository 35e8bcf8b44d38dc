// TypeBox resolves a `Type.Ref` only against the schemas that it is handed with it.

type Keyed = Record<PropertyKey, unknown>;

/** The names that a schema refers to, and does not define itself. */
function openNamesOf(root: object): string[] {
  const parts = new Set([root as Keyed]);
  const [named, defined] = [new Set<string>(), new Set<unknown>()];
  for (const part of parts) {
    const isRef = (part[Symbol.for("TypeBox.Kind")] ?? part["~kind"]) === "Ref";
    // A pointer or a URL is for TypeBox to follow.
    if (isRef && typeof part.$ref === "string" && !part.$ref.includes("#")) named.add(part.$ref);
    for (const name of [part.$id, ...Object.keys(part.$defs ?? {})]) defined.add(name);
    for (const inner of Object.values(part)) {
      if (typeof inner === "object" && inner !== null) parts.add(inner as Keyed);
    }
  }
  return [...named].filter((name) => !defined.has(name));
}

/** The exports, by name, that a schema refers to by their `$id`, at any remove. */
export function referencesOf(
  schema: object,
  exports: readonly (readonly [name: string, value: unknown])[],
): Map<string, object> {
  const found = new Map<string, object>();
  const ids = new Set(openNamesOf(schema));
  for (const id of ids) {
    const [name, target] = exports.find(([, own]) => Object(own).$id === id) ?? [];
    if (name === undefined) {
      throw new Error(
        `it refers to ${JSON.stringify(id)}. Export the schema with that $id beside it`,
      );
    }
    found.set(name, target as object);
    for (const next of openNamesOf(target as object)) ids.add(next);
  }
  return found;
}
