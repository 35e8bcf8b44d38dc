import type { Test } from "../../api/shape.js";
import type { Check, Shape, Type } from "../../index.js";
import { type Argument, call, code, data, make, options, type Plan } from "./plan.js";
import { target } from "./target.js";
import { converts, onlyWarns } from "./traits.js";
import { answersLate } from "./waiting.js";

type Of<Kind> = Check & { readonly kind: Kind };

/** The last argument of a constructor or a check, if an author has worded its refusal. */
export function wording(type: Type, { worded }: Shape, message?: string): Argument | undefined {
  if (message !== undefined) return data(message);
  return worded && options({ error: { op: "loan", use: "message", type, why: "a message" } });
}

/** A schema on its way through its checks. */
interface Draft {
  plan: Plan;
  /** JSON Schema for the checks that became refinements, which zod would leave out. */
  readonly keywords: Record<string, unknown>;
}

const isDate = (shape: Shape): boolean => shape.kind === "instance" && shape.class === Date;

/** Whether these checks keep a number within the range where `z.int()` is `Number.isInteger`. */
function isSafe(checks: readonly Check[]): boolean {
  return ["min", "max"].every((side) =>
    checks.some(
      (check) =>
        check.kind === side &&
        Math.abs(Number((check as Of<"min">).value)) <= Number.MAX_SAFE_INTEGER,
    ),
  );
}

function isImpliedByInt({ kind, value, exclusive, message }: Of<"min" | "max">): boolean {
  const edge = kind === "min" ? Number.MIN_SAFE_INTEGER : Number.MAX_SAFE_INTEGER;
  return value === edge && !exclusive && message === undefined;
}

/** How a length is measured where zod has no check for it, and JSON Schema's word for it. */
const MEASURES = {
  utf16: [(text: string) => text.length, "text", "text.length", "Length", "character"],
  codePoint: [
    (text: string) => [...text].length,
    "text",
    "[...text].length",
    "Length",
    "character",
  ],
  items: [(items: unknown[]) => items.length, "items", "items.length", "Items", "item"],
  keys: [
    (value: object) => Object.keys(value).length,
    "value",
    "Object.keys(value).length",
    "Properties",
    "key",
  ],
} as const;

function measureOf({ kind }: Shape, { unit }: Of<"minLength" | "maxLength">) {
  if (kind === "string") return MEASURES[unit ?? "utf16"];
  if (kind === "tuple") return MEASURES.items;
  return kind === "object" || kind === "record" ? MEASURES.keys : undefined;
}

function addLength(
  draft: Draft,
  check: Of<"minLength" | "maxLength">,
  shape: Shape,
  words?: Argument,
): boolean {
  const { value, unit = "utf16" } = check;
  const isMin = check.kind === "minLength";
  const side = isMin ? "min" : "max";
  // Whether text is empty does not depend on the unit.
  const isZodsUnit = unit === target().unit || value === (isMin ? 1 : 0) || value <= 0;
  if (shape.kind === "array" || shape.kind === "set" || (shape.kind === "string" && isZodsUnit)) {
    draft.plan = call(draft.plan, side, data(value), words);
    return true;
  }
  const measure = measureOf(shape, check);
  if (!measure) return false;
  const [count, name, text, keyword, noun] = measure;
  const test = (own: never): boolean => (isMin ? count(own) >= value : count(own) <= value);
  draft.plan = call(
    draft.plan,
    "refine",
    code(test, () => `(${name}) => ${text} ${isMin ? ">=" : "<="} ${value}`),
    words ??
      data(`Expected at ${isMin ? "least" : "most"} ${value} ${noun}${value === 1 ? "" : "s"}`),
  );
  const earlier = Number(draft.keywords[side + keyword] ?? value);
  const tightest = isMin
    ? Math.ceil(Math.max(earlier, value))
    : Math.floor(Math.min(earlier, value));
  if (tightest >= 0 && tightest < Infinity) draft.keywords[side + keyword] = tightest;
  return true;
}

function addInteger(draft: Draft, { checks }: Shape, words?: Argument): void {
  const { plan } = draft;
  if (isSafe(checks)) {
    const isBare = plan.op === "make" && plan.name === "number" && plan.args.length === 0 && !words;
    draft.plan = isBare ? make("int") : call(plan, "int", words);
    return;
  }
  // zod's own check refuses 2 ** 53.
  const test = code(Number.isInteger, () => "Number.isInteger");
  draft.plan = call(plan, "refine", test, words ?? data("Expected an integer"));
  draft.keywords.type = "integer";
}

function addFormat(draft: Draft, name: string, pattern: RegExp, words?: Argument): void {
  // zod would put the pattern in a JSON Schema without its flags, and never rewinds it.
  const test = /[gimsy]/.test(pattern.flags)
    ? code(
        (text: string) => text.search(pattern) >= 0,
        (printer) => `(text) => text.search(${printer.spell(pattern)}) >= 0`,
      )
    : data(pattern);
  const format = make("stringFormat", data(name), test, words);
  const { plan } = draft;
  const isBare = plan.op === "make" && plan.name === "string" && plan.args.length === 0 && !words;
  draft.plan = isBare ? format : call(plan, "check", format);
}

/** Adds a check that needs no function of the host's. It returns `false` if zod has no way. */
function addOwn(draft: Draft, check: Check, shape: Shape, words?: Argument): boolean {
  switch (check.kind) {
    case "min":
    case "max": {
      const { kind, value, exclusive } = check;
      if (isDate(shape) && !exclusive) {
        draft.plan = call(draft.plan, kind, data(new Date(Number(value))), words);
        return true;
      }
      if (shape.kind !== typeof value) return false;
      // zod's numbers are finite.
      if (value === (kind === "min" ? -Infinity : Infinity)) return true;
      const isInt = shape.checks.some((own) => own.kind === "integer") && isSafe(shape.checks);
      if (isInt && isImpliedByInt(check)) return true;
      const method = exclusive ? (kind === "min" ? "gt" : "lt") : kind;
      draft.plan = call(draft.plan, method, data(value), words);
      return true;
    }
    case "minLength":
    case "maxLength":
      return addLength(draft, check, shape, words);
    case "integer":
      if (shape.kind === "number") addInteger(draft, shape, words);
      return shape.kind === "number";
    case "pattern":
      if (shape.kind === "string") draft.plan = call(draft.plan, "regex", data(check.value), words);
      return shape.kind === "string";
    case "format":
      if (shape.kind !== "string" || !check.pattern) return false;
      addFormat(draft, check.value, check.pattern, words);
      return true;
    default:
      return onlyWarns(check);
  }
}

export function labelOf(check: Check): string {
  if (check.kind === "format") return `the format ${check.value}`;
  if (check.kind === "multipleOf") return `a multiple of ${check.value}, as its host rounds`;
  return (check.kind === "opaque" && check.label) || "a refinement";
}

type Asked = Check & { readonly test: Test };

/** A host's test may rely on all that came before it, and zod would go on after an issue. */
const IF_CLEAN = /* @__PURE__ */ code(
  ({ issues }: { issues: unknown[] }) => issues.length === 0,
  () => "({ issues }) => issues.length === 0",
);

function addAsked(draft: Draft, asked: readonly Asked[], type: Type, shape: Shape): boolean {
  for (const check of asked) {
    if (check.kind === "format") draft.keywords.format = check.value;
    const step = check.kind === "multipleOf" ? check.value : undefined;
    if (typeof step === "number" && step > 0 && step < Infinity) draft.keywords.multipleOf = step;
  }
  if (!converts(type)) {
    // The source takes its own outputs, so it can be asked why it refuses one.
    const why = [...new Set(asked.map(labelOf))].join(" and ");
    const tests = asked.map(({ test }) => test);
    draft.plan = call(draft.plan, "superRefine", { op: "loan", use: "issues", type, why, tests });
    return true;
  }
  // Now only a verdict can be had, and only at once.
  if (shape.worded || answersLate(type)) return false;
  for (const check of asked) {
    const [why, index] = [labelOf(check), shape.checks.indexOf(check)];
    draft.plan = call(
      draft.plan,
      "refine",
      { op: "loan", use: "test", type, why, test: check.test, index },
      options({ error: data(check.message ?? `Expected ${type.name}`), when: IF_CLEAN }),
    );
  }
  return true;
}

/** `plan` with some of a shape's checks, or `undefined` if one can't be put on it. */
export function withChecks(
  plan: Plan,
  checks: readonly Check[],
  type: Type,
  shape: Shape,
): Plan | undefined {
  const draft: Draft = { plan, keywords: {} };
  const asked: Asked[] = [];
  for (const check of checks) {
    if (addOwn(draft, check, shape, wording(type, shape, check.message))) continue;
    if (!("test" in check)) return undefined;
    asked.push(check);
  }
  if (asked.length > 0 && !addAsked(draft, asked, type, shape)) return undefined;
  const hasKeywords = Object.keys(draft.keywords).length > 0;
  return hasKeywords ? call(draft.plan, "meta", data(draft.keywords)) : draft.plan;
}
