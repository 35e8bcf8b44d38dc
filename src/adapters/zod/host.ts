import type { CoreType } from "../../api/protocol.js";
import type { CoreGuest, OwnHost } from "../../core/host.js";
import { blamingBy, corePairs, type Pairs } from "../../core/pairs.js";
import { zodHost } from "./run.js";
import { defOf, type Schema } from "./schema.js";

/** A schema of any copy of zod 4. Comparing two copies' full types is too deep for TypeScript. */
export interface ZodLike {
  readonly _zod: { readonly input: unknown; readonly output: unknown };
}

/** The pairs of `/core/zod` or `/core/zod-mini`. */
export function coreZodPairs(name: string): Pairs<Schema, CoreType, CoreGuest> {
  const host: OwnHost<Schema> = {
    ...zodHost(name),
    literals: ({ _zod: { values } }) => values && [...values],
    fields: (schema) =>
      Object.entries(defOf(schema).shape ?? {}).filter(([, { _zod }]) => !_zod.optin),
  };
  return corePairs(host, blamingBy(host));
}
