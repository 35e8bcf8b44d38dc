import { leadsTo } from "../../api/graph.js";
import { cached } from "../../api/values.js";
import { convertsAt, isRef, type References, readReferences, referencesIn } from "./references.js";
import { copyFor, copyOf, type Root } from "./root.js";
import {
  type CoreDialect,
  enter,
  type Schema,
  type Scope,
  type Source,
  subschemasOf,
  targetOf,
  type ValueModule,
} from "./schema.js";

/** A root, or a part of one that is asked on its own. */
export interface Scoped extends Root {
  /** What stands for it in `defineAdapter`: the schema if that says it all, and else a copy. */
  readonly handle: Schema;
  /** It holds a reference, and so may be recursive. */
  readonly refers: boolean;
  readonly hasGuests: boolean;
  /** A schema right inside this one. */
  part(schema: Source): Scoped;
  /** What its `$ref` names. Recursion comes back to one that was met before. */
  target(): Scoped | undefined;
}

/** What a root shares with its parts. */
interface Document extends References {
  readonly parts: WeakMap<Schema, Scoped>;
}

const documentOf = (references: References): Document => ({ ...references, parts: new WeakMap() });

const NO_SCOPE: Scope = {};
/** JSON Schema's `true` and `false`, as objects. */
const ALWAYS: Schema = {};
const NEVER: Schema = { not: {} };

/** All scoped schemas of one version of TypeBox. Each is made once. */
export class ScopedSchemas {
  readonly #dialect: CoreDialect;
  readonly #byHandle = new WeakMap<Schema, Scoped>();
  readonly #refers: (schema: Schema) => boolean;
  /** The one document of all schemas without references. */
  readonly #closed: Document;

  constructor(dialect: CoreDialect) {
    this.#dialect = dialect;
    this.#refers = leadsTo(isRef, (schema) => subschemasOf(schema, dialect));
    this.#closed = documentOf(referencesIn(NO_SCOPE, true, dialect));
  }

  of(handle: Schema): Scoped {
    return (
      this.#byHandle.get(handle) ?? this.#create(handle, handle, NO_SCOPE, this.#dialect.Value)
    );
  }

  root(schema: Schema, given: Scope, Value: ValueModule): Scoped {
    const copy = copyFor(schema, given, Value, this.#dialect);
    return this.#byHandle.get(copy) ?? this.#create(schema, copy, given, Value);
  }

  #create(
    schema: Schema,
    handle: Schema,
    outerScope: Scope,
    Value: ValueModule,
    outer?: Document,
  ): Scoped {
    const dialect = this.#dialect;
    const document =
      outer ??
      (this.#refers(schema)
        ? documentOf(readReferences(schema, outerScope, dialect))
        : this.#closed);
    const inside = (): Scope =>
      document.exact ? document.scope : { ...enter(document.scope, schema), ...outerScope };

    const part = (source: Source): Scoped => {
      const own = typeof source === "boolean" ? (source ? ALWAYS : NEVER) : source;
      if (!this.#refers(own)) {
        const standsAlone = Value === dialect.Value && dialect.isSchema(own);
        return standsAlone ? this.of(own) : this.root(own, NO_SCOPE, Value);
      }
      if (!document.exact) {
        // A schema with an `$id` is its own `#`, also further down.
        const { "#": _, ...named } = inside();
        const anonymous = (outer: Schema) => subschemasOf(outer, dialect).filter(({ $id }) => !$id);
        const needsRoot = !own.$id && leadsTo(isRef, anonymous)(own);
        return this.root(own, needsRoot ? inside() : named, Value);
      }
      return (
        document.parts.get(own) ?? this.#create(own, copyOf(own), document.scope, Value, document)
      );
    };

    let parts: Map<Source, Scoped> | undefined;
    const scoped: Scoped = {
      schema,
      handle,
      Value,
      outerScope,
      references: document,
      refers: this.#refers(schema),
      converts: convertsAt(document, schema, dialect),
      hasGuests: document.holds(dialect.guestOf, schema),

      part(source) {
        parts ??= new Map();
        return cached(parts, source, () => part(source));
      },
      target() {
        // An import of 0.34 takes its own definition, whatever else has that name.
        const isImport = Reflect.get(schema, Symbol.for("TypeBox.Kind")) === "Import";
        const target = targetOf(schema, (isImport && schema.$defs) || inside());
        return target && part(target);
      },
    };
    this.#byHandle.set(handle, scoped);
    if (document !== this.#closed) document.parts.set(schema, scoped);
    return scoped;
  }
}
