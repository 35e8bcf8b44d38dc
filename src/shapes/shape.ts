import type { Type } from "../api/protocol.js";
import type { Check, Notes, Route, Shape } from "../api/shape.js";
import { definedEntries } from "../api/values.js";
import { whenAbsent } from "./absence.js";
import { isOneOf } from "./kinds.js";
import { laidOver } from "./notes.js";
import { UNKNOWN } from "./parts.js";
import { absenceOf, fact, type Tree } from "./tree.js";

/** A shape but for its notes, and what becomes of `undefined`. */
type Bare = Partial<Shape>;

/** A check for what the structure does not tell. */
function wholeCheck(type: Type, label: string): Check {
  return { kind: "opaque", test: type.check, label, whole: true };
}

function bareShapeOf(tree: Tree, route: Route, type: Type): Bare {
  const { checks, notes, optional, converts, finite, unproved, notesFrom, hostOnly, ...own } = tree;
  switch (own.kind) {
    case "wrapper": {
      const inner = resolveShape(own.inner, route);
      // An id names one schema, and not those that wrap it.
      const { id, ...notes } = inner.notes;
      if (!own.reshape) return { ...inner, notes, base: own.inner };
      return { ...own.reshape(inner), checks: inner.checks, notes };
    }
    case "object": {
      const checks: Check[] = [];
      const fields = own.fields.map((field) => {
        const absent = absenceOf(field);
        const answer = isOneOf(absent, "asked", "skipped") && whenAbsent(field.type, route);
        if (absent === "skipped" && answer === "filled") {
          checks[0] = wholeCheck(type, "a default that an absent key does not get");
        }
        const optional = (absent === "asked" ? answer : absent) !== "refused";
        return Object.freeze({ key: field.key, type: field.type, optional });
      });
      return { kind: "object", fields, rest: own.rest, open: own.open, checks };
    }
    case "tuple": {
      const isNeeded = (item: Type): boolean => whenAbsent(item, route) === "refused";
      const { items, required } = own;
      return {
        ...own,
        required: required === "asked" ? items.findLastIndex(isNeeded) + 1 : required,
      };
    }
    default:
      return own as Bare;
  }
}

/** A type's notes, without those that name it. */
function adviceOf(type: Type, route: Route): Notes {
  const { id, title, ...advice } = resolveShape(type, route).notes;
  return advice;
}

/** A type's shape, from its tree. */
export const resolveShape: (type: Type, route: Route) => Shape = /* @__PURE__ */ fact(
  UNKNOWN,
  (tree, route, type) => {
    const { default: _, ...bare } = bareShapeOf(tree, route, type);
    const { checks = [], notes, notesFrom, unproved, worded } = tree;
    const absent = whenAbsent(type, route);
    const shape = {
      ...bare,
      checks: [
        ...(bare.checks ?? []),
        ...checks,
        ...(unproved ? [wholeCheck(type, unproved)] : []),
      ],
      notes: laidOver({ ...(notesFrom && adviceOf(notesFrom, route)), ...bare.notes }, notes),
      worded: worded ?? bare.worded,
      constant:
        absent === "filled"
          ? (tree.constant ?? (tree.kind === "wrapper" && !tree.absent ? bare.constant : undefined))
          : undefined,
      optional: absent !== "refused",
      default: absent === "filled" ? (tree.default ?? (() => type.coerce(undefined))) : undefined,
    };
    return frozen({
      ...shape,
      checks: shape.checks.map(frozen),
      notes: frozen(shape.notes),
    }) as Shape;
  },
);

/** A copy without the keys that hold nothing. A list may be a host's own, so it is copied too. */
function frozen(source: object): object {
  const entries = definedEntries(source);
  const copy = (value: unknown): unknown =>
    Array.isArray(value) ? Object.freeze([...value]) : value;
  return Object.freeze(Object.fromEntries(entries.map(([key, value]) => [key, copy(value)])));
}
