import { type Notes, type Shape, shapeOf, type Type } from "../../index.js";
import { isOneOf, type ShapeOf } from "../../shapes/kinds.js";
import type { Planner } from "./kinds.js";
import { hasNotes } from "./notes.js";
import { type Argument, call, data, headOf, list, make, type Plan } from "./plan.js";
import { isSealed, someMember } from "./traits.js";
import { nestsLate } from "./waiting.js";

const isPrimitive = (value: unknown): boolean =>
  Object(value) !== value && typeof value !== "symbol";

export function literalPlan(
  { values, members }: ShapeOf<"literal">,
  planner: Planner,
  words?: Argument,
): Plan | undefined {
  if (members?.some((member) => hasNotes(shapeOf(member).notes) || shapeOf(member).worded)) {
    const plans = members.filter((member) => !isOnly(undefined, member)).map(planner.present);
    return plans.length === 1 ? plans[0] : make("union", list(plans), words);
  }
  if (!values.every(isPrimitive)) return undefined;
  const listed = [...new Set(values)].filter((value) => value !== undefined && value !== null);
  const hasNull = values.includes(null);
  if (listed.length === 0)
    return make(hasNull ? "null" : values.length ? "undefined" : "never", words);
  const isText = listed.every((value) => typeof value === "string");
  const plan =
    listed.length === 1
      ? make("literal", data(listed[0]), words)
      : make(isText ? "enum" : "literal", data(listed), words);
  return hasNull ? call(plan, "nullable") : plan;
}

function isOnly(value: null | undefined, type: Type): boolean {
  const shape = shapeOf(type);
  if (shape.kind !== "literal" || shape.checks.length > 0 || shape.values.length === 0)
    return false;
  return (
    shape.values.every((own) => own === value || own === undefined) && shape.values.includes(value)
  );
}

/** A nullable repeats the notes of its one other member, whose plan has them. */
export function notesBesideNull(shape: Shape): Notes | undefined {
  const members = ("members" in shape && shape.kind !== "intersection" && shape.members) || [];
  const [only, ...more] = members.filter((member) => !isOnly(null, member));
  return only && more.length === 0 ? shapeOf(only).notes : undefined;
}

/** Whether zod can list the values that a member has at the tag. */
function showsTag(member: Plan, tag: string): boolean {
  if (member.op === "part") return showsTag(member.plan(), tag);
  if (member.op === "call")
    return !isOneOf(member.name, "and", "nullable") && showsTag(member.on, tag);
  if (member.op === "own") return Boolean(Object(member.schema)._zod.propValues?.[tag]);
  if (member.op !== "make") return false;
  const [first, second] = member.args;
  if (member.name === "discriminatedUnion") {
    return second?.op === "list" && second.items.every((inner) => showsTag(inner, tag));
  }
  const entries = first?.op === "fields" ? first.entries : [];
  // Older versions trip over such a key while they list the values.
  if (entries.some(({ key }) => key in Object.prototype)) return false;
  return entries.some(({ key, plan }) => key === tag && listsValues(plan));
}

function listsValues(plan: Plan): boolean {
  const head = headOf(plan);
  if (head.op !== "make") return head.op === "own" && Boolean(Object(head.schema)._zod.values);
  const [members] = head.args;
  if (members?.op === "list") return head.name === "union" && members.items.every(listsValues);
  return isOneOf(head.name, "literal", "enum", "null");
}

export function unionPlan(
  { members, tag }: ShapeOf<"union">,
  planner: Planner,
  words?: Argument,
): Plan | undefined {
  let others = members.filter((member) => !isOnly(undefined, member));
  const nullAt = others.findIndex(
    (member) => isOnly(null, member) && !hasNotes(shapeOf(member).notes),
  );
  const convertsNull = (shape: Shape, type: Type): boolean =>
    isSealed(shape) && type.hasCoercion && !refusesNull(shape);
  const isNullable =
    nullAt >= 0 &&
    others.length > 1 &&
    !others.slice(0, nullAt).some((member) => someMember(member, convertsNull));
  if (isNullable) others = others.toSpliced(nullAt, 1);

  const plans = others.map(planner.present);
  let plan: Plan | undefined = plans[0] ?? make("never", words);
  if (tag !== undefined && plans.length > 1 && plans.every((member) => showsTag(member, tag))) {
    plan = make("discriminatedUnion", data(tag), list(plans), words);
  } else if (plans.length > 1) {
    // In an async parse, zod takes the first member that passes at once, and not the first.
    if (tag === undefined && others.slice(0, -1).some(nestsLate)) return undefined;
    plan = make("union", list(plans), words);
  }
  return isNullable ? call(plan, "nullable") : plan;
}

function refusesNull(shape: Shape): boolean {
  if (shape.kind !== "conversion" || shape.wider || !shape.input) return false;
  const { kind } = shapeOf(shape.input);
  return isOneOf(kind, "string", "number", "boolean", "array", "tuple", "object", "record");
}
