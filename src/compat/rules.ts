// The ways to prove a goal, the likeliest first. Each is sound. Together they are not complete.
import { checksPlan, numbersOf, rangeOf } from "./bounds.js";
import { codePlan, conversionPlan, IDENTICAL, identityPlan, withoutCode } from "./code.js";
import { containerPlan } from "./containers.js";
import { FORBIDDEN, takes } from "./judge.js";
import { merged } from "./merge.js";
import type { Mode, Need, Plan } from "./solver.js";
import {
  ANY,
  dependsOnParts,
  fieldsOf,
  isContainer,
  isPinned,
  isVerbatim,
  NEVER,
  STRING,
  type Term,
} from "./terms.js";
import {
  areApart,
  byLikeness,
  casesOf,
  codeOf,
  hasNoCodeCheck,
  membersOf,
  valuesOf,
} from "./unions.js";
import {
  hidden,
  listOf,
  lost,
  NOT_ALLOWED,
  nameOf,
  OTHER_OUTPUT,
  removed,
  replaced,
  TOO_LARGE,
} from "./words.js";

const JSON_VALUE: Term = {
  kind: "union",
  members: [
    { kind: "literal", values: [null, false, true] },
    { kind: "number" },
    STRING,
    { kind: "array", item: ANY },
    { kind: "object", item: ANY },
  ],
};

function isEmpty(term: Term, mode: Mode): boolean {
  if (isPinned(term)) return false;
  const [min, max] = rangeOf(term, mode);
  return min > max || term.kind === "never" || (term.kind === "native" && !mode.converted);
}

function takesAll(term: Term): boolean {
  return (
    !term.checks && (term.kind === "any" || (term.kind === "conversion" && term.label === "catch"))
  );
}

/** So few values can each be put to `to`, code and all. */
function listedPlan(values: Iterable<unknown>, from: Term, to: Term): Plan {
  const gone = [...values].filter(
    (value) => takes(to, value) !== true && takes(from, value) !== false,
  );
  if (gone.length === 0) return [];
  const words = to === FORBIDDEN ? NOT_ALLOWED : lost(listOf(gone));
  return [{ words, within: { kind: "literal", values: gone } }];
}

function* unionPlans(from: Term, to: Term, mode: Mode): Generator<Plan> {
  const need = (a: Term, b: Term): Need => ({ from: a, to: b, mode });
  const rivals = membersOf(to).filter((member) => !areApart(from, member));
  const cases = rivals.length > 1 && hasNoCodeCheck(from) ? casesOf(from, rivals) : undefined;
  if (cases) yield cases.map((own) => need(own, to));
  if (from.kind === "any" && !from.checks && !mode.converted) yield [need(JSON_VALUE, to)];
  // The first member that takes a value gives the output.
  for (const rival of mode.same ? rivals.slice(0, 1) : byLikeness(from, rivals)) {
    if (from.kind !== "union" || !hasNoCodeCheck(rival)) yield [need(from, rival)];
  }
}

function structurePlan(from: Term, to: Term, mode: Mode): Plan {
  if (isContainer(from) && isContainer(to) && from.kind === to.kind) {
    return [...checksPlan(from, to, mode), ...containerPlan(from, to, mode)];
  }
  if (mode.same)
    return [
      { words: OTHER_OUTPUT, isMinor: true },
      { from, to, mode: { ...mode, same: false } },
    ];
  if (from.kind === to.kind && (to.kind === "string" || to.kind === "number"))
    return checksPlan(from, to, mode);
  if (from.kind === "unread" || to.kind === "unread") return [{ words: TOO_LARGE }];
  if (to === FORBIDDEN) return [{ words: NOT_ALLOWED }];
  if (to.kind === "never" || to.kind === "union") return [{ words: lost(nameOf(from)) }];
  return [{ words: replaced(nameOf(from), nameOf(to)) }];
}

/** Each takes all that `from` does. An intersection's member must put up with the keys of the others. */
function widerThan(from: Term, to: Term, mode: Mode): Need[] {
  if (mode.same || isPinned(from)) return [];
  if (from.kind === "conversion")
    return from.input && !from.wider ? [{ from: from.input, to, mode }] : [];
  const members = from.kind === "intersection" ? byLikeness(to, from.members) : [];
  return members.map((member) => ({ from: member, to, mode: { ...mode, otherKeys: true } }));
}

/** A container has no value if a part that it needs has none. A `Date` counts: a container that has one is in use. */
function* emptinessPlans(from: Term, mode: Mode): Generator<Plan> {
  if (!isContainer(from) || isPinned(from)) return;
  const parts = [...fieldsOf(from).values()]
    .filter(({ optional }) => !optional)
    .map(({ type }) => type);
  if (from.kind === "array" && from.item && rangeOf(from, mode)[0] > fieldsOf(from).size)
    parts.push(from.item);
  for (const part of parts)
    yield [{ from: part, to: NEVER, mode: { ...mode, same: false, converted: true } }];
}

export function* plansFor({ from, to, mode }: Need): Generator<Plan> {
  const need = (a: Term, b: Term, changes?: Mode): Need => ({
    from: a,
    to: b,
    mode: { ...mode, ...changes },
  });
  if (from === to) return yield [];
  if (mode.identical) return yield identityPlan(from, to);
  yield [{ from, to, mode: IDENTICAL }];

  if (isEmpty(from, mode)) return yield [];
  if (mode.same && isVerbatim(from) && isVerbatim(to))
    return yield [need(from, to, { same: false })];
  if (takesAll(to)) return yield mode.same ? [{ words: OTHER_OUTPUT }] : [];
  const values = !mode.same && valuesOf(from);
  if (values && hasNoCodeCheck(from) && from.kind !== "union")
    return yield listedPlan(values, from, to);
  if (from.kind === "union" && hasNoCodeCheck(from)) {
    return yield from.members.map((member) => need(member, areApart(member, to) ? NEVER : to));
  }
  const asOne = (term: Term): Term => (term.checks || mode.same ? term : (merged(term) ?? term));
  const [ours, theirs] = [asOne(from), asOne(to)];
  if (ours !== from || theirs !== to) return yield [need(ours, theirs)];

  if (to.kind === "union" && hasNoCodeCheck(to)) yield* unionPlans(from, to, mode);
  const pin = [...codeOf(to), ...(isPinned(from) ? codeOf(from) : [])].find(dependsOnParts);
  const wider = widerThan(from, to, mode);
  if (pin) {
    yield [
      { words: hidden(pin.label), isMinor: true },
      need(withoutCode(from), withoutCode(to), { same: false }),
    ];
  } else if (!hasNoCodeCheck(from) || !hasNoCodeCheck(to)) yield codePlan(from, to, mode);
  else if (to.kind === "intersection" && !mode.same)
    yield to.members.map((member) => need(from, member));
  else if (to.kind === "conversion") yield conversionPlan(from, to, mode);
  else if (wider.length === 0) yield structurePlan(from, to, mode);
  // This plan only tells why the next has failed: the checks after a trim were not really added.
  else if (from.kind === "conversion" && from.steps) yield [{ words: removed(nameOf(from)) }];

  for (const own of wider) yield [own];
  const few = values || (!mode.same && !isPinned(from) && numbersOf(from, mode));
  if (few) yield listedPlan(few, from, to);
  yield* emptinessPlans(from, mode);
}
