import type { Type } from "../../api/protocol.js";
import type { MirrorWriter } from "../../compiler/backend.js";
import { structureCode } from "../../compiler/kinds.js";
import { nodeOf } from "../../engine/lift.js";
import type { Reading } from "../../shapes/tree.js";

// What the mirrors and the twins of both zods share.

type Writer<Schema> = MirrorWriter<Schema, Reading<Schema>>;

/** A nested type that converts is asked, by way of zod, so that its answer goes into the journal. */
export function guestWriter<Schema>(type: Type): Writer<Schema> | undefined {
  if (type.hasCoercion) return undefined;
  return (_, value, { code, calls, leave }) => {
    if (nodeOf(type).opaque) calls.count++;
    return `if(!${code.check(type, value)})${leave};`;
  };
}

export function readonlyWriter<Schema>(): Writer<Schema> {
  return (reading, value, pen) =>
    `${structureCode(reading, value, pen)}${pen.copy ? `Object.freeze(${value});` : ""}`;
}

export function pipeWriter<Schema>(pipe: { in: Schema; out: Schema }): Writer<Schema> {
  return (_, value, pen) => pen.part(pipe.in, value) + pen.part(pipe.out, value);
}

/** The members of a definition under these keys, with a twin in place of each schema. */
export function twinParts<Def, Schema>(
  def: Def,
  keys: readonly (keyof Def)[],
  twinOf: (part: Schema) => Schema,
): Partial<Def> {
  const held = keys.map((key) => [key, def[key] as Schema | Schema[]] as const);
  return Object.fromEntries(
    held
      .filter(([, parts]) => parts)
      .map(([key, parts]) => [key, Array.isArray(parts) ? parts.map(twinOf) : twinOf(parts)]),
  ) as Partial<Def>;
}
