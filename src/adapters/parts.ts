import type { Shape, Type } from "../index.js";

/** The types that a value meets one level down. */
export function partsOf(shape: Shape): readonly Type[] {
  const rest = "rest" in shape && typeof shape.rest !== "string" ? [shape.rest] : [];
  switch (shape.kind) {
    case "array":
    case "set":
      return [shape.item];
    case "tuple":
      return [...shape.items, ...rest];
    case "object":
      return [...shape.fields.map(({ type }) => type), ...rest];
    case "record":
    case "map":
      return [shape.key, shape.value];
    case "union":
    case "intersection":
      return shape.members;
    default:
      return [];
  }
}
