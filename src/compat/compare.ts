// A proof, or what is left of one, as a report.
import { leadsTo } from "../api/graph.js";
import { cached } from "../api/values.js";
import { copy, guess, NOTHING } from "../fast-check/values.js";
import { plansFor } from "./rules.js";
import {
  type Assumption,
  type Fault,
  type Goal,
  isFault,
  isNeed,
  type Plan,
  Solver,
} from "./solver.js";
import { holdsCode, isContainer, pathBelow, type Term, types } from "./terms.js";
import { membersOf } from "./unions.js";
import { type Place, Witnesses } from "./witness.js";
import { TOO_LARGE } from "./words.js";

/** What has changed at one place. */
export interface Finding {
  verdict: "breaking" | "unknown";
  /** As `issuesByPath` writes it, with `[*]` for any item or key. The root is `""`. */
  path: string;
  message: string;
  /** If it is `breaking`: a whole value that `from` takes and `to` refuses. */
  value?: unknown;
}

/** What `checkCompatibility` gives. */
export interface Compatibility {
  /** `safe` is proved, and `breaking` has a value. */
  verdict: "safe" | "breaking" | "unknown";
  findings: Finding[];
  /** The places of code that was taken to be unchanged. */
  assumed: string[];
}

/** All that is wrong at one path. A text stands once, whether it is about an input or an output. */
interface Spot {
  readonly texts: Map<string, string>;
  readonly place: Place;
  value: unknown;
}

/** Past the first count, a shared part is entered only once. Past the second, no value is sought. */
const [MOST_REPEATS, MOST_SEARCHES] = [200, 200];

const UNSETTLED =
  "No value shows a break, and nothing rules one out. To settle it, keep the old rule in a union with the new one, or add an example of a whole value that breaks to the side that takes it.";
const UNREACHED =
  "No JSON value is known that gets here. To settle it, give the refined parts examples. An async part, or one such as a Date, has none.";

export const worstOf = (all: readonly Pick<Compatibility, "verdict">[]): Compatibility["verdict"] =>
  (["breaking", "unknown"] as const).find((own) => all.some(({ verdict }) => verdict === own)) ??
  "safe";

const planOf = (goal: Goal): Plan => goal.plan ?? goal.tried.at(-1) ?? [];

/** Whether a value that breaks a part may yet pass here, or may not reach the part. */
function isLoose({ from, to }: Goal): boolean {
  const rivals = membersOf(to).filter((member) => isContainer(member) || holdsCode(member));
  return holdsCode(from) || holdsCode(to) || to.kind === "intersection" || rivals.length > 1;
}

function* outwardsFrom(place: Place | undefined): Generator<Place> {
  for (let own = place; own; own = own.outer) yield own;
}

/** The faults to tell, the outermost first. A minor one gives way to any at or below its place. */
function faultsAt(places: readonly Place[]): [Place, Fault][] {
  const explained = new Set<Place | undefined>();
  const told = places.toReversed().map((place) => {
    const all = planOf(place.goal).filter(isFault);
    const major = all.filter(({ isMinor }) => !isMinor);
    if (all.length > 0 || explained.has(place)) explained.add(place.outer);
    const own = major.length > 0 || explained.has(place) ? major : all;
    return own.map((fault): [Place, Fault] => [place, fault]);
  });
  return told.reverse().flat();
}

/** Gives a function that compares two terms. `fromIsNewer` turns the messages round. */
export function comparer(
  otherKeys: boolean,
  fromIsNewer = false,
): (from: Term, to: Term) => Compatibility & { toReview: string[] } {
  const solver = new Solver(plansFor);
  const witnesses = new Witnesses(otherKeys);
  const innerGoals = (goal: Goal): Goal[] =>
    planOf(goal)
      .filter(isNeed)
      .map((need) => solver.goalOf(need));
  const isWorthEntering = leadsTo((goal: Goal) => !planOf(goal).every(isNeed), innerGoals);

  function placesUnder(root: Goal): Place[] {
    const places: Place[] = [{ goal: root, path: "" }];
    const entered = new Set([root]);
    let repeats = 0;
    for (const outer of places) {
      for (const need of planOf(outer.goal).filter(isNeed)) {
        const goal = solver.goalOf(need);
        if (!isWorthEntering(goal)) continue;
        if (
          entered.has(goal) &&
          (repeats++ > MOST_REPEATS || [...outwardsFrom(outer)].some((own) => own.goal === goal))
        )
          continue;
        entered.add(goal);
        const path = pathBelow(outer.path, outer.goal.from, need.step);
        places.push({
          goal,
          path,
          outer,
          need,
          isConverted: outer.isConverted || need.step === "output",
        });
      }
    }
    return places;
  }

  function findingsAt(places: readonly Place[], root: Goal): Finding[] {
    const spots = new Map<string, Spot>();
    const faults = faultsAt(places);
    let searches = 0;
    for (const [place, fault] of faults.filter(([, { words }]) => words !== TOO_LARGE)) {
      const path = pathBelow(place.path, place.goal.from, fault.step);
      const spot = cached(spots, path, () => ({ texts: new Map(), place, value: NOTHING }));
      const text = fault.words[fromIsNewer ? 1 : 0];
      if (!place.isConverted) spot.texts.set(text, text);
      else cached(spot.texts, text, () => `once converted, ${text}`);
      if (spot.value === NOTHING && searches++ < MOST_SEARCHES)
        spot.value = witnesses.find(place, fault);
    }
    let isBreaking = [...spots.values()].some(({ value }) => value !== NOTHING);
    const findings = Array.from(spots, ([path, spot]): Finding => {
      let { value } = spot;
      for (const place of outwardsFrom(spot.place)) {
        if (isBreaking || guess(() => isLoose(place.goal)) !== true || searches++ >= MOST_SEARCHES)
          continue;
        value = witnesses.find(place);
        isBreaking = value !== NOTHING;
      }
      const message = [...spot.texts.values()].join("; ");
      if (value !== NOTHING) return { verdict: "breaking", path, message, value: copy(value) };
      return {
        verdict: "unknown",
        path,
        message: `${message}. ${witnesses.hasValue(root.from) ? UNSETTLED : UNREACHED}`,
      };
    });
    const [cut] = faults.find(([, { words }]) => words === TOO_LARGE) ?? [];
    // Whatever went wrong, a goal that has failed is never safe.
    if (!cut && findings.length > 0) return findings;
    return [...findings, { verdict: "unknown", path: cut?.path ?? "", message: TOO_LARGE[0] }];
  }

  return (from, to) => {
    const root = solver.solve({ from, to, mode: { otherKeys } });
    const places = placesUnder(root);
    const findings = root.hasFailed ? findingsAt(places, root) : [];
    const listed = (...kinds: Assumption["assumes"][]): string[] => {
      const isListed = (entry: Plan[number]): boolean =>
        "assumes" in entry && kinds.includes(entry.assumes);
      return [
        ...new Set(
          places.filter(({ goal }) => planOf(goal).some(isListed)).map(({ path }) => path),
        ),
      ];
    };
    const assumed =
      types.has(from) && types.has(to) ? listed("code") : listed("code", "host", "nothing");
    return { verdict: worstOf(findings), findings, assumed, toReview: listed("code", "host") };
  };
}
