import { toNativeZod } from "type-protocol/zod";
import { describe, expect, it } from "vitest";
import { census, compareOn } from "../support/native-zod.ts";
import { demandListed, expectTaken, isUsual, valuesFor } from "./gaps.js";
import { PACKAGES, schemas } from "./schemas.js";

describe.each(Object.keys(PACKAGES))("toNativeZod of %s", (name) => {
  it("gives each export's verdict and output", async () => {
    const [all, nested, verdicts] = [new Set(), new Set(), []];
    for (const entry of schemas.filter((entry) => entry.package === name)) {
      const schema = toNativeZod(entry.type);
      const onThrow = (error) => demandListed(entry, error);
      const own = [];
      for (const value of valuesFor(entry).filter(isUsual)) {
        const verdict = await compareOn(entry.type, schema, value, { onThrow }).catch((cause) => {
          throw new Error(`${entry.name}: ${cause.message}`, { cause });
        });
        own.push(verdict);
      }
      expectTaken(entry, own.filter(Boolean).length, { json: true });
      verdicts.push(...own);
      const parts = census(schema);
      for (const part of parts.all) all.add(part);
      for (const part of parts.nested) nested.add(part);
    }
    expect(verdicts.filter(Boolean).length / verdicts.length).toBeGreaterThan(0.05);
    console.log(`${name}: ${nested.size} of ${all.size} parts nested, ${verdicts.length} values`);
  }, 600_000);
});
