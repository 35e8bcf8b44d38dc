import { isConstraint } from "../api/constraint.js";
import { describePath, showValue } from "../api/describe.js";
import type { Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import { isWhole } from "../shapes/checks.js";
import { isLeaf, type Leaf } from "../shapes/kinds.js";
import { type ObjectTree, OPAQUE, type Tree } from "../shapes/tree.js";
import { mapParts } from "./draft.js";
import type { FullHost } from "./host.js";
import { typeOf as ownType } from "./lift.js";

// What is worked out from a host's reader. A name and `hasCoercion` are needed as soon as a
// schema is wrapped, so they look at the host's own parts, and force no `lazy`.

/** One level of a schema, with a type for each part. */
export function readHost<S extends object>(
  host: FullHost<S>,
  schema: S,
  route: Route,
  typeOf: (part: S) => Type,
): Tree {
  if (!host.shape) return OPAQUE;
  const partType = (part: S | Type): Type => (isConstraint(part) ? ownType(part) : typeOf(part));
  return mapParts(host.shape(schema, route), partType, route);
}

function readSafely<S extends object>(host: FullHost<S>, schema: S): Tree<S | Type> {
  try {
    return host.shape?.(schema, "validate") ?? OPAQUE;
  } catch {
    // It is not ready to be read. If that lasts, `shapeOf` gives the error.
    return OPAQUE;
  }
}

/** Whether a schema's output may differ from its input. In doubt, it may. */
export function convertsBy<S extends object>(
  host: FullHost<S>,
  schema: S | Type,
  depth = 0,
): boolean {
  if (isConstraint(schema)) return ownType(schema).hasCoercion;
  const tree = readSafely(host, schema);
  if (depth > 5 || tree.converts || tree.default) return true;
  if (tree.checks?.some(isWhole)) return true;
  const of = (part: S | Type): boolean => convertsBy(host, part, depth + 1);
  if (tree.kind === "union") return tree.members.some(of);
  if (tree.kind !== "wrapper")
    return tree.converts ?? (tree.kind === "opaque" || !isLeaf(tree.kind));
  return tree.lazy || of(tree.inner) || tree.absent === "filled" || tree.absent === "asked";
}

/** The first few, and an ellipsis for the rest. */
function listed<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
  separator: string,
  most: number,
): string {
  return [...items.slice(0, most).map(nameOf), ...(items.length > most ? ["…"] : [])].join(
    separator,
  );
}

/** A schema's title, or else one level of its shape. */
export function nameBy<S extends object>(host: FullHost<S>, schema: S | Type, depth = 0): string {
  if (isConstraint(schema)) return schema.name;
  const tree = readSafely(host, schema);
  const title = tree.notes?.title ?? tree.notes?.id;
  if (title) return title;
  if (depth > 4) return "…";
  const of = (part: S | Type): string => nameBy(host, part, depth + 2);
  const through = (part: S | Type): string => nameBy(host, part, depth + 0.5);
  switch (tree.kind) {
    case "literal":
      return listed(tree.values, showValue, " | ", 6) || "never";
    case "instance":
      return tree.class.name || "instance";
    case "array":
      return `Array<${of(tree.item)}>`;
    case "set":
      return `Set<${of(tree.item)}>`;
    case "tuple":
      return `[${listed(tree.items, of, ", ", 4)}]`;
    case "object": {
      const keys = keysOf(tree);
      return keys.length > 0
        ? `{ ${listed(keys, (key) => describePath([key]), ", ", 4)} }`
        : "object";
    }
    case "record":
    case "map":
      return `${tree.kind === "map" ? "Map" : "Record"}<${of(tree.key)}, ${of(tree.value)}>`;
    case "union":
      return listed(tree.members, of, " | ", 4) || "never";
    case "intersection":
      return listed(tree.members, of, " & ", 4);
    case "wrapper":
      return tree.lazy ? "lazy" : `${through(tree.inner)}${tree.nullable ? " | null" : ""}`;
    case "conversion":
      return tree.input ? through(tree.input) : (tree.via ?? host.name);
    case "opaque":
      return host.name;
    default:
      return tree.kind satisfies Leaf;
  }
}

function keysOf(tree: ObjectTree<unknown>): readonly string[] {
  try {
    return tree.keys ?? tree.fields.map(({ key }) => key);
  } catch {
    return [];
  }
}
