import { createRequire } from "node:module";
import { shapeOf } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import { expect, it } from "vitest";
import { byShape } from "../../dist/conformance/by-shape.js";
import { copy, forSamples } from "../differential/catalog/index.ts";
import { ioTs } from "../differential/catalog/io-ts.ts";
import { compareWithHost } from "../differential/compare.ts";

const user = new URL("packages/node_modules/@bitgo/public-types/package.json", import.meta.url);
const fork = createRequire(user)("io-ts");
const catalog = { ...ioTs(fork), from: fromIoTs };

it("gives the fork's verdicts and outputs", () => compareWithHost(catalog, { count: 100 }));

it("reads the fork's containers as proved", () => {
  const both = fork.intersection([fork.type({}), fork.partial({})]);
  for (const codec of [both, fork.exact(both), fork.array(both), fork.record(fork.string, both)]) {
    expect(shapeOf(fromIoTs(codec)).checks).toEqual([]);
  }
});

it("has shapes that give the fork's verdict on JSON values", async () => {
  const verdicts = [];
  let thrown = 0;
  await forSamples(catalog, { count: 500, json: true, keys: ["a", "b", "c"] }, (sample) => {
    for (const value of sample.values) {
      const told = byShape(fromIoTs(sample.schema), value);
      if (told === undefined) continue;
      let passes = false;
      try {
        passes = Boolean(catalog.parse(sample.schema, copy(value)));
      } catch (error) {
        // Its intersection can't merge onto `null`.
        if (!/^Cannot convert undefined or null to object/.test(error.message)) throw error;
        thrown++;
        continue;
      }
      verdicts.push(passes);
      expect(told, JSON.stringify(value)).toBe(passes);
    }
  });
  expect(new Set(verdicts).size).toBe(2);
  expect(thrown).toBeLessThan(verdicts.length / 100);
});
