import { isObject, isPlainObject } from "../api/values.js";
import { type Host, hostOf } from "../command/hosts.js";
import type { Entry } from "../command/load.js";
import { refersOnlyByName } from "../command/references.js";
import { shapeOf, type Type } from "../index.js";
import { memberOf, quote } from "./text.js";

// The members of a `Module` are written once, though each of its imports holds all of them.

/** A member of a `Module`, with the source that leads from the `Module` to it. */
type Member = [name: string, schema: object, access: string];

/** In 0.34 a `Module` has a method for its members. In TypeBox 1 it is a table of them. */
export function membersOf(module: unknown): Member[] {
  if (!isObject(module) || hostOf(module)) return [];
  const { $defs, Import } = module;
  if (isObject($defs) && typeof Import === "function") {
    return Object.keys($defs).map((key) => [
      key,
      Import.call(module, key),
      `.Import(${quote(key)})`,
    ]);
  }
  const entries = isPlainObject(module) ? Object.entries(module) : [];
  return entries.every(([, own]) => hostOf(own)?.library === "typebox")
    ? entries.map(([key, own]) => [key, own as object, memberOf("", key)])
    : [];
}

/** What an import stands for, and else the schema itself. */
export function definitionOf(schema: unknown): unknown {
  const { $defs, $ref } = Object(schema);
  return $defs?.[$ref] ?? schema;
}

/**
 * Reads schemas as parts of one, so that a definition is one type in all of them. Those that
 * disagree on a name are read apart. The result lacks what can only be read on its own.
 */
export async function readTogether(
  host: Host,
  entries: readonly Entry[],
  referencesOf: (name: string) => readonly object[],
): Promise<Map<string, Type>> {
  const [from, tuple] = [await host.load(), await host.loadTuple?.()];

  function read(group: readonly Entry[]): readonly Type[] | undefined {
    const schemas = group.map(([, schema]) => schema);
    const targets = new Set(group.flatMap(([name]) => referencesOf(name)));
    const shape = shapeOf(from(tuple?.([...schemas, ...targets] as never) as never));
    // A name with two meanings shows as an opaque check.
    const isExact = shape.kind === "tuple" && shape.checks.every(({ kind }) => kind !== "opaque");
    return isExact ? shape.items : undefined;
  }

  function groupsOf(all: Entry[]): Entry[][] {
    if (all.length < 2 || read(all)) return [all];
    const half = all.length >> 1;
    const groups = groupsOf(all.slice(0, half));
    for (const later of groupsOf(all.slice(half))) {
      const fitting = groups.find((group) => read([...group, ...later]));
      if (fitting) fitting.push(...later);
      else groups.push(later);
    }
    return groups;
  }

  const movable = entries.filter(([name, own]) =>
    refersOnlyByName([own as object, ...referencesOf(name)]),
  );
  const types = groupsOf(movable).flatMap((group) => {
    const items = read(group);
    return items ? group.map(([name], index) => [name, items[index] as Type] as const) : [];
  });
  return new Map(types);
}
