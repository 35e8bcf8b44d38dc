import { cached, once } from "../../api/values.js";
import { leadsTo } from "../../shapes/search.js";
import { isReference, type References, readReferences } from "./references.js";
import {
  type Dialect,
  enter,
  partsOf,
  type Schema,
  type Scope,
  targetOf,
  type ValueModule,
} from "./schema.js";

/** A schema, with the references that it can name and the copy of TypeBox that judges it. */
export interface Site {
  readonly schema: Schema;
  /** What stands for it in `defineAdapter`: the schema if that says it all, and else a twin. */
  readonly handle: Schema;
  readonly Value: ValueModule;
  /** The references that come from outside the schema. */
  readonly outerScope: Scope;
  /** Those, and the ones that it defines. */
  readonly references: References;
  /** It holds a reference, and so may be recursive. */
  readonly refers: boolean;
  readonly converts: boolean;
  readonly hasGuests: boolean;
  /** Whether its check may run a user's code. */
  mayThrow(): boolean;
  /** The site of a schema right inside this one. */
  part(schema: Schema | boolean): Site;
  /** This site without its own codec. */
  bare(): Site;
  /** The site that its `$ref` names. Recursion comes back to a site that was met before. */
  target(): Site | undefined;
}

/** What a root shares with its parts. */
interface Document extends References {
  readonly sites: WeakMap<Schema, Site>;
  converts(schema: Schema): boolean;
  hasGuests(schema: Schema): boolean;
  mayThrow(schema: Schema): boolean;
}

/** A tree of weak tables, with one level for the schema and one for each thing given with it. */
interface Twins {
  readonly next: WeakMap<object, Twins>;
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

const copyOf = (schema: Schema): Schema =>
  Object.defineProperties({}, Object.getOwnPropertyDescriptors(schema));

/** A copy of the schema for each setting, so that each gets an id of its own. */
function twinOf(schema: Schema, scope: Scope, others: readonly object[]): Schema {
  const { byNames } = [schema, ...Object.values(scope), ...others].reduce(
    ({ next }: Twins, key) => cached(next, key, noTwins),
    twins(),
  );
  return cached(byNames, JSON.stringify(Object.keys(scope)), () => copyOf(schema));
}

const NO_SCOPE: Scope = {};
/** JSON Schema's `true` and `false`, as objects. */
const ALWAYS: Schema = {};
const NEVER: Schema = { not: {} };

/** All sites of one version of TypeBox. Each is made once. */
export class Sites {
  readonly #dialect: Dialect;
  readonly #byHandle = new WeakMap<Schema, Site>();
  readonly #refers: (schema: Schema) => boolean;
  /** The one document of all schemas without references. */
  readonly #closed: Document;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
    this.#refers = leadsTo(isReference, (schema) => partsOf(schema, dialect));
    this.#closed = this.#document({ scope: NO_SCOPE, exact: true });
  }

  has(handle: Schema): boolean {
    return this.#byHandle.has(handle);
  }

  of(handle: Schema): Site {
    return (
      this.#byHandle.get(handle) ?? this.#create(handle, handle, NO_SCOPE, this.#dialect.Value)
    );
  }

  root(schema: Schema, given: Scope, Value: ValueModule): Site {
    const twin = twinOf(schema, given, Value === this.#dialect.Value ? [] : [Value.Check]);
    return this.#byHandle.get(twin) ?? this.#create(schema, twin, given, Value);
  }

  #document({ scope, exact }: References): Document {
    const dialect = this.#dialect;
    const next = (except?: RegExp) => (schema: Schema) => {
      if (!exact) return [...partsOf(schema, dialect), ...(isReference(schema) ? all : [])];
      const targets = [targetOf(schema, scope), targetOf(schema, schema.$defs ?? NO_SCOPE)];
      return [...partsOf(schema, dialect, except), ...targets.filter((own) => own !== undefined)];
    };
    const all = Object.values(scope);
    return {
      scope,
      exact,
      sites: new WeakMap(),
      // A definition counts only where it is used, and no codec runs under `contains`.
      converts: leadsTo(dialect.decoderOf, next(/^(\$defs|definitions|contains)$/)),
      hasGuests: leadsTo(dialect.guestOf, next()),
      mayThrow: leadsTo(
        (schema) => schema.format ?? dialect.guestOf(schema) ?? dialect.customCheckOf(schema),
        next(),
      ),
    };
  }

  #create(
    schema: Schema,
    handle: Schema,
    outerScope: Scope,
    Value: ValueModule,
    outer?: Document,
  ): Site {
    const dialect = this.#dialect;
    const document =
      outer ??
      (this.#refers(schema)
        ? this.#document(readReferences(schema, outerScope, dialect))
        : this.#closed);
    const inside = (): Scope =>
      document.exact ? document.scope : { ...enter(document.scope, schema), ...outerScope };

    const part = (source: Schema | boolean): Site => {
      const own = typeof source === "boolean" ? (source ? ALWAYS : NEVER) : source;
      if (!this.#refers(own)) {
        const standsAlone = Value === dialect.Value && dialect.isSchema(own);
        return standsAlone ? this.of(own) : this.root(own, NO_SCOPE, Value);
      }
      if (!document.exact) {
        // A schema with an `$id` is its own `#`, also further down.
        const { "#": _, ...named } = inside();
        const anonymous = (outer: Schema) => partsOf(outer, dialect).filter(({ $id }) => !$id);
        const needsRoot = !own.$id && leadsTo(isReference, anonymous)(own);
        return this.root(own, needsRoot ? inside() : named, Value);
      }
      return (
        document.sites.get(own) ?? this.#create(own, copyOf(own), document.scope, Value, document)
      );
    };

    let parts: Map<Schema | boolean, Site> | undefined;
    const site: Site = {
      schema,
      handle,
      Value,
      outerScope,
      references: document,
      refers: this.#refers(schema),
      converts: document.converts(schema),
      hasGuests: document.hasGuests(schema),
      mayThrow: () => document.mayThrow(schema),
      part(source) {
        parts ??= new Map();
        return cached(parts, source, () => part(source));
      },
      bare: once(() => {
        const { [dialect.codecKey as string]: _, ...others } =
          Object.getOwnPropertyDescriptors(schema);
        return part(Object.defineProperties({}, others));
      }),
      target() {
        // An import of 0.34 takes its own definition, whatever else has that name.
        const isImport = Reflect.get(schema, Symbol.for("TypeBox.Kind")) === "Import";
        const target = targetOf(schema, (isImport && schema.$defs) || inside());
        return target && part(target);
      },
    };
    this.#byHandle.set(handle, site);
    if (document !== this.#closed) document.sites.set(schema, site);
    return site;
  }
}
