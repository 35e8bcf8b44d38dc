import type { Type } from "../api/protocol.js";
import type { Rest, Shape } from "../api/shape.js";
import { coreOriginOf } from "../core/type.js";
import type { Leaf } from "./kinds.js";
import { sourceOf } from "./tree.js";

/** What `encode` runs at one place: its author's code, that of its parts, or there is no way back. */
export type Encoder = "own" | "parts" | "none";

/** What this package's types tell beyond a shape. Another copy's may lack each. */
interface Hints {
  /** The type that this one is a view of. Its shape may show less than that one does. */
  readonly "~of"?: Type;
  /** Its parts, as a further call of the user's getters gives them. */
  "~again"?(): readonly Type[] | undefined;
  /** Only a wrapped schema has this, and a type with a conversion of its author's. */
  "~encoder"?(): Encoder;
}

export const hintsOf = (type: Type): Hints => type as Hints;

export const UNKNOWN: Shape = { kind: "opaque", checks: [], optional: false, notes: {} };

export const shapeIn = (type: Type): Shape => type["~shape"]?.() ?? UNKNOWN;

/** The type of the keys or items that are not listed, if they have one. */
export const typesOfRest = (rest: Rest): Type[] => (typeof rest === "string" ? [] : [rest]);

/** The types that a value meets one level down. */
export function partsIn(shape: Shape): readonly Type[] {
  switch (shape.kind) {
    case "array":
    case "set":
      return [shape.item];
    case "tuple":
      return [...shape.items, ...typesOfRest(shape.rest)];
    case "object":
      return [...shape.fields.map((field) => field.type), ...typesOfRest(shape.rest)];
    case "record":
    case "map":
      return [shape.key, shape.value];
    case "union":
    case "intersection":
      return shape.members;
    default:
      shape.kind satisfies Leaf | "conversion";
      return [];
  }
}

/** What a conversion takes and gives, as far as it tells. */
export const sidesIn = (shape: Shape): Type[] =>
  shape.kind === "conversion" ? [shape.input ?? [], shape.output ?? []].flat() : [];

/** The types that this one is made of. A wrapper has one: what it wraps. */
export function partsOf(type: Type): readonly Type[] {
  const origin = hintsOf(type)["~of"];
  if (origin) return [origin];
  const shape = shapeIn(type);
  if (shape.base) return [shape.base];
  return shape.kind === "conversion" ? sidesIn(shape) : partsIn(shape);
}

/** The adapter that has made a part, if that is a core type. */
export const coreAdapterOf = (type: Type): string | undefined =>
  coreOriginOf(sourceOf(type)?.lifted)?.adapter;
