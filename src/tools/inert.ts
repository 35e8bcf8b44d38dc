import { shapeOf, type Type } from "../index.js";
import { BoolLike, IntLike, NumLike } from "../nano/index.js";
import { holding } from "../shapes/search.js";

/** Whether a type, its parts and checks aside, takes a step that may be the user's. */
export function hasOwnCode(type: Type): boolean {
  const shape = shapeOf(type);
  if (shape.kind !== "conversion") return shape.kind === "opaque";
  if (shape.base) return hasOwnCode(shape.base);
  // Not by id, which a type keeps when it is given a coercion.
  const isLike = [IntLike, NumLike, BoolLike].some((like) => like === type);
  return !(isLike || shape.steps || shape.via === "coerce" || shape.via === "pipe");
}

const runsCode = /* @__PURE__ */ holding((type) => {
  const shape = shapeOf(type);
  const isRefined = shape.checks.some(({ kind }) => kind === "opaque");
  return hasOwnCode(type) || isRefined || (shape.default && !shape.constant);
});

/** Whether `validate` is sure to run no conversion, refinement or default of the user's. */
export const isInert = (type: Type): boolean => !runsCode(type);
