// Whether a term takes a value. A type is asked. A snapshot can't always tell.
import { cached, isDict, memoized } from "../api/values.js";
import { copy, entriesOf, guess, NOTHING } from "../fast-check/values.js";
import { type Check, LimitError, type Type } from "../index.js";
import { failsCheck } from "../shapes/checks.js";
import { isAsync } from "./given.js";
import { backtracks, LONGEST_TRIED } from "./patterns.js";
import {
  ANY,
  type Code,
  type Container,
  counterparts,
  defaults,
  type Exact,
  exactIn,
  type Field,
  fieldsOf,
  holdsCode,
  isCode,
  isContainer,
  isOpen,
  isPinned,
  isVerbatim,
  samples,
  spell,
  type Term,
  tests,
  types,
} from "./terms.js";

/** `undefined` is "can't tell". */
type Answer = boolean | undefined;

function every<Item>(items: Iterable<Item>, test: (item: Item) => Answer): Answer {
  let answer: Answer = true;
  for (const item of items) {
    const own = test(item);
    if (own === false) return false;
    answer &&= own;
  }
  return answer;
}

const not = (answer: Answer): Answer => (answer === undefined ? answer : !answer);
const unlessRefused = (answer: Answer): Answer => (answer === false ? false : undefined);

function attempt(test: () => Answer): Answer {
  const answer = guess(test);
  return answer === NOTHING ? undefined : answer;
}

/** An exception or an async step is no answer. */
export const ask = (type: Type, value: unknown): Answer =>
  isAsync(type) ? undefined : attempt(() => !type.validate(copy(value)).issues);

/** It is thrown often, and a stack is costly. */
const TOO_LONG = new LimitError("The text is too long for a pattern that backtracks");

function checkFor(check: Exact): Check {
  if (check.kind !== "pattern") return { exclusive: false, ...check } as Check;
  const pattern = new RegExp(check.source, check.flags);
  if (!backtracks(pattern)) return { kind: "pattern", value: pattern };
  const test = (text: unknown): boolean => {
    if (`${text}`.length > LONGEST_TRIED) throw TOO_LONG;
    return !failsCheck({ kind: "pattern", value: pattern }, text);
  };
  return { kind: "format", value: "", pattern, test };
}

const checks = new WeakMap<Exact, Check>();

/** It throws on a text that would take ages, so that no host is asked about that either. */
export const checkOf = (check: Exact): Check => cached(checks, check, () => checkFor(check));

const afterSteps = (steps: readonly string[], text: unknown): string =>
  steps.reduce((own, step) => own[step as "trim"](), `${text}`);

/** What a term makes of a value, or `NOTHING`. Where `live` takes a part of it, that gives the same. */
function outputOf(term: Term, live: Term | undefined, value: unknown): unknown {
  if (isVerbatim(term)) return copy(value);
  const type = live && types.get(live);
  const result = type && !isAsync(type) && type.validate(copy(value));
  if (result && !result.issues) return result.value;
  if (term.kind === "conversion") return term.steps ? afterSteps(term.steps, value) : NOTHING;
  if (term.kind === "union") {
    const index = term.members.findIndex((member) => takes(member, value) !== false);
    const other = live?.kind === "union" ? live.members[index] : undefined;
    return outputOf(term.members[index] as Term, other, value);
  }
  if (!isContainer(term)) return NOTHING;
  const theirs = live && isContainer(live) ? live : undefined;
  const filled = (term.fields ?? [])
    .filter((field) => field.default && !Object.hasOwn(value as object, field.key))
    .map(
      ({ key }) =>
        [key, defaults.get(fieldsOf(theirs ?? term).get(key) as Field)?.() ?? NOTHING] as const,
    );
  const given = entriesOf(value).flatMap(([key, item]) => {
    const [part, rival] = partsAt(term, `${key}`, term.rest === "keep" ? ANY : FORBIDDEN);
    const other = theirs && partsAt(theirs, `${key}`)[0];
    if (part === FORBIDDEN) return [];
    return [[key, rival ? NOTHING : outputOf(part as Term, other, item)] as const];
  });
  if ([...given, ...filled].some(([, item]) => item === NOTHING)) return NOTHING;
  return Object.assign(Array.isArray(value) ? [] : {}, Object.fromEntries([...given, ...filled]));
}

export function passesCode(check: Code, term: Term, value: unknown): Answer {
  const test = tests.get(check);
  const output = test ? guess(() => outputOf(term, counterparts.get(term), value)) : NOTHING;
  if (test && output !== NOTHING) return attempt(() => test(output));
  // Hosts round differently, but not among small integers.
  const isSmall = (own: unknown): own is number => own === (Number(own) | 0);
  return isSmall(check.value) && isSmall(value) ? value % check.value === 0 : undefined;
}

/** What stands under a key that a container refuses. */
export const FORBIDDEN: Term = { kind: "never" };

/** The parts that may get a key. There are two where only code can tell. */
export function partsAt(term: Container, key: string, rest = term.rest ? ANY : FORBIDDEN): Term[] {
  const part = fieldsOf(term).get(key)?.type;
  if (part || !term.item) return [part ?? rest];
  const isItem = !term.key || takes(term.key, key);
  return isItem === undefined ? [term.item, rest] : [isItem ? term.item : rest];
}

function fitsContainer(term: Container, value: unknown): Answer {
  if (term.lenient && Array.isArray(value)) return undefined;
  if (term.kind === "array" ? !Array.isArray(value) : !isDict(value)) return false;
  const isAnswered = every(term.fields ?? [], (field) => {
    if (Object.hasOwn(value as object, field.key)) return true;
    return field.default === "refused" ? undefined : field.optional === true;
  });
  if (isAnswered === false) return false;
  const arePassed = every(entriesOf(value), ([key, item]) => {
    const [first, ...others] = partsAt(term, `${key}`).map((part) => takes(part, item));
    // Some hosts skip these keys.
    const isSkipped =
      key === "__proto__" || (/^(constructor|prototype)$/.test(`${key}`) && term.item);
    return isSkipped || others.some((other) => other !== first) ? undefined : first;
  });
  return arePassed && isAnswered;
}

const listedIn = memoized((term: Term) => new Set(term.kind === "literal" ? term.values : []));

function fitsKind(term: Term, value: unknown): Answer {
  switch (term.kind) {
    case "any":
      return true;
    case "never":
    case "native":
      return false;
    case "string":
    case "number":
    case "boolean":
      return typeof value === term.kind;
    case "literal":
      return listedIn(term).has(value);
    case "array":
    case "object":
      return fitsContainer(term, value);
    case "union":
      return not(every(term.members, (member) => not(takes(member, value))));
    case "intersection":
      return every(term.members, (member) => takes(member, value));
    case "conversion": {
      const { input, output, steps, wider, label } = term;
      if (wider || !input) return label === "catch" || undefined;
      const isInput = takes(input, value);
      if (!isInput || !steps || !output) return unlessRefused(isInput);
      return takes(output, afterSteps(steps, value));
    }
    default:
      term.kind satisfies "opaque" | "unread";
      return undefined;
  }
}

/** By all but the code among the term's own checks. */
export function fits(term: Term, value: unknown): Answer {
  const answer = fitsKind(term, value);
  if (answer === false) return false;
  // A host tries each, though one has failed.
  const failures = exactIn(term).map((check) => failsCheck(checkOf(check), value));
  return !failures.includes(true) && answer;
}

const answersIn = memoized((term: Term) => {
  const { took = [], refused = [] } = samples.get(term) ?? {};
  return (
    samples.get(term) &&
    new Map([...took, ...refused].map((value, at) => [spell(value), at < took.length]))
  );
});

export function takes(term: Term, value: unknown): Answer {
  const type = types.get(term);
  // To ask a type for the first time compiles all its parts.
  if (!holdsCode(term)) return fits(term, value) ?? (type && ask(type, value));
  const answer = fits(term, value);
  if (answer === false && !isPinned(term)) return false;
  const said = type ? ask(type, value) : answersIn(term)?.get(spell(value));
  if (type || said !== undefined || isPinned(term)) return said;
  const passes = every(term.checks?.filter(isCode) ?? [], (own) => passesCode(own, term, value));
  return passes && answer;
}

/** Whether a value holds only the keys that one of these terms declares or asks for. */
export function isDeclared(terms: readonly Term[], value: unknown): boolean {
  const entries = entriesOf(value);
  if (entries.length === 0) return true;
  const all = new Set(terms);
  for (const term of all) {
    const inner =
      "members" in term ? term.members : term.kind === "conversion" ? [term.input ?? ANY] : [];
    for (const own of inner) if (term.kind !== "union" || takes(own, value) !== false) all.add(own);
  }
  if ([...all].some(({ kind }) => kind === "any" || kind === "opaque")) return true;
  const kind = Array.isArray(value) ? "array" : "object";
  const containers = [...all].filter(isContainer).filter((term) => term.kind === kind);
  return entries.every(([key, item]) => {
    const parts = containers
      .flatMap((term) => partsAt(term, `${key}`, isOpen(term) ? ANY : FORBIDDEN))
      .filter((part) => part !== FORBIDDEN);
    return parts.length > 0 && isDeclared(parts, item);
  });
}
