import { AsyncConstraintError, type Shape, shapeOf, type Type } from "../index.js";
import { keepDeclared } from "./declared.js";
import { fieldTypes, itemTypes } from "./holders.js";
import { isLater } from "./later.js";
import { isObject, type Keyed } from "./route-schema.js";
import { isVendors } from "./vendors.js";

// An async type can't encode. A codec inside it may mask a value only on the way out, which its
// parse does not show. So each codec that a response reaches is asked on its own.

type Part = readonly [type: Type, value: unknown];

/** Opaque types that wait, as an async `z.custom` does. They are no codecs, and are asked only once. */
const asyncChecks = /* @__PURE__ */ new WeakSet<Type>();

function mayEncode(type: Type, shape: Shape): boolean {
  if (shape.kind === "opaque") return !(isVendors(type) || asyncChecks.has(type));
  return shape.kind === "conversion" && /^(codec|encoder)?$/.test(shape.via ?? "");
}

/** A codec that can't tell without waiting is taken to. */
function encodesOtherwise(type: Type, value: unknown): boolean {
  let encoded: unknown;
  try {
    encoded = type.encode(value);
  } catch (error) {
    if (!(error instanceof AsyncConstraintError)) return false;
    if (shapeOf(type).kind !== "opaque") return true;
    asyncChecks.add(type);
    return false;
  }
  if (Object.is(encoded, value)) return false;
  const sent = [encoded, value].map(keepDeclared([type]));
  return sent.some(isLater) || JSON.stringify(sent[0]) !== JSON.stringify(sent[1]);
}

function entriesOf(shape: Shape, value: Keyed): [key: unknown, item: unknown][] {
  if (value instanceof Map) return [...value];
  const listed = shape.kind === "object" ? shape.fields.map(({ key }) => key) : [];
  return Array.from(new Set([...listed, ...Object.keys(value)]), (key) => [key, value[key]]);
}

function partsOf(shape: Shape, value: unknown): Part[] {
  const given = (types: readonly (Type | undefined)[], own: unknown): Part[] =>
    types.flatMap((type) => (type ? [[type, own]] : []));
  if (shape.kind === "conversion") return given([shape.input, shape.output], value);
  if (shape.kind === "union" || shape.kind === "intersection") return given(shape.members, value);
  if (Array.isArray(value) || value instanceof Set) {
    return [...value].flatMap((item, index) => given(itemTypes(shape, index), item));
  }
  return (isObject(value) ? entriesOf(shape, value) : []).flatMap(([key, item]) => [
    ...given("key" in shape ? [shape.key] : [], key),
    ...given(fieldTypes(shape, String(key)), item),
  ]);
}

/** Whether encoding would send something else for a part of this valid output. */
export function needsEncoder(root: Type, output: unknown): boolean {
  // The members of a recursive union reach one part in many ways.
  const answers = new Map<Type, Map<unknown, boolean>>();
  const needs = ([type, value]: Part): boolean => {
    if (value === undefined || !type.hasCoercion) return false;
    const known = answers.get(type) ?? new Map<unknown, boolean>();
    answers.set(type, known);
    if (!known.has(value)) known.set(value, false).set(value, ask(type, value));
    return known.get(value) === true;
  };
  const ask = (type: Type, value: unknown): boolean => {
    const shape = shapeOf(type);
    if (mayEncode(type, shape)) return encodesOtherwise(type, value);
    if (!partsOf(shape, value).some(needs)) return false;
    // An earlier member may take the value as it is.
    return shape.kind !== "union" || encodesOtherwise(type, value);
  };
  return needs([root, output]);
}
