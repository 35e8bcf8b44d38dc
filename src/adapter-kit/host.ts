import type { Issue, Result, Type } from "../api/protocol.js";
import type { Code } from "../engine/compile.js";
import type { JsonSchema, JsonSchemaContext, JsonSchemaTarget } from "../json-schema/context.js";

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
  /** `false` promises that `parse` agrees with `check` and changes nothing. By default `true`. */
  converts?(schema: Schema): boolean;
  /** The type's name. By default the host's. */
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
