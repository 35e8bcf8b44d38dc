// Users' text as source code. Whatever it holds, it stays text.

import { printable, UNPRINTABLE } from "../command/printable.js";

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export const isIdentifier = (text: string): boolean =>
  IDENTIFIER.test(text) && !UNPRINTABLE.test(text);

export const quote = (text: string): string => printable(JSON.stringify(text));

export function keyOf(key: string): string {
  // Unless it is computed, this key sets the prototype.
  if (key === "__proto__") return `[${quote(key)}]`;
  return isIdentifier(key) ? key : quote(key);
}

export const memberOf = (object: string, key: string): string =>
  isIdentifier(key) ? `${object}.${key}` : `${object}[${quote(key)}]`;

export const indent = (text: string): string => text.replace(/^(?=.)/gm, "  ");

/** What is longer gets lines of its own. It leaves room for a key and for indentation. */
export const WIDTH = 64;

/** Items between brackets, on one line if they are short. */
export function bracket(
  open: "[" | "{",
  items: readonly string[],
  tall = false,
  end = ",",
): string {
  const close = open === "[" ? "]" : "}";
  const line = items.join(`${end} `);
  if (items.length === 0) return open + close;
  if (tall || line.length > WIDTH || line.includes("\n")) {
    return `${open}\n${items.map((item) => `${indent(item)}${end}\n`).join("")}${close}`;
  }
  return open === "[" ? `[${line}]` : `{ ${line} }`;
}

/** Arguments. Only the last may go on over several lines, and else each gets its own. */
export function parenthesize(args: readonly string[]): string {
  const [head = ""] = args.join(", ").split("\n");
  const isTall = args.slice(0, -1).some((arg) => arg.includes("\n")) || head.length > WIDTH + 12;
  return isTall && args.length > 1
    ? `(\n${args.map((arg) => `${indent(arg)},\n`).join("")})`
    : `(${args.join(", ")})`;
}

/** TypeScript refuses some patterns that JavaScript takes, if they are written between slashes. */
function spellPattern({ source, flags }: RegExp): string {
  let isPlain =
    /^[gimsuy]*$/.test(flags) && !UNPRINTABLE.test(source) && !/\(\?[a-z-]/.test(source);
  if (isPlain && !flags.includes("u")) {
    try {
      const strict = new RegExp(source.replace(/\\[^a-z\d]/gi, "\\."), "u");
      isPlain = !/\\[pPu]\{/.test(strict.source);
    } catch {
      isPlain = false;
    }
  }
  if (isPlain) return `/${source}/${flags}`;
  return `new RegExp(${[source, ...(flags ? [flags] : [])].map(quote).join(", ")})`;
}

/** Data as an expression. */
export function spell(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null)
    return Object.is(value, -0) ? "-0" : String(value);
  if (value instanceof RegExp) return spellPattern(value);
  if (value instanceof Date) return `new Date(${spell(value.toJSON() ?? Number.NaN)})`;
  if (Array.isArray(value)) return bracket("[", Array.from(value, spell));
  return bracket(
    "{",
    Object.entries(value).map(([key, item]) => `${keyOf(key)}: ${spell(item)}`),
  );
}
