import type { TypeLike } from "../api/protocol.js";
import type { Field, Shape } from "../api/shape.js";
import { cached } from "../api/values.js";
import { mergedFields } from "../engine/fields.js";
import { resolveShape } from "../shapes/shape.js";
import { toType } from "./to-type.js";

/**
 * What a type's `validate` takes, one level deep. It takes whatever `toType` does.
 *
 * @example
 * const shape = shapeOf(z.string().min(1).optional());
 * shape.kind; // "string"
 * shape.optional; // true
 */
export function shapeOf(source: TypeLike): Shape {
  const type = toType(source);
  return type["~shape"]?.() ?? resolveShape(type, "validate");
}

const merged = /* @__PURE__ */ new WeakMap<Shape, readonly Field[] | undefined>();

/**
 * The fields of an object type, or else `undefined`. It merges an intersection of objects, and sees
 * through checks and to a conversion's input.
 *
 * @example
 * fieldsOf(User)?.map(({ key }) => key); // ["id", "email"]
 */
export function fieldsOf(source: TypeLike): readonly Field[] | undefined {
  const shape = shapeOf(source);
  if (shape.kind === "object") return shape.fields;
  return cached(merged, shape, () => {
    // A type that leads straight back to itself has none.
    merged.set(shape, undefined);
    if (shape.kind === "conversion") return shape.input && fieldsOf(shape.input);
    if (shape.kind !== "intersection") return undefined;
    const lists = shape.members.map(fieldsOf);
    return lists.every((list) => list !== undefined) ? mergedFields(lists.flat()) : undefined;
  });
}
