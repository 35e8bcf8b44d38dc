import fc from "fast-check";
import { expect } from "vitest";

// For a deeper search: DIFFERENTIAL_SCALE=50 DIFFERENTIAL_SEED=7 npx vitest run test/differential
export const SCALE = Number(process.env.DIFFERENTIAL_SCALE ?? 1);
export const SEED = Number(process.env.DIFFERENTIAL_SEED ?? 1);

/** Runs `trial` on random shapes. Values come from its seed, so that a failing shape can shrink. */
export function forShapes(shapes, runs, trial) {
  return fc.assert(fc.asyncProperty(shapes, fc.noShrink(fc.integer()), trial), {
    seed: SEED,
    numRuns: runs * SCALE,
  });
}

/** Counts verdicts, as a search in which nearly all pass or nearly all fail proves little. */
export function verdictMix() {
  const verdicts = [];
  return {
    note: (passed) => verdicts.push(passed),
    expectHealthy() {
      const share = verdicts.filter(Boolean).length / verdicts.length;
      expect(share).toBeGreaterThan(0.25);
      expect(share).toBeLessThan(0.8);
    },
  };
}

export const show = fc.stringify;
