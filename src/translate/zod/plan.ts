import type { Test } from "../../api/shape.js";
import { isPlainObject } from "../../api/values.js";
import type { Type } from "../../index.js";

// A plan is the zod expression that a person would write for a type, as data. `build.ts` evaluates
// it and the migration command prints it, so the two can't decide differently.

export type Plan = Made | Called | Part | Nested | Own;

/** `z.name(...args)` */
export interface Made {
  readonly op: "make";
  readonly name: Constructor | Printed;
  readonly args: readonly Argument[];
  /** On a `looseObject` whose source's author never asked for other keys. */
  readonly unasked?: true;
}

/** `on.name(...args)` */
export interface Called {
  readonly op: "call";
  readonly on: Plan;
  readonly name: Method;
  readonly args: readonly Argument[];
}

/** The translation of a type. It is planned on request, so that it may lead back to itself. */
export interface Part {
  readonly op: "part";
  readonly type: Type;
  readonly plan: () => Plan;
}

/** A type that zod can't say, and that stays alive inside it. */
export interface Nested {
  readonly op: "nested";
  readonly type: Type;
  /** What stands in the way, in words: `"a conversion"`. */
  readonly why: string;
}

/** A schema that is zod's already. */
export interface Own {
  readonly op: "own";
  readonly type: Type;
  readonly schema: object;
}

export type Constructor =
  | ("unknown" | "never" | "string" | "number" | "int" | "boolean" | "bigint" | "symbol" | "date")
  | ("undefined" | "null" | "literal" | "enum" | "stringFormat" | "coerce.number" | "coerce.date")
  | ("array" | "tuple" | "set" | "map" | "record" | "partialRecord" | "looseRecord")
  | ("object" | "looseObject" | "strictObject" | "union" | "discriminatedUnion");

/** Only the migration command plans these. It prints a function named `fromNullable` itself. */
type Printed = "codec" | "guid" | "fromNullable";

export type Method =
  | ("min" | "max" | "gt" | "lt" | "int" | "regex" | "check" | "refine" | "superRefine")
  | ("optional" | "nonoptional" | "nullable" | "default" | "overwrite" | "brand")
  | ("trim" | "toLowerCase" | "toUpperCase" | "catchall" | "and" | "pipe" | "describe" | "meta");

export type Argument =
  | Plan
  | Fields
  | Code
  | Loan
  | { readonly op: "data"; readonly value: unknown }
  | { readonly op: "list"; readonly items: readonly Plan[] }
  | { readonly op: "options"; readonly entries: Readonly<Record<string, Argument>> };

/** The shape of a `ZodObject`. */
export interface Fields {
  readonly op: "fields";
  readonly entries: readonly Entry[];
  /** For a merged intersection: its members, with whom it shares entries. */
  readonly bases: readonly { readonly part: Part; readonly fields: Fields }[];
}

export interface Entry {
  readonly key: string;
  readonly plan: Plan;
}

/** A value of our own that is no data, with its source. */
export interface Code {
  readonly op: "code";
  readonly value: unknown;
  readonly source: (printer: Printer) => string;
}

export interface Printer {
  /** Data as source. */
  spell(value: unknown): string;
  /** Source that only TypeScript gets. */
  typed(text: string): string;
}

/** A function that asks the source type. */
export type Loan = { readonly op: "loan"; readonly type: Type; readonly why: string } & (
  | { readonly use: "issues"; readonly tests: readonly Test[] }
  | { readonly use: "test"; readonly test: Test; readonly index: number }
  | { readonly use: "message" }
  | { readonly use: "default"; readonly get: () => unknown }
);

type Given = readonly (Argument | undefined)[];

const given = (args: Given): Argument[] => args.filter((arg) => arg !== undefined);

export function make(name: Made["name"], ...args: Given): Made {
  return { op: "make", name, args: given(args) };
}

export function call(on: Plan, name: Method, ...args: Given): Called {
  return { op: "call", on, name, args: given(args) };
}

export const data = (value: unknown): Argument => ({ op: "data", value });
export const list = (items: readonly Plan[]): Argument => ({ op: "list", items });
export const nested = (type: Type, why: string): Nested => ({ op: "nested", type, why });
export const code = (value: unknown, source: Code["source"]): Code => ({
  op: "code",
  value,
  source,
});

/** Nothing, if every entry is left out. */
export function options(entries: Record<string, Argument | undefined>): Argument | undefined {
  const pairs = Object.entries(entries).flatMap(([key, arg]) => (arg ? [[key, arg] as const] : []));
  return pairs[0] && { op: "options", entries: Object.fromEntries(pairs) };
}

/** What an argument is made of. A part's plan is not included. */
export function argumentsOf(arg: Argument): readonly Argument[] {
  switch (arg.op) {
    case "make":
      return arg.args;
    case "call":
      return [arg.on, ...arg.args];
    case "list":
      return arg.items;
    case "fields":
      return arg.entries.map(({ plan }) => plan);
    case "options":
      return Object.values(arg.entries);
    default:
      return [];
  }
}

/** The constructor at the start of a chain of calls, through parts. */
export function headOf(plan: Plan): Made | Nested | Own {
  return plan.op === "call" ? headOf(plan.on) : plan.op === "part" ? headOf(plan.plan()) : plan;
}

/** Whether source code can spell the value. */
export function isData(value: unknown, outer: readonly unknown[] = []): boolean {
  if (typeof value === "function" || typeof value === "symbol") return false;
  if (typeof value !== "object" || value === null || value instanceof Date) return true;
  if (outer.includes(value) || !(Array.isArray(value) || isPlainObject(value))) return false;
  return Object.values(value).every((item) => isData(item, [...outer, value]));
}
