import { type JsonSchema, SCHEMA_KEYWORDS, TABLE_KEYWORDS } from "../../../api/keywords.js";
import type { Shape } from "../../../api/shape.js";
import { isObject } from "../../../api/values.js";
import { isJson } from "../../../json-schema/data.js";
import { NAME } from "../../../json-schema/finishing.js";
import { withTupleFor } from "../../../json-schema/forms.js";
import { shapeAt } from "../../../json-schema/kinds.js";
import { shapeSchema } from "../../../json-schema/writer.js";
import { bare, nestedType, sourceDecoders } from "../dialect.js";
import { guestDecoders } from "../embed.js";
import { isKeyword, keywordsOf } from "../keywords.js";
import { asker } from "../probe.js";
import { REFINEMENT } from "../read.js";
import type { Schema } from "../schema.js";
import { writeClosedIntersection, writeRecord, writeRequired } from "./containers.js";
import { inDraft } from "./drafts.js";
import { type Level, ON_INPUT, partSchema, scopedSchema } from "./level.js";
import { OPENAPI_FORMATS, undefinedSchema, writeChecks, writeLiterals } from "./scalars.js";

// The shared writer takes each level whose shape is exact. Of any other, the keywords that TypeBox
// obeys are copied in the target's form. Both keep the annotations.

const WRITERS = [writeLiterals, writeClosedIntersection, writeRequired, writeRecord, writeChecks];

const JSON_TYPES = /^(string|number|integer|boolean|null|array|object)$/;
/** A validator would act on these, and TypeBox does not, or the document has its own. */
const UNWRITTEN = /^(type|nullable|source|flags|definitions|~.*|\$(?!comment$).*)$/;
/** With a wider part, these may refuse more. */
const NEED_EXACT_PARTS = /^(oneOf|if|then|else|maxContains|unevaluated\w+)$/;

function annotationsOf(schema: Schema): JsonSchema {
  const entries = Object.entries(schema).filter(([name, value]) =>
    name === "format"
      ? OPENAPI_FORMATS.test(`${value}`)
      : !UNWRITTEN.test(name) && !isKeyword(name) && isJson(value),
  );
  const name = [schema.$id, schema.title].find((own) => typeof own === "string");
  return { ...Object.fromEntries(entries), ...(name && { [NAME]: name }) };
}

/** A keyword that every draft has in the same form. */
function valueOfKeyword(name: string, value: unknown, level: Level): unknown {
  const { context } = level;
  const place = /Of$|^(if|then|else|dependen.*)$/.test(name) ? context : context.at("*");
  const write = (part: unknown, at = place): unknown => partSchema(level, part, name, at);
  if (SCHEMA_KEYWORDS.test(name))
    return Array.isArray(value) ? value.map((part) => write(part)) : write(value);
  if (!isObject(value) || !(TABLE_KEYWORDS.test(name) || name === "dependencies")) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [
      key,
      write(part, name === "properties" ? context.at(key) : place),
    ]),
  );
}

function merged(parts: readonly JsonSchema[]): JsonSchema {
  const own: JsonSchema = {};
  for (const part of parts) {
    const clashes = Object.keys(part).some((name) => name in own && own[name] !== part[name]);
    Object.assign(own, clashes ? { allOf: [part, ...((own.allOf ?? []) as unknown[])] } : part);
  }
  return own;
}

function writeKeywords(keywords: Schema, level: Level): JsonSchema {
  const { scoped, context } = level;
  const parts = WRITERS.map((write) => write(keywords, level));
  if (keywords.allOf && context.side === "output" && scoped.converts) {
    // One member need not take what another has converted.
    return context.unrepresentable("the output of an intersection with further keywords");
  }
  const { $ref, not, ...others } = keywords;
  const entries = Object.entries(others).map(([name, value]) => [
    name,
    valueOfKeyword(name, value, level),
  ]);
  if (not !== undefined) parts.push(context.not(() => partSchema(level, not, "not") as JsonSchema));
  const own = merged([Object.fromEntries(entries), ...parts]);
  if ($ref === undefined) return own;
  const target = scoped.target();
  const referred = target
    ? scopedSchema(level, target, "$ref")
    : context.unrepresentable(`the reference ${$ref}`);
  return Object.keys(own).length > 0 ? merged([own, { allOf: [referred] }]) : referred;
}

function writeExactly(keywords: Schema, level: Level): JsonSchema {
  if (!Object.keys(keywords).some((name) => NEED_EXACT_PARTS.test(name))) {
    return writeKeywords(keywords, level);
  }
  let own: JsonSchema = {};
  // Only what is exact has a complement.
  const complement = level.context.not(() => {
    own = writeKeywords(keywords, level);
    return own;
  });
  if ("not" in complement) return own;
  const kept = Object.entries(own).filter(([name]) => !NEED_EXACT_PARTS.test(name));
  return merged([Object.fromEntries(kept), own.oneOf ? { anyOf: own.oneOf } : {}]);
}

function structureOf(given: Schema, level: Level): JsonSchema {
  const { scoped, context, dialect } = level;
  const { source, flags, ...keywords } = given;
  if (keywords.type === "RegExp") {
    Object.assign(keywords, { type: "string", pattern: new RegExp(`${source}`, `${flags ?? ""}`) });
  }
  if (keywords.type === "void" && asker(dialect, scoped.Value)("Void", keywords, null))
    return { type: "null" };
  const named = [keywords.type ?? []].flat().map(String);
  const types = named.filter((type) => type !== "undefined" && type !== "void");
  const strange = types.find((type) => !JSON_TYPES.test(type));
  if (strange) return context.unrepresentable(`the type ${strange}`);
  if (types.length < named.length) {
    if (types.length === 0) return undefinedSchema(context);
    keywords.type = types;
  }
  for (const name of Object.keys(keywords)) {
    const isStale = context.side === "output" && scoped.converts && ON_INPUT.test(name);
    if (isStale || /^\$(dynamic|recursive)Ref$/.test(name)) {
      context.unrepresentable(isStale ? `${name} of a converted value` : name);
      delete keywords[name];
    }
  }
  // It means nothing without a list of items, and Ajv objects to it then.
  if (!Array.isArray(keywords.items)) delete keywords.additionalItems;
  else if (keywords.additionalItems === false) {
    keywords.maxItems = Math.min(keywords.items.length, Number(keywords.maxItems ?? Infinity));
  }
  return inDraft(withTupleFor(context, writeExactly(keywords, level)), context);
}

/** A shape shows these members by their values or their type alone, which would lose what they say. */
function hasAnnotatedScalar({ anyOf = [] }: Schema): boolean {
  const isNote = (name: string): boolean => [NAME, "title", "description"].includes(name);
  const isAnnotated = (own: Schema): boolean =>
    !/^(object|array)$/.test(`${own.type}`) && !Object.keys(annotationsOf(own)).every(isNote);
  return anyOf.some((own) => isAnnotated(own) || hasAnnotatedScalar(own));
}

function byShape({ scoped, context, dialect, typeAt }: Level): JsonSchema | undefined {
  const { schema } = scoped;
  if (dialect.guestOf(schema) || hasAnnotatedScalar(schema)) return undefined;
  const type = typeAt(dialect.decoderOf(schema) ? bare(scoped, dialect) : scoped);
  const shape = shapeAt(type, context) as Shape;
  // `jsonSchemaOf` tells of refinements.
  const checks = shape.checks.filter(
    (check) => check.kind !== "opaque" || check.label !== REFINEMENT,
  );
  const isExact = shape.kind !== "opaque" && checks.every(({ kind }) => kind !== "opaque");
  return isExact ? shapeSchema({ ...shape, checks, notes: {} }, context, type) : undefined;
}

function unnoted(level: Level): JsonSchema {
  const { scoped, context, dialect } = level;
  const { schema } = scoped;
  const decoder = context.side === "output" && dialect.decoderOf(schema);
  const source = sourceDecoders.get(decoder as object);
  if (source) return context.of(source);
  if (decoder && !guestDecoders.has(decoder))
    return context.unrepresentable("the output of a codec");
  const shared = byShape(level);
  if (shared) return shared;
  // The keywords of an unknown kind are its author's word.
  const keywords = dialect.obeyed(schema) ?? {
    ...keywordsOf(schema),
    ...(schema.type !== undefined && { type: schema.type }),
  };
  const structure = structureOf(keywords, level);
  const guest = nestedType(schema, dialect);
  if (!guest) return structure;
  const nested = context.of(guest, decoder ? "output" : "input");
  return Object.keys(structure).length > 0 ? { allOf: [nested, structure] } : nested;
}

export function jsonSchemaOf(level: Level): JsonSchema {
  const { scoped, context, dialect } = level;
  // `check` runs no codec, and neither does the input.
  if (context.side === "check") return context.of(level.typeAt(scoped), "input");
  const own = { ...unnoted(level), ...annotationsOf(scoped.schema) };
  const custom = dialect.customCheckOf(scoped.schema);
  return custom ? context.unrepresentable(custom, own) : own;
}
