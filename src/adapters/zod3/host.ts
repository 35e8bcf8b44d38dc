import type { CoreType } from "../../api/protocol.js";
import type { CoreGuest, OwnHost } from "../../core/host.js";
import { blamingBy, corePairs, type Pairs } from "../../core/pairs.js";
import { zod3 } from "./run.js";
import { defOf, type Schema } from "./schema.js";

/** A schema of any copy of zod 3. Comparing two copies' full types is too deep for TypeScript. */
export interface Zod3Like {
  readonly _input: unknown;
  readonly _output: unknown;
  readonly _def: unknown;
  /** This marks zod 4, whose schemas have the members above too. */
  readonly _zod?: never;
}

/** The pairs of `/core/zod3`. */
export function coreZod3Pairs(): Pairs<Schema, CoreType, CoreGuest> {
  const host: OwnHost<Schema> = {
    ...zod3,
    literals(schema) {
      const { typeName, value, values } = defOf(schema);
      if (typeName === "ZodEnum") return values as unknown[];
      return typeName === "ZodLiteral" ? [value] : undefined;
    },
    fields: (schema) => Object.entries(defOf(schema).shape?.() ?? {}),
  };
  return corePairs(host, blamingBy(host));
}
