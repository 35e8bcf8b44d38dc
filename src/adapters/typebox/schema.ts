import { SCHEMA_KEYWORDS, TABLE_KEYWORDS } from "../../api/keywords.js";
import type { Type } from "../../api/protocol.js";
import { isDict, isObject } from "../../api/values.js";
import type { CoreGuest, HostIssue } from "../../core/host.js";
import type { Root } from "./root.js";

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

/** A schema as it stands under a keyword, where JSON Schema also allows `true` and `false`. */
export type Source = Schema | boolean;

export const isSource = (value: unknown): value is Source =>
  typeof value === "boolean" || isDict(value);

/** The schemas that a `$ref` can name. */
export type Scope = Readonly<Record<string, Schema>>;

/** The `Value` of one copy of TypeBox. It holds that copy's formats, kinds, settings and wording. */
export interface ValueModule {
  Check(...args: never): boolean;
  Errors(...args: never): unknown;
}

/** The schemas right inside this one, but not what a guest merely carries. */
export function subschemasOf(schema: Schema, dialect: CoreDialect, except?: RegExp): Schema[] {
  if (dialect.guestOf(schema)) return [];
  return Object.entries(schema)
    .flatMap(([keyword, value]): unknown[] => {
      if (except?.test(keyword)) return [];
      if (SCHEMA_KEYWORDS.test(keyword)) return [value].flat();
      const isTable = TABLE_KEYWORDS.test(keyword) || keyword === "dependencies";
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

/** What differs between the two versions, as far as running them goes. */
export interface CoreDialect {
  readonly name: string;
  /** That of the copy that this package resolves. */
  readonly Value: ValueModule;
  isSchema(value: object): boolean;
  /** Whether this is a `Value` of the same major version. */
  isValue(module: Record<string, unknown>): boolean;
  check(root: Root, value: unknown): boolean;
  /** Runs the codecs alone, on a copy. */
  decode(root: Root, value: unknown): unknown;
  encode(root: Root, value: unknown): unknown;
  /** Whether every encoder in `part` runs here. `converts` tells which schemas hold a codec. */
  encodesUnder(
    schema: Schema,
    keyword: string,
    part: Schema,
    converts: (part: Schema) => boolean,
  ): boolean;
  /** The function that decodes at this very schema. */
  decoderOf(schema: Schema): unknown;
  withCodec(schema: Schema, decode: Type["coerce"], encode: Type["encode"]): Schema;
  guestOf(schema: Schema): CoreGuest | undefined;
  /** Why `check` has failed, as TypeBox itself reports it. */
  errors(root: Root, value: unknown): Iterable<HostIssue<Schema>>;
  /** A schema that checks by `guest.accepts`, and has these keywords for everyone else. */
  nest(guest: CoreGuest, keywords: Schema): Schema;
}

export interface Refinement {
  check(value: unknown): boolean;
  error(value: unknown): string;
}
