import type { Code } from "../api/code.js";
import type { Issue, Result, Type } from "../api/protocol.js";
import type { Route, ShapeDraft } from "../api/shape.js";
import type { Eventually } from "../api/values.js";
import type { Mirror } from "../compiler/backend.js";
import type { Recall } from "../compiler/journal.js";
import type { JsonSchema, JsonSchemaContext, JsonSchemaTarget } from "../json-schema/context.js";
import type { Encoder } from "../shapes/parts.js";
import type { Reading } from "../shapes/tree.js";

/** A mistake as a host reports it. `defineAdapter` brings it in line with the protocol. */
export interface HostIssue<Schema = unknown> {
  /** Indexes may be strings and keys may be numbers: the value decides which they become. */
  path?: readonly PropertyKey[] | undefined;
  message: string;
  /** By default `missing` if the key is absent, and else `invalid`. */
  code?: Issue["code"] | undefined;
  /** No other issue at or below this path counts, as for a tuple of the wrong length. */
  alone?: boolean | undefined;
  /** Never merged with another issue at its path, nor dropped for one: a refinement's, say. */
  distinct?: boolean | undefined;
  /** For a failed union: what each member says, with paths that start at the union. */
  branches?: readonly HostBranch<Schema>[] | undefined;
}

/** One member of a failed union. Its schema tells its tags. */
export interface HostBranch<Schema = unknown> {
  schema?: Schema | undefined;
  issues: Iterable<HostIssue<Schema>>;
}

/** What a host's parse or encoder gives. The issues are read lazily, and at most once. */
export type HostResult<Schema = unknown> =
  { value: unknown; issues?: undefined } | { issues: Iterable<HostIssue<Schema>> };

/** What is peculiar to one schema library. Only the first three members are required. */
export interface Host<Schema extends object> {
  /** Part of every id, and of the message that refuses other schemas. */
  readonly name: string;
  isSchema(value: unknown): boolean;
  /** The host's own parse. A promise counts as an async step. */
  parse(schema: Schema, value: unknown): HostResult<Schema> | PromiseLike<HostResult<Schema>>;
  /** The host's async parse. By default `parse`. */
  parseAsync?(schema: Schema, value: unknown): HostResult<Schema> | PromiseLike<HostResult<Schema>>;
  /** Whether an exception is the host's way to say that a synchronous parse met a promise. */
  isAsyncError?(error: unknown): boolean;
  /** The host's own guard. By default, whether `parse` passes. */
  check?(schema: Schema, value: unknown): boolean;
  /** Why `check` has failed, if `parse` can't tell. */
  explain?(schema: Schema, value: unknown): Iterable<HostIssue<Schema>>;
  /** The host's encoder, or `undefined` if this schema has none. */
  encode?(schema: Schema, value: unknown): HostResult<Schema> | undefined;
  /**
   * One level of a schema's structure, whose parts are schemas again. From it come the type's name,
   * parent, tags and JSON Schema, and whether it converts.
   */
  shape?(schema: Schema): ShapeDraft<Schema>;
  /** `false` promises that `parse` agrees with `check` and changes nothing. By default the shape tells, or else `true`. */
  converts?(schema: Schema): boolean;
  /** The type's name. By default the shape's, or else the host's. */
  nameOf?(schema: Schema): string;

  /** Faster equals of `check` and `parse`. Called on first use, if code generation is allowed. */
  compile?(schema: Schema): CompiledSchema<Schema>;
  /** `check` as code. */
  inline?(schema: Schema, value: string, code: Code): string;
  /** The schema as JSON Schema. */
  jsonSchema?(schema: Schema, context: JsonSchemaContext): JsonSchema;

  /** All the values of a literal or enum schema. With `fields`, this finds the tags of unions. */
  literals?(schema: Schema): readonly unknown[] | undefined;
  /** The required keys of an object schema. */
  fields?(schema: Schema): readonly (readonly [string, Schema])[] | undefined;

  /** A native schema that runs one of our types. */
  embed?(guest: Guest): Schema;
  /** The guest in a schema that `embed` made, or in one derived from it. */
  guestOf?(schema: Schema): Guest | undefined;
}

/** A host of this package's own, whose reader may say more than a shape does. */
export interface ReadHost<Schema extends object> extends Omit<Host<Schema>, "shape"> {
  /** `encode`, waiting for async steps. Only for a host that has `parseAsync`. */
  encodeAsync?(schema: Schema, value: unknown): Eventually<HostResult<Schema> | undefined>;
  /** What encodes at this very schema. By default its author, wherever its shape leaves room. */
  encoderOf?(schema: Schema, type: Type): Encoder;
  /** A part is a schema, or a type. Only a host with `explain` is asked about the route `check`. */
  shape?(schema: Schema, route: Route): Reading<Schema | Type>;
  /** The type of a part, if it is not what `from` gives for it. */
  partType?(part: Schema): Type;
  /** What generates code for a schema, if any may be generated now. */
  mirror?(schema: Schema): HostMirror<Schema> | undefined;
}

export interface HostMirror<Schema extends object> extends Mirror<Schema> {
  /**
   * The host's parse of a value that generated code has refused. No part may be asked again what
   * `recall` knows. It comes with `conversion`.
   */
  reparser?(
    schema: Schema,
    written: Written<Schema>,
  ): (value: unknown, recall: Recall) => HostResult<Schema>;
}

/** What became of each part when the conversion was generated. */
export interface Written<Schema> {
  /** It has code of its own. Else it is asked of the host as a whole. */
  mirrors(part: Schema): boolean;
  /** It, or a part of it, may be asked of the host. */
  calls(part: Schema): boolean;
}

/** What a host's compiler made of one schema. */
export interface CompiledSchema<Schema = unknown> {
  check?: ((value: unknown) => boolean) | undefined;
  parse?: ((value: unknown) => HostResult<Schema>) | undefined;
}

/** A type as it runs inside a host. Limits are thrown, so that no union of the host retries them. */
export interface Guest {
  readonly type: Type;
  parse(value: unknown): Result<unknown>;
  /** Gives a promise only if it meets an async step. */
  parseAsync(value: unknown): Result<unknown> | Promise<Result<unknown>>;
  encode(value: unknown): Result<unknown>;
  /** Gives a promise only if it meets an async step. */
  encodeAsync(value: unknown): Result<unknown> | Promise<Result<unknown>>;
  /** Whether `parse` passes. */
  accepts(value: unknown): boolean;
  /** A failed `parse` in one line, for a host that takes no paths. Empty for one that passed. */
  describe(result: Result<unknown>): string;
  /** The nearest JSON Schema that is no narrower than the type, without `$schema`. */
  jsonSchema(side: "input" | "output", target: JsonSchemaTarget): JsonSchema;
}
