import type * as z from "zod/v3";
import { refuseAsync } from "../../api/errors.js";
import type { Check } from "../../api/shape.js";
import { boundCheck, lengthChecks, patternCheck, textPattern } from "../zod/shared-checks.js";
import { type Count, cloneOf, defOf, inputOf, type OwnCheck, type Schema } from "./schema.js";

const FORMATS: Record<string, string> = { url: "uri", datetime: "date-time", time: "local-time" };

export function checksOf(schema: Schema, check: OwnCheck): Check[] {
  const { message } = check;
  const { typeName } = defOf(schema);
  let alone: Schema | undefined;
  const test = (value: unknown): boolean => {
    alone ??= cloneOf(schema, { checks: [check], coerce: false });
    return (alone._parse(inputOf(value, [], [])) as z.SyncParseReturnType).status === "valid";
  };
  test.given = check;
  const opaque: Check[] = [{ kind: "opaque", test, label: `zod's ${check.kind} check`, message }];
  switch (check.kind) {
    case "min":
    case "max":
    case "length": {
      if (typeName === "ZodString")
        return lengthChecks(check.kind, check.value as number, message, "utf16") ?? opaque;
      const value = typeName === "ZodDate" ? new Date(check.value as number) : check.value;
      return (
        boundCheck(check.kind as "min", value, "inclusive" in check && !check.inclusive, message) ??
        opaque
      );
    }
    case "int":
      return [{ kind: "integer", message }];
    case "finite":
      return [
        { kind: "min", value: -Infinity, exclusive: true, message },
        { kind: "max", value: Infinity, exclusive: true, message },
      ];
    case "multipleOf":
      return [{ kind: "multipleOf", value: check.value, test, message }];
    case "regex":
      return patternCheck(check.regex, message) ?? opaque;
    case "startsWith":
    case "endsWith":
    case "includes":
      return "position" in check && check.position
        ? opaque
        : [textPattern(check.kind, check.value, message)];
    case "ip":
      return [{ kind: "format", value: `ip${check.version ?? ""}`, test, message }];
    default: {
      const isLocal = "local" in check && check.local;
      return [
        {
          kind: "format",
          value: isLocal ? "local-date-time" : (FORMATS[check.kind] ?? check.kind),
          test,
          message,
        },
      ];
    }
  }
}

export function counts(exact: Count, min: Count, max: Count): Check[] {
  const all = [
    ["length", exact],
    ["min", min],
    ["max", max],
  ] as const;
  // No count fails a bound that is NaN.
  return all.flatMap(([kind, own]) => (own && lengthChecks(kind, own.value, own.message)) ?? []);
}

/** Whether a refinement adds no issue. */
export function passes(
  effect: z.RefinementEffect<unknown>,
  value: unknown,
  path: (string | number)[],
): boolean {
  let passed = true;
  const addIssue = (): void => {
    passed = false;
  };
  const result = effect.refinement(value, { addIssue, path });
  return result instanceof Promise ? refuseAsync(result) : passed;
}
