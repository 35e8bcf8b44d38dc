import { Kind } from "@sinclair/typebox";
import { isObject } from "../support.js";
import { type Dialect, everySchema, hasHugeBound, type Schema } from "./schemas.js";

// Where the compiler of TypeBox 0.34 is known to answer otherwise than its `Check`.

export const kindOf = (schema: Schema): string => Reflect.get(schema, Kind);

/** The kinds that refuse `undefined`, and one whose absence TypeBox looks for. */
const NEVER_ABSENT =
  /^(String|Number|Integer|BigInt|Boolean|Null|Literal|TemplateLiteral|Date|Array|Tuple|Object|Record|Undefined)$/;

/** Whether `Check` may pass an object that lacks a required key of this type. */
function mayBeAbsent(schema: Schema): boolean {
  const kind = kindOf(schema);
  if (kind === "Union" || kind === "Intersect") {
    return (schema.anyOf ?? schema.allOf ?? []).some(mayBeAbsent);
  }
  return !NEVER_ABSENT.test(kind);
}

/** The schema for the keys that are not listed. */
function othersOf({ additionalProperties, unevaluatedProperties }: Schema): Schema | undefined {
  return [additionalProperties, unevaluatedProperties].find(isObject);
}

function miscompiles(schema: Schema, dialect: Dialect): boolean {
  const kind = kindOf(schema);
  // Each tests `typeof` otherwise, and a compiled global pattern keeps its position.
  if (/^(RegExp|(Async)?Iterator)$/.test(kind)) return true;
  if (hasHugeBound(schema)) return true;
  // The code for other keys reads variables that a record, or more such code, has shadowed.
  const others = othersOf(schema);
  if (others) return kind === "Record" || everySchema([others], dialect).some(othersOf);
  // It counts the keys, and so finds one missing.
  const { additionalProperties, required = [], properties = {} } = schema;
  const fields = Object.values(properties);
  return (
    additionalProperties === false && required.length === fields.length && fields.some(mayBeAbsent)
  );
}

export function compilesFaithfully(all: Schema[], dialect: Dialect): boolean {
  // Schemas that share an $id get the first one's code.
  const ids = all.flatMap(({ $id }) => $id ?? []);
  return new Set(ids).size === ids.length && !all.some((schema) => miscompiles(schema, dialect));
}
