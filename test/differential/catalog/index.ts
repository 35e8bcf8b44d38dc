// Schemas of each host's own kinds and checks, with values near them:
//
//   await forSamples(CATALOGS.zod, { count: 100, json: true }, ({ schema, values }) => { … });

import { takesArrayForObject } from "../../../dist/conformance/by-shape.js";
import { SCALE, SEED } from "../trials.ts";
import { diceOf } from "./dice.ts";
import { build, canBuild, formOf, holds, print, recipesOf, simpler } from "./recipes.ts";
import { copy, valuesNear } from "./values.ts";

export { countCalls } from "./calls.ts";
export { CATALOGS, OLDER } from "./hosts.ts";
export { MIXED } from "./mixed.ts";
export { copy } from "./values.ts";

/** What no shape speaks of: an array that the host takes for an object, and the keys that it skips. */
export function isExempt(catalog, recipe, value) {
  if (catalog.skippedKeys?.test(JSON.stringify(value))) return true;
  const hasArray = catalog.takesArrays && JSON.stringify(value).includes("[");
  return hasArray && takesArrayForObject(catalog.from(build(catalog, recipe)), copy(value));
}

function sampleOf(catalog, recipe, seed, options) {
  return {
    recipe,
    seed,
    text: print(recipe),
    schema: build(catalog, recipe),
    rebuild: () => build(catalog, recipe),
    values: valuesNear(catalog, recipe, seed, options).filter(
      (value) => !(options.promised && isExempt(catalog, recipe, value)),
    ),
    isAsync: holds(recipe, ({ kind }) => formOf(catalog, kind).async),
    /** Whether the name of some kind or check in it matches. */
    uses: (names) =>
      holds(recipe, ({ kind, checks }) => [kind, ...checks].some((name) => names.test(name))),
  };
}

/**
 * One sample for each kind and check, and then `count` random mixtures.
 * - `json` gives only JSON values, and leaves out the kinds that take none.
 * - `promised` leaves out the values of which no shape speaks.
 * - `async` adds the kinds that need an async parse.
 * - `crossed` adds each kind with each check that any kind takes.
 * - `without` is a pattern for the names of kinds and checks to leave out.
 * - `keys` replaces the awkward keys, and `size` is the number of values for a mixture.
 */
export function* samplesOf(catalog, { count = 100, ...options } = {}) {
  const dice = diceOf(SEED);
  for (const recipe of recipesOf(catalog, dice, { count: count * SCALE, ...options })) {
    yield sampleOf(catalog, recipe, dice.below(2 ** 31), options);
  }
}

const MOST_FAILURES = 8;

/** Runs `trial` on each sample. It then throws the distinct failures, each at its simplest. */
export async function forSamples(catalog, options, trial) {
  async function failureOf(sample) {
    try {
      await trial(sample);
    } catch (error) {
      return { sample, error };
    }
  }

  async function shrink(failure) {
    const { recipe, seed } = failure.sample;
    for (const other of simpler(catalog, recipe)) {
      if (!canBuild(catalog, other)) continue;
      const next = await failureOf(sampleOf(catalog, other, seed, { ...options, size: 100 }));
      if (next) return shrink(next);
    }
    return failure;
  }

  const failures = new Map();
  for (const sample of samplesOf(catalog, options)) {
    const failure = await failureOf(sample);
    if (!failure) continue;
    const least = await shrink(failure);
    failures.set(least.sample.text, least.error);
    if (failures.size === MOST_FAILURES) break;
  }
  if (failures.size === 0) return;
  const lines = Array.from(failures, ([text, { message }]) => `${text}\n    ${message}`);
  throw new Error(lines.join("\n"), { cause: failures.values().next().value });
}

/** The usual run tries an eighth of the single kinds and checks, and a deeper one tries all. */
export const isSkipped = ({ parts }, seed) =>
  SCALE === 1 && parts.every((part) => print(part) === print(parts[0])) && seed % 8 !== 0;
