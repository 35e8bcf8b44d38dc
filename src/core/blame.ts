import type { HostBranch } from "./host.js";
import { type Finding, findingsOf, isRepeat, MAX_ISSUES } from "./issues.js";
import type { Judgement } from "./unions.js";

// The rules of `unions.ts`, applied to the branches that a host has reported.

type Branches<Schema> = readonly HostBranch<Schema>[];

/** A finding, or those of the branch to blame, with paths that start at this one. */
interface Blamed<Schema> extends Finding<Schema> {
  blamed?: Blamed<Schema>[] | undefined;
  /** One of those that it blames lies inside its value. */
  deep?: boolean | undefined;
}

const isDeep = ({ path, deep }: Blamed<unknown>): unknown => deep || path.length > 0;

/** Asks for the findings of a branch by yielding their search. */
interface Search<Schema> extends Generator<Search<Schema>, Blamed<Schema>[], Blamed<Schema>[]> {}

type Judge<Schema> = (branches: Branches<Schema>, value: unknown) => Judgement;

/** `known` holds what each union blames: a host may give one list of branches for a shared part. */
function* search<Schema>(
  findings: Blamed<Schema>[],
  known: Map<Branches<Schema>, Blamed<Schema>[] | undefined>,
  judge?: Judge<Schema>,
): Search<Schema> {
  for (const finding of findings) {
    const { branches, value } = finding;
    if (!branches) continue;
    if (!known.has(branches)) {
      const { issue, only, fits } = judge?.(branches, value) ?? {};
      const guilty: Blamed<Schema>[][] = issue ? [[issue]] : [];
      for (let index = 0; index < branches.length && !issue; index++) {
        if (fits?.(index) === false) continue;
        const { issues } = branches[index] as HostBranch<Schema>;
        const inner = yield search(findingsOf(issues, value), known, judge);
        if (inner.some((own) => only || isDeep(own))) guilty.push(inner);
      }
      known.set(branches, guilty.length === 1 ? guilty[0] : undefined);
    }
    finding.blamed = known.get(branches);
    finding.deep = finding.blamed?.some(isDeep);
  }
  return findings;
}

/** Each failed union gives way to what it blames. Without `judge`, every member is a suspect. */
export function blame<Schema>(findings: Finding<Schema>[], judge?: Judge<Schema>): Finding[] {
  if (!findings.some(({ branches }) => branches)) return findings;
  // The stack is kept here, so that unions may nest as deep as their host allows.
  const stack = [search(findings, new Map(), judge)];
  let answer: Blamed<Schema>[] = [];
  while (stack.length > 0) {
    const next = (stack.at(-1) as Search<Schema>).next(answer);
    if (next.done) {
      stack.pop();
      answer = next.value;
    } else stack.push(next.value);
  }
  return flatten(answer);
}

/** Each path is written once, however many unions lie above it. */
function flatten(findings: readonly Blamed<unknown>[]): Finding[] {
  const flat: Finding[] = [];
  const outer: PropertyKey[] = [];
  const write = (own: readonly Blamed<unknown>[]): void => {
    for (const { path, message, code, distinct, blamed } of own) {
      if (flat.length >= MAX_ISSUES) return;
      for (const key of path) outer.push(key);
      if (blamed) write(blamed);
      else {
        const finding = { path: [...outer], message, code, distinct };
        if (distinct || !isRepeat(finding, flat)) flat.push(finding);
      }
      outer.length -= path.length;
    }
  };
  write(findings);
  return flat;
}
