import type { JsonSchema } from "../api/keywords.js";
import type { Type } from "../api/protocol.js";
import type { Field } from "../api/shape.js";
import { cached } from "../api/values.js";
import type { ShapeOf } from "../shapes/kinds.js";
import { withChecks } from "./checks.js";
import { type Place, withDefault } from "./context.js";
import { type KindWriter, requiredKeys, shapeAt } from "./kinds.js";

type Member = readonly [Type, ShapeOf<"object">];

/** The objects that these types come to, or `undefined` if one is something else. */
function objectsIn(types: readonly Type[], context: Place, depth = 0): Member[] | undefined {
  const found: Member[] = [];
  for (const type of types) {
    const shape = shapeAt(type, context);
    const nested = shape?.kind === "intersection" && depth < 20 && shape;
    const inner = nested && objectsIn(nested.members, context, depth + 1);
    if (inner) {
      // For the error that a strict document owes.
      withChecks({}, nested.checks, "object", context);
      found.push(...inner);
    } else if (shape?.kind === "object") found.push([type, shape as ShapeOf<"object">]);
    else return undefined;
  }
  return found;
}

/** Whether the type is written as one object. */
export const isOfObjects = (type: Type, context: Place): boolean =>
  objectsIn([type], context) !== undefined;

function propertySchema(fields: readonly Field[], context: Place): JsonSchema {
  const [first, ...others] = new Set(fields.map(({ type }) => type));
  if (first && others.length === 0) {
    return fields.every(({ optional }) => optional)
      ? withDefault(first, context)
      : context.of(first);
  }
  const types = [first as Type, ...others];
  if (context.side !== "output") return { allOf: types.map((type) => context.of(type)) };
  const schemas = types.map((type) => (context.merging?.() ?? context).of(type));
  // Where members convert one key differently, each host lets another of them win.
  return types.some(({ hasCoercion }) => hasCoercion) ? { anyOf: schemas } : { allOf: schemas };
}

/** Objects become one object, as most readers of a document look no further than `properties`. */
export const intersectionSchema: KindWriter<"intersection"> = ({ members }, context) => {
  const output = context.side === "output";
  const merging = (output && context.merging?.()) || context;
  const objects = objectsIn(members, context);
  // Where a member converts the whole value, each host lets another of them win.
  const hasWinner = output && members.some((own) => shapeAt(own, context)?.kind === "conversion");
  if (!objects) return { [hasWinner ? "anyOf" : "allOf"]: members.map((own) => merging.of(own)) };

  const byKey = new Map<string, Field[]>();
  for (const field of objects.flatMap(([, { fields }]) => fields)) {
    cached(byKey, field.key, () => []).push(field);
  }
  const entries = [...byKey];
  const allOf = objects.flatMap(([type, { rest, checks, notes }]) => {
    const open = rest === "keep" || rest === "strip";
    if (!open && !output) return [context.of(type)];
    const own = withChecks({}, checks, "object", context);
    const { description } = notes;
    return Object.keys(own).length > 0 || description ? [{ ...own, description }] : [];
  });
  const required = requiredKeys([...byKey.values()].flat(), context);
  const closed = objects.every(([, { rest }]) => rest === "strip" || rest === "forbid");
  return {
    type: "object",
    properties: Object.fromEntries(
      entries.map(([key, fields]) => [key, propertySchema(fields, context.at(key))]),
    ),
    required: required && [...new Set(required)],
    ...(output && closed && !context.merged && { additionalProperties: false }),
    ...(allOf.length > 0 && { allOf }),
  };
};
