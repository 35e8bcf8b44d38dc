import { AsyncConstraintError, type Shape, shapeOf, type Type } from "../index.js";
import { keepDeclared } from "./declared.js";
import { fieldTypes, itemTypes, likelyMembers } from "./holders.js";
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

function typesIn(shape: Shape): readonly (Type | undefined)[] {
  if (shape.kind === "conversion") return [shape.input, shape.output];
  if (shape.kind === "union" || shape.kind === "intersection") return shape.members;
  const listed = shape.kind === "object" ? shape.fields.map(({ type }) => type) : [];
  if (shape.kind === "tuple") return [...shape.items, ...itemTypes(shape, shape.items.length)];
  if ("key" in shape) return [shape.key, shape.value];
  return [...listed, ...fieldTypes(shape), ...itemTypes(shape, 0)];
}

/** A lazy type may make new parts without end. */
const MOST_SEARCHED = 100;

function searchForEncoder(root: Type): boolean {
  const types = new Set([root]);
  for (const type of types) {
    const shape = shapeOf(type);
    if (mayEncode(type, shape) || types.size > MOST_SEARCHED) return true;
    for (const part of typesIn(shape)) if (part?.hasCoercion) types.add(part);
  }
  return false;
}

const searched = /* @__PURE__ */ new WeakMap<Type, boolean>();

/** Most types have no codec anywhere, and their values need no walk. */
function mayHoldEncoder(root: Type): boolean {
  if (!searched.has(root)) searched.set(root, searchForEncoder(root));
  return searched.get(root) === true;
}

function inKeyOrder(_: string, part: unknown): unknown {
  if (!isObject(part) || Array.isArray(part)) return part;
  return Object.fromEntries(Object.entries(part).sort(([one], [other]) => (one < other ? -1 : 1)));
}

/** A codec that fails, or can't tell without waiting, is taken to. */
function encodesOtherwise(type: Type, value: unknown): boolean {
  let encoded: unknown;
  try {
    encoded = type.encode(value);
  } catch (error) {
    const isCheck = error instanceof AsyncConstraintError && shapeOf(type).kind === "opaque";
    if (isCheck) asyncChecks.add(type);
    return !isCheck;
  }
  if (Object.is(encoded, value)) return false;
  const sent = [encoded, value].map(keepDeclared([type]));
  if (sent.some(isLater)) return true;
  return JSON.stringify(sent[0], inKeyOrder) !== JSON.stringify(sent[1], inKeyOrder);
}

function entriesOf(shape: Shape, value: Keyed): [key: unknown, item: unknown][] {
  if (value instanceof Map) return [...value];
  const listed = shape.kind === "object" ? shape.fields.map(({ key }) => key) : [];
  return Array.from(new Set([...listed, ...Object.keys(value)]), (key) => [key, value[key]]);
}

function partsOf(shape: Shape, value: unknown): Part[] {
  const given = (types: readonly (Type | undefined)[], own: unknown): Part[] =>
    types.flatMap((type) => (type ? [[type, own]] : []));
  if (/^(conversion|intersection)$/.test(shape.kind)) return given(typesIn(shape), value);
  if (Array.isArray(value) || value instanceof Set) {
    return [...value].flatMap((item, index) => given(itemTypes(shape, index), item));
  }
  return (isObject(value) ? entriesOf(shape, value) : []).flatMap(([key, item]) => [
    ...given("key" in shape ? [shape.key] : [], key),
    ...given(fieldTypes(shape, String(key)), item),
  ]);
}

const narrowers = /* @__PURE__ */ new WeakMap<Type, (value: Keyed) => Type[]>();

/** Encoding picks a codec by its output. */
function guardOf(member: Type): Type {
  const shape = shapeOf(member);
  return (shape.kind === "conversion" && mayEncode(member, shape) && shape.output) || member;
}

function isOfOtherKind(type: Type, value: unknown): boolean {
  const { kind } = shapeOf(type);
  return /^(string|number|boolean|bigint)$/.test(kind) && typeof value !== kind;
}

/** The first member that takes the value. The codecs of the others never see it. */
async function chosenIn([union, value]: Part): Promise<Part[]> {
  const { members } = shapeOf(union) as Extract<Shape, { kind: "union" }>;
  const likelyFor = narrowers.get(union) ?? likelyMembers(union, members);
  narrowers.set(union, likelyFor);
  const likely = isObject(value) ? likelyFor(value) : members;
  for (const member of likely.slice(0, -1)) {
    const guard = guardOf(member);
    if (isOfOtherKind(guard, value)) continue;
    const result = await guard.validateAsync(value).catch(() => undefined);
    if (result && !result.issues) return [[member, value]];
  }
  return likely.slice(-1).map((member) => [member, value]);
}

/** Whether encoding would send something else for a part of a value that is its own output. */
export async function needsEncoder(root: Type, output: unknown): Promise<boolean> {
  // Both sides of a conversion or an intersection may lead to one part.
  const met = new Map<Type, Set<unknown>>();
  let parts: Part[] = mayHoldEncoder(root) ? [[root, output]] : [];
  while (parts.length > 0) {
    const unions: Part[] = [];
    for (const [type, value] of parts) {
      if (value === undefined || !type.hasCoercion || met.get(type)?.has(value)) continue;
      met.set(type, (met.get(type) ?? new Set()).add(value));
      const shape = shapeOf(type);
      if (shape.kind === "union") unions.push([type, value]);
      else if (!mayEncode(type, shape)) for (const part of partsOf(shape, value)) parts.push(part);
      else if (encodesOtherwise(type, value)) return true;
    }
    parts = (await Promise.all(unions.map(chosenIn))).flat();
  }
  return false;
}
