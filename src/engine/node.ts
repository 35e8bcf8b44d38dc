import type { Inline } from "../api/code.js";
import type { Constraint, Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import type { BackendWriter, Way } from "../compiler/backend.js";
import { ownRunner, type Parse, type Runner } from "../core/type.js";
import type { KindWriter } from "../json-schema/kinds.js";
import type { Source, Tree } from "../shapes/tree.js";
import type { Mode, Run, Walk } from "./walk.js";

/** One way to an output. It gives a promise only if that way waits, and meets one. */
export type Convert = Runner["parseAsync"];

/** A type's ways of answering. `createType` turns them into the public members. */
export interface Blueprint
  extends Pick<Runner, "id" | "name" | "converts" | "message">,
    Omit<Source, "read"> {
  readonly parent?: Constraint | undefined;

  /** It converts only as far as these parts do. */
  readonly convertsBy?: (() => readonly TypeNode[]) | undefined;

  /** It runs code that is not ours, which may be async, or it may recurse. */
  readonly opaque?: boolean;
  /** It reaches a `lazy`. */
  readonly recursive?: boolean;

  /** Its structure. Without it, the type is opaque. */
  read?(this: TypeNode, route: Route): Tree;
  /** Each constructor names the writer of its own kind, so that a bundle holds no other. */
  readonly jsonSchema?: KindWriter<never> | undefined;

  /** `check`, without generated code. */
  test(value: unknown): boolean;
  readonly inline?: Inline | undefined;
  /** Finds issues, converts and encodes, sync or async. Without it, `test` tells all. */
  walk?(this: TypeNode, value: unknown, mode: Mode, run: Run): Walk;
  /** Its conversion as code. Without it, generated code asks the walk. */
  readonly write?: BackendWriter<Type> | undefined;
  /**
   * Picks or builds a faster way to an output than the walk. A type that converts hands this up to those
   * that hold it, so a bundle in which nothing converts does without the code.
   */
  readonly compileParse?:
    | ((root: TypeNode, byCheck: Parse, way: Way) => Convert | undefined)
    | undefined;
  /** The same for a host's schema, which has no use for a walk. */
  readonly hostParse?: ((way: Way) => Convert) | undefined;
  /** Whether such a schema may meet an async step. */
  readonly mayWait?: (() => boolean) | undefined;
}

export interface TypeNode extends Blueprint, Runner {
  readonly type: Type;
}

/** The node of a full type that this copy made. */
export function ownNode(constraint: Constraint): TypeNode | undefined {
  const runner = ownRunner(constraint);
  return (runner as TypeNode | undefined)?.test && (runner as TypeNode);
}

/** Whether `check` may fall short of telling what a type gives in this way. */
export const hasSteps = ({ converts, opaque }: TypeNode, { encodes, waits }: Way): unknown =>
  converts || (opaque && (encodes || waits));
