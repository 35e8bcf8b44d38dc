import * as fc from "fast-check";
import { describeValue, type TypeLike, toType } from "../index.js";
import { type Part, partOf } from "./parts.js";

export function demand(ok: unknown, what: string, expected: string, got: unknown): asserts ok {
  if (!ok) throw new TypeError(`${what} must be ${expected}, but got ${describeValue(got)}`);
}

/** The part for a whole type. An error says which argument was wrong. */
export function rootOf(source: TypeLike, what: string): Part {
  demand(/^[45]\./.test(fc.__version), `${what}: fast-check`, "version 4 or 5", fc.__version);
  try {
    return partOf([toType(source)]);
  } catch (error) {
    throw new TypeError(`${what}: ${(error as Error).message}`);
  }
}
