import { isDeepStrictEqual } from "node:util";
import { isObject, isPlainObject } from "../api/values.js";
import { takesArrayForObject } from "../conformance/by-shape.js";
import type { Difference } from "../fast-check/search.js";
import { piecesOf } from "../fast-check/values.js";
import type { Idiom } from "./idioms.js";
import type { Export } from "./source.js";

/** The differences that the report names once, and that fail no export. */
export const KNOWN = {
  "z.object":
    "z.object drops the unknown keys that the old objects kept, before any refinement sees them.",
  "z.int": "z.int refuses integers beyond 2 ** 53 - 1, which the old schemas took.",
  arrays: "The old library took an array for an object, and zod does not.",
  constructor:
    "valibot skipped the keys constructor and prototype unless listed, and zod does not.",
} satisfies Record<Idiom, string> & Record<string, string>;

export type Known = keyof typeof KNOWN;

const isUnsafe = (value: unknown): boolean =>
  Number.isInteger(value) && !Number.isSafeInteger(value);

const holdsSkippedKey = (value: unknown): boolean =>
  piecesOf([value]).some(
    (own) => isObject(own) && ["constructor", "prototype"].some((key) => Object.hasOwn(own, key)),
  );

/** Whether `less` is `whole`, but for keys that it lacks. */
function onlyLacksKeys(less: unknown, whole: unknown): boolean {
  const isList = Array.isArray(less) && Array.isArray(whole) && less.length === whole.length;
  return isList || (isPlainObject(less) && isPlainObject(whole))
    ? Object.entries(less).every(([key, own]) => onlyLacksKeys(own, Object(whole)[key]))
    : less === whole || isDeepStrictEqual(less, whole);
}

/** The known difference that this one is a case of, if it is one. */
export function knownAs(
  { value, a: old, b: rewritten }: Difference,
  { host, type }: Export,
  idioms: ReadonlySet<Idiom>,
): Known | undefined {
  if (old.issues) return undefined;
  const isStripped = !rewritten.issues && onlyLacksKeys(rewritten.value, old.value);
  if (idioms.has("z.object") && isStripped) return "z.object";
  if (idioms.has("z.int") && piecesOf([old.value]).some(isUnsafe)) return "z.int";
  const isSkipped = holdsSkippedKey(value) && !holdsSkippedKey(old.value);
  if (host.library === "valibot" && isSkipped) return "constructor";
  return takesArrayForObject(type, value) ? "arrays" : undefined;
}
