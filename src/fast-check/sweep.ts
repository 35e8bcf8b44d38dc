// Chance seldom reaches one bound among hundreds. So each place is visited in turn, inside the
// simplest value that leads to it.
import { checksOf } from "./checks.js";
import { editsOf, strangersTo } from "./edits.js";
import { edgesOf, poolFor } from "./leaves.js";
import { isLeaf, type Part, partsUnder, withOptions } from "./parts.js";
import { randomOf } from "./random.js";
import type { Supply } from "./supply.js";
import { cached, isPlain, type Key, NOTHING, withEntry } from "./values.js";

/** A `lazy` that makes new types has no end of places. */
const [MOST_PLACES, DEEPEST] = [20_000, 100];
/** Random values for a place whose bounds don't tell all. */
const DRAWS = 24;

interface Place {
  part: Part;
  /** The parts that another type has here. */
  twins: readonly Part[];
  depth: number;
  /** The whole value that has this one here. */
  embed: (value: unknown) => unknown;
}

/** A way down. `key` is absent where the value stays the same, or is a key itself. */
interface Step {
  part: Part;
  key?: Key;
  wrap: (value: unknown) => unknown;
}

function stepsFrom({ part, twins }: Place, supply: Supply): Step[] {
  const { outline } = part;
  if (outline.kind === "choice") return [...outline.options];
  const simplest = supply.simplest(part);
  if (outline.kind === "list" && Array.isArray(simplest)) {
    const items = [...outline.items, ...(outline.rest ? [outline.rest] : [])];
    return items.map((item, key) => {
      const before = [...simplest, ...items.slice(simplest.length, key).map(supply.simplest)];
      return { part: item, key, wrap: (value) => withEntry(before, key, value) };
    });
  }
  if (outline.kind !== "object" || !isPlain(simplest)) return [];

  const under = (key: string, own: Part): Step => ({
    part: own,
    key,
    wrap: (value) => withEntry(simplest, key, value),
  });
  const steps = outline.fields.map(({ key, type }) => under(key, type));
  // The twin may have no value of its own from which to try the keys that only it knows.
  const [twin, ...rivals] = withOptions(twins).filter((own) => own.outline.kind === "object");
  if (twin?.outline.kind === "object" && rivals.length === 0) {
    const keys = new Set(outline.fields.map(({ key }) => key));
    const added = twin.outline.fields.filter(({ key }) => !keys.has(key));
    steps.push(...added.map(({ key, type }) => under(key, type)));
  }
  if (!outline.others) return steps;

  const { key, value } = outline.others;
  const [name, item] = [supply.simplest(key), supply.simplest(value)];
  const named = (own: unknown): unknown =>
    typeof own === "string" || typeof own === "number"
      ? withEntry(simplest, own, item === NOTHING ? null : item)
      : NOTHING;
  return [
    ...steps,
    under(String(name === NOTHING ? "a" : name), value),
    { part: key, wrap: named },
  ];
}

/** Each pair of a part and its twins is entered once, so shared parts cost no more than others. */
function* placesIn(root: Part, twin: Part | undefined, supply: Supply): Generator<Place> {
  const serials = new Map<Part, number>();
  const serialOf = (part: Part): number => cached(serials, part, () => serials.size);
  const entered = new Set<string>();
  const places: Place[] = [
    { part: root, twins: twin ? [twin] : [], depth: 0, embed: (own) => own },
  ];
  for (const place of places) {
    yield place;
    const { part, twins, depth, embed } = place;
    const pair = [part, ...twins].map(serialOf).join();
    if (entered.has(pair) || depth === DEEPEST || places.length > MOST_PLACES) continue;
    entered.add(pair);
    for (const { part: inner, key, wrap } of stepsFrom(place, supply)) {
      const beside = part.outline.kind === "choice" ? twins : [];
      places.push({
        part: inner,
        twins: key === undefined ? beside : partsUnder(twins, key),
        depth: depth + 1,
        embed: (value) => embed(wrap(value)),
      });
    }
  }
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
  ];
  const isSubtle =
    outline.obscure || checksOf(outline.checks, "pattern", "format", "multipleOf").length > 0;
  if (!isSubtle || !isLeaf(part)) return probes;
  const [values, random] = [supply.values(part), randomOf(0)];
  return [...probes, ...Array.from({ length: DRAWS }, () => values.generate(random, 4).value)];
}

/** Whole values at and beside every bound and key of `root`, and those of its twin there. */
export function* sweep(root: Part, twin: Part | undefined, supply: Supply): Generator<unknown> {
  const probes = new Map<Part, unknown[]>();
  for (const { part, twins, embed } of placesIn(root, twin, supply)) {
    const simplest = supply.simplest(part);
    const theirs = isLeaf(part)
      ? withOptions(twins).flatMap(({ outline }) => edgesOf(outline, simplest))
      : [];
    for (const probe of new Set([
      ...cached(probes, part, () => probesOf(part, supply)),
      ...theirs,
    ])) {
      if (probe !== NOTHING) yield embed(probe);
    }
  }
}
