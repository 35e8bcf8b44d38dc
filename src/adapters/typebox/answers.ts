import type { Result } from "../../api/protocol.js";
import { cached, isObject } from "../../api/values.js";
import type { CoreGuest, HostBranch, HostIssue } from "../../core/host.js";
import type { Schema } from "./schema.js";

// TypeBox asks a guest to check, again to decode, and twice more for an error. Where recursion runs
// through a guest, that multiplies the work at each level, unless the answers are kept.

type Branches = readonly HostBranch<Schema>[];
type Refusals = Map<CoreGuest, Set<object>>;

/** What the guests of one schema said during one parse. */
export interface Answers {
  parsed?: Map<CoreGuest, Map<unknown, Result<unknown>>>;
  refusals?: Refusals;
  branches?: Map<Branches, Branches>;
}

let current: Answers | undefined;
/** Only while issues are read, and shared by the levels, so that none checks all below it again. */
let refusals: Refusals | undefined;
/** What was refused within the outermost check. It counts afterwards: a predicate may change a draft. */
let pending: [CoreGuest, object][] | undefined;

/** No parse sees the answers of another, as a value may have changed in between. */
export function withAnswers<Output>(answers: Answers | undefined, action: () => Output): Output {
  const outer = current;
  current = answers;
  try {
    return action();
  } finally {
    current = outer;
  }
}

function resume<Output>(answers: Answers, action: () => Output): Output {
  const outer = refusals;
  answers.refusals ??= outer ?? new Map();
  refusals = answers.refusals;
  try {
    return withAnswers(answers, action);
  } finally {
    refusals = outer;
  }
}

/** Issues are read after the parse has returned, so each step brings its answers back. */
export function* explaining(
  answers: Answers,
  read: () => Iterable<HostIssue<Schema>>,
): Generator<HostIssue<Schema>> {
  const issues = resume(answers, () => read()[Symbol.iterator]());
  for (;;) {
    const step = resume(answers, () => issues.next());
    if (step.done) return;
    const { branches } = step.value;
    yield branches ? { ...step.value, branches: resumable(answers, branches) } : step.value;
  }
}

/** One list stays one list, so that it is read once. */
function resumable(answers: Answers, branches: Branches): Branches {
  answers.branches ??= new Map();
  return cached(answers.branches, branches, () =>
    branches.map((branch) => ({
      ...branch,
      issues: { [Symbol.iterator]: () => explaining(answers, () => branch.issues) },
    })),
  );
}

export function parseOnce(guest: CoreGuest, value: unknown): Result<unknown> {
  const parse = (): Result<unknown> => withAnswers(undefined, () => guest.parse(value));
  // A map takes -0 for 0.
  if (!current || Object.is(value, -0)) return parse();
  current.parsed ??= new Map();
  const results = cached(current.parsed, guest, () => new Map());
  return cached(results, value, parse);
}

/** An output is handed out once, so that two equal inputs don't share it. */
export function takeParsed(guest: CoreGuest, value: unknown): Result<unknown> {
  const result = parseOnce(guest, value);
  current?.parsed?.get(guest)?.delete(value);
  return result;
}

/** Whether the codecs are being run by `validate`, and not by TypeBox's own functions. */
export const isParsing = (): boolean => current !== undefined;

export function checkOnce(guest: CoreGuest, value: unknown): boolean {
  const known = refusals;
  if (!known || !isObject(value)) return guest.accepts(value);
  if (known.get(guest)?.has(value)) return false;
  const outer = pending;
  const refused = outer ?? [];
  pending = refused;
  try {
    const passed = guest.accepts(value);
    if (!passed) refused.push([guest, value]);
    for (const [own, item] of outer ? [] : refused) {
      cached(known, own, () => new Set()).add(item);
    }
    return passed;
  } finally {
    pending = outer;
  }
}
