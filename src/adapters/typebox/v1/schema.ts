import type { Check, Errors } from "typebox/value";
import type { Guest } from "../../../engine/host.js";
import { GUEST } from "../embed.js";
import type { Refinement, Schema } from "../schema.js";
import type { Site } from "../sites.js";

export type Direction = "decode" | "encode";
type Codec = Record<Direction, (value: unknown) => unknown>;

export function moduleOf(site: Site): { Check: typeof Check; Errors: typeof Errors } {
  return site.Value as ReturnType<typeof moduleOf>;
}

export function codecOf(schema: Schema): Codec | undefined {
  return schema["~codec"] as Codec | undefined;
}

export function refinementsOf(schema: Schema | undefined): Refinement[] {
  return (schema?.["~refine"] ?? []) as Refinement[];
}

/** It is kept on the function that checks, which survives the copies that TypeBox makes. */
export function guestOf(schema: Schema): Guest | undefined {
  const [refinement] = refinementsOf(schema.allOf?.[0]);
  return refinement && Reflect.get(refinement.check, GUEST);
}
