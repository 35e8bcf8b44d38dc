export const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/u;

/** On one line, for a comment or a terminal. */
export function printable(text: string): string {
  const escapeUnit = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(new RegExp(UNPRINTABLE, "gu"), (found) =>
    found.split("").map(escapeUnit).join(""),
  );
}
