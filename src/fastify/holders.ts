import { fieldsOf, type Shape, shapeOf, type Type } from "../index.js";
import { after, resultOf } from "./later.js";
import type { Keyed } from "./route-schema.js";

// Which types describe a value as it is on the wire.

/** The type that tells what a conversion is given. */
function inputOf(type: Type): Type {
  const shape = shapeOf(type);
  if (shape.kind !== "conversion" || !shape.input) return type;
  const isPassedOn = shape.via === "pipe" && shapeOf(shape.input).kind === "any";
  return inputOf((isPassedOn && shape.output) || shape.input);
}

function spread(type: Type, kind: "union" | "intersection"): Type[] {
  const input = inputOf(type);
  const shape = shapeOf(input);
  return shape.kind === kind ? shape.members.flatMap((member) => spread(member, kind)) : [input];
}

/** A value fits all of these. */
export const demandsOf = (type: Type): Type[] => spread(type, "intersection");

/** A value fits one of these. */
export const alternativesOf = (type: Type): Type[] => spread(type, "union");

function tagsOf(member: Type, tag: string): unknown[] {
  const field = fieldsOf(member)?.find(({ key }) => key === tag);
  const shapes = field ? alternativesOf(field.type).map(shapeOf) : [];
  return shapes.flatMap((shape) => (shape.kind === "literal" ? shape.values : []));
}

const isScalar = ({ kind }: Shape): boolean =>
  /^(string|number|boolean|bigint|symbol|literal|never)$/.test(kind);

/** Hands on the members that take an object. They are asked only if kinds and tags leave a choice. */
export function membersTaking(
  union: Type,
  next: (members: readonly Type[], value: Keyed) => unknown,
): (value: Keyed) => unknown {
  const { tag } = shapeOf(union) as Shape & { tag?: string };
  const members = alternativesOf(union).filter((member) => !isScalar(shapeOf(member)));
  const without = (kinds: RegExp): Type[] =>
    members.filter((member) => !kinds.test(shapeOf(member).kind));
  const [forList, forObject] = [without(/^(object|record|map)$/), without(/^(array|tuple)$/)];
  const byTag = new Map<unknown, Type[]>();
  for (const member of members) {
    for (const own of tag === undefined ? [] : tagsOf(member, tag)) {
      byTag.set(own, [...(byTag.get(own) ?? []), member]);
    }
  }
  return (value) => {
    const tagged = tag === undefined ? undefined : byTag.get(value[tag]);
    const likely = tagged ?? (Array.isArray(value) ? forList : forObject);
    if (likely.length === 0) throw new TypeError("No member of the union takes an object");
    if (likely.length === 1) return next(likely, value);
    const results = likely.map((member) => resultOf(member, value));
    return after(results, (own) => {
      const taking = likely.filter((_, at) => own[at] && !own[at].issues);
      return next(taking.length > 0 ? taking : likely, value);
    });
  };
}
