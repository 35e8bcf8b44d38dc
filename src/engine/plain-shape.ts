import type { Shape } from "../api/shape.js";
import { once } from "../api/values.js";
import { askAboutAbsence } from "./absence.js";
import type { TypeNode } from "./node.js";

/** A copy without the keys that hold nothing. A list may be a host's own, so it is copied too. */
export function frozen(source: object): object {
  const entries = Object.entries(source).filter(([, value]) => value !== undefined);
  const copy = (value: unknown): unknown =>
    Array.isArray(value) ? Object.freeze([...value]) : value;
  return Object.freeze(Object.fromEntries(entries.map(([key, value]) => [key, copy(value)])));
}

/** The shape of a reading that has no wrapper in it, and asks nothing of its parts. */
export function plainShape(node: TypeNode): () => Shape {
  return once(() => {
    const { finite, ...reading } = (node as Required<TypeNode>).read("validate");
    return frozen({
      checks: [],
      notes: frozen({}),
      optional: false,
      ...reading,
      ...(reading.kind === "opaque" && askAboutAbsence(node.type)),
    }) as Shape;
  });
}
