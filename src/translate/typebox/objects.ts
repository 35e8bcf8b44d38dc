import type { Schema } from "../../adapters/typebox/schema.js";
import { type Field, shapeOf, type Type } from "../../index.js";
import type { Place } from "../../json-schema/context.js";
import { defaultOf } from "../../json-schema/data.js";
import { isOneOf } from "../../shapes/kinds.js";
import { keywordsFor } from "./checks.js";
import type { DraftContext, DraftWithCodec, Of } from "./kinds.js";
import { isFilled, objectCodec, takesUndefined } from "./outputs.js";
import { type Target, withKeywords } from "./target.js";

/** The schema of a key that may be absent. Its `default` is for `Value.Default` and for Ajv. */
export function optionalSchema(type: Type, schema: Schema, { T }: Target): Schema {
  const value = defaultOf(type, shapeOf(type), { side: "input" } as Place);
  return T.Optional(value === undefined ? schema : withKeywords(schema, { default: value }));
}

/** Whether the target can't list this key. Each host has its own way with one that is inherited. */
export function isUnlistable({ key, type, optional }: Field, target: Target): boolean {
  if (!target.compilesText(key)) return true;
  const { kind } = shapeOf(type);
  const refusesInherited = isOneOf(kind, "string", "number", "boolean", "literal", "array");
  return key in Object.prototype && (optional || !refusesInherited);
}

function restKeywords(
  { rest, open }: Of<"object">,
  { target, bare, nested }: DraftContext,
): Schema {
  if (open) return { additionalProperties: true };
  if (rest === "keep" || rest === "strip") return {};
  if (rest === "forbid") return { additionalProperties: false };
  const schema = bare(rest);
  return { additionalProperties: target.misreadsAsRest(schema) ? nested(rest) : schema };
}

export function objectDraft(
  shape: Of<"object">,
  context: DraftContext,
): DraftWithCodec | undefined {
  const { target } = context;
  const { fields, rest, checks } = shape;
  if (fields.some((field) => isUnlistable(field, target))) return undefined;

  const isSound = fields.filter(isFilled).every(({ type }) => takesUndefined(type));
  const codec = isSound ? objectCodec(fields, rest) : "source";
  const part = isSound ? context.part : context.bare;
  const properties = fields.map(({ key, type, optional }) => [
    key,
    optional ? optionalSchema(type, part(type), target) : requiredSchema(type, part(type), target),
  ]);
  // The keys are counted after stripping and defaults.
  const { keywords, exact } = keywordsFor(codec ? [] : checks, "object", target);
  return {
    schema: target.T.Object(Object.fromEntries(properties), {
      ...keywords,
      ...restKeywords(shape, context),
    }),
    exact: exact && isSound && !(codec && checks.length > 0),
    codec,
  };
}

function requiredSchema(type: Type, schema: Schema, target: Target): Schema {
  return shapeOf(type).optional ? target.required(schema) : schema;
}
