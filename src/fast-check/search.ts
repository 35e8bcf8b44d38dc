import type { Result, Type } from "../index.js";
import { editedValues } from "./edits.js";
import { placesThatDiffer } from "./outputs.js";
import type { Part } from "./parts.js";
import { pick, randomOf, smallest } from "./random.js";
import { shrinking } from "./shrink.js";
import { Supply } from "./supply.js";
import { sweep } from "./sweep.js";
import { copy, isJson, NOTHING } from "./values.js";
import { outcomeOf } from "./verdicts.js";

/** A JSON value on which two types disagree, and what each one's `validate` gives for it. */
export interface Difference<A = unknown, B = unknown> {
  value: unknown;
  a: Result<A>;
  b: Result<B>;
}

export interface Search {
  seed: number;
  runs: number;
  ignore: ((difference: Difference) => boolean) | undefined;
  /** It gives only JSON, and may serve several searches. */
  supply: Supply;
  /** Whole values, which are tried first. */
  examples?: readonly unknown[];
  /** Whether a part has a search of its own, so that a long one need not go on below it. */
  isCovered?: (part: Part) => boolean;
}

function disagree(a: Type, b: Type, value: unknown): boolean {
  const [first, second] = [outcomeOf(a, value), outcomeOf(b, value)];
  if (first.issues || second.issues) return !first.issues !== !second.issues;
  const places = placesThatDiffer(first.value, second.value);
  if (places.size === 0) return false;
  // A default such as the time or a new id differs from itself too, in both types.
  const [firstAgain, secondAgain] = [outcomeOf(a, value).value, outcomeOf(b, value).value];
  const lasting = placesThatDiffer(firstAgain, second.value);
  const unsteadyInA = placesThatDiffer(first.value, firstAgain);
  const unsteadyInB = placesThatDiffer(second.value, secondAgain);
  return [...places].some(
    (place) => lasting.has(place) && !(unsteadyInA.has(place) && unsteadyInB.has(place)),
  );
}

function* candidates(a: Part, b: Part, search: Search): Generator<unknown> {
  const { seed, runs, supply, examples = [], isCovered } = search;
  yield* examples;
  yield* sweep(a, b, supply, isCovered);
  yield* sweep(b, a, supply, isCovered);
  const sources = [a, b]
    .filter((root) => supply.simplest(root) !== NOTHING)
    .flatMap((root) => [supply.values(root), editedValues(root, supply)]);
  if (sources.length === 0) return demandValues(a, b);
  const random = randomOf(seed);
  for (let run = 0; run < runs; run++) yield pick(sources, run).generate(random, 4).value;
}

/** Types that take dates and no JSON do agree on JSON. Of types that gave nothing, we know nothing. */
function demandValues(a: Part, b: Part): void {
  const supply = new Supply({ onlyJson: false });
  const [first, second] = [supply.complaint(a), supply.complaint(b)];
  if (first && second) throw new Error(`findDifference: in a, ${first}. In b, ${second}`);
}

export function differenceOf(rootA: Part, rootB: Part, search: Search): Difference | undefined {
  const { ignore } = search;
  const [typeA, typeB] = [...rootA.types, ...rootB.types] as [Type, Type];
  const resultOf = (type: Type, value: unknown): Result<unknown> => {
    const { threw, ...result } = outcomeOf(type, value);
    return result;
  };
  const differenceAt = (value: unknown): Difference => ({
    value: copy(value),
    a: resultOf(typeA, value),
    b: resultOf(typeB, value),
  });
  const differs = (value: unknown): boolean =>
    disagree(typeA, typeB, value) && !ignore?.(differenceAt(value));

  const tried = new Set<string>();
  for (const candidate of candidates(rootA, rootB, search)) {
    if (!isJson(candidate)) continue;
    const text = JSON.stringify(candidate);
    if (tried.has(text)) continue;
    tried.add(text);
    if (differs(candidate)) return differenceAt(smallest(shrinking(candidate, differs)));
  }
  return undefined;
}
