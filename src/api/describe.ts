import type { Issue } from "./protocol.js";
import { settings } from "./settings.js";
import { isReference } from "./values.js";

export const ANONYMOUS = "__ANON__";

export const nameOf = ({ name }: { name: string }): string => name || ANONYMOUS;

export function shorten(text: string, limit = 200): string {
  return text.length > limit ? `${text.slice(0, limit - 1)}…` : text;
}

/**
 * Short text for any value at all. Containers are shown by kind, never by content.
 * It runs no getter or `toString`, and never throws. With `showValues` off, all is shown by kind.
 *
 * @example
 * describeValue("x"); // '"x"'
 * describeValue(new Date()); // "[Date]"
 */
export function describeValue(value: unknown): string {
  return showValue(settings.showValues || value == null ? value : Object(value));
}

/** A key, or a value from a schema: neither is a secret. */
export function showValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shorten(value, 40));
  if (typeof value === "function") return "[Function]";
  if (isReference(value)) return `[${shorten(className(value), 40)}]`;
  const text = Object.is(value, -0) ? "-0" : shorten(String(value), 40);
  return typeof value === "bigint" ? `${text}n` : text;
}

function className(object: object): string {
  const own = (owner: unknown, key: string): unknown =>
    Object.getOwnPropertyDescriptor(owner, key)?.value;
  try {
    const name = own(own(Object.getPrototypeOf(object), "constructor"), "name");
    if (name && typeof name === "string") return name;
  } catch {
    // No prototype, no constructor, or a proxy that refuses.
  }
  return "Object";
}

/** A path as it would be written in code: `lines[2].qty`. */
export function describePath(path: readonly PropertyKey[]): string {
  const text = path
    .map((key) =>
      typeof key === "string" && /^(\*|[a-z_$][\w$]{0,39})$/i.test(key)
        ? `.${key}`
        : `[${showValue(key)}]`,
    )
    .join("")
    .replace(/^\./, "");
  return text.length > 120 ? `${text.slice(0, 40)}…${text.slice(-79)}` : text;
}

export function describeIssue({ path, message }: Omit<Issue, "code">): string {
  return path.length > 0 ? `${describePath(path)}: ${message}` : message;
}

export function stockMessage(name: string, value: unknown): string {
  return `Value ${describeValue(value)} did not pass type constraint ${name || ANONYMOUS}`;
}

/** What would have passed, as the end of a message. */
export function describeChoices(values: readonly unknown[]): string {
  const listed = shorten(values.slice(0, 50).map(showValue).join(", "));
  return `expected ${values.length > 1 ? "one of " : ""}${listed}`;
}
