import type { Type } from "../../api/protocol.js";
import type { Check } from "../../api/shape.js";
import { typeOf } from "../../engine/lift.js";
import { INHERITED_KEY } from "../../shapes/tree.js";
import { guestIn, type Nesting } from "./nesting.js";

// What the readers of both zods share. `undefined` means that only zod can tell.

type Message = string | undefined;

export function lengthChecks(
  side: "min" | "max" | "length",
  value: number,
  message: Message,
  unit?: "utf16" | "codePoint",
): Check[] | undefined {
  if (typeof value !== "number" || Number.isNaN(value)) return undefined;
  const sides = side === "length" ? (["min", "max"] as const) : [side];
  return sides.map((own) => ({ kind: `${own}Length`, value, unit, message }));
}

export function boundCheck(
  kind: "min" | "max",
  value: number | bigint | Date,
  exclusive: boolean,
  message: Message,
): Check[] | undefined {
  return Number.isNaN(Number(value)) ? undefined : [{ kind, value, exclusive, message }];
}

/** A copy without the flag `g`, with which `test` would go on from its last match. */
export function statelessCopy(pattern: RegExp | undefined): RegExp | undefined {
  if (pattern?.test !== RegExp.prototype.test || pattern.exec !== RegExp.prototype.exec)
    return undefined;
  const flags = pattern.flags.replace(/[gy]/g, "");
  if (!pattern.sticky) return new RegExp(pattern.source, flags);
  return pattern.multiline ? undefined : new RegExp(`^(?:${pattern.source})`, flags);
}

export function patternCheck(pattern: RegExp | undefined, message: Message): Check[] | undefined {
  const value = statelessCopy(pattern);
  return value && [{ kind: "pattern", value, message }];
}

export function textPattern(
  where: "startsWith" | "endsWith" | "includes",
  text: string,
  message: Message,
): Check {
  const escaped = `${text}`.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  const source = { startsWith: `^${escaped}`, endsWith: `${escaped}$`, includes: escaped }[where];
  return { kind: "pattern", value: new RegExp(source), message };
}

/** Where such a key is absent, zod gives its field what the object inherits. */
export function inheritedKeyIn(keys: readonly PropertyKey[]): string | undefined {
  return keys.some((key) => key in Object.prototype) ? INHERITED_KEY : undefined;
}

/** Keeps an async function from being asked about `undefined`: zod would not handle its rejection. */
export function ifAsync(action: unknown): { optional: false } | undefined {
  return action?.constructor.name === "AsyncFunction" ? { optional: false } : undefined;
}

/** The full type that a schema runs, if `toZod` has made it. */
export function nestedIn(def: Nesting): Type | undefined {
  const guest = guestIn(def);
  return guest && typeOf(guest.type);
}
