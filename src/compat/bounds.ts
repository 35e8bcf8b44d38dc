// The exact checks: whether those of `from` imply those of `to`.
import { adjacent } from "../fast-check/numbers.js";
import type { Fault, Mode, Plan } from "./solver.js";
import { type Bound, type Exact, exactIn, isContainer, isOpen, type Term } from "./terms.js";
import { added, moved, nameOfCheck, replaced } from "./words.js";

const isWhole = (term: Term): boolean =>
  term.kind !== "number" || exactIn(term).some(({ kind }) => kind === "integer");

/** 1 for a lower bound and -1 for an upper one, so that a greater product is always tighter. */
const signOf = ({ kind }: Pick<Bound, "kind">): number => (kind.startsWith("min") ? 1 : -1);

/** How tight a bound is on the values of `term`, as the inclusive one that says the same. */
function tightnessOf(bound: Bound, term: Term, unit = bound.unit): number {
  const value = signOf(bound) * bound.value;
  const inclusive = bound.exclusive ? Math.max(...adjacent(value)) : value;
  const own = isWhole(term) ? Math.ceil(inclusive) : inclusive;
  if (unit === bound.unit) return own;
  // A code point is one unit or two.
  if (bound.kind === "minLength") return unit === "utf16" ? own : Math.ceil(own / 2);
  return unit === "utf16" ? own * 2 : own;
}

function tightestOf(term: Term, kind: Bound["kind"], on = term, unit?: string): Bound | undefined {
  const bounds = exactIn(term).filter((check): check is Bound => check.kind === kind);
  return bounds.sort((a, b) => tightnessOf(b, on, unit) - tightnessOf(a, on, unit))[0];
}

/** What a kind and its fields allow, before any check. */
function naturalLimitOf(term: Term, kind: Bound["kind"], mode: Mode): number {
  if (term.kind === "number") return mode.converted ? -Infinity : -Number.MAX_VALUE;
  if (!isContainer(term)) return kind === "minLength" ? 0 : -Infinity;
  const { fields = [], item, rest } = term;
  if (kind === "minLength") return fields.filter(({ optional }) => !optional).length;
  const hasOthers = item || (rest && (isOpen(term) || mode.otherKeys));
  return hasOthers ? -Infinity : -fields.length;
}

function limitOf(term: Term, kind: Bound["kind"], mode: Mode, unit?: string): number {
  const bound = tightestOf(term, kind, term, unit);
  return Math.max(
    naturalLimitOf(term, kind, mode),
    bound ? tightnessOf(bound, term, unit) : -Infinity,
  );
}

/** The least and the greatest number, or length, that a term may take. */
export function rangeOf(term: Term, mode: Mode): [min: number, max: number] {
  const [min, max] =
    term.kind === "number" ? (["min", "max"] as const) : (["minLength", "maxLength"] as const);
  const unit = exactIn(term).find((check): check is Bound => "unit" in check)?.unit;
  return [limitOf(term, min, mode, unit), -limitOf(term, max, mode, unit)];
}

/** The numbers that a term may take, if they are few. */
export function numbersOf(term: Term, mode: Mode): number[] | undefined {
  const [min, max] = rangeOf(term, mode);
  const isFew = min === max || (isWhole(term) && max - min < 1000 && Math.max(-min, max) < 2 ** 53);
  return term.kind === "number" && isFew
    ? Array.from({ length: max - min + 1 }, (_, index) => min + index)
    : undefined;
}

/** It comes first, as the generator begins at the first bound. */
export const withCheck = (term: Term, check: Exact): Term => ({
  ...term,
  checks: [check, ...(term.checks ?? [])],
});

function opposite({ kind, value, exclusive, unit }: Bound): Exact {
  if (kind === "min" || kind === "max") {
    return { kind: kind === "min" ? "max" : "min", value, exclusive: !exclusive || undefined };
  }
  const beyond = kind === "minLength" ? Math.ceil(value) - 1 : Math.floor(value) + 1;
  return { kind: kind === "minLength" ? "maxLength" : "minLength", value: beyond, unit } as Exact;
}

function faultOf(check: Exact, from: Term, to: Term, mode: Mode): Fault | undefined {
  if (check.kind === "integer")
    return isWhole(from) ? undefined : { words: added(nameOfCheck(check)) };
  if (check.kind === "pattern") {
    const lacksIn =
      (term: Term) =>
      (own: Exact): boolean =>
        own.kind === "pattern" &&
        !exactIn(term).some(
          (other) =>
            other.kind === "pattern" && other.source === own.source && other.flags === own.flags,
        );
    if (!lacksIn(from)(check)) return undefined;
    const before = exactIn(from).find(lacksIn(to));
    return { words: replaced(before && nameOfCheck(before), nameOfCheck(check)) };
  }
  const { kind, unit }: Bound = check;
  if (limitOf(from, kind, mode, unit) >= tightnessOf(check, from)) return undefined;
  // A tighter bound of the same kind says it all.
  if (tightnessOf(tightestOf(to, kind, from, unit) ?? check, from, unit) > tightnessOf(check, from))
    return undefined;
  const before = tightestOf(from, kind, from, unit);
  return {
    words: before ? moved(before, check) : added(nameOfCheck(check)),
    within: withCheck(from, opposite(check)),
  };
}

export function checksPlan(from: Term, to: Term, mode: Mode): Plan {
  return exactIn(to).flatMap((check) => [
    ...[faultOf(check, from, to, mode) ?? []].flat(),
    ...(check.kind === "pattern" && check.format ? [{ assumes: "nothing" } as const] : []),
  ]);
}
