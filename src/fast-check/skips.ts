import { cached } from "../api/values.js";
import { type Part, partsUnder, withOptions } from "./parts.js";
import type { Supply } from "./supply.js";
import { keyAt, NOTHING } from "./values.js";
import { takes } from "./verdicts.js";

/** Past the first count, a shared part is entered only once. A `lazy` may pass the others. */
const [MOST_REPEATS, MOST_PLACES, DEEPEST] = [10_000, 50_000, 1000];

/** A part, with its place and the parts that the other type has there. */
type Visit = [place: string, part: Part, others: readonly Part[]];

function visitsBelow([place, { outline }, others]: Visit, { simplest }: Supply): Visit[] {
  const any = `${place}[*]`;
  const entries = withOptions(others).flatMap(({ outline: own }) =>
    own.kind === "object" && own.others ? [own.others] : [],
  );
  switch (outline.kind) {
    case "choice":
      return outline.options.flatMap(({ part, wrap }): Visit[] => {
        const value = simplest(part);
        // Of the ways into a conversion, only one that gives its values as they are has its places.
        if (value !== NOTHING) return wrap(value) === value ? [[place, part, others]] : [];
        const fitting = withOptions(others).filter((other) => takes(part, simplest(other)));
        return outline.isUnion ? [[place, part, fitting]] : [];
      });
    case "list":
      return [...outline.items, ...(outline.rest ? [outline.rest] : [])].map((part, index) => [
        index < outline.items.length ? `${place}[${index}]` : any,
        part,
        partsUnder(others, index),
      ]);
    case "object":
      return [
        ...outline.fields.map(
          ({ key, type }): Visit => [keyAt(place, key), type, partsUnder(others, key)],
        ),
        ...(["key", "value"] as const).flatMap((side): Visit[] =>
          outline.others ? [[any, outline.others[side], entries.map((entry) => entry[side])]] : [],
        ),
      ];
    default:
      return [];
  }
}

/** The outermost places for which neither type gives a JSON value, each with a part that has none. */
export function skippedIn(a: Part, b: Part, supply: Supply): Map<string, Part> {
  const hasValue = (part: Part): boolean => supply.simplest(part) !== NOTHING;
  const skipped = new Map<string, Part>();
  const entered = new Set<Part>();
  const queue: [Visit, above: readonly Part[]][] = [
    [["", a, [b]], []],
    [["", b, [a]], []],
  ];
  for (const [visit, above] of queue) {
    const [place, part, others] = visit;
    // A literal such as `undefined` hides nothing.
    if (part.outline.kind === "literal" || above.includes(part)) continue;
    const room = entered.has(part) ? MOST_REPEATS : MOST_PLACES;
    if (!hasValue(part)) {
      if (supply.isBarren(part) && !others.some(hasValue)) cached(skipped, place, () => part);
    } else if (queue.length < room && above.length < DEEPEST) {
      entered.add(part);
      const line = [...above, part];
      for (const inner of visitsBelow(visit, supply)) queue.push([inner, line]);
    }
  }
  return skipped;
}
