import type { Shape } from "../api/shape.js";
import { askAboutAbsence } from "../shapes/absence.js";
import type { Tree } from "../shapes/tree.js";
import type { TypeNode } from "./node.js";

/** The shape of a tree that has no wrapper in it, asks nothing of its parts, and whose lists are frozen. */
export function plainShape(node: TypeNode): () => Shape {
  let shape: Shape | undefined;
  const make = ({ finite, ...tree }: Tree): Shape =>
    Object.freeze({
      checks: Object.freeze([]),
      notes: Object.freeze({}),
      optional: false,
      ...tree,
      ...(tree.kind === "opaque" && askAboutAbsence(node.type)),
    }) as Shape;
  return () => {
    shape ??= make((node as Required<TypeNode>).read("validate"));
    return shape;
  };
}
