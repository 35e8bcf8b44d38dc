import type { Constraint, Result, Type } from "../api/protocol.js";
import type { JsonSchema, JsonSchemaContext } from "../json-schema/context.js";
import type { Inline } from "./compile.js";
import type { Mode, Run, Walk } from "./walk.js";

/** A required key that takes only a few values, and those values. */
export type Tag = readonly [key: string, values: readonly unknown[]];

export type Parse = (value: unknown) => Result<unknown>;

/** A type's ways of answering. `createType` turns them into the public members. */
export interface Blueprint {
  readonly id: string;
  readonly name: string;
  readonly parent?: Constraint | undefined;
  /** Its output may differ from its input. */
  readonly converts?: boolean;
  /** It runs code that is not ours, which may be async, or it may recurse. */
  readonly opaque?: boolean;
  /** It reaches a `lazy`. */
  readonly recursive?: boolean;
  /** It looks into arrays alone, or into no array. */
  readonly domain?: "array" | "object";

  /** `check`, without generated code. */
  test(value: unknown): boolean;
  readonly inline?: Inline | undefined;
  /** Finds issues, converts and encodes, sync or async. Without it, `test` tells all. */
  walk?(this: TypeNode, value: unknown, mode: Mode, run: Run): Walk;
  /**
   * Picks or builds a faster `validate` than `byWalk`. A type that converts hands this up to those
   * that hold it, so a bundle in which nothing converts does without the code.
   */
  readonly shortcut?: ((root: TypeNode, byCheck: Parse, byWalk: Parse) => Parse) | undefined;
  /** What a `shortcut` needs to know about this type. */
  readonly layout?: object | undefined;
  /** `validate` in one call, for a type that has no use for a walk. */
  readonly parse?: Parse | undefined;
  readonly message?: ((value: unknown) => string) | undefined;
  readonly jsonSchema?: ((context: JsonSchemaContext) => JsonSchema) | undefined;

  /** All the values it accepts, if it is a literal or an enum. */
  literals?(): readonly unknown[] | undefined;
  tags?(): readonly Tag[] | undefined;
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
