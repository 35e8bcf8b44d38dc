import type { JsonSchema } from "../api/keywords.js";
import type { Type } from "../api/protocol.js";
import type { Notes, Shape } from "../api/shape.js";
import { definedEntries } from "../api/values.js";
import { isOneOf } from "../shapes/kinds.js";
import { withChecks } from "./checks.js";
import type { Place } from "./context.js";
import { admittingDefault, isJson } from "./data.js";
import { NAME } from "./finishing.js";
import { intersectionSchema } from "./intersection.js";
import {
  arraySchema,
  conversionSchema,
  type KindWriter,
  literalSchema,
  objectSchema,
  scalarSchema,
  shapeAt,
  tupleSchema,
  unionSchema,
  unsayable,
} from "./kinds.js";
import { numberedRecordSchema } from "./record.js";

const WRITERS: { readonly [Kind in Shape["kind"]]: KindWriter<Kind> } = {
  any: scalarSchema,
  never: scalarSchema,
  string: scalarSchema,
  number: scalarSchema,
  boolean: scalarSchema,
  bigint: unsayable,
  symbol: unsayable,
  instance: unsayable,
  set: unsayable,
  map: unsayable,
  opaque: unsayable,
  literal: literalSchema,
  array: arraySchema,
  tuple: tupleSchema,
  object: objectSchema,
  record: numberedRecordSchema,
  union: unionSchema,
  intersection: intersectionSchema,
  conversion: conversionSchema,
};

/** The keys of `meta` that are meant for a document. Any other may be no reader's business. */
const PUBLIC_META = /^(readOnly$|writeOnly$|example$|x-)/;

/** The keywords for those notes that `inherited` does not already have. */
export function notesSchema(notes: Notes, inherited: Notes = {}): JsonSchema {
  const own = <Key extends keyof Notes>(key: Key): Notes[Key] | undefined =>
    notes[key] === inherited[key] ? undefined : notes[key];
  const keywords = {
    [NAME]: own("id") ?? own("title"),
    title: own("title"),
    description: own("description"),
    examples: own("examples")?.filter((example) => isJson(example)),
    deprecated: own("deprecated"),
  };
  const meta = Object.entries(notes.meta ?? {}).filter(
    ([key, value]) => PUBLIC_META.test(key) && isJson(value) && value !== inherited.meta?.[key],
  );
  return Object.fromEntries([...definedEntries(keywords), ...meta]);
}

/** OpenAPI 3.0 says "or null" by a flag beside a type, where it can. */
function nullableSchema(shape: Shape, context: Place): JsonSchema | undefined {
  if (context.target !== "openapi-3.0" || shape.kind !== "union") return undefined;
  const isNull = (member: Type): boolean => {
    const own = shapeAt(member, context);
    return own?.kind === "literal" && own.values.includes(null) && own.values.length === 1;
  };
  const [other, ...more] = shape.members.filter((member) => !isNull(member));
  const inner = other && more.length === 0 && shapeAt(other, context);
  if (!inner || !isOneOf(inner.kind, "string", "number", "boolean")) return undefined;
  // These could become a reference, beside which the flag means nothing.
  const { id, title } = inner.notes;
  if (id ?? title ?? inner.checks.find(({ kind }) => kind === "opaque")) return undefined;
  const own = withChecks({ type: inner.kind }, inner.checks, inner.kind, context);
  return { ...own, ...notesSchema(inner.notes), nullable: true };
}

function structureOf(shape: Shape, context: Place, type: Type): JsonSchema {
  const base = shape.base && shapeAt(shape.base, context);
  // The last check of such a record is about its keys, which have a keyword of their own.
  const isNumbered = !base && shape.kind === "record" && shape.numbered;
  const checks = shape.checks.slice(base?.checks.length, isNumbered ? -1 : undefined);
  const schema = base
    ? context.of(shape.base as Type)
    : (nullableSchema(shape, context) ??
      ((WRITERS[shape.kind] ?? unsayable) as KindWriter)(shape, context, type));
  if (checks.length === 0) return schema;

  let { kind } = shape;
  if (shape.kind === "conversion") {
    if (context.side !== "output") {
      const [first] = checks;
      const what = first?.kind === "opaque" ? (first.label ?? "a refinement") : undefined;
      return context.unrepresentable(what ?? "a check of a converted value", schema);
    }
    kind = (shape.output && shapeAt(shape.output, context)?.kind) ?? kind;
  } else if (!base) return withChecks(schema, checks, kind, context);
  // What stands in for a part can't be looked into, so no keyword may overwrite one of its own.
  const own = withChecks({}, checks, kind, context);
  return Object.keys(own).length > 0 ? { allOf: [schema, own] } : schema;
}

/** The JSON Schema of any shape. */
export const shapeSchema: KindWriter = (shape, context, type) => {
  const structure = structureOf(shape, context, type);
  const schema = context.side === "output" ? admittingDefault(type, shape, structure) : structure;
  // A nullable has the notes of its member, which writes them itself.
  const members = shape.kind === "union" || shape.kind === "literal" ? shape.members : undefined;
  const sources = shape.base ? [shape.base] : members && members.length <= 2 ? members : [];
  const inherited = Object.assign({}, ...sources.map((part) => shapeAt(part, context)?.notes));
  return { ...schema, ...notesSchema(shape.notes, inherited) };
};
