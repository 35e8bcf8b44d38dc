import type { JsonSchema } from "../api/keywords.js";
import type { Check, Shape } from "../api/shape.js";
import type { Place } from "./context.js";

/** The formats that JSON Schema defines. Ajv stops at any other. */
const FORMATS =
  /^(date|time|date-time|duration|email|hostname|ipv4|ipv6|uri|uri-reference|uri-template|uuid|json-pointer|relative-json-pointer|regex)$/;

const COUNTED: Partial<Record<Shape["kind"], string>> = {
  string: "Length",
  array: "Items",
  tuple: "Items",
  object: "Properties",
  record: "Properties",
};

/** Validators read a pattern with the flag `u`, which refuses needless escapes and stray braces. */
export function unicodeSource(source: string): string | undefined {
  const tidied = source.replace(
    /\[(?:\\.|[^\\\]])*\]|\\[pP]\{\w+(?:=\w+)?\}|\\.|\{\d+,?\d*\}|[{}\]]/gs,
    (token) => {
      if (token.length === 1) return `\\${token}`;
      const inClass = token[0] === "[";
      const needed = inClass ? /[a-z\d^$\\.*+?()[\]{}|/-]/i : /[a-z\d^$\\.*+?()[\]{}|/]/i;
      // Beside a class such as \w, a hyphen is only itself.
      return token
        .replace(/\\./gs, (escaped) => (needed.test(escaped.slice(1)) ? escaped : escaped.slice(1)))
        .replace(/(\\[dsw])-(?=.+\])|-(\\[dsw])(?=.*\])|\\./gis, (text, before, after) =>
          before || after ? `${before ?? ""}\\-${after ?? ""}` : text,
        );
    },
  );
  return [source, tidied].find((candidate) => {
    try {
      return new RegExp(candidate, "u");
    } catch {
      return false;
    }
  });
}

export function patternSchema({ source, flags }: RegExp, context: Place): JsonSchema {
  if (/[ims]/.test(flags)) return context.unrepresentable("the flags of a pattern");
  // Without the flag, these escapes are plain letters.
  const misread = !/[uv]/.test(flags) && /\\[pPu]\{/.test(source);
  const pattern = misread
    ? undefined
    : unicodeSource(flags.includes("y") ? `^(?:${source})` : source);
  return pattern ? { pattern } : context.unrepresentable("a pattern that is not valid Unicode");
}

function keywordsOf(check: Check, kind: Shape["kind"], context: Place): JsonSchema {
  switch (check.kind) {
    case "min":
    case "max": {
      const { value, exclusive } = check;
      const isMin = check.kind === "min";
      if (typeof value !== "number") return context.unrepresentable("a bound that is no number");
      if (!Number.isFinite(value)) return value < 0 === isMin ? {} : { not: {} };
      const open = isMin ? "exclusiveMinimum" : "exclusiveMaximum";
      return { [exclusive ? open : `${check.kind}imum`]: value };
    }
    case "minLength":
    case "maxLength": {
      const isMin = check.kind === "minLength";
      const count = isMin ? Math.max(Math.ceil(check.value), 0) : Math.floor(check.value);
      if (!COUNTED[kind]) return context.unrepresentable("a length");
      if (count < 0 || !Number.isFinite(count)) return isMin || count < 0 ? { not: {} } : {};
      return { [`${isMin ? "min" : "max"}${COUNTED[kind]}`]: count };
    }
    case "integer":
      return { type: "integer" };
    case "pattern":
      return patternSchema(check.value, context);
    case "multipleOf": {
      const step = Math.abs(Number(check.value));
      // Validators divide, and so find that 0.07 is no multiple of 0.01. The hosts know better.
      if (Number.isSafeInteger(step * 2 ** 20) && step > 0) return { multipleOf: step };
      return context.lenient || !(step > 0 && step < Infinity)
        ? context.unrepresentable(`a multiple of ${step}`)
        : { multipleOf: step };
    }
    case "format": {
      const { value, pattern } = check;
      const known = FORMATS.test(value);
      const usable = pattern && !(known && /[ims]/.test(pattern.flags));
      if (!usable && context.document) context.document.widenings++;
      return { ...(known && { format: value }), ...(usable && patternSchema(pattern, context)) };
    }
    default:
      return context.unrepresentable(check.label ?? "a refinement");
  }
}

/** `schema`, narrowed by checks on a value of this kind. */
export function withChecks(
  schema: JsonSchema,
  checks: readonly Check[],
  kind: Shape["kind"],
  context: Place,
): JsonSchema {
  const merged = { ...schema };
  for (const check of checks) {
    for (const [keyword, value] of Object.entries(keywordsOf(check, kind, context))) {
      const earlier = merged[keyword];
      if (earlier === undefined || keyword === "type") merged[keyword] = value;
      else if (/min|max/i.test(keyword)) {
        merged[keyword] = Math[/min/i.test(keyword) ? "max" : "min"](
          Number(earlier),
          Number(value),
        );
      } else merged.allOf = [...((merged.allOf ?? []) as unknown[]), { [keyword]: value }];
    }
  }
  return merged;
}
