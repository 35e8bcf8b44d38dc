import { patternOf } from "../../adapters/typebox/checks.js";
import type { Schema } from "../../adapters/typebox/schema.js";
import type { Check, Shape } from "../../index.js";
import type { Target } from "./target.js";

/**
 * What may match half of a surrogate pair, or between its halves, and the escapes that the flag
 * `u` gives a meaning. It is tried on a pattern whose harmless escapes and classes are blanked.
 */
const MINDS_UNICODE = /\.|\[\^|\(\?<?!|\\[BDPSWp]|\\u[d-fD-F{]|[\ud800-\uffff]/;

/** Whether a pattern's source matches the same texts under these flags as under its own. */
export function meansTheSame(pattern: RegExp, flags: Target["flags"]): boolean {
  const own = pattern.flags.replace(/[dg]/g, "");
  if (own === flags) return true;
  if (own !== "" && own !== "u") return false;
  const blanked = pattern.source.replace(/\\[^BDPSWpu]|\[(?:\\.|[^\\\]])*\]/gs, (token) =>
    token.startsWith("[") ? token.replace(/\\[^BDPSWpu]|\./gs, "x") : "x",
  );
  return !MINDS_UNICODE.test(blanked) && patternOf(pattern.source, flags) !== undefined;
}

const COUNTED: Partial<Record<Shape["kind"], string>> = {
  string: "Length",
  array: "Items",
  object: "Properties",
  record: "Properties",
};

/** The keyword by which the target makes this very check, and its value. */
function keywordFor(
  check: Check,
  kind: Shape["kind"],
  target: Target,
): [string, unknown] | undefined {
  switch (check.kind) {
    case "min":
    case "max": {
      const { value, exclusive } = check;
      const fits = typeof value === kind && (kind === "bigint" || Number.isFinite(value));
      const open = check.kind === "min" ? "exclusiveMinimum" : "exclusiveMaximum";
      return fits ? [exclusive ? open : `${check.kind}imum`, value] : undefined;
    }
    case "minLength":
    case "maxLength": {
      const { value, unit } = check;
      const isMin = check.kind === "minLength";
      if (!COUNTED[kind] || !Number.isSafeInteger(value) || value < 0) return undefined;
      // Text is empty in every unit or in none.
      const mindsUnit = kind === "string" && value > (isMin ? 1 : 0);
      if (mindsUnit && (!unit || unit !== target.unit())) return undefined;
      return [`${isMin ? "min" : "max"}${COUNTED[kind]}`, value];
    }
    case "integer":
      return kind === "number" ? ["type", "integer"] : undefined;
    case "pattern":
      return kind === "string" &&
        meansTheSame(check.value, target.flags) &&
        target.compilesText(check.value.source)
        ? ["pattern", check.value.source]
        : undefined;
    default:
      // Each host has its own idea of a format, and of a multiple.
      return undefined;
  }
}

/** The keywords for those checks that the target can make, and whether that is all of them. */
export function keywordsFor(
  checks: readonly Check[],
  kind: Shape["kind"],
  target: Target,
): { keywords: Schema; exact: boolean } {
  const keywords: Schema = {};
  let exact = true;
  for (const check of checks) {
    const [name, value] = keywordFor(check, kind, target) ?? [];
    const earlier = name && (keywords[name] ?? value);
    if (!name || (name === "pattern" && earlier !== value)) exact = false;
    else {
      const [a, b] = [earlier, value] as [number, number];
      keywords[name] = (/min/i.test(name) ? a > b : a < b) ? a : b;
    }
  }
  return { keywords, exact };
}
