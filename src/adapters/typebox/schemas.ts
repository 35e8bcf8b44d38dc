import type { Guest, HostIssue, JsonSchema, Type } from "../../index.js";
import { isObject } from "../support.js";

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

/** What differs between the two versions. */
export interface Dialect {
  readonly name: string;
  isSchema(value: object): boolean;
  check(schema: Schema, scope: Scope, value: unknown): boolean;
  compile(schema: Schema, scope: Scope): ((value: unknown) => boolean) | undefined;
  issues(schema: Schema, scope: Scope, value: unknown): Iterable<HostIssue<Schema>>;
  /** Runs the codecs alone, on a copy. */
  decode(schema: Schema, scope: Scope, value: unknown): unknown;
  encode(schema: Schema, scope: Scope, value: unknown): unknown;
  /** Whether the keywords that make tags are binding here, and not just for show. */
  enforcesKeywords(schema: Schema): boolean;
  /** The function that decodes at this very schema. */
  decoderOf(schema: Schema): unknown;
  /** A check at this very schema that JSON Schema can't say. */
  customCheckOf(schema: Schema): string | undefined;
  /** A schema that checks by `guest.accepts`, and shows `carried` to everyone else. */
  embed(guest: Guest, carried: JsonSchema): Schema;
  withCodec(schema: Schema, decode: Type["coerce"], encode: Type["encode"]): Schema;
  guestOf(schema: Schema): Guest | undefined;
}

/** The keywords that hold a schema or a list of them, and those that hold a table of them. */
export const HOLDERS =
  /^(items|prefixItems|additionalItems|contains|additionalProperties|unevaluated\w+|propertyNames|(any|all|one)Of|not|if|then|else)$/;
export const TABLES = /^(properties|patternProperties|dependentSchemas|\$defs)$/;

/** These schemas and all inside them, but not what a guest merely carries. */
export function everySchema(roots: readonly Schema[], dialect: Dialect): Schema[] {
  const found = new Set(roots);
  for (const schema of found) {
    for (const [keyword, value] of dialect.guestOf(schema) ? [] : Object.entries(schema)) {
      const parts = TABLES.test(keyword)
        ? Object.values(value ?? {})
        : HOLDERS.test(keyword)
          ? [value]
          : [];
      for (const part of parts.flat()) if (isObject(part)) found.add(part);
    }
  }
  return [...found];
}

/** The scope inside a schema. `#` is the root, or the nearest schema with an `$id`. */
export function enter(scope: Scope, schema: Schema): Scope {
  if (!schema.$id && !schema.$defs && scope["#"]) return scope;
  const root = schema.$id ? { [schema.$id]: schema, "#": schema } : { "#": scope["#"] ?? schema };
  return { ...scope, ...schema.$defs, ...root };
}

export function targetOf({ $ref }: Schema, scope: Scope): Schema | undefined {
  if ($ref === undefined) return undefined;
  const name = $ref.replace("#/$defs/", "");
  if (Object.hasOwn(scope, name)) return scope[name];
  if (!$ref.startsWith("#/")) return undefined;
  const target = valueAt(scope["#"], parsePointer($ref));
  return isObject(target) ? target : undefined;
}

/** Both compilers write a bigint's bound as a number, which loses digits. */
export function hasHugeBound(schema: Schema): boolean {
  return Object.values(schema).some(
    (bound) => typeof bound === "bigint" && !Number.isSafeInteger(Number(bound)),
  );
}

export function fields(schema: Schema, dialect: Dialect): (readonly [string, Schema])[] {
  if (!dialect.enforcesKeywords(schema)) return [];
  const { type, required = [], properties = {}, allOf = [], $defs = {} } = schema;
  const inner = [...allOf, targetOf(schema, $defs)].flatMap((part) =>
    part ? fields(part, dialect) : [],
  );
  const own = type === "object" ? Object.entries(properties) : [];
  return [...own.filter(([key]) => required.includes(key)), ...inner];
}

export function literals(schema: Schema, dialect: Dialect): unknown[] | undefined {
  // JSON Schema also has `true` and `false` for schemas.
  if (typeof schema === "boolean" || !dialect.enforcesKeywords(schema)) return undefined;
  const members = schema.anyOf?.map((member) => literals(member, dialect));
  const lists = "const" in schema ? [[schema.const]] : (members ?? [schema.enum]);
  // Objects are compared by content, so they make no tags.
  return lists.every(Array.isArray) && !lists.flat().some(isObject) ? lists.flat() : undefined;
}

export function valueAt(root: unknown, path: readonly string[]): unknown {
  return path.reduce((outer, key) => (isObject(outer) ? outer[key] : undefined), root);
}

export function parsePointer(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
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
