import type { Notes } from "../../index.js";
import { call, data, isData, type Plan } from "./plan.js";

/** An `id` is left out: in zod it must be unique, and the source may be translated twice. */
function carried({ meta, ...notes }: Notes): Record<string, unknown> {
  const { id, ...others } = { ...meta, ...notes };
  return others;
}

/** `plan` with those notes that it has not inherited. */
export function withNotes(plan: Plan, notes: Notes, inherited: Notes = {}): Plan {
  const given = carried(inherited);
  const meta = Object.fromEntries(
    Object.entries(carried(notes)).filter(([key, value]) => value !== given[key] && isData(value)),
  );
  const keys = Object.keys(meta);
  if (keys.length === 0) return plan;

  if (plan.op === "call" && plan.name === "meta" && plan.args[0]?.op === "data") {
    return call(plan.on, "meta", data({ ...Object(plan.args[0].value), ...meta }));
  }
  const isDescription = keys.join() === "description";
  return isDescription
    ? call(plan, "describe", data(meta.description))
    : call(plan, "meta", data(meta));
}

export function hasNotes(notes: Notes): boolean {
  return Object.keys(carried(notes)).length > 0;
}
