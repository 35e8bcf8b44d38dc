import { cached } from "../../api/values.js";
import type { TextRules } from "./checks.js";
import type { Dialect, Schema, ValueModule } from "./schemas.js";

// A copy of TypeBox tells neither its version nor its settings. So it is asked about a few values.

/** What differs between the versions and forks of one major version. */
export interface Habits extends TextRules {
  /** A fork passes a value that it meets again under one schema, though it failed the first time. */
  readonly remembers: boolean;
}

/** Whether this copy, as it is set now, passes a value for a schema without references. */
export function asker(
  dialect: Dialect,
  Value: ValueModule,
): (kind: string, keywords: Schema, value: unknown) => boolean {
  return (kind, keywords, value) =>
    dialect.checkAlone(Value, dialect.ofKind(kind, keywords), value);
}

const known = /* @__PURE__ */ new WeakMap<ValueModule["Check"], Habits>();

export function habitsOf(dialect: Dialect, Value: ValueModule): Habits {
  return cached(known, Value.Check, () => {
    const passes = asker(dialect, Value);
    const isOne = (text: string): boolean => passes("String", { maxLength: 1 }, text);
    const list = dialect.ofKind("Array", { items: dialect.ofKind("Never", { not: {} }) });
    return {
      unit: isOne("e\u0301") ? undefined : isOne("\u{1f600}") ? "codePoint" : "utf16",
      flags: passes("String", { pattern: "^.$" }, "\u{1f600}") ? "u" : "",
      remembers: passes("Union", { anyOf: [list, list] }, [0]),
    };
  });
}
