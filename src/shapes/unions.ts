import type { Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import { isOneOf } from "./kinds.js";
import { tagKeyOf } from "./tags.js";
import { fact, type Tree, treeOf } from "./tree.js";

/** The values of a type that is a literal and nothing more. */
const plainValuesOf: (type: Type, route: Route) => readonly unknown[] | undefined =
  /* @__PURE__ */ fact<readonly unknown[] | undefined>(undefined, (tree, route) => {
    const { checks, unproved, converts } = tree;
    if (checks?.length || unproved || converts || tree.default) return undefined;
    if (tree.kind === "literal") {
      return tree.optional ? [...tree.values, undefined] : tree.values;
    }
    if (tree.kind !== "wrapper" || tree.lazy || tree.reshape) return undefined;
    const values = plainValuesOf(tree.inner, route);
    if (!tree.absent || !values) return values;
    return tree.absent === "kept" ? [...values, undefined] : undefined;
  });

/** A union as a shape tells it: literals are merged, `undefined` is seen through, a tag is found. */
export function unionTree(members: readonly Type[], route: Route): Tree {
  if (members.length === 0) return { kind: "never" };
  const lists = members.map((member) => plainValuesOf(member, route));
  const isNothing = lists.map((list) => list?.length === 1 && list[0] === undefined);
  const present = members.filter((_, index) => !isNothing[index]);
  const [first, second] = present;
  if (!first) return { kind: "literal", values: [undefined] };

  if (!lists.includes(undefined)) {
    const values = new Set(lists.flat());
    const optional = values.delete(undefined);
    return {
      kind: "literal",
      values: [...values],
      members: present,
      optional,
      notesFrom: second ? undefined : first,
    };
  }
  const nothingAt = isNothing.indexOf(true);
  // An earlier member may get `undefined` first, and fill something in.
  const isKept = !members.slice(0, nothingAt).some((member) => mayConvertAbsence(member, route));
  const absent = nothingAt < 0 ? undefined : isKept ? "kept" : "asked";
  if (!second) return { kind: "wrapper", inner: first, absent };
  return {
    kind: "union",
    members: absent === "asked" ? members : present,
    tag: tagKeyOf(present, route),
    ...(absent === "kept" && { optional: true }),
  };
}

/** Whether a type may make something else of `null` or `undefined`. */
function mayConvertAbsence(type: Type, route: Route): boolean {
  if (!type.hasCoercion) return false;
  const tree = treeOf(type, route);
  if (tree.kind !== "wrapper")
    return isOneOf(tree.kind, "conversion", "opaque", "union", "intersection");
  return Boolean(tree.lazy || tree.absent) || mayConvertAbsence(tree.inner, route);
}

/** A type, or else `none`. That goes last, as people write it, unless the order could matter. */
export function orNone(type: Type, none: Type, route: Route): Tree {
  const members = mayConvertAbsence(type, route) ? [none, type] : [type, none];
  return { ...unionTree(members, route), notesFrom: type };
}
