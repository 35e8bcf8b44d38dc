import { isNear, leadsTo } from "../api/graph.js";
import type { Type } from "../api/protocol.js";
import { cached } from "../api/values.js";
import { isEndless } from "./endless.js";
import { partsOf } from "./parts.js";

/** A test of whether a type, or any part of it, is `sought`. */
export function holding(sought: (type: Type) => unknown): (type: Type) => boolean {
  const inFinite = leadsTo(sought, partsOf);
  const inEndless = new WeakMap<Type, boolean>();
  return (root) =>
    isEndless(root)
      ? // It repeats itself, so its nearest parts stand for all.
        cached(inEndless, root, () => isNear(root, sought, partsOf) ?? false)
      : inFinite(root);
}
