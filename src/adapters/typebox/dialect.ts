import type { JsonSchema } from "../../api/keywords.js";
import type { Type } from "../../api/protocol.js";
import { cached } from "../../api/values.js";
import type { CoreGuest, HostIssue } from "../../core/host.js";
import type { Guest } from "../../engine/host.js";
import { typeOf } from "../../engine/lift.js";
import { checkOnce } from "./answers.js";
import { embedBy } from "./embed.js";
import { carriedBy } from "./json-schema/carried.js";
import type { CoreDialect, Refinement, Schema, ValueModule } from "./schema.js";
import type { Scoped } from "./scoped.js";

/** What else differs between the two versions, for shapes, generated code and JSON Schema. */
export interface Dialect extends CoreDialect {
  /** Why `check` has failed. `typeAt` gives a faster `check`, for parts. */
  issues(
    scoped: Scoped,
    value: unknown,
    typeAt: (part: Scoped) => Type,
  ): Iterable<HostIssue<Schema>>;
  /** The verdict of one copy on a schema without references. */
  checkAlone(Value: ValueModule, schema: Schema, value: unknown): boolean;
  /** The keywords that bear on the verdict, as JSON Schema means them. None for a custom kind. */
  obeyed(schema: Schema): Schema | undefined;
  /** A new schema of one of TypeBox's kinds. */
  ofKind(kind: string, keywords: Schema): Schema;
  /** A schema that passes all that `schema` does, and that makes the test of these keywords alone. */
  isolate(schema: Schema, keywords: Schema): Schema;
  refinementsOf(schema: Schema): readonly Refinement[];
  /** Whether an author has given this very schema a message. */
  isWorded(schema: Schema): boolean;
  /** Whether a required key with this schema must be there, though the schema takes `undefined`. */
  demandsKey(property: Schema): boolean;
  /** The keys that count only if they are an object's own. */
  readonly ownKeys: readonly string[];
  /** It runs through a fixed list of keywords, and not through the code of one kind. */
  readonly goesByKeyword: boolean;
  /** Whether it asks every part though one has decided, and a user's code in them could tell. */
  asksAll(scoped: Scoped): boolean;
  /** The test of a format in the copy that this package resolves. */
  hasFormat(format: string, text: string): boolean;
  /** The key of a schema's own codec. */
  readonly codecKey: PropertyKey;
  /** Whether the codecs in `part` run here as they would on their own. */
  decodesUnder(schema: Schema, keyword: string, part: Schema): boolean;
  /** Whether the codec of this very schema was made with no way back. */
  onlyDecodes(schema: Schema): boolean;
  /** Whether the members of a union are decoded in another order than they are written. */
  reorders(members: Schema[]): boolean;
  /** A check at this very schema that JSON Schema can't say. */
  customCheckOf(schema: Schema): string | undefined;
  /** A schema that checks by `guest.accepts`, and shows `carried` to everyone else. */
  embed(guest: CoreGuest, carried: JsonSchema): Schema;
}

/** The full type that a schema runs, if `toTypeBox` has made it. */
export function nestedType(schema: Schema, dialect: Dialect): Type | undefined {
  const guest = dialect.guestOf(schema);
  return guest && typeOf(guest.type);
}

const bareSchemas = /* @__PURE__ */ new WeakMap<Schema, Schema>();

/** A scoped schema without its own codec. */
export function bare(scoped: Scoped, { codecKey }: Dialect): Scoped {
  const withoutCodec = (): Schema => {
    const { [codecKey as string]: _, ...others } = Object.getOwnPropertyDescriptors(scoped.schema);
    return Object.defineProperties({}, others);
  };
  return scoped.part(cached(bareSchemas, scoped.schema, withoutCodec));
}

/** The decoders of translated types that hold a transform, which TypeBox can say only as a codec. */
export const oneWayDecoders = /* @__PURE__ */ new WeakSet<object>();

/** The decoders of a translation, which do no more than the type that they came from. */
export const sourceDecoders = /* @__PURE__ */ new WeakMap<object, Type>();

export function embed(guest: Guest, dialect: Dialect): Schema {
  const accepts = (value: unknown): boolean => checkOnce(guest, value);
  return embedBy({ ...guest, accepts }, dialect, (own) => dialect.embed(own, carriedBy(guest)));
}
