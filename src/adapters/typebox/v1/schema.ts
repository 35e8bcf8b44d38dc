import type { Check, Errors } from "typebox/value";
import type { CoreGuest } from "../../../core/host.js";
import { GUEST } from "../embed.js";
import type { Root } from "../root.js";
import type { Refinement, Schema } from "../schema.js";

export type Direction = "decode" | "encode";
type Codec = Record<Direction, (value: unknown) => unknown>;

export function moduleOf(root: Root): { Check: typeof Check; Errors: typeof Errors } {
  return root.Value as ReturnType<typeof moduleOf>;
}

export function codecOf(schema: Schema): Codec | undefined {
  return schema["~codec"] as Codec | undefined;
}

export function refinementsOf(schema: Schema | undefined): Refinement[] {
  return (schema?.["~refine"] ?? []) as Refinement[];
}

/** It is kept on the function that checks, which survives the copies that TypeBox makes. */
export function guestOf(schema: Schema): CoreGuest | undefined {
  const [refinement] = refinementsOf(schema.allOf?.[0]);
  return refinement && Reflect.get(refinement.check, GUEST);
}
