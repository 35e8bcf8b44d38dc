import {
  type Constraint,
  defineAdapter,
  describeValue,
  type Host,
  type HostResult,
  type Type,
} from "../../index.js";
import { demandOnly, isObject } from "../support.js";
import { embed, remembering } from "./guests.js";
import { jsonSchemaOf } from "./json-schema.js";
import { changesOfKind } from "./round-trip.js";
import { type Dialect, everySchema, fields, literals, type Schema, type Scope } from "./schemas.js";

/** The references that were given with a schema. */
const scopes = /* @__PURE__ */ new WeakMap<Schema, Scope>();
const scopeOf = (schema: Schema): Scope => scopes.get(schema) ?? {};

function hostFor(dialect: Dialect): Host<Schema> {
  const converting = new WeakMap<Schema, boolean>();
  const converts = (schema: Schema): boolean => {
    if (!converting.has(schema)) {
      const roots = [schema, ...Object.values(scopeOf(schema))];
      converting.set(schema, everySchema(roots, dialect).some(dialect.decoderOf));
    }
    return converting.get(schema) === true;
  };
  const check = (schema: Schema, value: unknown): boolean =>
    dialect.check(schema, scopeOf(schema), value);

  const parser = (schema: Schema, passes: (value: unknown) => boolean) => {
    const scope = scopeOf(schema);
    const decodes = converts(schema);
    const parse = (value: unknown): HostResult<Schema> => {
      if (!passes(value)) return { issues: dialect.issues(schema, scope, value) };
      return { value: decodes ? dialect.decode(schema, scope, value) : value };
    };
    return decodes
      ? (value: unknown): HostResult<Schema> => remembering(() => parse(value))
      : parse;
  };
  const parse = (schema: Schema, value: unknown): HostResult<Schema> =>
    parser(schema, (own) => check(schema, own))(value);

  const encode: Host<Schema>["encode"] = (schema, value) => {
    let encoded: unknown;
    try {
      encoded = dialect.encode(schema, scopeOf(schema), value);
    } catch (error) {
      // How TypeBox 1 says that a schema of `Type.Decode` is one-way.
      if (error instanceof Error && error.message === "Encode not implemented") return undefined;
      throw error;
    }
    const back = parse(schema, encoded);
    if (back.issues) return back;
    const issues = [...changesOfKind(value, back.value)];
    return issues.length > 0 ? { issues } : { value: encoded };
  };

  return {
    name: dialect.name,
    isSchema: (value) => isObject(value) && dialect.isSchema(value),
    nameOf: ({ title, $id, type }) =>
      [title, $id].find((name) => typeof name === "string") ?? `TypeBox ${type ?? "schema"}`,
    converts,
    fields: (schema) => fields(schema, dialect),
    literals: (schema) => literals(schema, dialect),
    check,
    parse,
    explain: (schema, value) => dialect.issues(schema, scopeOf(schema), value),
    compile(schema) {
      const compiled = dialect.compile(schema, scopeOf(schema));
      return compiled ? { check: compiled, parse: parser(schema, compiled) } : {};
    },
    encode,
    jsonSchema: (schema, context) => jsonSchemaOf(schema, scopeOf(schema), context, dialect),
    embed: (guest) => embed(guest, dialect),
    guestOf: dialect.guestOf,
  };
}

function scopeFrom(references: unknown, dialect: Dialect): Scope {
  const refuse = (expected: string, got: unknown): never => {
    throw new TypeError(`fromTypeBox: ${expected}, but got ${describeValue(got)}`);
  };
  if (!isObject(references)) {
    return refuse("references must be a list or a table of schemas", references);
  }
  return Object.fromEntries(
    Object.entries(references).map(([key, schema]) => {
      if (!isObject(schema) || !dialect.isSchema(schema)) {
        return refuse("a reference must be a schema of the same TypeBox", schema);
      }
      const name = Array.isArray(references) ? schema.$id : key;
      return typeof name === "string"
        ? [name, schema]
        : refuse("a reference must have an $id", name);
    }),
  );
}

/** A tree of weak tables, with one level for the schema and one for each reference. */
interface Twins {
  readonly next: WeakMap<Schema, Twins>;
  readonly byNames: Map<string, Schema>;
}

const noTwins = (): Twins => ({ next: new WeakMap(), byNames: new Map() });

/** One tree for every copy of this package, so that they agree on the ids. */
function twins(): Twins {
  const realm = globalThis as { [key: symbol]: Twins | undefined };
  const key = Symbol.for("type-protocol.typebox.twins");
  realm[key] ??= noTwins();
  return realm[key];
}

/** A copy of the schema for each set of references, so that each gets an id of its own. */
function twinOf(schema: Schema, scope: Scope): Schema {
  const { byNames } = [schema, ...Object.values(scope)].reduce(({ next }: Twins, key) => {
    if (!next.has(key)) next.set(key, noTwins());
    return next.get(key) as Twins;
  }, twins());
  const names = JSON.stringify(Object.keys(scope));
  const twin =
    byNames.get(names) ?? Object.defineProperties({}, Object.getOwnPropertyDescriptors(schema));
  byNames.set(names, twin);
  return twin;
}

/** Both directions for one version of TypeBox. */
export function typeBoxAdapter(dialect: Dialect): {
  from(schema: unknown, options?: { references?: unknown }): Type;
  to(constraint: Constraint): unknown;
} {
  const host = hostFor(dialect);
  const adapter = defineAdapter(host);
  // Apart, so that `to` nests such a type whole, and does not return a schema without its references.
  const referring = defineAdapter(host);

  return {
    to: adapter.to,
    from(source, options = {}) {
      const schema = source as Schema;
      const type = adapter.from(schema);
      demandOnly("references", options, "fromTypeBox");
      if (options.references === undefined) return type;

      const scope = scopeFrom(options.references, dialect);
      const twin = twinOf(schema, scope);
      scopes.set(twin, scope);
      return referring.from(twin);
    },
  };
}
