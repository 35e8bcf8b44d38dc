import type { Shape } from "../api/shape.js";
import { isObject } from "../api/values.js";
import type { Tree } from "./tree.js";

const LEAVES = [
  "any",
  "never",
  "string",
  "number",
  "boolean",
  "bigint",
  "symbol",
  "literal",
  "instance",
  "opaque",
] as const;

/** The kinds that have no parts. A `switch` says so of its default, and so misses no other kind. */
export type Leaf = (typeof LEAVES)[number];

/** The kinds whose parts lie one level into the value. */
export type Container = "array" | "tuple" | "set" | "object" | "record" | "map";

/** The shapes of one kind. */
export type ShapeOf<Kind extends Shape["kind"]> = Shape & { readonly kind: Kind };

export const isLeaf = (kind: Tree["kind"]): boolean => isOneOf(kind, ...LEAVES);

/** Whether a kind is one of these, each of which the compiler knows it can be. */
export function isOneOf<Own extends string>(
  kind: Own | undefined,
  ...kinds: NoInfer<Own>[]
): boolean {
  return kinds.includes(kind as Own);
}

/** Whether a value is of a shape's kind, whatever its parts and checks say. */
export function isOfKind(shape: Shape, value: unknown): boolean {
  switch (shape.kind) {
    case "never":
      return false;
    case "string":
    case "boolean":
    case "bigint":
    case "symbol":
      return typeof value === shape.kind;
    case "number":
      return typeof value === "number" && !Number.isNaN(value);
    case "literal":
      return shape.values.includes(value);
    case "instance":
      return value instanceof shape.class && !(value instanceof Date && Number.isNaN(+value));
    case "array":
    case "tuple":
      return Array.isArray(value);
    case "set":
      return value instanceof Set;
    case "map":
      return value instanceof Map;
    case "object":
    case "record":
      return (
        isObject(value) && !(Array.isArray(value) || value instanceof Set || value instanceof Map)
      );
    default:
      shape.kind satisfies "any" | "opaque" | "union" | "intersection" | "conversion";
      return true;
  }
}
