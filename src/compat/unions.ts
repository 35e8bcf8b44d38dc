// What is known of the members of a union before any proof: which of them can take one value.
import { memoized } from "../api/values.js";
import { isOneOf } from "../shapes/kinds.js";
import { FORBIDDEN, partsAt } from "./judge.js";
import { merged } from "./merge.js";
import {
  type Code,
  fieldsOf,
  isCode,
  isContainer,
  isPinned,
  NEVER,
  signatureOf,
  type Term,
} from "./terms.js";

/** A term that takes all that this one does, and shows as much as can be shown. */
function frontOf(term: Term): Term | undefined {
  if (isPinned(term)) return undefined;
  if (term.kind === "conversion")
    return term.input && !term.wider ? frontOf(term.input) : undefined;
  const whole = term.kind === "intersection" ? merged(term) : term;
  // An intersection of many unions has more mixtures than can be listed.
  return whole === term ? term : whole && whole.kind !== "union" ? frontOf(whole) : undefined;
}

function unionOf<Item>(sets: (ReadonlySet<Item> | undefined)[]): Set<Item> | undefined {
  return sets.includes(undefined) ? undefined : new Set(sets.flatMap((set) => [...(set ?? [])]));
}

/** All the values that it may take, if they can be listed. */
export const valuesOf: (term: Term) => ReadonlySet<unknown> | undefined = memoized((term: Term) => {
  if (isPinned(term)) return undefined;
  if (term.kind === "union") return unionOf(term.members.map(valuesOf));
  if (term.kind === "literal") return new Set(term.values);
  if (term.kind === "boolean") return new Set([false, true]);
  return term.kind === "never" ? new Set() : undefined;
});

const kindsOf: (term: Term) => ReadonlySet<string> | undefined = memoized((own: Term) => {
  const term = frontOf(own);
  if (term?.kind === "union") return unionOf(term.members.map(kindsOf));
  if (term?.kind === "literal") {
    return new Set(term.values.map((value) => (value === null ? "null" : typeof value)));
  }
  return !term || isOneOf(term.kind, "any", "opaque", "unread") ? undefined : new Set([term.kind]);
});

/** The fields whose values can be listed. `undefined` stands for an absent one. */
export const finiteFieldsOf = memoized((term: Term) => {
  const fields = new Map<string, ReadonlySet<unknown>>();
  for (const { key, type, optional } of fieldsOf(frontOf(term) ?? NEVER).values()) {
    const values = valuesOf(type);
    if (values) fields.set(key, optional ? new Set([...values, undefined]) : values);
  }
  return fields;
});

function areDisjoint<Item>(a?: ReadonlySet<Item>, b?: ReadonlySet<Item>): boolean {
  if (!a || !b) return false;
  for (const item of a.size < b.size ? a : b) if (a.has(item) && b.has(item)) return false;
  return true;
}

/** Whether no value passes both. */
export function areApart(a: Term, b: Term): boolean {
  if (areDisjoint(kindsOf(a), kindsOf(b)) || areDisjoint(valuesOf(a), valuesOf(b))) return true;
  for (const [key, values] of finiteFieldsOf(a))
    if (areDisjoint(values, finiteFieldsOf(b).get(key))) return true;
  return false;
}

/** Whether `a` requires a key that `b` refuses. */
function shutsOut(a = NEVER, b = NEVER): boolean {
  const isRefused = (key: string): boolean =>
    isContainer(b) && a.kind === b.kind && partsAt(b, key).every((part) => part === FORBIDDEN);
  return [...fieldsOf(a).values()].some(({ key, optional }) => !optional && isRefused(key));
}

function overlaps(members: readonly Term[]): boolean {
  const mayMeet = (a: Term, b: Term): boolean =>
    !areApart(a, b) && !shutsOut(frontOf(a), frontOf(b)) && !shutsOut(frontOf(b), frontOf(a));
  return members.some((a, index) => members.slice(0, index).some((b) => mayMeet(a, b)));
}

/** Its checks that are code. A union whose members can't overlap is exclusive without any. */
export const codeOf = memoized((term: Term): Code[] =>
  (term.checks ?? [])
    .filter(isCode)
    .filter(({ kind }) => kind !== "exclusive" || !("members" in term) || overlaps(term.members)),
);

export const hasNoCodeCheck = (term: Term): boolean => codeOf(term).length === 0;

/** The members of a union, with those of the unions in it. */
export const membersOf: (term: Term) => Term[] = memoized((term: Term) =>
  term.kind === "union" && hasNoCodeCheck(term) ? term.members.flatMap(membersOf) : [term],
);

/** The likeliest counterpart of `term` first. */
export function byLikeness(term: Term, others: readonly Term[]): Term[] {
  const keys = [...fieldsOf(term).keys()];
  const likeness = memoized((other: Term) =>
    signatureOf(other) === signatureOf(term)
      ? Number.MAX_SAFE_INTEGER
      : Number(other.kind === term.kind) + keys.filter((key) => fieldsOf(other).has(key)).length,
  );
  return others.toSorted((a, b) => likeness(b) - likeness(a));
}

/** An object as one for each value of a field, if its `rivals` differ in which they take. */
export function casesOf(term: Term, rivals: readonly Term[]): Term[] | undefined {
  const [key, values] =
    [...finiteFieldsOf(term)].find(
      ([key, own]) =>
        own.size > 1 &&
        rivals.some((rival) =>
          [...own].some((value) => finiteFieldsOf(rival).get(key)?.has(value) === false),
        ),
    ) ?? [];
  if (!values || !isContainer(term)) return undefined;
  return Array.from(values, (value) => ({
    ...term,
    fields: term.fields?.map((field) => {
      if (field.key !== key) return field;
      if (value === undefined) return { ...field, type: NEVER };
      return { key: field.key, type: { kind: "literal", values: [value] } };
    }),
  }));
}
