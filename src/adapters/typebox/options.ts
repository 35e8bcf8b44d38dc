import { demand, demandOptions } from "../../api/errors.js";
import { isObject, type Keyed } from "../../api/values.js";
import { refuseSchema } from "../../core/refusal.js";
import type { CoreDialect, Scope, ValueModule } from "./schema.js";

function moduleFrom(given: unknown, dialect: CoreDialect): ValueModule {
  // The module that exports `Value` does as well.
  const own: Keyed = Object(given);
  const using: Keyed = own.Errors ? own : Object(own.Value);
  const isModule = [using.Check, using.Errors].every((member) => typeof member === "function");
  demand(
    isModule && dialect.isValue(using),
    "fromTypeBox: using",
    "the Value of the same major version of TypeBox",
    given,
  );
  return using.Check === dialect.Value.Check ? dialect.Value : (using as unknown as ValueModule);
}

function scopeFrom(references: unknown, dialect: CoreDialect): Scope {
  demand(
    isObject(references),
    "fromTypeBox: references",
    "a list or a table of schemas",
    references,
  );
  return Object.fromEntries(
    Object.entries(references).map(([key, schema]) => {
      const isSchema = isObject(schema) && dialect.isSchema(schema);
      demand(isSchema, "fromTypeBox: a reference", "a schema of the same TypeBox", schema);
      const name = Array.isArray(references) ? schema.$id : key;
      demand(
        typeof name === "string",
        "fromTypeBox: a reference must have an $id, which",
        "a string",
        name,
      );
      return [name, schema];
    }),
  );
}

/** What `fromTypeBox` was given beside the schema, unless that changes nothing. */
export function readOptions(
  schema: object,
  options: object,
  dialect: CoreDialect,
): [Scope, ValueModule] | undefined {
  if (!isObject(schema) || !dialect.isSchema(schema)) refuseSchema(dialect.name, schema);
  demandOptions(options, "fromTypeBox", ["references", "using"]);
  const { references, using } = options as Keyed;
  const Value = using === undefined ? dialect.Value : moduleFrom(using, dialect);
  if (references === undefined && Value === dialect.Value) return undefined;
  return [scopeFrom(references === undefined ? [] : references, dialect), Value];
}
