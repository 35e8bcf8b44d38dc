import type { Route } from "../../api/shape.js";
import { cached } from "../../api/values.js";
import { type Rest, type Shape, shapeOf, type Type } from "../../index.js";
import { isOneOf } from "../../shapes/kinds.js";
import { absenceOf, treeOf } from "../../shapes/tree.js";
import type { Planner } from "./kinds.js";
import { type Argument, call, type Entry, type Fields, make, type Plan } from "./plan.js";
import { target } from "./target.js";
import { changes, isSealed, someMember } from "./traits.js";

/** An object type, or an intersection of them, as one object. */
export interface Layout extends Fields {
  readonly entries: readonly Slot[];
  readonly rest: Rest;
  readonly open: boolean;
}

interface Slot extends Entry {
  /** More than one where the members of an intersection share the key. */
  readonly types: readonly Type[];
  readonly optional: boolean;
}

/** zod reads an inherited `constructor` as the key's value, and skips `__proto__`. */
function isMisread(key: string, type: Type, optional: boolean): boolean {
  if (!(key in Object.prototype)) return false;
  const takesFunctions = (shape: Shape): boolean =>
    isSealed(shape) || shape.kind === "any" || shape.kind === "instance";
  return optional || key === "__proto__" || someMember(type, takesFunctions);
}

/** Where a key's default fails, some objects refuse its absence and some leave it absent. */
function missesKey(object: Type, key: string): boolean {
  try {
    return object.validate({}).issues?.some(({ path }) => path[0] === key) ?? false;
  } catch {
    return true;
  }
}

/** The keys whose absence is treated in this way on a route. */
function keysWhere(object: Type, route: Route, absent: "asked" | "skipped"): Set<string> {
  const tree = treeOf(object, route);
  const fields = tree.kind === "object" ? tree.fields : [];
  return new Set(fields.filter((field) => absenceOf(field) === absent).map(({ key }) => key));
}

/** zod's intersection forgives a key that only one side refuses. */
function refusesKeys(shape: Shape): boolean {
  return shape.kind === "record"
    ? !isAnyText(shape.key)
    : shape.kind === "object" && shape.rest !== "keep";
}

export function isAnyText(type: Type): boolean {
  const { kind, checks } = shapeOf(type);
  return (kind === "string" || kind === "any") && checks.length === 0;
}

/** Recursive members may share keys at every level. */
const MOST_MERGES = 8;

export class Objects {
  readonly #planner: Planner;
  readonly #layouts = new WeakMap<Type, Layout | undefined>();

  constructor(planner: Planner) {
    this.#planner = planner;
  }

  /** The fields of a type, whatever its own checks. */
  layoutOf(type: Type): Layout | undefined {
    return cached(this.#layouts, type, () => {
      // An intersection may be a member of itself.
      this.#layouts.set(type, undefined);
      const shape = shapeOf(type);
      if (shape.base) return this.layoutOf(shape.base);
      if (shape.kind === "intersection") return this.#merge(shape.members, 0);
      if (shape.kind !== "object") return undefined;
      const entries: Slot[] = [];
      // What `check` does not ask about, neither does `encode`.
      const skipped = keysWhere(type, "check", "skipped");
      const asked = keysWhere(type, "validate", "asked");
      for (const field of shape.fields) {
        const { key, type: part } = field;
        const isNeeded =
          this.#planner.hasBadDefault(part) && (asked.has(key) || missesKey(type, key));
        const optional = field.optional && !isNeeded;
        const plan = this.#planner.field(part, optional, skipped.has(key));
        if (!plan || isMisread(key, part, optional)) return undefined;
        entries.push({ key, plan, types: [part], optional });
      }
      return { op: "fields", entries, bases: [], rest: shape.rest, open: shape.open === true };
    });
  }

  planOf(layout: Layout, words?: Argument): Plan {
    const { rest } = layout;
    if (typeof rest !== "string") {
      return call(make("object", layout, words), "catchall", this.#planner.whole(rest));
    }
    if (rest !== "keep") return make(rest === "strip" ? "object" : "strictObject", layout, words);
    return { ...make("looseObject", layout, words), ...(!layout.open && { unasked: true }) };
  }

  /** Types that must all take a value. Hosts merge changed values each in their own way. */
  allOf(all: readonly Type[], depth = 0): Plan | undefined {
    const distinct = [...new Map(all.map((type) => [type.id, type])).values()];
    const plans = distinct.map((type) => this.#planner.present(type));
    if (plans.length === 1) return plans[0];
    if (plans.length === 0 || distinct.some(changes)) return undefined;
    const narrowest = distinct.findIndex((type) =>
      distinct.every((other) => isWithin(type, other)),
    );
    if (narrowest >= 0) return plans[narrowest];
    const layout = depth < MOST_MERGES ? this.#merge(distinct, depth + 1) : undefined;
    if (layout) return this.planOf(layout);
    const isExact =
      target().knowsPlainObjects && !distinct.some((type) => someMember(type, refusesKeys));
    if (!isExact) return undefined;
    return plans.reduce<Plan | undefined>(
      (left, right) => (left ? call(left, "and", right) : right),
      undefined,
    );
  }

  #merge(members: readonly Type[], depth: number): Layout | undefined {
    const bases = [];
    for (const member of members) {
      const { checks, worded } = shapeOf(member);
      const fields = checks.length === 0 && !worded && this.layoutOf(member);
      if (!fields) return undefined;
      bases.push({ part: this.#planner.present(member), fields });
    }

    const slots = new Map<string, Slot>();
    for (const slot of bases.flatMap(({ fields }) => fields.entries)) {
      const earlier = slots.get(slot.key);
      const shared = earlier ? this.#share(earlier, slot, depth) : slot;
      if (!shared) return undefined;
      slots.set(slot.key, shared);
    }

    // A member that has a say in other keys must not meet those of the other members.
    const rests = bases.map(({ fields }) => fields.rest);
    const isClosed = (rest: Rest): boolean => rest !== "keep" && rest !== "strip";
    const closed = bases.filter(({ fields }) => isClosed(fields.rest));
    if (
      closed.some(({ fields }) => fields.rest !== "forbid" || fields.entries.length < slots.size)
    ) {
      return undefined;
    }
    const rest = closed[0] ? "forbid" : rests.includes("keep") ? "keep" : "strip";
    const open = bases.some(({ fields }) => fields.open);
    return bases[0] && { op: "fields", entries: [...slots.values()], bases, rest, open };
  }

  #share(first: Slot, second: Slot, depth: number): Slot | undefined {
    const types = [...first.types, ...second.types];
    if (types.every(({ id }) => id === types[0]?.id)) return first.optional ? second : first;
    const optional = first.optional && second.optional;
    const plan = this.allOf(types, depth);
    return (
      plan && { key: first.key, plan: optional ? call(plan, "optional") : plan, types, optional }
    );
  }
}

/** Whether it is plain to see that `wide` takes each JSON value that `narrow` does. */
function isWithin(narrow: Type, wide: Type, depth = 3): boolean {
  if (narrow === wide) return true;
  const [inner, outer] = [shapeOf(narrow), shapeOf(wide)];
  if (depth < 0 || outer.checks.length > 0 || isSealed(inner)) return false;
  if (outer.kind === "any") return true;
  if (inner.kind === "union") return inner.members.every((own) => isWithin(own, wide, depth - 1));
  if (outer.kind === "union") return outer.members.some((own) => isWithin(narrow, own, depth - 1));
  if (inner.kind === "array") {
    return outer.kind === "array" && isWithin(inner.item, outer.item, depth - 1);
  }
  const isScalar = isOneOf(outer.kind, "string", "number", "boolean");
  if (inner.kind !== "literal") return isScalar && inner.kind === outer.kind;
  const takes = (value: unknown): boolean =>
    outer.kind === "literal"
      ? outer.values.includes(value)
      : isScalar && outer.kind === typeof value;
  return inner.values.every((value) => value === undefined || takes(value));
}
