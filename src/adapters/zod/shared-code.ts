import type { Type } from "../../api/protocol.js";
import type { BackendWriter } from "../../compiler/backend.js";
import { structureCode } from "../../compiler/kinds.js";
import { nodeOf } from "../../engine/lift.js";
import type { Tree } from "../../shapes/tree.js";

// What the backends and the replayers of both zods share.

type Writer<Schema> = BackendWriter<Schema, Tree<Schema>>;

/** A nested type that converts is asked, by way of zod, so that its answer goes into the journal. */
export function guestWriter<Schema>(type: Type): Writer<Schema> | undefined {
  if (type.hasCoercion) return undefined;
  return (_, value, { code, calls, leave }) => {
    if (nodeOf(type).opaque) calls.count++;
    return `if(!${code.check(type, value)})${leave};`;
  };
}

export function readonlyWriter<Schema>(): Writer<Schema> {
  return (tree, value, emit) =>
    `${structureCode(tree, value, emit)}${emit.copy ? `Object.freeze(${value});` : ""}`;
}

export function pipeWriter<Schema>(pipe: { in: Schema; out: Schema }): Writer<Schema> {
  return (_, value, emit) => emit.part(pipe.in, value) + emit.part(pipe.out, value);
}

/** The members of a definition under these keys, with a replayer in place of each schema. */
export function replayingParts<Def, Schema>(
  def: Def,
  keys: readonly (keyof Def)[],
  replayerOf: (part: Schema) => Schema,
): Partial<Def> {
  const held = keys.map((key) => [key, def[key] as Schema | Schema[]] as const);
  return Object.fromEntries(
    held
      .filter(([, parts]) => parts)
      .map(([key, parts]) => [
        key,
        Array.isArray(parts) ? parts.map(replayerOf) : replayerOf(parts),
      ]),
  ) as Partial<Def>;
}
