// TypeBox resolves a `Type.Ref` only against the schemas that it is handed with it.

type Keyed = Record<PropertyKey, unknown>;
type Entry = readonly [name: string, value: unknown];

/** A pointer after the `#` is for TypeBox to follow. */
const addressOf = (ref: string): string => ref.replace(/#.*/s, "");

/** The names that a schema refers to, and does not define itself. */
function openNamesOf(root: object): string[] {
  const parts = new Set([root as Keyed]);
  const [named, defined] = [new Set<string>(), new Set<unknown>()];
  for (const part of parts) {
    const kind = part[Symbol.for("TypeBox.Kind")] ?? part["~kind"];
    const ref = (kind === "Ref" || "~unsafe" in part) && part.$ref;
    if (typeof ref === "string" && addressOf(ref) !== "") named.add(ref);
    for (const name of [part.$id, ...Object.keys(part.$defs ?? {})]) defined.add(name);
    for (const inner of Object.values(part)) {
      if (typeof inner === "object" && inner !== null) parts.add(inner as Keyed);
    }
  }
  return [...named].filter((name) => !defined.has(name) && !defined.has(addressOf(name)));
}

function exportFor(ref: string, exports: readonly Entry[]): Entry {
  const [first, ...others] = exports.filter(([, own]) =>
    [ref, addressOf(ref)].includes(Object(own).$id),
  );
  const problem = `it refers to ${JSON.stringify(ref)}`;
  if (!first) throw new Error(`${problem}. Export the schema with that $id beside it`);
  const rival = others.find(([, own]) => own !== first[1]);
  if (!rival) return first;
  throw new Error(`${problem}, the $id of both ${first[0]} and ${rival[0]}. Give each its own`);
}

/** The exports, by name, that a schema refers to by their `$id`, at any remove. */
export function referencesOf(schema: object, exports: readonly Entry[]): Map<string, object> {
  const found = new Map<string, object>();
  const ids = new Set(openNamesOf(schema));
  for (const id of ids) {
    const [name, target] = exportFor(id, exports);
    found.set(name, target as object);
    for (const next of openNamesOf(target as object)) ids.add(next);
  }
  return found;
}
