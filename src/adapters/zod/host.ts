import { type Pairs, pairsFor } from "../../core/pairs.js";
import { mirrorOf } from "./compile.js";
import { zod4 } from "./run.js";
import type { Schema } from "./schema.js";

/** A schema of any copy of zod 4. Comparing two copies' full types is too deep for TypeScript. */
export interface ZodLike {
  readonly _zod: { readonly input: unknown; readonly output: unknown };
}

/** What classic and mini share. */
export function zodPairs(name: string): Pairs<Schema> {
  return pairsFor({ ...zod4, name, mirror: mirrorOf });
}
