// A node is a shape as plain data, in the fewer kinds that matter for JSON. Types and snapshots are
// both read into nodes, so the prover knows one thing only.
import { leadsTo } from "../api/graph.js";
import { cached, isDict } from "../api/values.js";
import { keyAt } from "../fast-check/values.js";
import type { Type } from "../index.js";

export type Node = { readonly checks?: readonly Condition[] | undefined } & (
  | { readonly kind: "any" | "never" | "string" | "number" | "boolean" }
  /** A part of an endless type that was left out. */
  | { readonly kind: "unread" }
  /** It takes no JSON, but a conversion may give it: a `Date`. */
  | { readonly kind: "native"; readonly label: string }
  | { readonly kind: "opaque"; readonly label: string; readonly given?: unknown }
  | { readonly kind: "literal"; readonly values: readonly unknown[] }
  | { readonly kind: "union" | "intersection"; readonly members: readonly Node[] }
  | Container
  | Conversion
);

/** An array's keys are its indexes. */
export interface Container {
  readonly kind: "array" | "object";
  readonly checks?: readonly Condition[] | undefined;
  readonly fields?: readonly Field[] | undefined;
  /** For the keys that are not listed. With `key`, only for those that it takes. */
  readonly item?: Node | undefined;
  readonly key?: Node | undefined;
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
  readonly type: Node;
}

export interface Conversion {
  readonly kind: "conversion";
  readonly label: string;
  readonly wider?: true | undefined;
  /** The methods of a string that it calls before it asks `output`, if it does nothing else. */
  readonly steps?: readonly string[] | undefined;
  readonly input?: Node | undefined;
  readonly output?: Node | undefined;
}

export type Condition = Exact | Code;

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

export const ANY: Node = { kind: "any" };
export const NEVER: Node = { kind: "never" };
export const STRING: Node = { kind: "string" };

/** What the host has said of some values, for where it can't be asked. */
export interface Samples {
  readonly took?: readonly unknown[] | undefined;
  readonly refused?: readonly unknown[] | undefined;
}

// These lie beside the nodes, so that a changed copy of one does not inherit them.
export const types = new WeakMap<Node, Type>();
export const samples = new WeakMap<Node, Samples>();
export const tests = new WeakMap<Code, (value: unknown) => boolean>();
export const defaults = new WeakMap<Field, () => unknown>();

export const isCode = (check: Condition): check is Code => "label" in check;

export const isContainer = (node: Node): node is Container =>
  node.kind === "array" || node.kind === "object";

export const isPinned = ({ checks = [] }: Node): boolean =>
  checks.some(({ kind }) => kind === "whole");

/** Whether code decides at this very level. */
export const holdsCode = ({ kind, checks = [] }: Node): boolean =>
  kind === "conversion" || kind === "opaque" || checks.some(isCode);

/** The way from a node to a part. There is none to a part that sees the same value. */
export type Step = { readonly key: string } | "item" | "key" | "output" | undefined;

/** A copy of a node, with something else in place of each part. */
export function mapParts(node: Node, change: (part: Node, step: Step) => unknown): object {
  const of = (part: Node | undefined, step?: Step): unknown => part && change(part, step);
  if ("members" in node) return { ...node, members: node.members.map((member) => of(member)) };
  if (node.kind === "conversion") {
    // The input of a wider one may be asked about a value that has been converted.
    const input = of(node.input, node.wider && "output");
    return { ...node, input, output: of(node.output, "output") };
  }
  if (!isContainer(node)) return node;
  const fields = node.fields?.map((field) => ({ ...field, type: of(field.type, field) }));
  return { ...node, fields, key: of(node.key, "key"), item: of(node.item, "item") };
}

export function partsOf(node: Node): { part: Node; step: Step }[] {
  const parts: { part: Node; step: Step }[] = [];
  mapParts(node, (part, step) => parts.push({ part, step }));
  return parts;
}

/** Asks about each node only once. */
export function fact<Answer>(ask: (node: Node) => Answer): (node: Node) => Answer {
  const answers = new WeakMap<Node, Answer>();
  return (node) => cached(answers, node, () => ask(node));
}

export const byKey = ([a]: [string, unknown], [b]: [string, unknown]): number => (a < b ? -1 : 1);

/** The same text for equal data, whatever the order of its keys. */
export const spell = (data: unknown): string =>
  JSON.stringify(data, (_, value) =>
    isDict(value) ? Object.fromEntries(Object.entries(value).sort(byKey)) : value,
  );

/** Equal for two nodes that differ at most in their parts. */
export const signatureOf = fact((node) => spell(mapParts(node, () => 0)));

export const fieldsOf = fact(
  (node) => new Map(isContainer(node) ? node.fields?.map((field) => [field.key, field]) : []),
);

const holding = (sought: (node: Node) => unknown): ((node: Node) => boolean) =>
  leadsTo(sought, (node) => partsOf(node).map(({ part }) => part));

export const converts = holding(
  (node) =>
    ["conversion", "opaque", "unread"].includes(node.kind) ||
    (isContainer(node) && node.fields?.some((field) => field.default)),
);

const strips = holding((node) => "rest" in node && node.rest === "strip");

/** Whether its output always equals its input. */
export const isVerbatim = (node: Node): boolean => !converts(node) && !strips(node);

/** A path as `issuesByPath` writes it, one step further into a value of `holder`. */
export function pathBelow(path: string, holder: Node, step: Step): string {
  if (typeof step !== "object") return step === "item" || step === "key" ? `${path}[*]` : path;
  return holder.kind === "array" ? `${path}[${step.key}]` : keyAt(path, step.key);
}
