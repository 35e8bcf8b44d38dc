import type { Type } from "../api/protocol.js";
import type { Field, Shape } from "../api/shape.js";
import { cached } from "../api/values.js";
import { bothOf } from "../engine/both.js";
import { resolveShape } from "../engine/shape.js";
import { type TypeLike, toType } from "./to-type.js";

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

function mergedFields(members: readonly Type[]): readonly Field[] | undefined {
  const byKey = new Map<string, Field>();
  for (const member of members) {
    const fields = fieldsOf(member);
    if (!fields) return undefined;
    for (const field of fields) {
      const { key, type, optional } = byKey.get(field.key) ?? field;
      const both = type === field.type ? type : bothOf(type, field.type);
      byKey.set(key, Object.freeze({ key, type: both, optional: optional && field.optional }));
    }
  }
  return Object.freeze([...byKey.values()]);
}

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
    return shape.kind === "intersection" ? mergedFields(shape.members) : undefined;
  });
}
