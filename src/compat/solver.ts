// A goal is "`to` takes all that `from` takes". The rules give plans for it, and a plan holds if it
// has no fault and all the goals that it needs hold. A goal holds until its last plan has failed, so
// a recursion that finds no fault is a proof: a JSON value has an end.
import { cached } from "../api/values.js";
import type { Step, Term } from "./terms.js";
import { TOO_LARGE, type Words } from "./words.js";

export interface Mode {
  /** They must be one and the same, all the way down. */
  readonly identical?: boolean;
  /** They must give equal outputs too, as code further out reads those. */
  readonly same?: boolean;
  readonly otherKeys?: boolean;
  /** The value comes from a conversion, and may be no JSON. */
  readonly converted?: boolean;
}

export interface Need {
  readonly from: Term;
  readonly to: Term;
  readonly mode: Mode;
  readonly step?: Step;
}

export interface Fault {
  readonly words: Words;
  /** The field that it is about. */
  readonly step?: Step;
  /** The values of `from` that would show it. */
  readonly within?: Term;
  /** It is told only if nothing else is wrong with its plan. */
  readonly isMinor?: true;
}

/**
 * Code stands at the same place on both sides. A trim, or a format that is a pattern, assumes
 * `nothing`. Another format assumes that its `host` is as it was.
 */
export interface Assumption {
  readonly assumes: "nothing" | "host" | "code";
}

export type Plan = readonly (Need | Fault | Assumption)[];

export interface Goal extends Need {
  readonly plans: Iterator<Plan>;
  /** The plan that holds so far. */
  plan?: Plan | undefined;
  /** Its first plans. To be identical comes first, so the last of these tells best why it fails. */
  readonly tried: Plan[];
  hasFailed?: true;
  readonly waiting: [Goal, Plan][];
}

/** So many needs are looked at for one answer. To see that two parts are identical costs less. */
const [MOST_WORK, IDENTITY] = [200_000, 0.1];

export const isNeed = (entry: Plan[number]): entry is Need => "mode" in entry;
export const isFault = (entry: Plan[number]): entry is Fault => "words" in entry;

function nextPlan({ plans }: Goal): Plan | undefined {
  try {
    return plans.next().value;
  } catch (error) {
    // A union that holds itself.
    if (error instanceof RangeError) return [{ words: TOO_LARGE }];
    throw error;
  }
}

/** It keeps what it has proved, so shared parts cost nothing more. */
export class Solver {
  readonly #goals = new Map<Term, Map<Term, Goal[]>>();
  readonly #rules: (need: Need) => Iterator<Plan>;
  /** The goals that want a plan. */
  #queue: Goal[] = [];

  constructor(rules: (need: Need) => Iterator<Plan>) {
    this.#rules = rules;
  }

  goalOf(need: Need): Goal {
    const { from, to, mode } = need;
    const rivals = cached(this.#goals, from, () => new Map());
    const goals: Goal[] = cached(rivals, to, () => []);
    const flags = [mode.identical, mode.same, mode.otherKeys, mode.converted];
    const index = flags.reduce((bits, flag) => 2 * bits + Number(flag === true), 0);
    if (!goals[index]) {
      goals[index] = { from, to, mode, plans: this.#rules(need), tried: [], waiting: [] };
      this.#queue.push(goals[index]);
    }
    return goals[index];
  }

  solve(need: Need): Goal {
    const root = this.goalOf(need);
    let work = 0;
    for (const goal of this.#queue) {
      const plan = work < MOST_WORK ? nextPlan(goal) : undefined;
      if (!plan) {
        goal.hasFailed = true;
        if (work >= MOST_WORK && goal.tried.length < 2) goal.tried.push([{ words: TOO_LARGE }]);
        for (const [outer, own] of goal.waiting) this.#drop(outer, own);
        continue;
      }
      goal.plan = plan;
      if (goal.tried.length < 2) goal.tried.push(plan);
      const needed = plan.filter(isNeed).map((own) => this.goalOf(own));
      work += (1 + needed.length) * (goal.mode.identical ? IDENTITY : 1);
      for (const inner of needed) inner.waiting.push([goal, plan]);
      if (plan.some(isFault) || needed.some((inner) => inner.hasFailed)) this.#drop(goal, plan);
    }
    this.#queue = [];
    return root;
  }

  #drop(goal: Goal, plan: Plan): void {
    if (goal.plan !== plan) return;
    goal.plan = undefined;
    this.#queue.push(goal);
  }
}
