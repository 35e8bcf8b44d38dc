import { LimitError, type Shape } from "../../index.js";
import { BoolLike, NumLike } from "../../nano/index.js";

/** Reading digits as a bigint takes more than linear time. */
const MAX_DIGITS = 10_000;

/** How text is read as one kind of value. */
export interface Notation {
  /** Completes "Expected …". */
  readonly expected: string;
  /** Nothing, if the text is doubtful. */
  read(text: string): [value: unknown] | undefined;
}

const boxed = (value: unknown): [unknown] | undefined =>
  value === undefined ? undefined : [value];

const NUMBER: Notation = {
  expected: "a number such as 12 or 1.5",
  read: (text) => boxed(NumLike.validate(text.trim()).value),
};

const BOOLEAN: Notation = {
  expected: "true or false",
  read: (text) => boxed(BoolLike.validate(text.trim()).value),
};

const BIGINT: Notation = {
  expected: "a whole number",
  read(text) {
    const digits = text.trim();
    if (!/^[+-]?\d+$/.test(digits)) return undefined;
    if (digits.length <= MAX_DIGITS) return [BigInt(digits)];
    throw new LimitError(`A number has more than ${MAX_DIGITS} digits`);
  },
};

const ISO_DATE =
  /^(\d{4}-\d\d-\d\d)(?:[T ]((?:[01]\d|2[0-3]):\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;

const DATE: Notation = {
  expected: "a date such as 2026-03-04 or 2026-03-04T10:30Z",
  read(text) {
    // A time with no zone is UTC, so that the result is the same on every server.
    const [, day, time = "00:00", zone = "Z"] = ISO_DATE.exec(text.trim().toUpperCase()) ?? [];
    // `Date` would roll 30 February over into March.
    if (!day || !new Date(day).toJSON()?.startsWith(day)) return undefined;
    const date = new Date(`${day}T${time}${zone}`);
    return Number.isNaN(date.getTime()) ? undefined : [date];
  },
};

const BY_KIND: Partial<Record<string, Notation>> = {
  number: NUMBER,
  boolean: BOOLEAN,
  bigint: BIGINT,
};

function literal(values: readonly unknown[]): Notation {
  const choices = new Set(values);
  const notations = new Set(values.flatMap((value) => BY_KIND[typeof value] ?? []));
  const show = (value: unknown): string =>
    typeof value === "string" ? JSON.stringify(value) : String(value);
  return {
    expected: values.slice(0, 10).map(show).join(" or ") + (values.length > 10 ? " or …" : ""),
    read(text) {
      if (choices.has(text)) return [text];
      for (const { read } of notations) {
        const found = read(text);
        if (found && choices.has(found[0])) return found;
      }
      return text.trim() === "null" && choices.has(null) ? [null] : undefined;
    },
  };
}

/** Nothing for a string, and for a kind that has no text. */
export function notationOf(shape: Shape): Notation | undefined {
  if (shape.kind === "literal") return literal(shape.values);
  if (shape.kind === "instance") return shape.class === Date ? DATE : undefined;
  return BY_KIND[shape.kind];
}
