import type { Inline } from "../api/code.js";
import type { Constraint, Result, Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import type { MirrorWriter } from "../compiler/backend.js";
import type { KindWriter } from "../json-schema/kinds.js";
import type { Reading } from "../shapes/tree.js";
import type { Mode, Run, Walk } from "./walk.js";

export type Parse = (value: unknown) => Result<unknown>;

/** A type's ways of answering. `createType` turns them into the public members. */
export interface Blueprint {
  readonly id: string;
  readonly name: string;
  readonly parent?: Constraint | undefined;
  /** Its output may differ from its input. */
  readonly converts?: boolean;
  /** It converts only as far as these parts do. */
  readonly convertsBy?: (() => readonly TypeNode[]) | undefined;
  /** Its `check` is the verdict of its `validate`, as in zod. */
  readonly checkParses?: boolean;
  /** It runs code that is not ours, which may be async, or it may recurse. */
  readonly opaque?: boolean;
  /** It reaches a `lazy`. */
  readonly recursive?: boolean;

  /** Its structure. Without it, the type is opaque. */
  read?(this: TypeNode, route: Route): Reading;
  /** Each constructor names the writer of its own kind, so that a bundle holds no other. */
  readonly jsonSchema?: KindWriter<never> | undefined;
  readonly message?: ((value: unknown) => string) | undefined;

  /** `check`, without generated code. */
  test(value: unknown): boolean;
  readonly inline?: Inline | undefined;
  /** Finds issues, converts and encodes, sync or async. Without it, `test` tells all. */
  walk?(this: TypeNode, value: unknown, mode: Mode, run: Run): Walk;
  /** Its conversion as code. Without it, generated code asks the walk. */
  readonly write?: MirrorWriter<Type> | undefined;
  /**
   * Picks or builds a faster `validate` than the walk. A type that converts hands this up to those
   * that hold it, so a bundle in which nothing converts does without the code.
   */
  readonly compileParse?: ((root: TypeNode, byCheck: Parse) => Parse | undefined) | undefined;
  /** Builds the `validate` of a host's schema, which has no use for a walk. */
  readonly hostParse?: (() => Parse) | undefined;
}

export interface TypeNode extends Blueprint {
  readonly type: Type;
}

/** Not a registered symbol: another copy's types are used through their public members. */
export const NODE: unique symbol = Symbol("node");

/** The node of a type that this copy made. */
export function ownNode(constraint: Constraint): TypeNode | undefined {
  const node = (constraint as { [NODE]?: TypeNode })[NODE];
  // Object.assign copies the key to other functions.
  return node?.type === constraint ? node : undefined;
}
