import type { CoreType, Type } from "../api/protocol.js";
import { type Pairs, pairsFor } from "../core/pairs.js";
import { refuseCoreType } from "../core/refusal.js";
import { coreOriginOf } from "../core/type.js";
import { guestFor } from "./guest.js";
import type { FullHost, Guest } from "./host.js";
import { wrap } from "./wrap.js";

/** A core type that is no full one. */
export type OnlyCore<T, Out, In> = CoreType<T, Out, In> & { readonly hasCoercion?: undefined };

export type FullPairs<Schema> = Pairs<Schema, Type, Guest>;

/** The pairs of full types. In both directions, a core type of this host stands for its schema. */
export function fullPairs<Schema extends object>(host: FullHost<Schema>): FullPairs<Schema> {
  const pairs: FullPairs<Schema> = pairsFor(
    host,
    (schema) => wrap(host, schema, pairs.from),
    guestFor,
  );
  return {
    ...pairs,
    from(source) {
      const origin = typeof source === "function" ? coreOriginOf(source) : undefined;
      if (origin && !host.isSchema(origin.schema)) refuseCoreType(host.name, origin);
      return pairs.from((origin?.schema as Schema) ?? source);
    },
    to(constraint, embed) {
      const origin = coreOriginOf(constraint);
      const isOwn = origin?.adapter === host.name && !origin.options;
      return isOwn ? (origin.schema as Schema) : pairs.to(constraint, embed);
    },
  };
}
