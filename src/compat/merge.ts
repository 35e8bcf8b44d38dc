import { cached, memoized } from "../api/values.js";
import { isOneOf } from "../shapes/kinds.js";
import { FORBIDDEN, partsAt, takes } from "./judge.js";
import {
  ANY,
  type Container,
  converts,
  fieldsOf,
  holdsCode,
  isContainer,
  NEVER,
  type Term,
} from "./terms.js";

let count = 0;
const serialOf = memoized(() => count++);
/** By their first member, and then by the serials of all. */
const intersectionsOf = memoized(() => new Map<string, Term>());

const flattened = (term: Term): Term[] =>
  term.kind === "intersection" && !term.checks ? term.members.flatMap(flattened) : [term];

/** The same members give the same term, which is how recursion is noticed. */
function intersectionOf(terms: readonly Term[]): Term {
  const all = new Set(terms.flatMap(flattened));
  const members = [...all].filter(({ kind, checks }) => kind !== "any" || checks);
  if (all.has(FORBIDDEN)) return FORBIDDEN;
  const [first = ANY, second] = members;
  if (!second) return first;
  const make = (): Term => ({ kind: "intersection", members });
  return cached(intersectionsOf(first), members.map(serialOf).join(), make);
}

function mergedContainers(
  all: readonly Container[],
  kind: Container["kind"],
): Container | undefined {
  const keys = new Set(all.flatMap((term) => [...fieldsOf(term).keys()]));
  const [record, other] = all.filter(({ key }) => key);
  if (
    record &&
    (other || keys.size > 0 || all.some((term) => term !== record && (term.item || !term.rest)))
  )
    return undefined;
  if (record) return record;
  const fields = Array.from(keys, (key) => {
    const listed = all.flatMap((term) => fieldsOf(term).get(key) ?? []);
    return {
      key,
      optional: listed.every(({ optional }) => optional) || undefined,
      default: listed.find((field) => field.default === "refused")?.default,
      type: intersectionOf(all.flatMap((term) => partsAt(term, key))),
    };
  });
  if (all.some(({ item, rest }) => !item && !rest)) return { kind, fields };
  const items = all.flatMap(({ item }) => item ?? []);
  if (items.length > 0) return { kind, fields, item: intersectionOf(items) };
  return { kind, fields, rest: "keep", open: all.find(({ open }) => open)?.open };
}

/**
 * An intersection as one term with the same verdicts, though not the same outputs.
 * There is none where a member holds code, which must stay beside what it was written for.
 */
export const merged = memoized((term: Term): Term | undefined => {
  const whole = term.kind === "intersection" ? intersectionOf(term.members) : term;
  if (whole.kind !== "intersection" || whole.checks) return whole;
  const { members } = whole;
  const literal = members.find((member) => member.kind === "literal");
  if (literal && !members.some(holdsCode)) {
    const answers = literal.values.map((value) => takes(whole, value));
    const values = literal.values.filter((_, index) => answers[index]);
    if (!answers.includes(undefined)) return { kind: "literal", values };
  }
  const union = members.find((member) => member.kind === "union" && !member.checks);
  if (union?.kind === "union") {
    const withOnly = (own: Term): Term =>
      intersectionOf(members.map((member) => (member === union ? own : member)));
    return { kind: "union", members: union.members.map(withOnly) };
  }
  const kinds = new Set(members.map(({ kind }) => kind));
  const [first] = members;
  const isSimple = (kind: Term["kind"]): boolean =>
    isOneOf(kind, "never", "string", "number", "boolean", "array", "object");
  if (!first || members.some(holdsCode) || ![...kinds].every(isSimple)) return undefined;
  if (kinds.size > 1) return NEVER;
  const structure = isContainer(first)
    ? mergedContainers(members.filter(isContainer), first.kind)
    : first;
  return structure && { ...structure, checks: members.flatMap(({ checks = [] }) => checks) };
});

const leavesOf = (term: Term): Term[] =>
  "members" in term ? term.members.flatMap(leavesOf) : [term];

/** Whether one member may convert what another gives too. Some hosts refuse two outputs that differ. */
export function mayClash(members: readonly Term[]): boolean {
  const disturbs = (a: Term, b: Term): boolean => {
    if (a.kind !== "object" || b.kind !== "object") return true;
    const isClaimed = (key: string): boolean => !!(b.item ?? b.open) || fieldsOf(b).has(key);
    const converting = a.fields?.filter((field) => field.default || converts(field.type)) ?? [];
    return (
      [a.key, a.item].some((part) => part && converts(part)) ||
      converting.some(({ key }) => isClaimed(key))
    );
  };
  return members.some((member, at) => {
    const others = members.toSpliced(at, 1).flatMap(leavesOf);
    return leavesOf(member).some(
      (own) => converts(own) && others.some((other) => disturbs(own, other)),
    );
  });
}
