// What has changed, in a reviewer's words.
import { shorten, showValue } from "../api/describe.js";
import type { Bound, Exact, Term } from "./terms.js";
import { finiteFieldsOf } from "./unions.js";

/** One text for when `to` is the newer type, and one for when `from` is. */
export type Words = readonly [toIsNewer: string, fromIsNewer: string];

const always = (text: string): Words => [text, text];

export const TOO_LARGE = always(
  "the proof does not end within its bounds. To settle it, compare smaller parts, and let a recursive type refer to itself and not to a new copy",
);
export const OTHER_OUTPUT = always("its output may have changed, and code further out reads that");
export const UNTOLD = always(
  "two opaque types can't be compared. A snapshot of one would assume them alike",
);
export const NOT_ALLOWED: Words = ["is no longer allowed", "is allowed now, and was not"];
export const REQUIRED: Words = ["became required", "is no longer required"];
export const ADDED: Words = ["was added, and is required", "was required, and has been removed"];
export const BAD_DEFAULT: Words = ["its default is now refused", "its default was refused"];

export const added = (what: string): Words => [`${what} was added`, `${what} was removed`];
export const removed = (what: string): Words => [`${what} was removed`, `${what} was added`];
export const changed = (what: string): Words => always(`${what} has changed`);
export function replaced(from: string | undefined, to: string): Words {
  if (from === undefined || from === to) return (from ? changed : added)(to);
  return [`${from} became ${to}`, `${to} became ${from}`];
}
export const lost = (what: string): Words => [`no longer takes ${what}`, `now takes ${what}`];
export const hidden = (label: string): Words =>
  always(`something has changed here or below, and no shape tells what that means for ${label}`);

export const listOf = (values: readonly unknown[]): string =>
  shorten(values.slice(0, 30).map(showValue).join(" or "), 120);

export function nameOfCheck(check: Exact): string {
  if (check.kind === "integer") return "the integer check";
  if (check.kind === "pattern") {
    const { format, source, flags } = check;
    return format ? `the format ${format}` : `the pattern ${shorten(`/${source}/${flags}`, 80)}`;
  }
  return `${check.kind} ${boundOf(check)}`;
}

const boundOf = ({ value, exclusive }: Bound): string =>
  `${value}${exclusive ? " (exclusive)" : ""}`;

/** `after` is the tighter bound. */
export function moved(before: Bound, after: Bound): Words {
  const [from, to] = [boundOf(before), boundOf(after)];
  const isLower = after.kind.startsWith("min");
  if (from === to || (isLower === after.value < before.value && after.value !== before.value)) {
    return changed(`the unit in which ${after.kind} counts`);
  }
  const [tighter, looser] = isLower ? ["rose", "fell"] : ["fell", "rose"];
  return [
    `${after.kind} ${tighter} from ${from} to ${to}`,
    `${after.kind} ${looser} from ${to} to ${from}`,
  ];
}

export function nameOf(term: Term): string {
  switch (term.kind) {
    case "any":
      return "any value";
    case "never":
      return "no value";
    case "literal":
      return listOf(term.values);
    case "native":
      return term.label;
    case "opaque":
      return `the opaque type ${term.label}`;
    case "conversion":
      return `a conversion (${term.label})`;
    case "unread":
      return "a part of an endless type";
    case "object": {
      const [tag] = [...finiteFieldsOf(term)].filter(([, values]) => !values.has(undefined));
      return tag ? `an object whose ${tag[0]} is ${listOf([...tag[1]])}` : "an object";
    }
    default:
      return `${/^[ai]/.test(term.kind) ? "an" : "a"} ${term.kind}`;
  }
}
