import type { JsonSchema } from "../api/keywords.js";
import type { Type } from "../api/protocol.js";
import type { Field, Rest, Shape } from "../api/shape.js";
import { isWhole } from "../shapes/checks.js";
import type { ShapeOf } from "../shapes/kinds.js";
import { converterOf, type Place, withDefault } from "./context.js";
import { isJson } from "./data.js";
import { tupleJsonSchema } from "./forms.js";

// What each kind of shape says, before its checks and notes.

export type KindWriter<Kind extends Shape["kind"] = Shape["kind"]> = (
  shape: ShapeOf<Kind>,
  context: Place,
  type: Type,
) => JsonSchema;

export function shapeAt(type: Type, { side }: Place): Shape | undefined {
  return type["~shape"]?.(side === "check" ? "check" : "validate");
}

export const unsayable: KindWriter = (_, context, { name }) =>
  context.unrepresentable(`the type ${name}`);

export const scalarSchema: KindWriter = ({ kind }) =>
  kind === "any" ? {} : kind === "never" ? { not: {} } : { type: kind };

export const arraySchema: KindWriter<"array"> = ({ item }, context) => ({
  type: "array",
  items: context.at("*").of(item),
});

/** `undefined` where anything goes. */
function restSchema(rest: Rest, context: Place): JsonSchema | false | undefined {
  if (typeof rest !== "string") return context.at("*").of(rest);
  const closed =
    rest === "strip" ? context.side === "output" && !context.merged : rest === "forbid";
  return closed ? false : undefined;
}

function isRequired({ type, optional }: Field, context: Place): boolean {
  return (
    (context.side === "output" ? converterOf(type)?.["~required"]?.(context) : undefined) ??
    !optional
  );
}

/** `undefined` in place of an empty list, which some readers refuse. */
export function requiredKeys(fields: readonly Field[], context: Place): string[] | undefined {
  const keys = fields.filter((field) => isRequired(field, context)).map(({ key }) => key);
  return keys.length > 0 ? keys : undefined;
}

export const objectSchema: KindWriter<"object"> = ({ fields, rest }, context) => ({
  type: "object",
  properties: Object.fromEntries(
    fields.map(({ key, type, optional }) => [
      key,
      optional ? withDefault(type, context.at(key)) : context.at(key).of(type),
    ]),
  ),
  required: requiredKeys(fields, context),
  additionalProperties: restSchema(rest, context),
});

export const tupleSchema: KindWriter<"tuple"> = ({ items, required, rest }, context) => {
  const others = restSchema(rest, context) ?? {};
  const schemas = items.map((item, index) => context.at(index).of(item));
  return tupleJsonSchema(context, schemas, required, others || undefined);
};

export const literalSchema: KindWriter<"literal"> = ({ values, members }, context, { name }) => {
  const hasNotes = (member: Type): boolean =>
    Object.keys(shapeAt(member, context)?.notes ?? {}).length > 0;
  if (members?.some(hasNotes)) return { anyOf: members.map((member) => context.of(member)) };

  const defined = values.filter((value) => value !== undefined);
  if (!defined.every((value) => isJson(value))) {
    return context.unrepresentable(`the values of ${name}`);
  }
  // Only `undefined`, which JSON lacks. Tools for language models choke on a bare `not`.
  if (defined.length === 0)
    return context.lenient
      ? context.unrepresentable(name)
      : { type: "null", not: { type: "null" } };
  const types = [...new Set(defined.map((value) => (value === null ? "null" : typeof value)))];
  if (types.join() === "null") return { type: "null" };
  const nullable = types.length === 2 && types.includes("null");
  return { type: nullable ? types : types.length === 1 ? types[0] : undefined, enum: defined };
};

export const unionSchema: KindWriter<"union"> = ({ members, checks }, given) => {
  // Such a host may merge the outputs of its members.
  const context = (checks.some(isWhole) && given.merging?.()) || given;
  // JSON has no `undefined`, and the lenient schema for it alone would let anything in.
  const isSaid = (member: Type): boolean => {
    const shape = shapeAt(member, context);
    return shape?.kind !== "literal" || shape.values.some((value) => value !== undefined);
  };
  const said = members.some(isSaid) ? members.filter(isSaid) : members;
  const shapes = said.map((member) => shapeAt(member, context));
  const anyOf = said.map((member) => context.of(member));
  // A tool's parameters must say so at their root.
  const objects = shapes.every((shape) => shape?.kind === "object");
  return anyOf.length === 0 ? { not: {} } : { ...(objects && { type: "object" }), anyOf };
};

export const conversionSchema: KindWriter<"conversion"> = (shape, context, { name }) => {
  const { input, output, wider, via, filter } = shape;
  const what = via ? `a ${via}` : `the conversion of ${name}`;
  if (context.side === "output") return output ? context.of(output) : context.unrepresentable(what);
  if (!input) return context.unrepresentable(what);
  const taken = context.of(input);
  // No one wants to tell their clients that a number may be sent as anything at all, and a codec
  // that only words a refusal takes no more.
  if (!wider || via === "coerce" || via === "message")
    return filter ? context.unrepresentable(filter, taken) : taken;
  const anything = { anyOf: [taken, {}] };
  return via === "catch" ? anything : context.unrepresentable(what, anything);
};
