import { fieldsOf, type Rest, type Shape, shapeOf, type Type } from "../index.js";
import { after, resultOf } from "./later.js";
import type { Keyed } from "./route-schema.js";

// Which types describe a value as it is on the wire.

const typed = (rest: Rest): Type[] => (typeof rest === "string" ? [] : [rest]);

export function itemTypes(shape: Shape, index: number): Type[] {
  if (shape.kind !== "tuple") return "item" in shape ? [shape.item] : [];
  const item = shape.items[index];
  return item ? [item] : typed(shape.rest);
}

/** A record that lets other keys through declares only those that its key type takes. */
export const isPatterned = (shape: Shape): boolean =>
  shape.kind === "record" && Boolean(shape.others);

/** With no key, those of the keys that are not listed. */
export function fieldTypes(shape: Shape, key?: string): Type[] {
  if (shape.kind === "object") {
    const field = shape.fields.find((own) => own.key === key);
    return field ? [field.type] : typed(shape.rest);
  }
  if (!("value" in shape)) return [];
  const isDeclared = (name: unknown): boolean => !shape.key.validate(name).issues;
  return !isPatterned(shape) || [key, Number(key)].some(isDeclared) ? [shape.value] : [];
}

/** The type that tells what a conversion is given. */
export function inputOf(type: Type): Type | undefined {
  const shape = shapeOf(type);
  if (shape.kind !== "conversion" || !shape.input) return undefined;
  const isPassedOn = shape.via === "pipe" && shapeOf(shape.input).kind === "any";
  return (isPassedOn && shape.output) || shape.input;
}

/** A step with no way back may be there to drop a key, which its input's shape still lists. */
export function mayDropKeys(type: Type): boolean {
  const shape = shapeOf(type);
  if (shape.kind !== "conversion" || !/^(transform|pipe)$/.test(`${shape.via}`)) return false;
  const input = inputOf(type);
  return input !== undefined && !isScalar(shapeOf(input));
}

function spread(type: Type, kind: "union" | "intersection", stopsAt?: typeof mayDropKeys): Type[] {
  const input = !stopsAt?.(type) && inputOf(type);
  if (input) return spread(input, kind, stopsAt);
  const shape = shapeOf(type);
  return shape.kind === kind ? shape.members.flatMap((own) => spread(own, kind, stopsAt)) : [type];
}

/** A response fits all of these. */
export const demandsOf = (type: Type): Type[] => spread(type, "intersection", mayDropKeys);

/** A value fits one of these. */
export const alternativesOf = (type: Type): Type[] => spread(type, "union");

function tagsOf(member: Type, tag: string): unknown[] {
  const field = alternativesOf(member)
    .flatMap((own) => fieldsOf(own) ?? [])
    .find(({ key }) => key === tag);
  const shapes = field ? alternativesOf(field.type).map(shapeOf) : [];
  return shapes.flatMap((shape) => (shape.kind === "literal" ? shape.values : []));
}

const isScalar = ({ kind }: Shape): boolean =>
  /^(string|number|boolean|bigint|symbol|literal|never)$/.test(kind);

/** Which of a union's members may take an object, going by kinds and tags alone. */
export function likelyMembers(union: Type, all: readonly Type[]): (value: Keyed) => Type[] {
  const { tag } = shapeOf(union) as Shape & { tag?: string };
  const members = all.filter((member) => !isScalar(shapeOf(member)));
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
    return tagged ?? (Array.isArray(value) ? forList : forObject);
  };
}

/** Hands on the members that take an object. They are asked only if kinds and tags leave a choice. */
export function membersTaking(
  union: Type,
  next: (members: readonly Type[], value: Keyed) => unknown,
): (value: Keyed) => unknown {
  const likelyFor = likelyMembers(union, spread(union, "union", mayDropKeys));
  return (value) => {
    const likely = likelyFor(value);
    if (likely.length === 0) throw new TypeError("No member of the union takes an object");
    if (likely.length === 1) return next(likely, value);
    const results = likely.map((member) => resultOf(member, value));
    return after(results, (own) => {
      const taking = likely.filter((_, at) => own[at] && !own[at].issues);
      return next(taking.length > 0 ? taking : likely, value);
    });
  };
}
