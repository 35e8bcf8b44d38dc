import fc from "fast-check";
import { arbitrary, findDifference, nearMisses } from "type-protocol/fast-check";
import { describe, expect, it } from "vitest";
import { diceOf } from "./catalog/dice.ts";
import { CATALOGS, copy, forSamples, isSkipped, MIXED } from "./catalog/index.ts";
import { build, canBuild, planted, print } from "./catalog/recipes.ts";
import { isJson, valuesNear } from "./catalog/values.ts";
import { show } from "./trials.ts";

const NO_VALUE = /found no value/;
/** Kinds that take only instances of the catalog's own, which no shape can tell how to make. */
const UNGUESSABLE =
  /instanceof|(class|self|duck|role)Type|promise|AsyncIterator|symbol key|^template$/i;
/** Keywords that have no shape, so that nothing leads to the parts below them. */
const OPAQUE = /^(additionalItems|unevaluatedItems|\$dynamicRef|\$recursiveRef)$/;
/** Kinds that show none of their parts, so that only a common value can be found for them. */
const HIDING = /^(fromNewtype|Dependent)$/;

function resultOf(type, value) {
  try {
    return type.validate(copy(value));
  } catch {
    return undefined;
  }
}

const takes = (type, value) =>
  resultOf(type, value)?.issues === undefined && !!resultOf(type, value);

/** What `make` gives, or `undefined` if it says that it has no values. */
function unlessBarren(make) {
  try {
    return make();
  } catch (error) {
    if (!NO_VALUE.test(error.message)) throw error;
  }
}

/** Drawn values, and the first few that a failing test would be shrunk through. */
function drawn(values, seed) {
  const seen = fc.sample(values, { seed, numRuns: 8 });
  const failing = fc.property(values, (value) => seen.push(value) > 14);
  fc.check(failing, { seed, numRuns: 1 });
  return seen;
}

describe.each(Object.entries({ ...CATALOGS, mixed: MIXED }))("%s", (_, catalog) => {
  it("takes each value from arbitrary, and refuses each near miss", async () => {
    const count = { served: 0, barren: [] };
    await forSamples(catalog, { count: 8 }, ({ schema, values, seed, recipe, uses }) => {
      if (isSkipped(recipe, seed)) return;
      const type = catalog.from(schema);
      const valid = unlessBarren(() => arbitrary(type));
      if (
        !valid &&
        !uses(UNGUESSABLE) &&
        !uses(OPAQUE) &&
        !uses(HIDING) &&
        values.some((value) => takes(type, value))
      ) {
        count.barren.push(print(recipe));
      }
      if (!valid) return;
      count.served++;
      for (const value of drawn(valid, seed)) expect(takes(type, value), show(value)).toBe(true);
      const misses = unlessBarren(() => nearMisses(type));
      if (!misses) {
        expect(values.filter((own) => isJson(own) && resultOf(type, own)?.issues)).toEqual([]);
        return;
      }
      for (const value of drawn(misses, seed)) {
        expect(resultOf(type, value)?.issues, show(value)).toBeDefined();
      }
    });
    expect(count.barren.length, count.barren.join("\n")).toBeLessThan(count.served / 50);
  });

  it("has a planted difference found, and none between two copies", async () => {
    let found = 0;
    await forSamples(
      catalog,
      { count: 8, json: true, without: OPAQUE },
      ({ recipe, schema, values, seed }) => {
        if (isSkipped(recipe, seed)) return;
        const other = planted(catalog, recipe, diceOf(seed));
        if (!canBuild(catalog, other)) return;
        const [a, b] = [schema, build(catalog, other)].map((own) => catalog.from(own));
        const proof = [...values, ...valuesNear(catalog, other, seed, { json: true })].find(
          (value) => !show(value).includes("__proto__") && takes(a, value) !== takes(b, value),
        );
        if (proof === undefined) {
          const twin = catalog.from(build(catalog, recipe));
          return expect(unlessBarren(() => findDifference(a, twin, { runs: 20 }))).toBeUndefined();
        }
        const difference = findDifference(a, b);
        expect(difference, `${print(other)} differs on ${show(proof)}`).toBeDefined();
        expect(resultOf(a, difference.value)).not.toEqual(resultOf(b, difference.value));
        found++;
      },
    );
    expect(found).toBeGreaterThan(2);
  });
});
