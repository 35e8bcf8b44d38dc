import type { Code } from "../api/code.js";
import type { JsonSchema } from "../api/keywords.js";
import type { Issue, Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import type { Eventually } from "../api/values.js";
import type { Backend, Way } from "../compiler/backend.js";
import type { Recall } from "../compiler/journal.js";
import type { CoreGuest, CoreHost, HostIssue, HostResult, OwnHost } from "../core/host.js";
import type { HostRunner } from "../core/run.js";
import type { Listing } from "../core/unions.js";
import type { JsonSchemaContext, JsonSchemaTarget } from "../json-schema/context.js";
import type { Encoder } from "../shapes/parts.js";
import type { Tree } from "../shapes/tree.js";
import type { HostShape } from "./host-shape.js";
import type { Convert, TypeNode } from "./node.js";

/** What is peculiar to one schema library. Only `name`, `isSchema` and `parse` are required. */
export interface Host<Schema extends object> extends CoreHost<Schema, Guest> {
  /**
   * One level of a schema's structure, whose parts are schemas again. From it come the type's name,
   * parent, tags and JSON Schema, and whether it converts. A host with `explain` is also asked what
   * its guard takes, by the route `check`.
   */
  shape?(schema: Schema, route?: "validate" | "check"): HostShape<Schema>;
  /**
   * What `encode` runs at this very schema: code of its author's, only that of its parts, or there
   * is no way back. By default, every conversion and opaque schema has its own.
   */
  encoderOf?(schema: Schema): "own" | "parts" | "none";
  /** Faster equals of `check` and `parse`. Called on first use, if code generation is allowed. */
  compile?(schema: Schema): CompiledSchema<Schema>;
  /**
   * Compiles from `shape`. That code takes plain JSON data that an exact shape takes, and builds its
   * output. Every other value, and every part that is not exact, goes to the host.
   */
  readonly generate?: boolean;
  /** `check` as code. */
  inline?(schema: Schema, value: string, code: Code): string;
  /** The schema as JSON Schema. */
  jsonSchema?(schema: Schema, context: JsonSchemaContext): JsonSchema;
  /** The guest in a schema that `embed` made, or in one derived from it. */
  guestOf?(schema: Schema): Guest | undefined;
}

/** A type as it runs inside a host. Limits are thrown, so that no union of the host retries them. */
export interface Guest extends CoreGuest {
  readonly type: Type;
  /** The nearest JSON Schema that is no narrower than the type, without `$schema`. */
  jsonSchema(side: "input" | "output", target: JsonSchemaTarget): JsonSchema;
}

/** A host of this package's own, whose reader may say more than a shape does. */
export interface FullHost<Schema extends object>
  extends OwnHost<Schema, Guest>,
    Pick<Host<Schema>, "jsonSchema"> {
  /** A part is a schema, or a type. Only a host with `explain` is asked about the route `check`. */
  shape?(schema: Schema, route: Route): Tree<Schema | Type>;
  /** Without `shape`: what it tells for the tags of unions. */
  listing?(schema: Schema, route: Route): Listing;
  /** The type of a part, if it is not what `from` gives for it. */
  partType?(part: Schema): Type;
  /** What encodes at this very schema. By default its author, wherever its shape leaves room. */
  encoderOf?(schema: Schema, type: Type): Encoder;
  /** The name of a function that answers as the runner's `check` does, if there is code for it. */
  guard?(schema: Schema, runner: HostRunner<Schema>, code: Code): string | undefined;
  /** A faster equal of `plain`, which is the host's own answer in this way. */
  parser?(
    schema: Schema,
    runner: HostRunner<Schema>,
    plain: Convert,
    way: Way,
    node: TypeNode,
  ): Convert | undefined;
  /** For nano's containers around its types. Only a host that has the compiler anyway brings it. */
  readonly compileParse?: TypeNode["compileParse"];
  /** Whether a schema may meet an async step. By default it may. */
  mayWait?(schema: Schema): boolean;
  /** The issues, if it has already brought them in line with the protocol. */
  settled?(reported: Iterable<HostIssue<Schema>>): readonly Issue[] | false;
  /** Looks over its issues, if they come from an author's code. */
  checked?(reported: Iterable<HostIssue<Schema>>): Iterable<HostIssue<Schema>>;
}

export interface HostBackend<Schema extends object> extends Backend<Schema> {
  /** The host's `parser` by this backend. It comes with `conversion`. */
  parser?(
    schema: Schema,
    runner: HostRunner<Schema>,
    plain: Convert,
    way: Way,
  ): Convert | undefined;
}

/** The host's parse of a value that generated code has left. No part may be asked again what `recall` knows. */
export type Reparser<Schema> = (
  schema: Schema,
  written: Written<Schema>,
) => (value: unknown, recall: Recall) => Eventually<HostResult<Schema>>;

/** What became of each part when the conversion was generated. */
export interface Written<Schema> {
  readonly way: Way;
  /** It has code of its own. Else it is asked of the host as a whole. */
  compiles(part: Schema): boolean;
  /** It, or a part of it, may be asked of the host. */
  calls(part: Schema): boolean;
}

/** What a host's compiler made of one schema. */
export interface CompiledSchema<Schema = unknown> {
  check?: ((value: unknown) => boolean) | undefined;
  parse?: ((value: unknown) => HostResult<Schema>) | undefined;
}
