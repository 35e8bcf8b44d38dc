import type * as core from "zod/v4/core";
import { refuseAsync } from "../../api/errors.js";
import type { Check } from "../../api/shape.js";
import { cached } from "../../api/values.js";
import { givesVariable, isSameCode } from "../fingerprint.js";
import { type CheckDef, checkDefOf, type OwnCheck } from "./schema.js";
import {
  boundCheck,
  lengthChecks,
  patternCheck,
  statelessCopy,
  textPattern,
} from "./shared-checks.js";

/** zod's own and every subclass of its own: each class of a flavour stands on a core one of its name. */
export function isBuiltIn({ _zod }: { _zod: object }): boolean {
  const { traits } = _zod as { traits?: Set<string> };
  const coreOf = (trait: string): string =>
    // 4.0 gave this core class the name of its parent.
    trait.replace(/^_?Zod(Mini)?/, "$$Zod").replace("$ZodNumberFormat", "$ZodNumber");
  return [...(traits ?? [])].every(
    (trait) => /^[_$]?Zod/.test(trait) && traits?.has(coreOf(trait)),
  );
}

/** Runs one check as zod does on a value with no issues so far. */
function runCheck(check: OwnCheck, value: unknown): core.ParsePayload {
  const payload = { value, issues: [] };
  if (check._zod.def.when?.(payload) ?? !check._zod.def.when) {
    const result = check._zod.check(payload);
    if (result instanceof Promise) refuseAsync(result);
  }
  return payload;
}

interface Classic {
  optional?(): { refine(test: unknown, params: unknown): core.$ZodType };
}

const errorFunctions = /* @__PURE__ */ new WeakMap<object, unknown[] | undefined>();

/** The functions in which a schema's copy of zod wraps a text. Only classic can be made to show them. */
function errorFunctionsOf(schema: core.$ZodType): unknown[] | undefined {
  const other = (schema as Classic).optional?.();
  return (
    other &&
    ["text", { error: "text" }].map(
      (params) => other.refine(Boolean, params)._zod.def.checks?.[0]?._zod.def.error,
    )
  );
}

/** A message that was given as text. A user's function is not called. */
export function fixedMessage(
  { error }: { error?: unknown },
  schema: core.$ZodType,
): string | undefined {
  const isFixed =
    (givesVariable(error) || givesVariable(error, "error")) &&
    (cached(errorFunctions, schema._zod.constr, () => errorFunctionsOf(schema))?.some((own) =>
      isSameCode(error, own),
    ) ??
      true);
  const message = isFixed ? (error as () => unknown)() : undefined;
  return typeof message === "string" ? message : undefined;
}

interface Counting {
  readonly unit: "utf16" | "codePoint";
  /** The `when` that zod gives each count. */
  readonly when: unknown;
}

const countings = /* @__PURE__ */ new WeakMap<object, Counting>();

/** The unit changed within version 4, so each copy is asked. */
function countingOf(check: OwnCheck): Counting {
  const Class = (check._zod as unknown as { constr: new (def: object) => OwnCheck }).constr;
  return cached(countings, Class, () => {
    const probe = new Class({ minimum: 2, maximum: 1, length: 1 });
    const passes = runCheck(probe, "\u{1F600}").issues.length === 0;
    const unit = passes === (checkDefOf(check).check === "min_length") ? "utf16" : "codePoint";
    return { unit, when: probe._zod.def.when };
  });
}

const RANGES: Record<string, readonly [number, number] | readonly [bigint, bigint]> = {
  safeint: [-9007199254740991, 9007199254740991],
  int32: [-2147483648, 2147483647],
  uint32: [0, 4294967295],
  float32: [-3.4028234663852886e38, 3.4028234663852886e38],
  float64: [-1.7976931348623157e308, 1.7976931348623157e308],
  int64: [-9223372036854775808n, 9223372036854775807n],
  uint64: [0n, 18446744073709551615n],
};

/** The formats that zod tests by their pattern alone. */
const BY_PATTERN =
  /^(guid|uuid|email|emoji|nanoid|cuid2?|ulid|k?s?[xu]id|datetime|date|time|duration|ipv4|mac|cidrv4|e164)$/;
const FORMATS: Record<string, string> = {
  url: "uri",
  guid: "uuid",
  datetime: "date-time",
  time: "local-time",
};

function formatChecks(
  def: CheckDef,
  test: (value: unknown) => boolean,
  message?: string,
): Check[] | undefined {
  const { format, pattern, fn } = def;
  // A user's own format may bear any name.
  if (fn) return patternCheck(pattern?.global || pattern?.sticky ? undefined : pattern, message);
  if (/^(regex|lowercase|uppercase)$/.test(format)) return patternCheck(pattern, message);
  if (format === "starts_with") return [textPattern("startsWith", def.prefix, message)];
  if (format === "ends_with") return [textPattern("endsWith", def.suffix, message)];
  if (format === "includes")
    return def.position ? undefined : [textPattern("includes", def.includes, message)];
  const value = def.local ? "local-date-time" : (FORMATS[format] ?? format);
  const exact = BY_PATTERN.test(format) ? statelessCopy(pattern) : undefined;
  const check: Check = { kind: "format", value, test, pattern: exact, message };
  const isNarrowed = def.hostname || def.protocol;
  return isNarrowed
    ? [check, { kind: "opaque", test, message, label: "the host or the protocol of a URL" }]
    : [check];
}

function knownChecks(
  check: OwnCheck,
  type: string,
  test: (value: unknown) => boolean,
  message?: string,
): Check[] | undefined {
  const def = checkDefOf(check);
  const valueType = def.value instanceof Date ? "date" : typeof def.value;
  const counted = /size/.test(def.check) ? /^(set|map)$/ : /^(string|array)$/;
  const count = (side: "min" | "max" | "length", value: number): Check[] | undefined =>
    counted.test(type)
      ? lengthChecks(side, value, message, type === "string" ? countingOf(check).unit : undefined)
      : undefined;
  const isCount = /length|size/.test(def.check);
  if (def.when && !(isCount && isSameCode(def.when, countingOf(check).when))) return undefined;
  switch (def.check) {
    case "greater_than":
    case "less_than":
      if (valueType !== type) return undefined;
      return boundCheck(
        def.check === "less_than" ? "max" : "min",
        def.value,
        !def.inclusive,
        message,
      );
    case "multiple_of":
      return valueType === type
        ? [{ kind: "multipleOf", value: def.value as number, test, message }]
        : undefined;
    case "number_format":
    case "bigint_format": {
      const [min, max] = RANGES[def.format] ?? [];
      if (min === undefined || max === undefined || typeof min !== type) return undefined;
      return [
        ...(type === "number" && /int/.test(def.format)
          ? [{ kind: "integer", message } as const]
          : []),
        { kind: "min", value: min, exclusive: false, message },
        { kind: "max", value: max, exclusive: false, message },
      ];
    }
    case "min_length":
    case "min_size":
      return count("min", def.minimum);
    case "max_length":
    case "max_size":
      return count("max", def.maximum);
    case "length_equals":
      return count("length", def.length);
    case "size_equals":
      return count("length", def.size);
    case "string_format":
      return type === "string" ? formatChecks(def, test, message) : undefined;
    case "describe":
    case "meta":
      return [];
    default:
      return undefined;
  }
}

/** These only look at the value. Any other check is handed zod's payload, and may write to it. */
const ONLY_LOOKS =
  /^(less_than|greater_than|multiple_of|\w+_format|\w+_(length|size|equals)|mime_type|propert\w+)$/;

/** One check of a schema. */
export function checksOf(check: OwnCheck, schema: core.$ZodType): Check[] {
  const { type } = schema._zod.def;
  const def = checkDefOf(check);
  const { fn } = def;
  const message = fixedMessage(def, schema);
  const test = (value: unknown): boolean => runCheck(check, value).issues.length === 0;
  test.given = def;
  const isOwn = isBuiltIn(check);
  const known = isOwn && knownChecks(check, type, test, message);
  if (known) return known;
  const answersAtOnce = fn?.constructor.name !== "AsyncFunction";
  const onlyLooks =
    isOwn && answersAtOnce && (fn || ONLY_LOOKS.test(def.check)) && def.format !== "url";
  const label = /^(custom|propert)/.test(def.check)
    ? "a refinement"
    : `zod's ${def.format ?? def.check} check`;
  return [{ kind: "opaque", test, label, message, ...(!onlyLooks && { whole: true }) }];
}
