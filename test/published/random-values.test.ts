import { findDifference } from "type-protocol/fast-check";
import { describe, expect, it } from "vitest";
import { drawnFor, isListed } from "./gaps.js";
import { PACKAGES, schemas } from "./schemas.js";

describe.each(Object.keys(PACKAGES))("%s", { timeout: 600_000 }, (name) => {
  const own = schemas.filter((entry) => entry.package === name && !isListed("no value", entry));

  it("has its host take each random value, and refuse each near miss", () => {
    expect(own.length).toBeGreaterThan(20);
    for (const entry of own) {
      // TypeBox's `Decode` throws on a reference that it can't resolve, even if no value reaches it.
      const takes = entry.host === "typebox" ? entry.guard : entry.parse;
      const { valid, misses } = drawnFor(entry);
      expect(
        valid.filter((value) => !takes(value)),
        entry.name,
      ).toEqual([]);
      expect(misses.filter(takes), entry.name).toEqual([]);
    }
  });

  it("has no export differ from itself", () => {
    // Only some, as each search tries every bound and key.
    for (const { name, type } of own.filter((_, index) => index % 25 === 0)) {
      expect(findDifference(type, type, { runs: 20 }), name).toBeUndefined();
    }
  });
});
