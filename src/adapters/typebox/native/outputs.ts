import { type Field, type Rest, type Shape, shapeOf, type Type } from "../../../index.js";
import { isObject, type Keyed } from "../../support.js";

/** What an object's codec does in each direction, once its fields have done their part. */
export type Codec = readonly [
  decode: (value: unknown) => unknown,
  encode: (value: unknown) => unknown,
];

/** Whether the structure tells too little, so that only the type itself can answer. */
export function isSealed({ kind, checks }: Shape): boolean {
  return kind === "opaque" || checks.some((check) => check.kind === "opaque" && check.whole);
}

export const isFilled = ({ type, optional }: Field): boolean => optional && !!shapeOf(type).default;

const typed = (rest: Rest): Type[] => (typeof rest === "string" ? [] : [rest]);

/** `true` if this level changes a JSON value, or else the parts that may. */
function changersOf(shape: Shape, mindsStripping: boolean): true | readonly Type[] {
  if (isSealed(shape)) return true;
  const strips = (rest: Rest | undefined): boolean => mindsStripping && rest === "strip";
  switch (shape.kind) {
    case "conversion":
      return true;
    case "array":
      return [shape.item];
    case "tuple": {
      const { items, required, rest } = shape;
      const fills = items.slice(required).some((item) => shapeOf(item).default);
      return rest === "strip" || fills || [...items, ...typed(rest)];
    }
    case "object": {
      const { fields, rest } = shape;
      const parts = [...fields.map(({ type }) => type), ...typed(rest)];
      return strips(rest) || fields.some(isFilled) || parts;
    }
    case "record":
      return strips(shape.others) || [shape.key, shape.value];
    case "union":
    case "intersection":
      return shape.members;
    default:
      return [];
  }
}

/** A test of whether some JSON value comes out different. It looks at each type once. */
function changeTest(mindsStripping: boolean): (root: Type) => boolean {
  const known = new WeakMap<Type, boolean>();
  return (root) => {
    const seen = new Set<Type>();
    function search(type: Type): boolean {
      if (!type.hasCoercion || seen.has(type) || known.has(type)) return known.get(type) ?? false;
      seen.add(type);
      const parts = changersOf(shapeOf(type), mindsStripping);
      const found = parts === true || parts.some(search);
      if (found) known.set(type, true);
      return found;
    }
    if (search(root)) return true;
    // Only now is a part of a cycle known to lead to no change.
    for (const type of seen) known.set(type, false);
    return false;
  };
}

/** Narrower than `hasCoercion`, which is also true of a mere copy. */
export const changes = /* @__PURE__ */ changeTest(true);

/** Whether it does more to a value than strip keys. */
export const rewrites = /* @__PURE__ */ changeTest(false);

/** A shape assumes that its default passes, but zod 3's default and zod 4's prefault are checked. */
export function takesUndefined(type: Type): boolean {
  try {
    return !type.validate(undefined).issues;
  } catch {
    return false;
  }
}

/** Strips, fills in defaults and converts the other keys. `undefined` if there is nothing to do. */
export function objectCodec(fields: readonly Field[], rest: Rest): Codec | undefined {
  const filled = fields.filter(isFilled);
  const converted = typed(rest).find(changes);
  if (rest !== "strip" && !converted && filled.length === 0) return undefined;

  const listed = new Set(fields.map(({ key }) => key));
  const copy = (value: Keyed, member: "coerce" | "encode"): [string, unknown][] =>
    Object.entries(value).flatMap(([key, item]): [string, unknown][] => {
      if (listed.has(key)) return [[key, item]];
      return rest === "strip" ? [] : [[key, converted ? converted[member](item) : item]];
    });
  const defaults = (value: Keyed): [string, unknown][] =>
    filled.flatMap(({ key, type }): [string, unknown][] =>
      Object.hasOwn(value, key) && (value[key] !== undefined || changes(type))
        ? []
        : [[key, shapeOf(type).default?.()]],
    );
  return [
    (value) =>
      isObject(value) ? Object.fromEntries([...copy(value, "coerce"), ...defaults(value)]) : value,
    (value) => (isObject(value) ? Object.fromEntries(copy(value, "encode")) : value),
  ];
}
