import { isObject, type Keyed, memoized } from "../api/values.js";
import { type Shape, shapeOf, type Type } from "../index.js";
import { isOfKind } from "../shapes/kinds.js";

// Which members of a union a value may be meant for, by its structure alone. No user's code runs.

/** What a conversion is given, or what it gives. */
export type Side = "input" | "output";

export function sideOf(shape: Shape & { kind: "conversion" }, side: Side): Type | undefined {
  const isPassedOn = shape.via === "pipe" && shape.input && shapeOf(shape.input).kind === "any";
  return isPassedOn ? shape.output : shape[side];
}

const requiredIn = /* @__PURE__ */ memoized((shape: Shape & { kind: "object" }) =>
  shape.fields.flatMap(({ key, type, optional }) => {
    const own = shapeOf(type);
    return optional || own.optional || own.kind === "conversion" ? [] : [[key, own] as const];
  }),
);

function mayTake(type: Type, value: Keyed, side: Side): boolean {
  const shape = shapeOf(type);
  const may = (part: Type | undefined): boolean => !part || mayTake(part, value, side);
  switch (shape.kind) {
    case "conversion":
      return shape.wider === true || may(sideOf(shape, side));
    case "union":
      return shape.members.some(may);
    case "intersection":
      return shape.members.every(may);
    case "object":
      return (
        isOfKind(shape, value) &&
        requiredIn(shape).every(([key, own]) =>
          key in value
            ? own.kind !== "literal" || own.values.includes(value[key])
            : own.notes.default !== undefined,
        )
      );
    default:
      return isOfKind(shape, value);
  }
}

/** Those that neither its kind, nor a missing key, nor a tag rules out. */
export function likelyMembers(
  members: readonly Type[],
  value: unknown,
  side: Side,
): readonly Type[] {
  return isObject(value) ? members.filter((member) => mayTake(member, value, side)) : members;
}

/** A value fits one of these. */
export function alternativesOf(type: Type): Type[] {
  const shape = shapeOf(type);
  const input = shape.kind === "conversion" && sideOf(shape, "input");
  if (input) return alternativesOf(input);
  return shape.kind === "union" ? shape.members.flatMap(alternativesOf) : [type];
}
