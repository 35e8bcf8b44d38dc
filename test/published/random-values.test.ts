import fc from "fast-check";
import { arbitrary, findDifference, nearMisses } from "type-protocol/fast-check";
import { describe, expect, it } from "vitest";
import { PACKAGES, schemas } from "./schemas.js";

const DRAWS = { seed: 1, numRuns: 5 };

/** How many exports give no values, and why. */
const BARREN = {
  // 74 codecs hide a whole zod schema in a closure, and 3 records are narrowly refined.
  "@prismicio/types-internal": 77,
  "@bitgo/public-types": 1,
  // Predicates that hide a pattern or a parser.
  "@pagopa/ts-commons": 4,
  // References that only the whole module can resolve.
  "@scalar/workspace-store": 58,
};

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
    for (const { name, host, type, guard, parse } of own) {
      // TypeBox's `Decode` throws on such a reference, even if the value never reaches it.
      const takes = host === "typebox" ? guard : parse;
      const valid = unlessBarren(() => arbitrary(type));
      if (!valid) continue;
      served++;
      expect(
        fc.sample(valid, DRAWS).filter((value) => !takes(value)),
        name,
      ).toEqual([]);
      const misses = unlessBarren(() => nearMisses(type));
      if (misses) expect(fc.sample(misses, DRAWS).filter(takes), name).toEqual([]);
    }
    expect(own.length - served).toBeLessThanOrEqual(BARREN[name] ?? 0);
  });

  it("has no export differ from itself", () => {
    // Only some, as each search tries every bound and key.
    for (const { name, type } of own.filter((_, index) => index % 25 === 0)) {
      expect(
        unlessBarren(() => findDifference(type, type, { runs: 20 })),
        name,
      ).toBeUndefined();
    }
  });
});
