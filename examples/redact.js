// A log redactor, written against the protocol only.
import { shapeOf } from "type-protocol";

const MASK = "[redacted]";

/** The types that a value meets at one place: each side of a conversion, and each member. */
function shapesAt(types) {
  const found = new Set(types);
  for (const type of found) {
    const { input, output, members = [] } = shapeOf(type);
    for (const part of [input, output, ...members]) if (part) found.add(part);
  }
  return Array.from(found, (type) => shapeOf(type));
}

/** Whether nothing tells what the value holds. */
const isOpaque = ({ kind, input }) =>
  kind === "opaque" || kind === "any" || (kind === "conversion" && !input);

/** The types that a shape has for one key or index. */
function partsAt(shape, key) {
  const rest = typeof shape.rest === "function" ? shape.rest : undefined;
  if (shape.kind === "array") return [shape.item];
  if (shape.kind === "record") return [shape.value];
  if (shape.kind === "tuple") return [shape.items[key] ?? rest ?? []].flat();
  return shape.kind === "object"
    ? [shape.fields.find((own) => own.key === key)?.type ?? rest ?? []].flat()
    : [];
}

function redactBy(types, value) {
  const shapes = shapesAt(types);
  const isHidden = shapes.some((shape) => shape.notes.meta?.secret || isOpaque(shape));
  if (isHidden || shapes.length === 0) return MASK;
  if (typeof value !== "object" || value === null || value instanceof Date) return value;

  const redactAt = (key, part) =>
    redactBy(
      shapes.flatMap((shape) => partsAt(shape, key)),
      part,
    );
  if (Array.isArray(value)) return value.map((item, index) => redactAt(index, item));
  if (Symbol.iterator in value) return MASK;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, redactAt(key, part)]));
}

/**
 * A copy of `value` for a log. It masks what is marked `secret`, an opaque part, and a key that the
 * type does not declare. In a union, what any member hides is hidden.
 */
export const redact = (type, value) => redactBy([type], value);
