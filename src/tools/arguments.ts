import { demand } from "../api/errors.js";
import { isDict } from "../api/values.js";
import { type Type, type TypeLike, toType } from "../index.js";

/** Refuses an unknown key, which is likely a typo. */
export function demandKeys(options: unknown, what: string, known: readonly string[]): void {
  demand(isDict(options), what, "an object", options);
  for (const key of Object.keys(options)) {
    demand(known.includes(key), `${what}: a key`, `one of ${known.join(", ")}`, key);
  }
}

/** `toType`, with an error that says which argument was wrong. */
export function typeFor(source: unknown, what: string): Type {
  try {
    return toType(source as TypeLike);
  } catch (error) {
    throw new TypeError(`${what}: ${(error as Error).message}`);
  }
}
