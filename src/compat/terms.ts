// A term is a shape as plain data, in the fewer kinds that matter for JSON. Types and snapshots are
// both read into terms, so the prover knows one thing only.

import { leadsTo } from "../api/graph.js";
import { isDict, memoized } from "../api/values.js";
import { keyAt } from "../fast-check/values.js";
import type { Type } from "../index.js";
import { isOneOf } from "../shapes/kinds.js";

export type Term = { readonly checks?: readonly Condition[] | undefined } & (
  | { readonly kind: "any" | "never" | "string" | "number" | "boolean" }
  /** A part of an endless type that was left out. */
  | { readonly kind: "unread" }
  /** It takes no JSON, but a conversion may give it: a `Date`. */
  | { readonly kind: "native"; readonly label: string }
  | { readonly kind: "opaque"; readonly label: string; readonly given?: unknown }
  | { readonly kind: "literal"; readonly values: readonly unknown[] }
  | { readonly kind: "union" | "intersection"; readonly members: readonly Term[] }
  | Container
  | Conversion
);

/** An array's keys are its indexes. */
export interface Container {
  readonly kind: "array" | "object";
  readonly checks?: readonly Condition[] | undefined;
  readonly fields?: readonly Field[] | undefined;
  /** For the keys that are not listed. With `key`, only for those that it takes. */
  readonly item?: Term | undefined;
  readonly key?: Term | undefined;
  /** What becomes of any other key. By default it is refused. */
  readonly rest?: "keep" | "strip" | undefined;
  /** It asks for those keys, and does not merely put up with them. */
  readonly open?: true | undefined;
  /** Its host may take an array for it. */
  readonly lenient?: true | undefined;
}

export interface Field {
  readonly key: string;
  readonly optional?: true | undefined;
  /** Its value is not kept: it may be the time, or a secret. `refused`: the field's type refuses it. */
  readonly default?: "filled" | "refused" | undefined;
  readonly type: Term;
}

export interface Conversion {
  readonly kind: "conversion";
  readonly label: string;
  readonly given?: unknown;
  readonly wider?: true | undefined;
  /** The methods of a string that it calls before it asks `output`, if it does nothing else. */
  readonly steps?: readonly string[] | undefined;
  readonly input?: Term | undefined;
  readonly output?: Term | undefined;
}

export type Condition = Exact | Code;

export type Bound = Exact & {
  value: number;
  exclusive?: true | undefined;
  unit?: string | undefined;
};

export type Exact =
  | { readonly kind: "min" | "max"; readonly value: number; readonly exclusive?: true | undefined }
  | {
      readonly kind: "minLength" | "maxLength";
      readonly value: number;
      readonly unit?: "utf16" | "codePoint" | undefined;
    }
  | { readonly kind: "integer" }
  | {
      readonly kind: "pattern";
      readonly format?: string | undefined;
      readonly source: string;
      readonly flags: string;
    };

/**
 * A condition that only its host can test. Most are functions of the converted value. These two
 * depend on the parts too: `exclusive`, that no second member passes, and `whole`, on anything.
 */
export interface Code {
  readonly kind: "format" | "multipleOf" | "refinement" | "opaque" | "exclusive" | "whole";
  readonly label: string;
  readonly value?: number | undefined;
  readonly given?: unknown;
}

export const ANY: Term = { kind: "any" };
export const NEVER: Term = { kind: "never" };
export const STRING: Term = { kind: "string" };

/** What the host has said of some values, for where it can't be asked. */
export interface Samples {
  readonly took?: readonly unknown[] | undefined;
  readonly refused?: readonly unknown[] | undefined;
}

// These lie beside the terms, so that a changed copy of one does not inherit them.
export const types = new WeakMap<Term, Type>();
export const samples = new WeakMap<Term, Samples>();
export const tests = new WeakMap<Code, (value: unknown) => boolean>();
/** For a stored term: the live one that has its code. */
export const counterparts = new WeakMap<Term, Term>();
export const defaults = new WeakMap<Field, () => unknown>();

export const isCode = (check: Condition): check is Code => "label" in check;

export const dependsOnParts = ({ kind }: Code): boolean => kind === "whole" || kind === "exclusive";

export const exactIn = ({ checks = [] }: Term): Exact[] =>
  checks.filter((check): check is Exact => !isCode(check));

export const isContainer = (term: Term): term is Container =>
  term.kind === "array" || term.kind === "object";

/** Whether it has a `whole` check, so that its structure may not be the whole truth. */
export const isPinned = ({ checks = [] }: Term): boolean =>
  checks.some(({ kind }) => kind === "whole");

/** Whether it asks for the keys that it does not list. One that keeps all and lists none does. */
export const isOpen = ({ kind, open, rest, fields = [], item }: Container): boolean =>
  kind === "array" || !!open || (rest === "keep" && fields.length === 0 && !item);

/** Whether code decides at this very level. */
export const holdsCode = ({ kind, checks = [] }: Term): boolean =>
  kind === "conversion" || kind === "opaque" || checks.some(isCode);

/** The way from a term to a part. There is none to a part that sees the same value. */
export type Step = { readonly key: string } | "item" | "key" | "output" | undefined;

/** A copy of a term, with something else in place of each part. */
export function mapParts(term: Term, change: (part: Term, step: Step) => unknown): object {
  const of = (part: Term | undefined, step?: Step): unknown => part && change(part, step);
  if ("members" in term) return { ...term, members: term.members.map((member) => of(member)) };
  if (term.kind === "conversion") {
    // The input of a wider one may be asked about a value that has been converted.
    const input = of(term.input, term.wider && "output");
    return { ...term, input, output: of(term.output, "output") };
  }
  if (!isContainer(term)) return term;
  const fields = term.fields?.map((field) => ({ ...field, type: of(field.type, field) }));
  return { ...term, fields, key: of(term.key, "key"), item: of(term.item, "item") };
}

export function partsOf(term: Term): { part: Term; step: Step }[] {
  const parts: { part: Term; step: Step }[] = [];
  mapParts(term, (part, step) => parts.push({ part, step }));
  return parts;
}

export const byKey = ([a]: [string, unknown], [b]: [string, unknown]): number => (a < b ? -1 : 1);

/** The same text for equal data, whatever the order of its keys. */
export const spell = (data: unknown): string =>
  JSON.stringify(data, (_, value) =>
    isDict(value) ? Object.fromEntries(Object.entries(value).sort(byKey)) : value,
  );

/** Equal for two terms that differ at most in their parts. */
export const signatureOf = memoized((term: Term) => spell(mapParts(term, () => 0)));

export const fieldsOf = memoized(
  (term: Term) => new Map(isContainer(term) ? term.fields?.map((field) => [field.key, field]) : []),
);

export const holding = (sought: (term: Term) => unknown): ((term: Term) => boolean) =>
  leadsTo(sought, (term) => partsOf(term).map(({ part }) => part));

export const converts = holding(
  (term) =>
    isOneOf(term.kind, "conversion", "opaque", "unread") ||
    (isContainer(term) && term.fields?.some((field) => field.default)),
);

const strips = holding((term) => "rest" in term && term.rest === "strip");

/** Whether its output always equals its input. */
export const isVerbatim = (term: Term): boolean => !converts(term) && !strips(term);

/** A path as `issuesByPath` writes it, one step further into a value of `container`. */
export function pathBelow(path: string, container: Term, step: Step): string {
  if (typeof step !== "object") return step === "item" || step === "key" ? `${path}[*]` : path;
  return container.kind === "array" ? `${path}[${step.key}]` : keyAt(path, step.key);
}
