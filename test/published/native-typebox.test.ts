import { ConstraintError } from "type-protocol";
import { describe, expect, it } from "vitest";
import { census, compareTranslation, VERSIONS } from "../support/native-typebox.ts";
import { demandListed, expectTaken, isUsual, valuesFor } from "./gaps.js";
import { PACKAGES, schemas } from "./schemas.js";

/** A one-way conversion has no encoding to compare. */
const isOneWay = (error) => error instanceof ConstraintError && /one-way/.test(error.message);

describe.each(Object.keys(PACKAGES))("%s", { timeout: 1_200_000 }, (name) => {
  const own = schemas.filter((entry) => entry.package === name);

  it.each(Object.keys(VERSIONS))("keeps every export's verdicts and outputs in /%s", (target) => {
    const version = VERSIONS[target];
    const total = { parts: 0, nested: 0, refined: 0, passed: 0, refused: 0 };
    for (const entry of own) {
      const { type } = entry;
      const values = valuesFor(entry).filter(isUsual);
      const onThrow = (error) => isOneWay(error) || demandListed(entry, error);
      try {
        const verdicts = compareTranslation(version, type, values, { compiles: false, onThrow });
        expectTaken(entry, verdicts.filter(Boolean).length, { json: true });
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
