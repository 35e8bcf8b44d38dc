import * as fc from "fast-check";
import { demand } from "../api/errors.js";
import { type Type, type TypeLike, toType } from "../index.js";
import { type Part, partOf } from "./parts.js";

/** An error says which argument was wrong. */
export function typeOfArgument(source: TypeLike, what: string): Type {
  demand(/^[45]\./.test(fc.__version), `${what}: fast-check`, "version 4 or 5", fc.__version);
  try {
    return toType(source);
  } catch (error) {
    throw new TypeError(`${what}: ${(error as Error).message}`);
  }
}

/** The part for a whole type. */
export const rootOf = (source: TypeLike, what: string): Part =>
  partOf([typeOfArgument(source, what)]);
