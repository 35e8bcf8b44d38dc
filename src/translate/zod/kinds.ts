import { type Shape, shapeOf, type Type } from "../../index.js";
import type { ShapeOf } from "../../shapes/kinds.js";
import { wording } from "./checks.js";
import { isAnyText, type Objects } from "./objects.js";
import {
  type Argument,
  call,
  code,
  type Fields,
  list,
  make,
  type Part,
  type Plan,
} from "./plan.js";
import { target } from "./target.js";
import { changes, someMember } from "./traits.js";
import { literalPlan, unionPlan } from "./unions.js";
import { mayWait } from "./waiting.js";

/** The ways in which a container can hold a type. */
export interface Planner {
  /** For any value. */
  readonly whole: (type: Type) => Part;
  /** For a value that is not `undefined`. */
  readonly present: (type: Type) => Part;
  /** For a key or an item, which may be absent. */
  readonly field: (type: Type, optional: boolean, isSkipped?: boolean) => Plan | undefined;
  readonly hasBadDefault: (type: Type) => boolean;
  /** A part is zod's already. Its shape does not show whether it nests a type, and so may wait. */
  readonly holdsOwn: (type: Type) => boolean;
  readonly objects: Objects;
}

function tuplePlan(
  { items, required, rest }: ShapeOf<"tuple">,
  planner: Planner,
  words?: Argument,
) {
  // zod writes all the async items of a rest to the last index.
  if (typeof rest !== "string" && (mayWait(rest) || planner.holdsOwn(rest))) return undefined;
  if (required < items.length && !target().leavesItemsAbsent) return undefined;
  const plans: Plan[] = [];
  for (const [index, item] of items.entries()) {
    const { optional, default: fill, base } = shapeOf(item);
    // Hosts differ on what an absent item gives if it has a default, or passes unmarked.
    if (index >= required && (fill || (optional && !base))) return undefined;
    const plan = planner.field(item, index >= required);
    // Beside a rest, zod counts no items, and hands `undefined` to a missing one.
    const isExposed = index < required && optional && rest !== "forbid";
    if (!plan || (isExposed && changes(item))) return undefined;
    plans.push(isExposed ? call(plan, "nonoptional") : plan);
  }
  if (rest === "forbid") return make("tuple", list(plans), words);
  const others = typeof rest === "string" ? make("unknown") : planner.whole(rest);
  const plan = plans[0] ? make("tuple", list(plans), others, words) : make("array", others, words);
  if (rest !== "strip") return plan;
  const cut = code(
    (own: unknown[]) => own.slice(0, items.length),
    (printer) => `(items) => items.slice(0, ${items.length})${printer.typed(" as typeof items")}`,
  );
  return call(plan, "overwrite", cut);
}

function recordPlan(
  { key, value, others }: ShapeOf<"record" | "map">,
  planner: Planner,
  words?: Argument,
) {
  const values = planner.whole(value);
  if (!target().knowsPlainObjects) {
    const none: Fields = { op: "fields", entries: [], bases: [] };
    return isAnyText(key) ? call(make("object", none, words), "catchall", values) : undefined;
  }
  if (isAnyText(key)) return make("record", make("string"), values, words);
  // zod offers a key that was refused once more, as a number.
  const isOther = (shape: Shape): boolean =>
    shape.kind === "literal"
      ? shape.values.some((own) => typeof own !== "string")
      : shape.kind !== "string" && shape.kind !== "union";
  if (others === "strip" || changes(key) || someMember(key, isOther)) return undefined;
  const isListed = !someMember(key, ({ kind }) => kind === "string");
  if (others && (isListed || !target().hasLooseRecord)) return undefined;
  const name = others ? "looseRecord" : isListed ? "partialRecord" : "record";
  return make(name, planner.present(key), values, words);
}

/** A shape before its checks, notes and `undefined`. It gives nothing where zod has no equal. */
export function kindPlan(type: Type, shape: Shape, planner: Planner): Plan | undefined {
  const words = wording(type, shape);
  const { whole, objects } = planner;
  switch (shape.kind) {
    case "any":
      return make("unknown");
    case "never":
    case "string":
    case "number":
    case "boolean":
    case "bigint":
    case "symbol":
      return make(shape.kind, words);
    case "literal":
      return literalPlan(shape, planner, words);
    case "instance":
      return shape.class === Date ? make("date", words) : undefined;
    case "array":
    case "set":
      return make(shape.kind, whole(shape.item), words);
    case "map":
      return make("map", whole(shape.key), whole(shape.value), words);
    case "tuple":
      return tuplePlan(shape, planner, words);
    case "record":
      return recordPlan(shape, planner, words);
    case "union":
      return unionPlan(shape, planner, words);
    case "object":
    case "intersection": {
      const layout = objects.layoutOf(type);
      if (layout) return objects.planOf(layout, words);
      return shape.kind === "intersection" && !words ? objects.allOf(shape.members) : undefined;
    }
    case "conversion":
    case "opaque":
      return undefined;
  }
}
