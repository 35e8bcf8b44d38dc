import type { Notes } from "../../index.js";
import { call, data, isData, type Plan } from "./plan.js";

/** An `id` is left out: in zod it must be unique, and the source may be translated twice. */
const CARRIED = ["title", "description", "examples", "deprecated", "default"] as const;

/** `plan` with those notes that it has not inherited. */
export function withNotes(plan: Plan, notes: Notes, inherited: Notes = {}): Plan {
  const keys = CARRIED.filter(
    (key) => notes[key] !== undefined && notes[key] !== inherited[key] && isData(notes[key]),
  );
  if (keys.length === 0) return plan;
  const meta = Object.fromEntries(keys.map((key) => [key, notes[key]]));
  if (plan.op === "call" && plan.name === "meta" && plan.args[0]?.op === "data") {
    return call(plan.on, "meta", data({ ...Object(plan.args[0].value), ...meta }));
  }
  const isDescription = keys.join() === "description";
  return isDescription
    ? call(plan, "describe", data(meta.description))
    : call(plan, "meta", data(meta));
}

export function hasNotes(notes: Notes): boolean {
  return CARRIED.some((key) => notes[key] !== undefined);
}
