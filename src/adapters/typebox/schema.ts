import type { Type } from "../../api/protocol.js";
import { isObject } from "../../api/values.js";
import type { Guest, HostIssue } from "../../engine/host.js";
import type { JsonSchema } from "../../json-schema/context.js";
import { HOLDERS, TABLES } from "../../json-schema/keywords.js";
import type { Site } from "./sites.js";

/** Both versions of TypeBox write JSON Schema, with hidden extras. */
export interface Schema {
  [keyword: string]: unknown;
  $id?: string;
  $ref?: string;
  $defs?: Scope;
  required?: string[];
  properties?: Record<string, Schema>;
  patternProperties?: Record<string, Schema>;
  items?: Schema | Schema[];
  anyOf?: Schema[];
  allOf?: Schema[];
}

/** The schemas that a `$ref` can name. */
export type Scope = Readonly<Record<string, Schema>>;

/** The `Value` of one copy of TypeBox. It holds that copy's formats, kinds, settings and wording. */
export interface ValueModule {
  Check(...args: never): boolean;
  Errors(...args: never): unknown;
}

export interface Refinement {
  check(value: unknown): boolean;
  error(value: unknown): string;
}

/** What differs between the two versions. */
export interface Dialect {
  readonly name: string;
  /** That of the copy that this package resolves. */
  readonly Value: ValueModule;
  isSchema(value: object): boolean;
  /** Whether this is a `Value` of the same major version. */
  isValue(module: Record<string, unknown>): boolean;
  check(site: Site, value: unknown): boolean;
  /** Why `check` has failed. `passes` is a faster `check`, for parts. */
  issues(site: Site, value: unknown, passes: Dialect["check"]): Iterable<HostIssue<Schema>>;
  /** What TypeBox says of a value that fails a schema with no parts. */
  messages(site: Site, value: unknown): string[];
  /** Runs the codecs alone, on a copy. */
  decode(site: Site, value: unknown): unknown;
  encode(site: Site, value: unknown): unknown;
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
  /** The test of a format in the copy that this package resolves. */
  hasFormat(format: string, text: string): boolean;

  /** The key of a schema's own codec. */
  readonly codecKey: PropertyKey;
  /** Whether the codecs in `part` run here as they would on their own. */
  decodesUnder(schema: Schema, keyword: string, part: Schema): boolean;
  /** Whether every encoder in `part` runs here. `converts` tells which schemas hold a codec. */
  encodesUnder(
    schema: Schema,
    keyword: string,
    part: Schema,
    converts: (part: Schema) => boolean,
  ): boolean;
  /** Whether the codec of this very schema was made with no way back. */
  onlyDecodes(schema: Schema): boolean;
  /** Whether the members of a union are decoded in another order than they are written. */
  reorders(members: Schema[]): boolean;
  /** The function that decodes at this very schema. */
  decoderOf(schema: Schema): unknown;
  /** A check at this very schema that JSON Schema can't say. */
  customCheckOf(schema: Schema): string | undefined;
  /** A schema that checks by `guest.accepts`, and shows `carried` to everyone else. */
  embed(guest: Guest, carried: JsonSchema): Schema;
  withCodec(schema: Schema, decode: Type["coerce"], encode: Type["encode"]): Schema;
  guestOf(schema: Schema): Guest | undefined;
}

/** The schemas right inside this one, but not what a guest merely carries. */
export function partsOf(schema: Schema, dialect: Dialect, except?: RegExp): Schema[] {
  if (dialect.guestOf(schema)) return [];
  return Object.entries(schema)
    .flatMap(([keyword, value]): unknown[] => {
      if (except?.test(keyword)) return [];
      if (HOLDERS.test(keyword)) return [value].flat();
      const isTable = TABLES.test(keyword) || keyword === "dependencies";
      return isTable ? Object.values(value ?? {}) : [];
    })
    .filter(isObject);
}

/** The scope inside a schema. `#` is the root, or the nearest schema with an `$id`. */
export function enter(scope: Scope, schema: Schema): Scope {
  if (!schema.$id && !schema.$defs && scope["#"]) return scope;
  const root = schema.$id ? { [schema.$id]: schema, "#": schema } : { "#": scope["#"] ?? schema };
  return { ...scope, ...schema.$defs, ...root };
}

export function targetOf({ $ref }: Schema, scope: Scope): Schema | undefined {
  if ($ref === undefined) return undefined;
  if (Object.hasOwn(scope, $ref)) return scope[$ref];
  const name = $ref.replace("#/$defs/", "");
  if (Object.hasOwn(scope, name)) return scope[name];
  if (!$ref.startsWith("#/")) return undefined;
  const target = valueAt(scope["#"], parsePointer($ref));
  return isObject(target) ? target : undefined;
}

export function valueAt(root: unknown, path: readonly string[]): unknown {
  return path.reduce((outer, key) => (isObject(outer) ? outer[key] : undefined), root);
}

export function parsePointer(pointer: string): string[] {
  // `split` costs more than finding the error did.
  const keys: string[] = [];
  for (let start = pointer.indexOf("/"); start >= 0; ) {
    const end = pointer.indexOf("/", start + 1);
    keys.push(pointer.slice(start + 1, end < 0 ? pointer.length : end));
    start = end;
  }
  return pointer.includes("~")
    ? keys.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"))
    : keys;
}

export function escapeKey(key: PropertyKey): string {
  const text = String(key);
  return /[~/]/.test(text) ? text.replaceAll("~", "~0").replaceAll("/", "~1") : text;
}

/** Why a guest refuses a value, with the paths that TypeBox has no way to report. */
export function guestIssues(
  guest: Guest,
  value: unknown,
  path: readonly PropertyKey[],
): HostIssue<Schema>[] {
  const issues = guest.parse(value).issues ?? [];
  return issues.map((issue) => ({ ...issue, path: [...path, ...issue.path] }));
}
