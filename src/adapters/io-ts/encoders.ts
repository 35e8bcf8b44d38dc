import type { Type } from "../../index.js";
import { holdsCodec } from "../../shapes/codecs.js";
import { shapeIn } from "../../shapes/parts.js";
import { holding } from "../../shapes/search.js";

/** Each field's type by its key, in every alternative. A scalar is its own only field. */
function slotsOf(type: Type): (readonly [key: string | undefined, type: Type])[] {
  const shape = shapeIn(type);
  if (shape.kind === "union" || shape.kind === "intersection")
    return shape.members.flatMap(slotsOf);
  return shape.kind === "object"
    ? shape.fields.map((field) => [field.key, field.type])
    : [[undefined, type]];
}

const isScalar = (type: Type): boolean => /^(string|number|literal)$/.test(shapeIn(type).kind);

const strips = /* @__PURE__ */ holding((type) => {
  const shape = shapeIn(type);
  return shape.kind === "object" && shape.rest === "strip";
});

/** io-ts merges the members' results one level deep. The last that has changed a field wins. */
function overwrites(earlier: Type, later: Type): boolean {
  const others = slotsOf(later);
  return slotsOf(earlier).some(
    ([key, own]) =>
      holdsCodec(own) &&
      others.some(
        ([name, other]) =>
          name === key &&
          other !== own &&
          (key === undefined ? isScalar(other) : holdsCodec(other) || strips(other)),
      ),
  );
}

/** Whether an intersection may throw away what an encoder has given. */
export const losesEncoder: (type: Type) => boolean = /* @__PURE__ */ holding((type) => {
  const shape = shapeIn(type);
  if (shape.kind !== "intersection" || !type.id.startsWith("io-ts")) return false;
  const { members } = shape;
  return members.some((own, at) => members.slice(at + 1).some((later) => overwrites(own, later)));
});
