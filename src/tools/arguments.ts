import { describeValue, type Type, type TypeLike, toType } from "../index.js";

export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === "object" && value !== null;
}

/** Refuses a bad argument: `when: the action must be a function, but got 1`. */
export function demand(ok: unknown, what: string, expected: string, got: unknown): asserts ok {
  if (!ok) throw new TypeError(`${what} must be ${expected}, but got ${describeValue(got)}`);
}

/** Refuses an unknown key, which is likely a typo. */
export function demandKeys(options: unknown, what: string, known: readonly string[]): void {
  demand(isObject(options) && !Array.isArray(options), what, "an object", options);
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

export function nameOf({ name }: Type): string {
  return name || "__ANON__";
}
