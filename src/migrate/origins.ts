import { type Shape, shapeOf, type Type } from "../index.js";
import type { Export } from "./source.js";

/** A field's key after a dot, the index of a member or an item, or a name that `partOf` knows. */
export type Step = string | number;

/** The keys and indexes that lead to a type in an output, if there is one such way. */
type Place = readonly (string | number)[] | undefined;

/** Where a type can be found in the old module. */
export interface Origin {
  readonly root: Export;
  readonly path: readonly Step[];
  readonly place: Place;
}

type Move = readonly [step: Step, part: Type, place: Place];

/** A `lazy` may make new members for ever. */
const MOST_MEMBERS = 1000;

/** A position tells a reader nothing, so a way by this many keys is preferred. */
const COST_OF_POSITION = 8;

/** Into a union or a conversion, no static type follows. */
const placeInside = ({ kind }: Shape): Place =>
  kind === "intersection" ? [] : kind === "array" ? [0] : undefined;

const joined = (outer: Place, inner: Place): Place => outer && inner && [...outer, ...inner];

/** The first field of each key, also in members, items and inputs, as `fieldOf` finds it. */
function fieldsOf(root: Type): Move[] {
  const moves = new Map<string, Move>();
  const places = new Map<Type, Place>([[root, []]]);
  for (const [type, place] of places) {
    const shape = shapeOf(type);
    const { fields = [], members = [], item, value, input } = Object(shape);
    for (const { key, type: part } of fields) {
      if (!moves.has(key)) moves.set(key, [`.${key}`, part, joined(place, [key])]);
    }
    if (places.size > MOST_MEMBERS) break;
    for (const part of [...members, item ?? value ?? input]) {
      if (part && !places.has(part)) places.set(part, joined(place, placeInside(shape)));
    }
  }
  return [...moves.values()];
}

function movesFrom(type: Type): Move[] {
  const shape = shapeOf(type);
  const moves = fieldsOf(type);
  if (shape.kind === "tuple") moves.push(...shape.items.map((own, at): Move => [at, own, [at]]));
  const members = ("members" in shape && shape.members) || [];
  moves.push(...members.map((own, at): Move => [at, own, placeInside(shape)]));
  const [only, ...more] = members.filter((own) => shapeOf(own).kind !== "literal");
  if (only && more.length === 0) moves.push(["nonNull", only, undefined]);
  for (const name of ["item", "key", "value", "rest", "input", "output", "base"]) {
    const part: unknown = Reflect.get(shape, name);
    const place = name === "base" ? [] : placeInside(shape);
    if (typeof part === "function") moves.push([name, part as Type, place]);
  }
  return moves;
}

/**
 * Finds the nearest export that leads to a type. It searches no further than it must, as a `lazy`
 * may never end. `hiddenIn` gives a type that is out of reach, and that a conversion's input equals.
 */
export function originsIn(
  exports: readonly Export[],
  hiddenIn: (type: Type) => Type | undefined,
): (type: Type) => Origin {
  const origins = new Map<Type, Origin>();
  const hidden = new Map<Type, Origin>();
  const byCost: [Type, Origin][][] = [
    exports.map((root) => [root.type, { root, path: [], place: [] }]),
  ];

  function visit(type: Type, origin: Origin, cost: number): void {
    const { root, path, place } = origin;
    origins.set(type, origin);
    const content = hiddenIn(type);
    if (content && !hidden.has(content))
      hidden.set(content, { ...origin, path: [...path, "input"] });
    for (const [step, part, further] of movesFrom(type)) {
      const total = cost + (typeof step === "number" ? COST_OF_POSITION : 1);
      byCost[total] ??= [];
      byCost[total].push([part, { root, path: [...path, step], place: joined(place, further) }]);
    }
  }

  let cost = 0;
  return (type) => {
    for (; cost < byCost.length && !origins.has(type) && !hidden.has(type); cost++) {
      for (const [own, origin] of byCost[cost] ?? [])
        if (!origins.has(own)) visit(own, origin, cost);
    }
    const origin = origins.get(type) ?? hidden.get(type);
    if (!origin) throw new Error(`the type ${type.name} is no part of any export`);
    return origin;
  };
}

/** The keys along the way, which is what a reader knows the part by. */
export function keysOf({ path }: Origin): string[] {
  return path.flatMap((step) =>
    typeof step === "string" && step[0] === "." ? [step.slice(1)] : [],
  );
}
