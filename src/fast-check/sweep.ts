import { cached } from "../api/values.js";
import { checksOf } from "./checks.js";
import { editsOf, strangersTo } from "./edits.js";
import { hiddenEdgesOf } from "./hidden-bounds.js";
import { edgesOf, poolFor } from "./leaves.js";
import { placesThatDiffer } from "./outputs.js";
import { isLeaf, type Part, withOptions } from "./parts.js";
import { placesIn } from "./places.js";
import { randomOf } from "./random.js";
import type { Supply } from "./supply.js";
import { isPlain, NOTHING } from "./values.js";
import { outputOf } from "./verdicts.js";

// Chance seldom reaches one bound among hundreds. So each place is visited in turn.

/** Random values for a place whose bounds don't tell all. */
const DRAWS = 24;
/** So many values are given before any are sifted. */
const UNSIFTED = 400;

/** Objects that two members of a union may both take, so that their order counts. */
function overlapsOf({ outline }: Part, supply: Supply): unknown[] {
  if (outline.kind !== "choice") return [];
  const objects = outline.options.map(({ part }) => supply.simplest(part)).filter(isPlain);
  return objects.slice(1).map((object, index) => ({ ...objects[index], ...object }));
}

/** The values to try at one place, whether or not they pass. */
function probesOf(part: Part, supply: Supply): unknown[] {
  const { outline } = part;
  const simplest = supply.simplest(part);
  const probes = [
    simplest,
    ...editsOf(part, simplest, supply),
    ...strangersTo(simplest),
    ...outline.examples,
    ...poolFor(outline),
    ...(outline.obscure ? hiddenEdgesOf(part, supply) : []),
    ...overlapsOf(part, supply),
  ];
  const isSubtle =
    outline.obscure || checksOf(outline.checks, "pattern", "format", "multipleOf").length > 0;
  if (!isSubtle || !isLeaf(part)) return probes;
  const [values, random] = [supply.values(part), randomOf(0)];
  return [...probes, ...Array.from({ length: DRAWS }, () => values.generate(random, 4).value)];
}

/** Whether a part and its counterparts all take a value, with one output, or all refuse it. */
function accordOn(parts: readonly Part[], value: unknown): "taken" | "refused" | undefined {
  const [first, ...others] = parts.map((part) => outputOf(part, value));
  if (others.some((other) => placesThatDiffer(first, other).size > 0)) return undefined;
  return first === NOTHING ? "refused" : "taken";
}

/**
 * To ask two large types is slow, and to ask their parts is quick. Of the values on which the parts
 * agree, only the bounds and a few others need be put to the whole.
 */
function sift(
  probes: readonly unknown[],
  part: Part,
  counterparts: readonly Part[],
  supply: Supply,
) {
  const edges = new Set(edgesOf(part.outline, supply.simplest(part)));
  const quota = { taken: 2, refused: 1 };
  return probes.filter((probe) => {
    const accord = accordOn([part, ...counterparts], probe);
    return !accord || (accord === "taken" && edges.has(probe)) || quota[accord]-- > 0;
  });
}

/** Whole values at and beside every bound and key of `root`, and those of its counterpart there. */
export function* sweep(
  root: Part,
  counterpart: Part | undefined,
  supply: Supply,
  isCovered?: (part: Part) => boolean,
): Generator<unknown> {
  const made = new Map<Part, unknown[]>();
  const sifted = new Map<string, unknown[]>();
  let given = 0;
  for (const { part, counterparts, pair, embed } of placesIn(
    root,
    counterpart,
    supply,
    isCovered,
  )) {
    const probes = (): unknown[] => {
      const theirs = (isLeaf(part) ? withOptions(counterparts) : []).flatMap(({ outline }) =>
        edgesOf(outline, supply.simplest(part)),
      );
      const own = cached(made, part, () => probesOf(part, supply));
      return [...new Set([...own, ...theirs])].filter((probe) => probe !== NOTHING);
    };
    const chosen =
      given < UNSIFTED || counterparts.length === 0
        ? probes()
        : cached(sifted, pair, () => sift(probes(), part, counterparts, supply));
    given += chosen.length;
    for (const probe of chosen) yield embed(probe);
  }
}
