import { isObject, type Keyed } from "../../api/values.js";
import { type Field, type Rest, type Shape, shapeOf, type Type } from "../../index.js";
import { isOneOf } from "../../shapes/kinds.js";
import { partsIn } from "../../shapes/parts.js";
import { treeOf } from "../../shapes/tree.js";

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

/** The parts that a JSON value may reach. */
function jsonPartsOf(shape: Shape): readonly Type[] {
  if (shape.kind === "conversion") return shape.input ? [shape.input] : [];
  return shape.kind === "set" || shape.kind === "map" ? [] : partsIn(shape);
}

/** Whether a tuple gives `undefined` for an absent item. */
function pads(type: Type): boolean {
  const { base } = shapeOf(type);
  return base ? pads(base) : Object(treeOf(type, "validate")).required === "asked";
}

/** Whether this level does more to a JSON value than strip keys. */
function rewritesHere(shape: Shape, type: Type): boolean {
  if (isSealed(shape) || shape.kind === "conversion") return true;
  if (shape.kind !== "tuple") return shape.kind === "object" && shape.fields.some(isFilled);
  const { items, required, rest } = shape;
  const isFilledIn = (item: Type): unknown => shapeOf(item).default ?? pads(type);
  return rest === "strip" || items.slice(required).some(isFilledIn);
}

function stripsHere(shape: Shape): boolean {
  if (shape.kind === "record") return shape.others === "strip";
  return shape.kind === "object" && shape.rest === "strip";
}

/**
 * A test of whether a type makes such a change at any level. It looks at each type once. On an
 * endless type it overflows the stack, which `translate` catches, where `leadsTo` would never end.
 */
function changeTest(changesHere: (shape: Shape, type: Type) => boolean): (root: Type) => boolean {
  const known = new WeakMap<Type, boolean>();
  return (root) => {
    const seen = new Set<Type>();
    function search(type: Type): boolean {
      if (!type.hasCoercion || seen.has(type) || known.has(type)) return known.get(type) ?? false;
      seen.add(type);
      const shape = shapeOf(type);
      const found = changesHere(shape, type) || jsonPartsOf(shape).some(search);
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
export const changes = /* @__PURE__ */ changeTest(
  (shape, type) => rewritesHere(shape, type) || stripsHere(shape),
);

/** Whether it does more to a value than strip keys. */
export const rewrites = /* @__PURE__ */ changeTest(rewritesHere);

function mayDropKeysHere(shape: Shape): boolean {
  if (shape.kind !== "conversion" || !/^(transform|pipe)$/.test(`${shape.via}`)) return false;
  return (
    !shape.input || !isOneOf(shapeOf(shape.input).kind, "string", "number", "boolean", "literal")
  );
}

/** Whether it hands an object to a step that may have no way back. */
export const isOneWay = /* @__PURE__ */ changeTest(mayDropKeysHere);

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
  const converted = typeof rest !== "string" && changes(rest) ? rest : undefined;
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
