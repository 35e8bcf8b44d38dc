import fc from "fast-check";
import { arbitrary, findDifference, nearMisses } from "type-protocol/fast-check";
import { describe, expect, it } from "vitest";
import { PACKAGES, schemas } from "./schemas.js";

const DRAWS = { seed: 1, numRuns: 20 };

/** What `make` gives, or `undefined` if it says that it has no values. */
function unlessBarren(make) {
  try {
    return make();
  } catch (error) {
    if (!/found no value/.test(error.message)) throw error;
  }
}

describe.each(Object.keys(PACKAGES))("%s", (name) => {
  const own = schemas.filter((entry) => entry.package === name);

  it("has its host take each random value, and refuse each near miss", () => {
    let served = 0;
    for (const { name, type, parse } of own) {
      const valid = unlessBarren(() => arbitrary(type));
      if (!valid) continue;
      served++;
      expect(
        fc.sample(valid, DRAWS).filter((value) => !parse(value)),
        name,
      ).toEqual([]);
      const misses = unlessBarren(() => nearMisses(type));
      if (misses) expect(fc.sample(misses, DRAWS).filter(parse), name).toEqual([]);
    }
    console.log(`${name}: values for ${served} of ${own.length} exports`);
    expect(served / own.length).toBeGreaterThan(0.8);
  });

  it("has no export differ from itself", () => {
    // Every tenth, as each search tries every bound and key.
    for (const { name, type } of own.filter((_, index) => index % 10 === 0)) {
      expect(
        unlessBarren(() => findDifference(type, type, { runs: 50 })),
        name,
      ).toBeUndefined();
    }
  });
});
