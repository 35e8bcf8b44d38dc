import { demand } from "../api/errors.js";
import type { InferOutput, TypeLike } from "../index.js";
import { rootOf } from "./arguments.js";
import { type Difference, differenceOf, type Search } from "./search.js";
import { skippedIn } from "./skips.js";
import { Supply } from "./supply.js";
import { isPlain } from "./values.js";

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

type Settings = Pick<Search, "seed" | "runs" | "ignore"> & Pick<SearchOptions, "onSkip">;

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
  const { onSkip, ...settings } = settingsOf(options);
  const search = { ...settings, supply: new Supply({ onlyJson: true }) };
  if (onSkip) for (const place of skippedIn(rootA, rootB, search.supply).keys()) onSkip(place);
  // Each result is its own type's.
  return differenceOf(rootA, rootB, search) as
    | Difference<InferOutput<A>, InferOutput<B>>
    | undefined;
}
