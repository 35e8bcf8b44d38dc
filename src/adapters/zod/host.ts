import { type Pairs, pairsFor } from "../../adapter-kit/pairs.js";
import { zod4 } from "../../adapter-kit/zod/run4.js";
import type { Schema } from "../../adapter-kit/zod/schema4.js";
import { mirrorOf } from "./mirror.js";

/** A schema of any copy of zod 4. Comparing two copies' full types is too deep for TypeScript. */
export interface ZodLike {
  readonly _zod: { readonly input: unknown; readonly output: unknown };
}

/** What classic and mini share. */
export function zodPairs(name: string): Pairs<Schema> {
  return pairsFor({ ...zod4, name, mirror: mirrorOf });
}
