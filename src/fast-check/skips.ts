import { type Part, partsUnder, withOptions } from "./parts.js";
import { Supply } from "./supply.js";
import { keyAt, NOTHING } from "./values.js";
import { takes } from "./verdicts.js";

/** Past the first count, a shared part is entered only once. A `lazy` may pass the second. */
const [MOST_REPEATS, MOST_PLACES] = [10_000, 50_000];

/** A part, with its place and the parts that the other type has there. */
type Spot = [place: string, part: Part, others: readonly Part[]];

function spotsIn([place, { outline }, others]: Spot, { simplest }: Supply): Spot[] {
  const any = `${place}[*]`;
  const entries = withOptions(others).flatMap(({ outline: own }) =>
    own.kind === "object" && own.others ? [own.others] : [],
  );
  switch (outline.kind) {
    case "choice":
      return outline.options.flatMap(({ part, wrap }): Spot[] => {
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
          ({ key, type }): Spot => [keyAt(place, key), type, partsUnder(others, key)],
        ),
        ...(["key", "value"] as const).flatMap((side): Spot[] =>
          outline.others ? [[any, outline.others[side], entries.map((entry) => entry[side])]] : [],
        ),
      ];
    default:
      return [];
  }
}

/** The outermost places for which neither type gives a JSON value. */
export function skippedIn(a: Part, b: Part): Set<string> {
  const supply = new Supply({ onlyJson: true });
  const hasValue = (part: Part): boolean => supply.simplest(part) !== NOTHING;
  const skipped = new Set<string>();
  const entered = new Set<Part>();
  const queue: [Spot, above: readonly Part[]][] = [
    [["", a, [b]], []],
    [["", b, [a]], []],
  ];
  for (const [spot, above] of queue) {
    const [place, part, others] = spot;
    // A literal such as `undefined` hides nothing.
    if (part.outline.kind === "literal" || above.includes(part)) continue;
    if (!hasValue(part)) {
      if (supply.isBarren(part) && !others.some(hasValue)) skipped.add(place);
    } else if (queue.length < (entered.has(part) ? MOST_REPEATS : MOST_PLACES)) {
      entered.add(part);
      const line = [...above, part];
      for (const inner of spotsIn(spot, supply)) queue.push([inner, line]);
    }
  }
  return skipped;
}
