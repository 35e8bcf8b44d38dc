import type { JsonSchema } from "../../../api/keywords.js";
import type { Type } from "../../../api/protocol.js";
import { isDict } from "../../../api/values.js";
import type { Place } from "../../../json-schema/context.js";
import type { Dialect } from "../dialect.js";
import type { Schema } from "../schema.js";
import type { Scoped } from "../scoped.js";

/** One schema that is being written. */
export interface Level {
  readonly scoped: Scoped;
  readonly context: Place;
  readonly dialect: Dialect;
  typeAt(scoped: Scoped): Type;
}

/** Writes those keywords that it knows, and deletes them from `keywords`. */
export type KeywordWriter = (keywords: Schema, level: Level) => JsonSchema;

/** Conditions on the value as it came, which say nothing of what the codecs make of it. */
export const ON_INPUT =
  /^(not|if|then|else|contains|m(in|ax)Contains|uniqueItems|dependen.*|const|enum)$/;

export function decodes({ scoped, dialect }: Level, part: Scoped, keyword: string): boolean {
  return !part.converts || dialect.decodesUnder(scoped.schema, keyword, part.schema);
}

export function scopedSchema(
  level: Level,
  part: Scoped,
  keyword: string,
  place = level.context,
): JsonSchema {
  const type = level.typeAt(part);
  if (place.side !== "output" || decodes(level, part, keyword)) return place.of(type);
  const isLeft = ON_INPUT.test(keyword) || level.dialect.guestOf(part.schema);
  return isLeft ? place.of(type, "input") : place.unrepresentable(`codecs under ${keyword}`);
}

/** What stands under a keyword: a schema is written, and `true` or a list of keys stays. */
export function partSchema(level: Level, source: unknown, keyword: string, place?: Place): unknown {
  return isDict(source) ? scopedSchema(level, level.scoped.part(source), keyword, place) : source;
}
