import type { Type } from "../index.js";
import { coreAdapterOf, partsOf } from "../shapes/parts.js";
import { holding } from "../shapes/search.js";

// A core type does not show its keys, so none could be dropped from a response.

export const holdsCoreType: (type: Type) => boolean = /* @__PURE__ */ holding(coreAdapterOf);

export function refuseCoreTypes(root: Type, place: string): void {
  if (!holdsCoreType(root)) return;
  const found = new Set([root]);
  for (const type of found) {
    const adapter = coreAdapterOf(type);
    if (adapter) {
      throw new TypeError(
        `${place} holds a core type, which does not show what keys to send: wrap it with the full adapter, type-protocol/${adapter}`,
      );
    }
    for (const part of partsOf(type)) found.add(part);
  }
}
