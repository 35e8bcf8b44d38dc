import type { HostField, HostShape } from "../../engine/host-shape.js";
import { checksOf } from "./checks.js";
import { parse } from "./run.js";
import { type Callback, guestOf, isArkType, type Node } from "./schema.js";

type Shape = HostShape<Node>;

/** The keys by which an author words a refusal. */
const WORDING = /^(message|expected|actual|label)$/;
const BUILT_IN = /^(keyword|format|jsonSchema|onFail|alias)$/;

const isBasis = ({ kind }: Node): boolean => kind === "domain" || kind === "proto";

/** The constraints of an intersection, but for its structure. */
const constraintsOf = ({ children }: Node): Node[] =>
  children.filter((child) => !isBasis(child) && child.kind !== "structure");

function basisOf({ inner, $ }: Node): Shape {
  const { domain, proto, numberAllowsNaN, numberAllowsInfinity } = inner;
  if (proto === Array) return { kind: "array", item: $.intrinsic.unknown };
  if (proto) return { kind: "instance", class: proto as DateConstructor };
  if (domain === "object") return { kind: "object", fields: [], rest: "keep" };
  if (domain === "number")
    return { kind: "number", finite: !numberAllowsNaN && !numberAllowsInfinity };
  return { kind: domain as "string" | "bigint" | "symbol" };
}

/** A default belongs to the key, and is an input. The key's type may refuse `undefined`. */
function fieldOf({ kind, inner }: Node): HostField<Node> {
  const [key, type, given] = [inner.key as string, inner.value, inner.default];
  if (!("default" in inner))
    return { key, type, absent: kind === "required" ? "refused" : "skipped" };
  const isMade = typeof given === "function";
  const absent = () => parse(type, isMade ? given() : given);
  return { key, type, absent, constant: !isMade || undefined };
}

function objectOf({ inner: { index = [], undeclared }, inOrder }: Node): Shape {
  const fields = inOrder.filter(({ inner }) => typeof inner.key === "string").map(fieldOf);
  const rest = undeclared === "reject" ? "forbid" : undeclared === "delete" ? "strip" : "keep";
  const [only] = index.length === 1 ? index.map(({ inner }) => inner) : [];
  const isForAll = only?.signature.inner.domain === "string";
  if (only && inOrder.length === 0) {
    const record = { kind: "record", key: only.signature, value: only.value } as const;
    return isForAll || rest === "forbid"
      ? record
      : { ...record, others: rest, unproved: "the keys that its signature skips" };
  }
  return {
    kind: "object",
    fields,
    rest: isForAll ? only.value : rest === "forbid" && index[0] ? "keep" : rest,
    // A getter, as `extends` may resolve an alias.
    get unproved() {
      if (fields.length < inOrder.length) return "a symbol as a key";
      if (fields.some(({ key }) => key in Object.prototype))
        return "a key that every object inherits";
      // A signature holds for the listed keys too.
      const adds = ({ inner }: Node) =>
        !isForAll || only.value.tfs || !inner.value.in.extends(only.value);
      return (index[0] && inOrder.some(adds)) || index[1] ? "an index signature" : undefined;
    },
  };
}

function arrayOf(structure: Node, sequence: Node): Shape {
  const { prefix = [], defaultables = [], optionals = [], variadic, postfix } = sequence.inner;
  try {
    if (postfix) return { kind: "array", item: sequence.element, unproved: "items after a rest" };
  } catch {
    // Items that overlap and convert have no union.
    return { kind: "opaque" };
  }
  const items = [...prefix, ...defaultables.map(([item]) => item), ...optionals];
  const hasKeys = structure.children.length > 1 || structure.inner.undeclared;
  const unproved = defaultables[0]
    ? "a default of an item"
    : hasKeys
      ? "keys of an array"
      : undefined;
  return variadic && items.length === 0
    ? { kind: "array", item: variadic, unproved }
    : { kind: "tuple", items, required: prefix.length, rest: variadic ?? "forbid", unproved };
}

function structureOf(node: Node, basis: Node): Shape {
  const { structure } = node.inner;
  if (!structure) return basisOf(basis);
  if (structure.inner.sequence) return arrayOf(structure, structure.inner.sequence);
  if (!basis.inner.proto) return objectOf(structure);
  return basis.inner.proto === Array
    ? { ...basisOf(basis), unproved: "keys of an array" }
    : { ...objectOf(structure), unproved: "a class" };
}

/** arktype states a tuple's length a second time. */
function isImplied({ kind, inner }: Node, shape: Shape): boolean {
  if (shape.kind !== "tuple" || !/^(min|max|exact)Length$/.test(kind)) return false;
  const isLeast = inner.rule === shape.required;
  const isMost = inner.rule === shape.items.length && shape.rest === "forbid";
  return (kind === "maxLength" || isLeast) && (kind === "minLength" || isMost);
}

function intersectionOf(node: Node): Shape {
  const basis = node.children.find(isBasis);
  const constraints = constraintsOf(node);
  const guest = !basis && (constraints[0]?.inner.predicate as Callback)?.["~guest"];
  if (guest) {
    const checks = constraints.slice(1).flatMap((own) => checksOf(own, false));
    return { kind: "wrapper", inner: guest, checks };
  }
  // Its signature is meant for arrays too.
  const isJson = constraints.some(({ meta }) => meta.keyword === "object.json");
  if (isJson && !node.inner.structure?.inOrder.length) return { kind: "opaque" };
  const shape: Shape = basis ? structureOf(node, basis) : { kind: "any" };
  // A check is about the output, and these are asked before anything is converted.
  const isEarly = ({ kind }: Node): boolean => node.tfs && kind === "predicate";
  const checks = constraints
    .filter((own) => !isEarly(own) && !isImplied(own, shape))
    .flatMap((own) => checksOf(own, shape.kind === "string"));
  return constraints.some(isEarly)
    ? { ...shape, checks, unproved: "a refinement" }
    : Object.assign(shape, { checks });
}

function unionOf({ inner: { branches, ordered }, keepsAny, $ }: Node): Shape {
  // arktype has `boolean` only as two units.
  const truths = branches.filter(({ inner }) => typeof inner.unit === "boolean");
  if (truths.length === 2 && branches.length === 2) return { kind: "boolean" };
  const isPlain = truths.length === 2 && truths.every(({ meta }) => Object.keys(meta).length === 0);
  const others = branches.filter((branch) => !truths.includes(branch));
  return {
    kind: "union",
    members: isPlain ? [$.intrinsic.boolean, ...others] : branches,
    unproved: keepsAny || ordered ? "members that overlap and convert" : undefined,
  };
}

function morphOf(node: Node): Shape {
  const { morphs, declaredOut, inverse } = node.inner;
  const guest = guestOf(node);
  // A guest is two steps: a guard, and its conversion.
  const [head, ...steps] = morphs;
  const later = steps.slice(guest ? 1 : 0);
  const input = guest ?? (isArkType(head) ? head : undefined);
  const onlyLooks = (step: Node | Callback): step is Node =>
    isArkType(step) &&
    step.kind === "intersection" &&
    step.children.every(({ kind }) => kind === "predicate");
  if (input && later.every(onlyLooks)) {
    const checks = later.flatMap(constraintsOf).flatMap((own) => checksOf(own, false));
    return { kind: "wrapper", inner: input, checks };
  }
  const last = later.at(-1);
  // As a morph of its own, what runs before the last step shows the types in between.
  const hides = later
    .slice(0, -1)
    .some((step) => "~guest" in step || (isArkType(step) && !onlyLooks(step)));
  return {
    kind: "conversion",
    input: hides ? node.$.node("morph", { morphs: morphs.slice(0, -1) }) : input,
    output: declaredOut ?? (isArkType(last) ? last : undefined),
    wider: input ? undefined : true,
    via: inverse ? "codec" : "transform",
    filter: !inverse && later.some(isArkType) ? "a pipe" : undefined,
  };
}

function shapeByKind(node: Node): Shape {
  switch (node.kind) {
    case "unit": {
      const { unit } = node.inner;
      // A date stands for its time.
      return unit instanceof Date ? { kind: "opaque" } : { kind: "literal", values: [unit] };
    }
    case "domain":
    case "proto":
      return basisOf(node);
    case "intersection":
      return intersectionOf(node);
    case "union":
      return unionOf(node);
    case "morph":
      return morphOf(node);
    case "alias":
      return { kind: "lazy", inner: () => node.resolution };
    default:
      return { kind: "opaque" };
  }
}

/** A keyword's description is arktype's own wording. */
function ownMeta({ meta: { description, ...others } }: Node): [string, unknown][] {
  return Object.entries(others.keyword || !description ? others : { ...others, description });
}

/** The one reader of arktype's structure. */
export function readArkType(node: Node): Shape {
  // After a further constraint, only the basis still has what was configured.
  const all = [
    ...node.children.filter((own) => node.kind === "intersection" && isBasis(own)),
    node,
  ];
  const meta = all.flatMap(ownMeta);
  const own = meta.filter(([key]) => !WORDING.test(key) && !BUILT_IN.test(key));
  return Object.assign(shapeByKind(node), {
    annotations: Object.fromEntries(own),
    worded: meta.some(([key]) => WORDING.test(key)) || undefined,
  });
}
