import { guestFor } from "../../engine/guest.js";
import type { Type } from "../../index.js";
import { call, data, make, type Plan } from "./plan.js";

/**
 * `plan` behind a schema that settles whether a key may be absent, and does nothing else. zod's own
 * `optional` would skip the plan, and its `default` would replace an `undefined` that the plan gives.
 */
export function gate(type: Type, absent: "optional" | "nonoptional", plan: Plan): Plan {
  // zod describes a pipe's input by its first half.
  const document = guestFor(type).jsonSchema("input", "draft-2020-12");
  const isInline = Object.keys(document).length > 0 && !JSON.stringify(document).includes('"$ref"');
  const open = isInline ? call(make("unknown"), "meta", data(document)) : make("unknown");
  return call(call(open, absent), "pipe", plan);
}
