import { shapeOf, type Type } from "../index.js";
import { holdsCodec } from "../shapes/codecs.js";
import { hintsOf, partsOf } from "../shapes/parts.js";
import { holding } from "../shapes/search.js";
import { goesByParts } from "./send.js";

const isOneWay = (type: Type): boolean =>
  hintsOf(type)["~encoder"]?.() === "none" &&
  (shapeOf(type).kind === "conversion" || holdsCodec(type));

const holdsOneWay = /* @__PURE__ */ holding(isOneWay);

/** The keys that lead to a step which keeps the schema around it from encoding, if there is one. */
export function oneWayStepIn(root: Type): readonly string[] | undefined {
  const met = { apart: new Set<Type>(), whole: new Set<Type>() };
  const queue: [Type, path: string[], isInWhole: boolean][] = [[root, [], false]];
  for (const [type, path, isInside] of queue) {
    const isWhole = isInside || !goesByParts(type);
    const known = met[isWhole ? "whole" : "apart"];
    if (known.has(type) || !(isInside || holdsCodec(type)) || !holdsOneWay(type)) continue;
    known.add(type);
    if (isOneWay(type)) return path;
    const shape = shapeOf(type);
    for (const [index, part] of partsOf(type).entries()) {
      const key = !shape.base && shape.kind === "object" ? shape.fields[index]?.key : undefined;
      queue.push([part, key === undefined ? path : [...path, key], isWhole]);
    }
  }
  return undefined;
}
