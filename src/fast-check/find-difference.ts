import { demand } from "../api/errors.js";
import type { InferOutput, Result, Type, TypeLike } from "../index.js";
import { rootOf } from "./arguments.js";
import { editedValues } from "./edits.js";
import { placesThatDiffer } from "./outputs.js";
import type { Part } from "./parts.js";
import { pick, randomOf, smallest } from "./random.js";
import { shrinking } from "./shrink.js";
import { skippedIn } from "./skips.js";
import { Supply } from "./supply.js";
import { sweep } from "./sweep.js";
import { copy, isJson, isPlain, NOTHING } from "./values.js";
import { outcomeOf } from "./verdicts.js";

/** A JSON value on which two types disagree, and what each one's `validate` gives for it. */
export interface Difference<A = unknown, B = unknown> {
  value: unknown;
  a: Result<A>;
  b: Result<B>;
}

/** How `findDifference` searches. It draws at random once it has tried every bound and key. */
export interface SearchOptions<A = unknown, B = unknown> {
  /** An integer. The same seed gives the same search. The default is 0. */
  seed?: number | undefined;
  /** How many random values to try. The default is 200. */
  runs?: number | undefined;
  /** Says which differences you accept, so that the search goes on past them. */
  ignore?: ((difference: Difference<A, B>) => boolean) | undefined;
  /** Hears once of each place that no value reaches: `"lines[*].id"`, or `""` for the root. */
  onSkip?: ((place: string) => void) | undefined;
}

interface Settings {
  seed: number;
  runs: number;
  ignore: SearchOptions["ignore"];
  onSkip: SearchOptions["onSkip"];
}

function settingsOf(options: unknown): Settings {
  demand(isPlain(options), "findDifference: the options", "an object", options);
  const { seed = 0, runs = 200, ignore, onSkip, ...others } = options;
  const [other] = Object.keys(others);
  demand(
    other === undefined,
    "findDifference: an option",
    "one of seed, runs, ignore, onSkip",
    other,
  );
  const isInteger = (value: unknown): value is number => Number.isSafeInteger(value);
  demand(isInteger(seed), "findDifference: seed", "an integer", seed);
  demand(isInteger(runs) && runs >= 0, "findDifference: runs", "an integer of 0 or more", runs);
  for (const [name, own] of Object.entries({ ignore, onSkip })) {
    demand(
      own === undefined || typeof own === "function",
      `findDifference: ${name}`,
      "a function",
      own,
    );
  }
  return { seed, runs, ignore, onSkip } as Settings;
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

function* candidates(a: Part, b: Part, seed: number, runs: number): Generator<unknown> {
  const supply = new Supply({ onlyJson: true });
  yield* sweep(a, b, supply);
  yield* sweep(b, a, supply);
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

/**
 * Looks for a JSON value to which two types give another verdict or output, and shrinks it.
 * `undefined` means that none was found, which is evidence and not proof.
 *
 * @example
 * findDifference(z.int().max(255), z.int().max(256))?.value; // 256
 */
export function findDifference<A extends TypeLike, B extends TypeLike>(
  a: A,
  b: B,
  options: SearchOptions<InferOutput<A>, InferOutput<B>> = {},
): Difference<InferOutput<A>, InferOutput<B>> | undefined {
  const [rootA, rootB] = [rootOf(a, "findDifference: a"), rootOf(b, "findDifference: b")];
  const { seed, runs, ignore, onSkip } = settingsOf(options);
  if (onSkip) for (const place of skippedIn(rootA, rootB)) onSkip(place);
  const [typeA, typeB] = [...rootA.types, ...rootB.types] as [Type, Type];
  const resultOf = <Out>(type: Type, value: unknown): Result<Out> => {
    const { threw, ...result } = outcomeOf(type, value);
    return result as Result<Out>;
  };
  const differenceAt = (value: unknown): Difference<InferOutput<A>, InferOutput<B>> => ({
    value: copy(value),
    a: resultOf(typeA, value),
    b: resultOf(typeB, value),
  });
  const differs = (value: unknown): boolean =>
    disagree(typeA, typeB, value) && !ignore?.(differenceAt(value));

  const tried = new Set<string>();
  for (const candidate of candidates(rootA, rootB, seed, runs)) {
    if (!isJson(candidate)) continue;
    const text = JSON.stringify(candidate);
    if (tried.has(text)) continue;
    tried.add(text);
    if (differs(candidate)) return differenceAt(smallest(shrinking(candidate, differs)));
  }
  return undefined;
}
