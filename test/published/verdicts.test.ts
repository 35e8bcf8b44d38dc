import { isDeepStrictEqual } from "node:util";
import { describe, expect, it } from "vitest";
import { expectTaken, unlessKnownToThrow, valuesFor } from "./gaps.js";
import { PACKAGES, schemas } from "./schemas.js";

describe.each(Object.keys(PACKAGES))("%s", { timeout: 600_000 }, (name) => {
  it("has each export give its host's verdict and output", () => {
    const verdicts = new Set();
    const own = schemas.filter((entry) => entry.package === name);
    expect(own.length).toBeGreaterThan(20);
    for (const entry of own) {
      const { name, type, guard, parse } = entry;
      let taken = 0;
      for (const [index, value] of valuesFor(entry).entries()) {
        const place = `${name} on value ${index}`;
        for (const accepted of unlessKnownToThrow(entry, () => Boolean(guard(value)))) {
          verdicts.add(accepted);
          expect(type.check(value), place).toBe(accepted);
          // The issues come from the host's parser.
          for (const issues of unlessKnownToThrow(entry, () => type.issues(value))) {
            expect(issues.length === 0, place).toBe(accepted);
          }
        }
        for (const parsed of unlessKnownToThrow(entry, () => parse(value))) {
          const result = type.validate(value);
          expect(Boolean(result.issues), place).toBe(!parsed);
          // Some conversions make up a random id.
          const isSteady = parsed && isDeepStrictEqual(parsed, parse(value));
          if (isSteady) expect({ value: result.value }, place).toEqual(parsed);
          taken += Number(Boolean(parsed));
        }
      }
      expectTaken(entry, taken, { json: false });
    }
    expect([...verdicts]).toEqual(expect.arrayContaining([true, false]));
  });
});
