import type { Check } from "../../api/shape.js";
import type { Node } from "./schema.js";

type Test = (value: unknown) => boolean;

function knownChecks(
  { kind, inner, meta }: Node,
  isText: boolean,
  test: Test,
): Check[] | undefined {
  const value = inner.rule as number;
  const unit = isText ? "utf16" : undefined;
  switch (kind) {
    case "min":
    case "max":
      return [{ kind, value, exclusive: inner.exclusive === true }];
    case "after":
    case "before":
      return [{ kind: kind === "after" ? "min" : "max", value, exclusive: false }];
    case "minLength":
    case "maxLength":
      return [{ kind, value, unit }];
    case "exactLength":
      return [
        { kind: "minLength", value, unit },
        { kind: "maxLength", value, unit },
      ];
    case "divisor":
      return [
        { kind: "integer" },
        ...(value === 1 ? [] : [{ kind: "multipleOf", value, test } as const]),
      ];
    case "pattern": {
      // arktype starts at the beginning each time.
      const pattern = new RegExp(`${value}`, `${inner.flags ?? ""}`.replace("g", ""));
      if (pattern.sticky) return undefined;
      const { format } = meta;
      return typeof format === "string"
        ? [{ kind: "format", value: format, test, pattern }]
        : [{ kind: "pattern", value: pattern }];
    }
    default:
      return meta.keyword === "string.url" ? [{ kind: "format", value: "uri", test }] : undefined;
  }
}

/** What one constraint of an intersection demands. */
export function checksOf(constraint: Node, isText: boolean): Check[] {
  const { kind, meta } = constraint;
  const test = (value: unknown): boolean => constraint.allows(value);
  test.given = { arktype: constraint.inner.rule };
  const label =
    meta.keyword || kind !== "predicate" ? `arktype's ${meta.keyword ?? kind}` : "a refinement";
  const checks = knownChecks(constraint, isText, test) ?? [{ kind: "opaque", test, label }];
  const message = typeof meta.message === "string" ? meta.message : undefined;
  return checks.map((check) => ({ ...check, message }));
}
