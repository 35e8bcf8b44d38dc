import { isConstraint } from "../api/constraint.js";
import { deriveId, tokenOf } from "../api/identity.js";
import { isPlainObject } from "../api/values.js";

/** Types count by id, arrays and plain objects by content, and other objects by identity. */
export function idOf(of: unknown): string {
  if (isConstraint(of)) return deriveId("type", [of.id]);
  if (Array.isArray(of)) return deriveId("list", Array.from(of, idOf));
  // These may have changed since they were last given.
  if (of instanceof Date) return deriveId("date", [tokenOf(of), `${of.getTime()}`]);
  if (of instanceof Map || of instanceof Set)
    return deriveId("collection", [tokenOf(of), idOf([...of])]);
  if (!isPlainObject(of)) return tokenOf(of);
  const entries = Reflect.ownKeys(of).map((key) => idOf([key, Reflect.get(of, key)]));
  return deriveId("object", entries.sort());
}
