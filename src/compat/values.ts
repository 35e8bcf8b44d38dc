// A term is made a type again, so that the one generator serves a snapshot as it does a schema.
import { memoized } from "../api/values.js";
import { editedValues } from "../fast-check/edits.js";
import { hiddenEdgesOf } from "../fast-check/hidden-bounds.js";
import { type Part, partOf } from "../fast-check/parts.js";
import { randomOf } from "../fast-check/random.js";
import type { Supply } from "../fast-check/supply.js";
import { sweep } from "../fast-check/sweep.js";
import { guess, isJson, NOTHING } from "../fast-check/values.js";
import { type Check, defineType, type ShapeDraft, shapeOf, type Type } from "../index.js";
import { ask, checkOf, fits, isDeclared, passesCode, takes } from "./judge.js";
import {
  type Condition,
  type Container,
  holding,
  isCode,
  partsOf,
  type Samples,
  samples,
  type Term,
  types,
} from "./terms.js";

function containerDraft({ kind, fields = [], key, item, rest }: Container): ShapeDraft {
  const others = item ? typeOf(item) : (rest ?? "forbid");
  if (key && item) return { kind: "record", key: typeOf(key), value: typeOf(item) };
  const all = fields.map((own) => ({
    key: own.key,
    type: typeOf(own.type),
    optional: !!own.optional,
  }));
  if (kind === "object") return { kind, fields: all, rest: others };
  const required = all.filter(({ optional }) => !optional).length;
  return { kind: "tuple", items: all.map(({ type }) => type), required, rest: others };
}

function draftOf(term: Term): ShapeDraft {
  switch (term.kind) {
    case "array":
    case "object":
      return containerDraft(term);
    case "union":
    case "intersection": {
      // The first member gives the simplest value, and `null` is simpler than any chain of models.
      const members = term.members.toSorted(
        (a, b) => Math.sign(partsOf(a).length) - Math.sign(partsOf(b).length),
      );
      return { kind: term.kind, members: members.map(typeOf) };
    }
    case "conversion": {
      const [input, output] = [term.input, term.output].map((side) => side && typeOf(side));
      return { kind: "conversion", input, output, wider: term.wider };
    }
    case "literal":
      return { kind: "literal", values: term.values };
    default:
      return { kind: term.kind === "native" || term.kind === "unread" ? "opaque" : term.kind };
  }
}

function checksFor(check: Condition, term: Term): Check[] {
  const test = (value: unknown): boolean =>
    isCode(check) && passesCode(check, term, value) !== false;
  if (check.kind === "multipleOf" && check.value)
    return [{ kind: check.kind, value: check.value, test }];
  if (check.kind === "format")
    return [{ kind: check.kind, value: check.label.replace(/.* /, ""), test }];
  return [isCode(check) ? { kind: "opaque", test } : checkOf(check)];
}

function examplesOf(term: Term): readonly unknown[] {
  const type = types.get(term);
  return (type ? shapeOf(type).notes.examples : samples.get(term)?.took) ?? [];
}

/** It takes only what the term is known to take, and never throws or waits. */
const typeOf: (term: Term) => Type = memoized((term: Term) =>
  defineType({
    constraint: (value) => takes(term, value) === true,
    encode: types.get(term)?.encode,
    hasCoercion: false,
    shape: () => ({
      ...draftOf(term),
      checks: term.checks?.flatMap((check) => checksFor(check, term)) ?? [],
      optional: false,
      notes: { examples: examplesOf(term) },
    }),
  }),
);

const partFor = (term: Term): Part => partOf([typeOf(term)]);

/** The simplest JSON value that a term is known to take, or `NOTHING`. */
export const simplestOf = (term: Term, supply: Supply): unknown => supply.simplest(partFor(term));

export function* firstOf<Item>(most: number, items: Iterable<Item>): Generator<Item> {
  let left = most;
  for (const item of items) {
    yield item;
    if (--left === 0) return;
  }
}

export const storedIn = (term: Term): unknown[] => {
  const { took = [], refused = [] } = samples.get(term) ?? {};
  return [...took, ...refused];
};

/** Whether stored code decides about a whole with parts in it. Chance would hardly ever get past that. */
const isGuarded = holding((term) => samples.has(term) && partsOf(term).length > 0);

function* candidates(terms: readonly Term[], most: number, supply: Supply): Generator<unknown> {
  const parts = terms.map(partFor);
  for (const part of parts) yield supply.simplest(part);
  for (const term of terms) yield* [...examplesOf(term), ...storedIn(term)];
  for (const part of parts) {
    const rival = part === parts.at(-1) ? parts[0] : parts.at(-1);
    yield* firstOf(most, sweep(part, rival, supply));
  }
  const random = randomOf(0);
  for (const part of terms.filter((term) => !isGuarded(term)).map(partFor)) {
    if (supply.simplest(part) === NOTHING) continue;
    for (const values of [supply.values(part), editedValues(part, supply)]) {
      for (let run = 0; run < most / 10; run++) yield values.generate(random, 4).value;
    }
  }
}

/** Distinct JSON values: for each term, about `most` at and beside its bounds and keys, then some by chance. */
export function* valuesNear(
  terms: readonly Term[],
  most: number,
  supply: Supply,
): Generator<unknown> {
  const given = new Set<string>();
  for (const value of candidates([...new Set(terms)], most, supply)) {
    const text = isJson(value) && JSON.stringify(value);
    if (!text || given.has(text)) continue;
    given.add(text);
    // The generator also makes objects without a prototype, as no JSON does.
    yield JSON.parse(text);
  }
}

/** So many of a list, at even distances. */
const spread = (values: readonly string[], count: number): string[] =>
  values.filter((_, index) => index % Math.ceil(values.length / count) === 0);

/** A few values on which only the term's own code decides. The same in every process. */
export function sample(term: Term, type: Type, supply: Supply): Samples {
  const part = partFor(term);
  const simplest = supply.simplest(part);
  const fitting = (values: Iterable<unknown>, longest: number): string[] =>
    [...values]
      .filter(
        (value) =>
          isJson(value) &&
          guess(() => fits(term, value) !== false && isDeclared([term], value)) === true,
      )
      .map((value) => [JSON.stringify(value), value === simplest] as const)
      // A bound that is found by halving may be the time.
      .filter(
        ([text, isSimplest]) => text.length <= longest && (isSimplest || !/\d{10}/.test(text)),
      )
      .map(([text]) => text);
  const edges = hiddenEdgesOf(part, supply);
  const telling = fitting([simplest, ...examplesOf(term).slice(0, 3), ...edges], 2000);
  const others = fitting(firstOf(200, sweep(part, undefined, supply)), 200);
  const choose = (answer: boolean, count: number): unknown[] | undefined => {
    const getsIt = (text: string): boolean => ask(type, JSON.parse(text)) === answer;
    const texts = new Set([...telling.filter(getsIt), ...spread(others.filter(getsIt), count)]);
    return texts.size > 0 ? Array.from(texts, (text) => JSON.parse(text)) : undefined;
  };
  // A snapshot knows little else of these kinds, so it keeps more values.
  const isUntold = term.kind === "conversion" || term.kind === "opaque";
  return { took: choose(true, isUntold ? 8 : 4), refused: choose(false, 2) };
}
