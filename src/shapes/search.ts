import { leadsTo } from "../api/graph.js";
import type { Type } from "../api/protocol.js";
import { cached } from "../api/values.js";
import { isEndless } from "./endless.js";
import { partsOf } from "./parts.js";

/** An endless type repeats itself, so its nearest parts stand for all. */
const NEAREST = 10_000;
/** zod recurses through every part that has once been built, however shallow the value. */
const DEEPEST = 300;

/** A test of whether a type, or any part of it, is `sought`. */
export function holding(sought: (type: Type) => unknown): (type: Type) => boolean {
  const inFinite = leadsTo(sought, partsOf);
  const inEndless = new WeakMap<Type, boolean>();
  return (root) => {
    if (!isEndless(root)) return inFinite(root);
    const depths = new Map([[root, 0]]);
    const nearest = (type: Type): readonly Type[] => {
      const depth = depths.get(type) as number;
      const parts = depth < DEEPEST && depths.size < NEAREST ? partsOf(type) : [];
      for (const part of parts) cached(depths, part, () => depth + 1);
      return parts;
    };
    return cached(inEndless, root, () => leadsTo(sought, nearest)(root));
  };
}
