import { AsyncConstraintError } from "../../api/errors.js";
import type { Check } from "../../api/shape.js";
import type { Dataset, Step } from "./schema.js";

type Test = (value: unknown) => boolean;

/** The actions that test text by their pattern alone. */
const BY_PATTERN =
  /^(base64|bic|cuid2|decimal|digits|domain|(rfc_)?email|emoji|hash|hex(adecimal|_color)|ip(v4|v6)?|iso_(date|time|week)\w*|isrc|jws_compact|ksuid|ulid|uuid|mac\d*|nanoid|octal|slug)$/;

const FORMATS: Record<string, string> = {
  rfc_email: "email",
  iso_date: "date",
  iso_timestamp: "date-time",
};

/** Which types of schema each measure is known for. */
const MEASURED: Record<string, RegExp> = {
  length: /^(string|array)$/,
  code_points: /^string$/,
  size: /^(set|map)$/,
};

const bound = (kind: "min" | "max", value: number | bigint | Date, exclusive = false): Check => ({
  kind,
  value,
  exclusive,
});

function countChecks(type: string, count: unknown, of: string): Check[] | undefined {
  const [, side, measure = ""] = /^(?:(min|max)_)?(length|code_points|size)$/.exec(type) ?? [];
  if (!MEASURED[measure]?.test(of) || !Number.isFinite(count)) return undefined;
  const unit = of !== "string" ? undefined : measure === "length" ? "utf16" : "codePoint";
  const sides = (side ? [side] : ["min", "max"]) as ("min" | "max")[];
  return sides.map((own) => ({ kind: `${own}Length`, value: count as number, unit }));
}

function numberChecks({ type, requirement }: Step, of: string, test: Test): Check[] | undefined {
  if (type === "integer") return [{ kind: "integer" }];
  if (type === "finite") return [bound("min", -Infinity, true), bound("max", Infinity, true)];
  if (type === "safe_integer") {
    const most = Number.MAX_SAFE_INTEGER;
    return [{ kind: "integer" }, bound("min", -most), bound("max", most)];
  }
  const value = requirement as number;
  const kind = requirement instanceof Date ? "date" : typeof value;
  if (kind !== of || Number.isNaN(Number(value))) return undefined;
  if (type === "multiple_of") return [{ kind: "multipleOf", value, test }];
  if (!/^(min|max|gt|lt)_value$/.test(type)) return undefined;
  return [bound(/min|gt/.test(type) ? "min" : "max", value, /gt|lt/.test(type))];
}

function textChecks({ type, requirement }: Step, test: Test): Check[] | undefined {
  if (type === "url") return [{ kind: "format", value: "uri", test }];
  if (typeof requirement === "string" && /^(starts_with|ends_with|includes)$/.test(type)) {
    const text = requirement.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
    const source = type === "includes" ? text : type === "ends_with" ? `${text}$` : `^${text}`;
    return [{ kind: "pattern", value: new RegExp(source) }];
  }
  // With these flags, valibot goes on from its last match.
  if (!(requirement instanceof RegExp) || /[gy]/.test(requirement.flags)) return undefined;
  if (type === "regex") return [{ kind: "pattern", value: requirement }];
  const value = FORMATS[type] ?? type.replaceAll("_", "-");
  return BY_PATTERN.test(type)
    ? [{ kind: "format", value, test, pattern: requirement }]
    : undefined;
}

function knownChecks(action: Step, of: string, test: Test): Check[] | undefined {
  if (/^(number|bigint|date)$/.test(of)) return numberChecks(action, of, test);
  if (action.type === "non_empty") return countChecks("min_length", 1, of);
  const counts = countChecks(action.type, action.requirement, of);
  return counts ?? (of === "string" ? textChecks(action, test) : undefined);
}

/** What an action demands of a value that has passed a schema of the type `of`. */
export function checksOf(action: Step, of: string): Check[] {
  const { type, async } = action;
  const test = (value: unknown): boolean => {
    if (async) throw new AsyncConstraintError();
    return !(action["~run"]({ typed: true, value }, {}) as Dataset).issues;
  };
  test.given = { valibot: action.requirement };
  const label = /check|guard/.test(type) ? "a refinement" : `valibot's ${type}`;
  // A raw check is handed the dataset, and may write to it.
  const whole = async || type === "raw_check" || undefined;
  const checks = knownChecks(action, of, test) ?? [{ kind: "opaque", test, label, whole }];
  const message = typeof action.message === "string" ? action.message : undefined;
  return checks.map((check) => ({ ...check, message }));
}
