import { cached } from "../api/values.js";
import { alternativesOf, type Part, partOf, partsUnder, withOptions } from "./parts.js";
import type { Supply } from "./supply.js";
import { isPlain, type Key, NOTHING, withEntry } from "./values.js";
import { takes } from "./verdicts.js";

/** Limits, as a `lazy` that makes new types has endlessly many places. */
const [MOST_PLACES, DEEPEST] = [20_000, 100];
/** Past this many, a part that has a search of its own is not entered. */
const FEW_PLACES = 30;

/** Any value, where code decides that no shape explains. */
const unexplained = partOf([], [{ kind: "opaque", test: () => true }]);

/** A part, inside the simplest value that leads to it. */
interface Place {
  part: Part;
  /** The parts that another type has here. */
  counterparts: readonly Part[];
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

function stepsFrom({ part, counterparts }: Place, supply: Supply): Step[] {
  const { outline } = part;
  if (outline.kind === "choice") {
    // A conversion may have several ways to one part, which is entered by the first.
    const ways = outline.options.map(({ part: inner }) => inner);
    const isBlind = ({ part: inner, wrap }: Step, index: number): boolean =>
      ways.includes(inner, index + 1) && !takes(part, wrap(supply.simplest(inner)));
    return outline.options.filter((option, index) => !isBlind(option, index));
  }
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
  // The counterpart may have no value of its own from which to try the keys that only it knows.
  const [counterpart, ...rivals] = withOptions(counterparts).filter(
    (own) => own.outline.kind === "object",
  );
  if (counterpart?.outline.kind === "object" && rivals.length === 0) {
    const keys = new Set(outline.fields.map(({ key }) => key));
    const added = counterpart.outline.fields.filter(({ key }) => !keys.has(key));
    steps.push(...added.map(({ key, type }) => under(key, type)));
  }
  // What an opaque check asks of other keys is not known, so they get values of every kind.
  if (!outline.others) return outline.obscure ? [...steps, under("other", unexplained)] : steps;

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

/** Of the members of another type's unions, those that answer to one member of ours. */
function nearest(counterparts: readonly Part[], value: unknown): readonly Part[] {
  if (!isPlain(value)) return counterparts;
  const taking = alternativesOf(counterparts).filter((member) => takes(member, value));
  return taking.length > 0 ? taking : counterparts;
}

/** Each pair of a part and its counterparts is entered once, so shared parts cost no more than others. */
export function* placesIn(
  root: Part,
  counterpart: Part | undefined,
  supply: Supply,
  isCovered?: (part: Part) => boolean,
): Generator<Place & { pair: string }> {
  const serials = new Map<Part, number>();
  const serialOf = (part: Part): number => cached(serials, part, () => serials.size);
  const entered = new Set<string>();
  const places: Place[] = [
    { part: root, counterparts: counterpart ? [counterpart] : [], depth: 0, embed: (own) => own },
  ];
  for (const place of places) {
    const { part, counterparts, depth, embed } = place;
    const pair = [part, ...counterparts].map(serialOf).join();
    yield { ...place, pair };
    if (entered.has(pair) || depth === DEEPEST || places.length > MOST_PLACES) continue;
    if (places.length > FEW_PLACES && isCovered?.(part)) continue;
    entered.add(pair);
    for (const { part: inner, key, wrap } of stepsFrom(place, supply)) {
      const beside =
        part.outline.kind === "choice" ? nearest(counterparts, supply.simplest(inner)) : [];
      places.push({
        part: inner,
        counterparts: key === undefined ? beside : partsUnder(counterparts, key),
        depth: depth + 1,
        embed: (value) => embed(wrap(value)),
      });
    }
  }
}
