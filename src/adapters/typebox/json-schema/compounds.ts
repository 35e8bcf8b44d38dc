import type { JsonSchema } from "../../../api/keywords.js";
import type { Type } from "../../../api/protocol.js";
import type { Place } from "../../../json-schema/context.js";
import { intersectionSchema } from "../../../json-schema/intersection.js";
import { shapeAt } from "../../../json-schema/kinds.js";
import type { Dialect } from "../dialect.js";
import type { Scoped } from "../scoped.js";
import { decodes, type KeywordWriter, type Level, partSchema, scopedSchema } from "./level.js";
import { undefinedSchema } from "./scalars.js";

const APPLIES_TO_NULL = /^(const|enum|not|if|\$.*|.*Of)$/;

/** Whether a type is an object, or an intersection of objects, and nothing more. */
function isPlainObjectType(type: Type, context: Place, depth = 0): boolean {
  const shape = shapeAt(type, context);
  if (!shape || shape.checks.some(({ kind }) => kind === "opaque")) return false;
  if (shape.kind !== "intersection" || depth > 8) return shape.kind === "object";
  return shape.members.every((member) => isPlainObjectType(member, context, depth + 1));
}

/** OpenAPI 3.0 says "or null" by a flag beside a type, where it can. */
export function nullableMember({ scoped, context, dialect }: Level): Scoped | undefined {
  const { anyOf, ...others } = dialect.obeyed(scoped.schema) ?? {};
  if (context.target !== "openapi-3.0" || scoped.converts || anyOf?.length !== 2) return undefined;
  if (Object.keys(others).length > 0) return undefined;
  const members = anyOf.map((source) => scoped.part(source));
  const [first, second] = members.map(({ schema }) => dialect.obeyed(schema) ?? {});
  const [none, other] = first?.type === "null" ? [first, second] : [second, first];
  const isPlain =
    none?.type === "null" &&
    /^(string|number|integer|boolean)$/.test(`${other?.type}`) &&
    ![none, other].some((own) => Object.keys(own ?? {}).some((name) => APPLIES_TO_NULL.test(name)));
  return isPlain ? members[other === first ? 0 : 1] : undefined;
}

export const writeUnion: KeywordWriter = (keywords, level) => {
  const { scoped, context } = level;
  if (!Array.isArray(keywords.anyOf)) return {};
  const all = keywords.anyOf.map((source) => scoped.part(source));
  delete keywords.anyOf;
  const members = all.filter(
    ({ schema, converts }) =>
      schema.type !== "undefined" || (converts && context.side === "output"),
  );
  if (members.length === 0) return all.length > 0 ? undefinedSchema(context) : { not: {} };
  // A tool's parameters must say so at their root.
  const areObjects = members.every((member) => isPlainObjectType(level.typeAt(member), context));
  const anyOf = members.map((member) => scopedSchema(level, member, "anyOf"));
  return { ...(areObjects && { type: "object" }), anyOf };
};

/** Whether the keys that a member evaluates are just its `properties`. */
function listsItsKeys(scoped: Scoped | undefined, dialect: Dialect): boolean {
  const keywords = scoped && !dialect.guestOf(scoped.schema) && dialect.obeyed(scoped.schema);
  if (!keywords) return false;
  const { type, properties, required, allOf = [], $ref, ...others } = keywords;
  const parts = [...allOf.map((own) => scoped.part(own)), ...($ref ? [scoped.target()] : [])];
  return Object.keys(others).length === 0 && parts.every((part) => listsItsKeys(part, dialect));
}

function allOfSchema(members: readonly Scoped[], level: Level): JsonSchema {
  const { context, dialect } = level;
  const merging = (context.side === "output" && context.merging?.()) || context;
  const isKeyed = ({ schema }: Scoped): boolean =>
    dialect.obeyed(schema)?.type === "object" && !dialect.decoderOf(schema);
  const allOf = members.map((member) => scopedSchema(level, member, "allOf", merging));
  // Where a member converts the whole value, the others need not take its output.
  const converts = ({ schema }: Scoped): unknown => dialect.decoderOf(schema);
  if (context.side === "output" && members.some(converts)) return { anyOf: allOf };
  return { ...(members.some(isKeyed) && { type: "object" }), ...(allOf.length > 0 && { allOf }) };
}

/** Objects become one object, as most readers of a document look no further than `properties`. */
export const writeIntersection: KeywordWriter = (keywords, level) => {
  const { scoped, context, dialect, typeAt } = level;
  if (!Array.isArray(keywords.allOf)) return {};
  const members = keywords.allOf.map((source) => scoped.part(source));
  delete keywords.allOf;
  const isAsShaped = (member: Scoped): boolean =>
    context.side === "output"
      ? decodes(level, member, "allOf")
      : context.side === "input" || !member.converts;
  const merges = (member: Scoped): boolean =>
    isAsShaped(member) && isPlainObjectType(typeAt(member), context);
  if (members.length === 0 || !members.every(merges)) return allOfSchema(members, level);

  const merged = intersectionSchema(
    { kind: "intersection", members: members.map(typeAt), checks: [], notes: {}, optional: false },
    context,
    typeAt(scoped),
  );
  const { unevaluatedProperties: rest, ...others } = keywords;
  const closes = rest !== undefined && Object.keys(others).length === 0;
  if (!closes || !members.every((member) => listsItsKeys(member, dialect))) return merged;
  delete keywords.unevaluatedProperties;
  const additionalProperties = partSchema(level, rest, "unevaluatedProperties", context.at("*"));
  return { ...merged, additionalProperties };
};
