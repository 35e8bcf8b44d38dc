import * as fc from "fast-check";
import { demand } from "../api/errors.js";
import { type TypeLike, toType } from "../index.js";
import { type Part, partOf } from "./parts.js";

/** The part for a whole type. An error says which argument was wrong. */
export function rootOf(source: TypeLike, what: string): Part {
  demand(/^[45]\./.test(fc.__version), `${what}: fast-check`, "version 4 or 5", fc.__version);
  try {
    return partOf([toType(source)]);
  } catch (error) {
    throw new TypeError(`${what}: ${(error as Error).message}`);
  }
}
