import type { Type } from "../../api/protocol.js";
import type { BackendEmitter, BackendWriter, Way } from "../../compiler/backend.js";
import { isCompound } from "../../compiler/compiler.js";
import { structureCode } from "../../compiler/kinds.js";
import { nodeOf } from "../../engine/lift.js";
import { hasSteps } from "../../engine/node.js";
import type { Tree } from "../../shapes/tree.js";

// What the backends and the replayers of both zods share.

type Writer<Schema> = BackendWriter<Schema, Tree<Schema>>;

/** A nested type that converts or may wait is asked, by way of zod, so that its answer goes into the journal. */
export function guestWriter<Schema>(type: Type, way: Way): Writer<Schema> | undefined {
  if (hasSteps(nodeOf(type), way)) return undefined;
  return (_, value, { code, calls, leave }) => {
    if (nodeOf(type).opaque) calls.count++;
    return `if(!${code.check(type, value)})${leave};`;
  };
}

/** A refinement sees the output of what it refines, and the second half of a pipe that of the first. */
export function isOwedOutput({ kind, checks }: Tree<unknown>): boolean {
  const isRefined = checks?.some((check) => check.kind === "opaque") ?? false;
  return kind === "conversion" || (isRefined && (kind === "wrapper" || isCompound(kind)));
}

export const readonlyWriter = <Schema>(
  tree: Tree<Schema>,
  value: string,
  emit: BackendEmitter<Schema>,
): string => `${structureCode(tree, value, emit)}${emit.copy ? `Object.freeze(${value});` : ""}`;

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
