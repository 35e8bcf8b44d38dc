import { describe, expect, it } from "vitest";
import { outcome, THROWS } from "../support/outcome.ts";
import { PACKAGES, schemas } from "./schemas.js";
import { POOL } from "./values.js";

describe.each(Object.keys(PACKAGES))("%s", (name) => {
  it("has each export give its host's verdict and output", () => {
    const verdicts = new Set();
    const own = schemas.filter((entry) => entry.package === name);
    expect(own.length).toBeGreaterThan(20);
    for (const { name, type, guard, parse } of own) {
      for (const [index, value] of POOL.entries()) {
        const place = `${name} on value ${index}`;
        const [accepted, parsed] = [guard, parse].map((ask) => outcome(() => ask(value)));
        // Some predicates throw on what their authors didn't expect. Then there is no verdict.
        if (accepted === THROWS || parsed === THROWS) continue;
        verdicts.add(accepted);
        expect(type.check(value), place).toBe(Boolean(accepted));
        expect(type.issues(value).length === 0, place).toBe(Boolean(accepted));
        const result = type.validate(value);
        expect(result.issues ? undefined : { value: result.value }, place).toEqual(parsed);
      }
    }
    expect([...verdicts]).toEqual(expect.arrayContaining([true, false]));
  });
});
