import type { Type } from "../../index.js";
import { isInert } from "../inert.js";
import type { Judge } from "./judge.js";

/** Whether a step is to get the text, and not the value that was read from it. */
export type WantsText = (text: string, value: unknown, judge: Judge) => boolean;

/** Tells a `preprocess` that reads text itself, as `(text) => text === "on"` or a `split` does. */
export function trialOf(whole: Type, inner: Type): WantsText | undefined {
  // Only the step itself is to run more than once.
  if (!isInert(inner)) return undefined;
  const [ofText, ofValue] = [{}, {}];
  return (text, value, judge) => {
    if (value === text) return false;
    const outcome = judge.ask({ type: whole, value: text, place: ofText, source: text });
    // If the inner type takes the text too, it may be that which read it, and by a guess.
    if (outcome === "taken" && inner.validate(text).issues) return true;
    return typeof judge.ask({ type: whole, value, place: ofValue, source: text }) === "object";
  };
}
