import { cached } from "../../api/values.js";
import type { References } from "./references.js";
import type { CoreDialect, Schema, Scope, ValueModule } from "./schema.js";

/** A schema, with the references that it can name and the copy of TypeBox that judges it. */
export interface Root {
  readonly schema: Schema;
  readonly Value: ValueModule;
  /** The references that come from outside the schema. */
  readonly outerScope: Scope;
  /** Those, and the ones that it defines. */
  readonly references: References;
  /** Decoding may run a codec. */
  readonly converts: boolean;
}

/** A tree of weak tables, with one level for the schema and one for each thing given with it. */
interface Copies {
  readonly next: WeakMap<object, Copies>;
  readonly byNames: Map<string, Schema>;
}

const noCopies = (): Copies => ({ next: new WeakMap(), byNames: new Map() });

/** One tree for every copy of this package, so that they agree on the ids. */
function sharedCopies(): Copies {
  const realm = globalThis as { [key: symbol]: Copies | undefined };
  const key = Symbol.for("type-protocol.typebox.twins");
  realm[key] ??= noCopies();
  return realm[key];
}

export const copyOf = (schema: Schema): Schema =>
  Object.defineProperties({}, Object.getOwnPropertyDescriptors(schema));

/** A copy of the schema for each setting, so that each gets an id of its own. */
export function copyFor(
  schema: Schema,
  scope: Scope,
  Value: ValueModule,
  dialect: CoreDialect,
): Schema {
  const others = Value === dialect.Value ? [] : [Value.Check];
  const { byNames } = [schema, ...Object.values(scope), ...others].reduce(
    ({ next }: Copies, key) => cached(next, key, noCopies),
    sharedCopies(),
  );
  return cached(byNames, JSON.stringify(Object.keys(scope)), () => copyOf(schema));
}
