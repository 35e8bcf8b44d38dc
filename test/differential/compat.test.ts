import fc from "fast-check";
import { shapeOf } from "type-protocol";
import { checkCompatibility } from "type-protocol/compat";
import { arbitrary, findDifference } from "type-protocol/fast-check";
import { describe, expect, it } from "vitest";
import { partsOf } from "../../dist/shapes/parts.js";
import { stored } from "../compat/support.ts";
import { diceOf } from "./catalog/dice.ts";
import { CATALOGS, copy, forSamples, isExempt, isSkipped, MIXED } from "./catalog/index.ts";
import { build, canBuild, planted, print } from "./catalog/recipes.ts";
import { isJson, valuesNear } from "./catalog/values.ts";
import { show } from "./trials.ts";

function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Each type in it, down to the last. */
function allPartsOf(type) {
  const all = new Set([type]);
  for (const part of all) for (const inner of partsOf(part)) all.add(inner);
  return [...all].map((part) => shapeOf(part));
}

const hasCode = (type) =>
  allPartsOf(type)
    .flatMap((shape) => [shape, ...shape.checks])
    .some(
      ({ kind, label }) =>
        /opaque|conversion|format|multipleOf/.test(kind) && !/ skips$/.test(label ?? ""),
    );

/** The generator invents keys for these, which they don't declare. */
const mayInventKeys = (type) =>
  allPartsOf(type).some(
    ({ kind, fields, checks }) =>
      kind === "object" && (fields.length === 0 || checks.some((own) => own.kind === "minLength")),
  );

function sideOf(catalog, recipe) {
  const schema = build(catalog, recipe);
  const type = catalog.from(schema);
  const parse = catalog.parse ?? ((_, value) => (type.validate(value).issues ? undefined : {}));
  return {
    recipe,
    type,
    snapshot: stored(type),
    /** By the host itself. It is `undefined` if that throws. */
    takes: (value) => attempt(() => parse(schema, copy(value)) !== undefined),
  };
}

function valueThatBreaks(catalog, from, to, { otherKeys, seed }) {
  const breaks = (value) =>
    isJson(value) &&
    !show(value).includes("__proto__") &&
    from.takes(value) &&
    to.takes(value) === false &&
    ![from, to].some(({ recipe }) => isExempt(catalog, recipe, value));
  if (!otherKeys) {
    const valid = !mayInventKeys(from.type) && attempt(() => arbitrary(from.type));
    return valid ? fc.sample(valid, { seed, numRuns: 30 }).filter(breaks) : [];
  }
  const ignore = ({ value }) => !breaks(value);
  const found = attempt(() => findDifference(from.type, to.type, { seed, runs: 30, ignore }));
  const near = [from, to].flatMap(({ recipe }) =>
    valuesNear(catalog, recipe, seed, { json: true }),
  );
  return [...near.filter(breaks), ...(found ? [found.value] : [])];
}

describe.each(Object.entries({ ...CATALOGS, mixed: MIXED }))("%s", (name, catalog) => {
  it("is safe against its own snapshot, both ways, and gives the same one again", async () => {
    await forSamples(catalog, { count: 20, async: true, size: 0 }, ({ schema, rebuild }) => {
      const [snapshot, type] = [stored(catalog.from(schema)), catalog.from(rebuild())];
      expect(checkCompatibility(snapshot, type, { otherKeys: true }).findings).toEqual([]);
      expect(checkCompatibility(type, snapshot, { otherKeys: true }).findings).toEqual([]);
      expect(stored(type)).toEqual(snapshot);
    });
  });

  it("is never wrong about a change of one step, and decides nearly all that hold no code", async () => {
    const tally = { safe: 0, breaking: 0, unknown: 0, plain: 0, undecided: [], missed: [] };
    await forSamples(
      catalog,
      { count: 20, json: true, size: 0, ...catalog.options },
      ({ recipe, seed }) => {
        if (isSkipped(recipe, seed)) return;
        const changed = planted(catalog, recipe, diceOf(seed));
        if (!canBuild(catalog, changed)) return;
        const sides = [recipe, changed].map((own) => sideOf(catalog, own));
        const isPlain = !sides.some(({ type }) => hasCode(type));
        for (const [from, to] of [sides, sides.toReversed()]) {
          const otherKeys = seed % 3 > 0;
          const counterexamples = valueThatBreaks(catalog, from, to, { otherKeys, seed });
          const forms = [
            ["types", from.type, to.type],
            ["a snapshot and a type", from.snapshot, to.type],
            ["a type and a snapshot", from.type, to.snapshot],
          ];
          for (const [form, a, b] of forms) {
            const title = `${print(from.recipe)} to ${print(to.recipe)}, as ${form}`;
            const { verdict, findings, assumed } = checkCompatibility(a, b, { otherKeys });
            if (verdict === "safe" && counterexamples.length > 0) {
              // The step may have changed the very code that a snapshot can't hold.
              const isExcused = form !== "types" && assumed.length > 0;
              expect(isExcused, `${title} breaks on ${show(counterexamples[0])}`).toBe(true);
              tally.missed.push(`${title} ${show(counterexamples[0])}`);
            }
            for (const { value } of findings.filter((own) => own.verdict === "breaking")) {
              // TypeBox throws on some values, for which its adapter has a verdict.
              const verdicts = [from, to].map(
                (side) => side.takes(value) ?? side.type.check(value),
              );
              expect(verdicts, `${title} on ${show(value)}`).toEqual([true, false]);
            }
            tally[verdict]++;
            if (isPlain) tally.plain++;
            if (isPlain && verdict === "unknown") tally.undecided.push(title);
          }
        }
      },
    );
    console.log(name, { ...tally, undecided: tally.undecided.length, missed: tally.missed.length });
    expect(Math.min(tally.safe, tally.breaking, tally.plain)).toBeGreaterThan(10);
    expect(tally.missed.length, tally.missed.join("\n")).toBeLessThan(tally.safe / 20);
    expect(tally.undecided.length, tally.undecided.join("\n")).toBeLessThan(tally.plain / 20);
  });
});
