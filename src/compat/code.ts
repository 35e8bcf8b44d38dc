// Code can't be compared. Where it stands at the same place on both sides and gets the same values,
// it is taken to be unchanged, unless a value shows otherwise.
import { memoized } from "../api/values.js";
import { Supply } from "../fast-check/supply.js";
import { guess } from "../fast-check/values.js";
import { haveSameDefault } from "./containers.js";
import { fits, takes } from "./judge.js";
import type { Mode, Need, Plan } from "./solver.js";
import {
  type Code,
  type Conversion,
  counterparts,
  dependsOnParts,
  fieldsOf,
  holdsCode,
  isCode,
  partsOf,
  type Step,
  signatureOf,
  spell,
  type Term,
  tests,
  types,
} from "./terms.js";
import { codeOf } from "./unions.js";
import { storedIn, valuesNear } from "./values.js";
import { changed, nameOf, OTHER_OUTPUT, replaced, TOO_LARGE, UNTOLD } from "./words.js";

export const IDENTICAL: Mode = { identical: true };

export const withoutCode = memoized((term: Term): Term => {
  const checks = term.checks?.filter((check) => !isCode(check));
  return checks?.length === term.checks?.length
    ? term
    : { ...term, checks: checks?.length ? checks : undefined };
});

const supply = memoized(() => new Supply({ onlyJson: true }));

/** `isExact`: a value that only `to` takes shows a change too, as nothing else could be its cause. */
function isDisputed(from: Term, to: Term, isExact: boolean): boolean {
  const [a, b] = [types.get(from), types.get(to)];
  const values = a && b ? valuesNear([from, to], 200, supply(from)) : [from, to].flatMap(storedIn);
  function tells(value: unknown): boolean {
    const [before, after] = [takes(from, value), takes(to, value)];
    // A snapshot knows only its own values.
    if (before === after || (!a && before === undefined) || (!b && after === undefined))
      return false;
    return (before || isExact) && fits(from, value) !== false && fits(to, value) !== false;
  }
  return [...values].some((value) => guess(() => tells(value)) === true);
}

/** A snapshot holds no code, so its checks borrow the tests of their live counterparts. */
function lend(stored: Term, live: Term): void {
  counterparts.set(stored, live);
  const theirs = [...codeOf(live)];
  for (const check of codeOf(stored).filter((own) => !dependsOnParts(own))) {
    const index = theirs.findIndex((own) => spell(own) === spell(check));
    const test = index >= 0 && tests.get(theirs.splice(index, 1)[0] as Code);
    if (test) tests.set(check, test);
  }
}

const isConverting = (term: Term): boolean =>
  term.kind === "conversion" && term.output !== undefined;

function assumption(from: Term, to: Term, isExact: boolean): Plan {
  const code = to.checks?.filter(isCode) ?? [];
  const isOwnKind = to.kind === "conversion" || to.kind === "opaque";
  const [a, b] = [from, to].map((term) => types.get(term)?.id);
  if (to.kind === "opaque" && to.given === undefined && a && b && a !== b)
    return [{ words: UNTOLD }];
  if (isDisputed(from, to, isExact)) {
    const names = new Set([...(isOwnKind ? [nameOf(to)] : []), ...code.map(({ label }) => label)]);
    return [{ words: changed([...names].join(" or ")), isMinor: isConverting(to) || undefined }];
  }
  const [stored, live] = types.has(to) ? [from, to] : [to, from];
  // The first counterpart that is tried is the likeliest.
  if (types.has(live) && !types.has(stored) && !counterparts.has(stored)) lend(stored, live);
  const kinds = codeOf(to).map(({ kind }) => kind);
  const isTold = to.kind === "conversion" && to.steps !== undefined;
  const isHosts = (kind: Code["kind"]): boolean => kind === "format" || kind === "multipleOf";
  if (!isOwnKind && kinds.every((kind) => kind === "exclusive")) return [];
  if (isTold && kinds.length === 0) return [{ assumes: "nothing" }];
  return [{ assumes: !isOwnKind && kinds.every(isHosts) ? "host" : "code" }];
}

/** Each part with its counterpart, for two terms of one signature. */
function pairsOf(from: Term, to: Term, modeOf: (step: Step) => Mode): Need[] {
  const theirs = partsOf(to);
  return partsOf(from).map(({ part, step }, at) => ({
    from: part,
    to: theirs[at]?.part as Term,
    mode: modeOf(step),
    step,
  }));
}

export function identityPlan(from: Term, to: Term): Plan {
  if (from.kind === "unread") return [{ words: TOO_LARGE }];
  const isAlike =
    signatureOf(from) === signatureOf(to) &&
    [...fieldsOf(from)].every(
      ([key, field]) => !field.default || haveSameDefault(field, fieldsOf(to).get(key)),
    );
  if (!isAlike) return [{ words: OTHER_OUTPUT }];
  const hasFormat = to.checks?.some((check) => check.kind === "pattern" && check.format);
  return [
    ...(holdsCode(to) ? assumption(from, to, true) : []),
    ...(hasFormat ? [{ assumes: "nothing" } as const] : []),
    ...pairsOf(from, to, () => IDENTICAL),
  ];
}

/** For the checks that are functions of the output. */
export function codePlan(from: Term, to: Term, mode: Mode): Plan {
  const [ours, theirs] = [codeOf(from), codeOf(to)];
  const countIn = (all: readonly Code[], check: Code): number =>
    all.filter((own) => spell(own) === spell(check)).length;
  // Of two refinements and one, nobody can say which has stayed.
  const unmatched = theirs.filter((check) => countIn(ours, check) !== countIn(theirs, check));
  const faults = unmatched.map(({ kind, label }) => {
    const before = ours.find(
      (own) => own.kind === kind && countIn(theirs, own) !== countIn(ours, own),
    )?.label;
    return { words: replaced(before, label) };
  });
  const isAssumed =
    faults.length === 0 && (theirs.length > 0 || (from.kind === to.kind && holdsCode(to)));
  const same = mode.same || theirs.length > unmatched.length;
  return [
    ...faults,
    ...(isAssumed ? assumption(from, to, ours.length === theirs.length && !isConverting(to)) : []),
    { from: withoutCode(from), to: withoutCode(to), mode: { ...mode, same } },
  ];
}

/** Whether a conversion refuses nothing that its input takes. */
function keepsInput({ label, wider, steps, output }: Conversion): boolean {
  return wider
    ? label === "coerce"
    : steps !== undefined && output?.kind === "string" && !output.checks;
}

export function conversionPlan(from: Term, to: Conversion, mode: Mode): Plan {
  if (signatureOf(from) === signatureOf(to)) {
    // Code may make any key.
    const beyond = { same: mode.same, otherKeys: true, converted: true };
    const needs = pairsOf(from, to, (step) => (step ? beyond : { ...mode, same: true }));
    // As in a fallback, which values pass a side may decide what becomes of them.
    const isPipe =
      to.steps || (to.wider ? /^coerce$/ : /^(pipe|codec|transform|trim)$/).test(to.label);
    const pins = mode.same && !isPipe ? pairsOf(from, to, () => IDENTICAL) : [];
    return [...assumption(from, to, !isConverting(to)), ...needs, ...pins];
  }
  const words = replaced(from.kind === "conversion" ? nameOf(from) : undefined, nameOf(to));
  const isKnown = keepsInput(to) && !mode.same;
  const need: Need[] =
    to.input && (keepsInput(to) || !to.wider)
      ? [{ from, to: to.input, mode: { ...mode, same: false } }]
      : [];
  return isKnown && need.length > 0 ? need : [{ words, isMinor: true }, ...need];
}
