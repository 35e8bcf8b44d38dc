import type { Type } from "../api/protocol.js";
import { isWhole } from "./checks.js";
import { hintsOf, shapeIn } from "./parts.js";
import { holding } from "./search.js";

/** Whether a shape leaves room for an encoder, which is then taken to be there. */
export function mayEncode(type: Type): boolean {
  const { kind, base, checks } = shapeIn(type);
  const isUntold = kind === "conversion" || kind === "opaque" || checks.some(isWhole);
  return type.hasCoercion && !base && isUntold;
}

function isCodec(type: Type): boolean {
  const hints = hintsOf(type);
  if (hints["~encoder"]) return hints["~encoder"]() === "own";
  // Nano has no encoder of its own. That leaves a stranger's constraint, and an older copy's type.
  return !hints["~again"] && !type.id.startsWith("nano:") && mayEncode(type);
}

/** Whether a type has, anywhere in it, a conversion with an encoder of its author's. */
export const holdsCodec: (type: Type) => boolean = /* @__PURE__ */ holding(isCodec);
