import fc from "fast-check";
import { arbitrary, nearMisses } from "type-protocol/fast-check";
import { toNativeZod } from "type-protocol/zod";
import { describe, expect, it } from "vitest";
import { isJson } from "../differential/catalog/values.ts";
import { SCALE, SEED } from "../differential/trials.ts";
import { census, compareOn } from "../support/native-zod.ts";
import { PACKAGES, schemas } from "./schemas.js";
import { POOL } from "./values.js";

/** Some refinements pass too little for a value to be found. */
function drawn(generator, type) {
  try {
    return fc.sample(generator(type), { seed: SEED, numRuns: 4 * SCALE }).filter(isJson);
  } catch {
    return [];
  }
}

describe.each(Object.keys(PACKAGES))("toNativeZod of %s", (name) => {
  it("gives each export's verdict and output", async () => {
    const [all, nested, verdicts] = [new Set(), new Set(), []];
    for (const { type, name: exported } of schemas.filter((entry) => entry.package === name)) {
      const schema = toNativeZod(type);
      for (const value of [
        ...POOL.filter(isJson),
        ...drawn(arbitrary, type),
        ...drawn(nearMisses, type),
      ]) {
        const verdict = await compareOn(type, schema, value).catch((cause) => {
          throw new Error(`${exported}: ${cause.message}`, { cause });
        });
        verdicts.push(verdict);
      }
      const parts = census(schema);
      for (const part of parts.all) all.add(part);
      for (const part of parts.nested) nested.add(part);
    }
    expect(verdicts.filter(Boolean).length / verdicts.length).toBeGreaterThan(0.05);
    console.log(`${name}: ${nested.size} of ${all.size} parts nested, ${verdicts.length} values`);
  }, 600_000);
});
