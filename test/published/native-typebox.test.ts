import fc from "fast-check";
import { arbitrary, nearMisses } from "type-protocol/fast-check";
import { describe, expect, it } from "vitest";
import { SCALE, SEED } from "../differential/trials.ts";
import { census, compareTranslation, VERSIONS } from "../support/native-typebox.ts";
import { PACKAGES, schemas } from "./schemas.js";

const COMMON = [null, true, 0, 1.5, "", "a", [], ["a"], {}, { type: "text", text: "a" }];

/** JSON values at and beside a type. Some types have none that can be found. */
function valuesFor(type) {
  const drawn = [arbitrary, nearMisses].flatMap((make) => {
    try {
      return JSON.parse(JSON.stringify(fc.sample(make(type), { numRuns: 5 * SCALE, seed: SEED })));
    } catch {
      return [];
    }
  });
  return [...COMMON, ...drawn];
}

describe.each(Object.keys(PACKAGES))("%s", { timeout: 1_200_000 }, (name) => {
  const own = schemas.filter((entry) => entry.package === name);
  const values = new Map();

  it.each(Object.keys(VERSIONS))("keeps every export's verdicts and outputs in /%s", (target) => {
    const version = VERSIONS[target];
    const total = { parts: 0, nested: 0, refined: 0, passed: 0, refused: 0 };
    for (const entry of own) {
      const { type } = entry;
      if (!values.has(entry)) values.set(entry, valuesFor(type));
      try {
        const verdicts = compareTranslation(version, type, values.get(entry), { compiles: false });
        for (const passed of verdicts) total[passed ? "passed" : "refused"]++;
      } catch (error) {
        throw new Error(`${entry.name}: ${error.message}`, { cause: error });
      }
      const { parts, nested, refined } = census(version.toNativeTypeBox(type), version);
      total.parts += parts;
      total.nested += nested.length;
      total.refined += refined.length;
    }
    console.log(`${name} in /${target}, ${own.length} exports: ${JSON.stringify(total)}`);
    expect(Math.min(total.passed, total.refused)).toBeGreaterThan(own.length);
  });
});
