import * as t from "io-ts";
import { behindWrappers, type Codec } from "./schema.js";

// io-ts merges what the members of an intersection encode only one level deep. So under a key that
// two of them change, the later one undoes the earlier one's encoders.

/** The keys under which a codec may change a value. `undefined` stands for any. */
function changedKeys(codec: Codec): (string | undefined)[] {
  const { props, types, encode } = behindWrappers(codec);
  if (encode === t.identity) return [];
  if (props) return Object.keys(props).filter((key) => props[key]?.encode !== t.identity);
  return types ? [...new Set(types.flatMap(changedKeys))] : [undefined];
}

/** Whether that may happen anywhere in a codec. In one without end, it may. */
export function mayUndo(root: Codec): boolean {
  const found = new Set([root]);
  for (const { _tag, type, codomain, types = [], props = {} } of found) {
    const lists =
      _tag === "IntersectionType" ? types.map(changedKeys).filter(({ length }) => length) : [];
    const keys = lists.flat();
    const isShared = new Set(keys).size < keys.length || keys.includes(undefined);
    if ((lists.length > 1 && isShared) || found.size > 10_000) return true;
    for (const part of [type, codomain, ...types, ...Object.values(props)])
      if (part) found.add(part);
  }
  return false;
}
