import type { CoreType, Issue, Result } from "../api/protocol.js";
import type { Eventually } from "../api/values.js";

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

/** How one schema library is run. Only the first three members are required. */
export interface CoreHost<Schema extends object, Nested extends CoreGuest = CoreGuest> {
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
  /** The same, waiting for async steps. By default `encode`. */
  encodeAsync?(schema: Schema, value: unknown): Eventually<HostResult<Schema> | undefined>;
  /** `false` promises that `parse` agrees with `check` and changes nothing. By default the shape tells, or else `true`. */
  converts?(schema: Schema): boolean;
  /** The type's name. By default the shape's, or else the host's. */
  nameOf?(schema: Schema): string;
  /** All the values of a literal or enum schema. With `fields`, this finds the tags of unions. */
  literals?(schema: Schema): readonly unknown[] | undefined;
  /** The required keys of an object schema. */
  fields?(schema: Schema): readonly (readonly [string, Schema])[] | undefined;
  /** A native schema that runs one of our types. */
  embed?(guest: Nested): Schema;
}

/** A host of this package's own, whose encoder may wait for async steps if it is told to. */
export interface OwnHost<Schema extends object, Nested extends CoreGuest = CoreGuest>
  extends Omit<CoreHost<Schema, Nested>, "encode"> {
  encode?(
    schema: Schema,
    value: unknown,
    waits?: boolean,
  ): Eventually<HostResult<Schema> | undefined>;
}

/** A type as it runs inside a host. Limits are thrown, so that no union of the host retries them. */
export interface CoreGuest {
  readonly type: CoreType;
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
}
