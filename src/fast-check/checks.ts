import type { Check } from "../index.js";
import { failsCheck } from "../shapes/checks.js";
import { guess } from "./values.js";

type Of<Kind> = Check & { readonly kind: Kind };

export function checksOf<Kind extends Check["kind"]>(
  checks: readonly Check[],
  ...kinds: Kind[]
): Of<Kind>[] {
  return checks.filter((check): check is Of<Kind> => kinds.includes(check.kind as Kind));
}

/** The least and the greatest length that the checks leave. */
export function lengthsOf(checks: readonly Check[]): { min: number; max: number } {
  const values = (kind: "minLength" | "maxLength"): number[] =>
    checksOf(checks, kind).map(({ value }) => value);
  return {
    min: Math.ceil(Math.max(0, ...values("minLength"))),
    max: Math.floor(Math.min(...values("maxLength"))),
  };
}

/** The lengths at and beside each bound, up to `most`. */
export function edgeLengths(checks: readonly Check[], most: number): number[] {
  const lengths = checksOf(checks, "minLength", "maxLength").flatMap(({ value }) =>
    [0, -1, 1].map((step) => Math.floor(value) + step),
  );
  return [...new Set(lengths)].filter((length) => length >= 0 && length <= most);
}

/** Good enough to choose among candidates. The verdict is always the type's own. */
export function seemsToPass(checks: readonly Check[], value: unknown): boolean {
  return guess(() => checks.every((check) => !failsCheck(check, value))) === true;
}
