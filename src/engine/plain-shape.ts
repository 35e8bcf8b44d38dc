import type { Shape } from "../api/shape.js";
import { once } from "../api/values.js";
import { askAboutAbsence } from "../shapes/absence.js";
import type { TypeNode } from "./node.js";

/** The shape of a reading that has no wrapper in it, asks nothing of its parts, and whose lists are frozen. */
export function plainShape(node: TypeNode): () => Shape {
  return once(() => {
    const { finite, ...reading } = (node as Required<TypeNode>).read("validate");
    return Object.freeze({
      checks: Object.freeze([]),
      notes: Object.freeze({}),
      optional: false,
      ...reading,
      ...(reading.kind === "opaque" && askAboutAbsence(node.type)),
    }) as Shape;
  });
}
