import type { Type } from "../api/protocol.js";
import type { Way } from "../compiler/backend.js";
import { whenAbsent } from "../shapes/absence.js";
import { absenceOf, type Tree, type TreeOf } from "../shapes/tree.js";

/** Amends an author's object, so that generated code gives up wherever hosts differ in output. */
export function certainOf<Schema>(
  tree: TreeOf<Schema, "object">,
  typeOf: (part: Schema) => Type,
  way: Way | undefined,
): Tree<Schema> {
  const { ordered, rest, checks = [] } = tree;
  const fields = tree.fields.map((field) => {
    const absent = absenceOf(field);
    if (absent === "asked" && (way?.encodes || !ordered))
      return { ...field, absent: "tried" as const };
    const isIdle = absent === "tried" && whenAbsent(typeOf(field.type), "validate") !== "filled";
    return isIdle ? { ...field, absent: "skipped" as const } : field;
  });
  // An output has the order of the fields or that of the input, so the two must agree.
  const positions = new Map(fields.map(({ key }, index) => [key, index]));
  const test = (value: unknown): boolean => {
    let last = 0;
    for (const key in value as object) {
      const position = positions.get(key) ?? (rest === "strip" ? last : Infinity);
      // `false` would refuse the value. An exception leaves it to the host.
      if (position < last) throw value;
      last = position;
    }
    return true;
  };
  return {
    ...tree,
    fields,
    checks: ordered || !way ? checks : [...checks, { kind: "format", value: "", test }],
  };
}
