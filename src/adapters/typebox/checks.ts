import type { Check } from "../../api/shape.js";
import type { Schema } from "./schema.js";

/** The test that TypeBox makes of these keywords alone. */
export type Isolate = (keywords: Schema) => (value: unknown) => boolean;

const BOUND = /^(exclusiveM|m)(in|ax)imum(Timestamp)?$/;
const COUNT = /^m(in|ax)(Length|Items|Properties|ByteLength)$/;

export function patternOf(source: unknown, flags: unknown): RegExp | undefined {
  try {
    const pattern = source instanceof RegExp ? source : new RegExp(`${source}`, `${flags ?? ""}`);
    // These remember where they stopped.
    return pattern.global || pattern.sticky ? undefined : pattern;
  } catch {
    return undefined;
  }
}

/** How one copy of TypeBox reads text. */
export interface TextRules {
  /** `undefined` if it counts what no `Check` can name, such as graphemes. */
  readonly unit: "utf16" | "codePoint" | undefined;
  readonly flags: string;
}

/** The check that a keyword stands for, if it is a plain one. */
export function checkOf(
  name: string,
  value: unknown,
  { unit, flags }: TextRules,
  isolate: Isolate,
): Check | undefined {
  const isNumeric =
    typeof value === "bigint" || (typeof value === "number" && !Number.isNaN(value));
  const bound = BOUND.exec(name);
  if (bound && isNumeric) {
    return {
      kind: bound[2] === "in" ? "min" : "max",
      value: bound[3] ? new Date(Number(value)) : value,
      exclusive: bound[1] !== "m",
    };
  }
  const count = COUNT.exec(name);
  if (count && typeof value === "number" && value === Math.floor(value)) {
    const kind = count[1] === "in" ? "minLength" : "maxLength";
    return count[2] === "Length" ? unit && { kind, value, unit } : { kind, value };
  }
  if (name === "multipleOf" && isNumeric) {
    const ask = isolate({ multipleOf: value });
    // The versions differ only where something is left over.
    const divides = (own: unknown): boolean =>
      Number.isInteger(value) && Number.isInteger(own) && Number(own) % Number(value) === 0;
    return { kind: name, value, test: (own) => divides(own) || ask(own) };
  }
  if (name === "format" && typeof value === "string") {
    return { kind: name, value, test: isolate({ format: value }) };
  }
  const pattern = name === "pattern" && patternOf(value, flags);
  return pattern ? { kind: "pattern", value: pattern } : undefined;
}
