import { type Shape, shapeOf, type Type } from "../index.js";
import { BoolLike, IntLike, NumLike } from "../nano/index.js";

function partsOf(shape: Shape): readonly (Type | string | undefined)[] {
  switch (shape.kind) {
    case "array":
    case "set":
      return [shape.item];
    case "tuple":
      return [...shape.items, shape.rest];
    case "object":
      return [...shape.fields.map(({ type }) => type), shape.rest];
    case "record":
    case "map":
      return [shape.key, shape.value];
    case "union":
    case "intersection":
      return shape.members;
    case "conversion":
      return [shape.input, shape.output];
    default:
      return [];
  }
}

/** Whether a type, its parts and checks aside, takes a step that may be the user's. */
export function hasOwnCode(type: Type): boolean {
  const shape = shapeOf(type);
  if (shape.kind !== "conversion") return shape.kind === "opaque";
  if (shape.base) return hasOwnCode(shape.base);
  // Not by id, which a type keeps when it is given a coercion.
  const isLike = [IntLike, NumLike, BoolLike].some((like) => like === type);
  return !(isLike || shape.steps || shape.via === "coerce" || shape.via === "pipe");
}

const answers = /* @__PURE__ */ new WeakMap<Type, boolean>();

/** A `lazy` may build new parts for ever. */
const MAX_PARTS = 10_000;

function search(root: Type): boolean {
  const types = new Set([root]);
  for (const type of types) {
    const shape = shapeOf(type);
    if (hasOwnCode(type) || (shape.default && !shape.constant)) return false;
    if (shape.checks.some(({ kind }) => kind === "opaque") || types.size > MAX_PARTS) return false;
    for (const part of partsOf(shape)) if (typeof part === "function") types.add(part);
  }
  return true;
}

/** Whether `validate` is sure to run no conversion, refinement or default of the user's. */
export function isInert(type: Type): boolean {
  const answer = answers.get(type) ?? search(type);
  answers.set(type, answer);
  return answer;
}
