import type * as core from "zod/v4/core";
import { type Insight, unions } from "./issues.js";
import { type Def, defOf, type Schema } from "./schema.js";

/** The schemas at the end of a path, and all those to which they hand the value. */
function schemasAt(root: Schema, path: readonly PropertyKey[]): Def[] {
  const withDelegates = (given: readonly (Schema | null | undefined)[]): Def[] => {
    const found = new Set(given);
    for (const schema of found) {
      if (!schema) continue;
      const { type, innerType, in: first, out, left, right, options = [] } = defOf(schema);
      const inner = type === "lazy" ? (schema as core.$ZodLazy)._zod.innerType : innerType;
      // A `lazy` may build new schemas for ever.
      for (const part of found.size < 1000 ? [inner, first, out, left, right, ...options] : [])
        found.add(part);
    }
    return [...found].flatMap((schema) => (schema ? [defOf(schema)] : []));
  };
  const partOf = (
    { shape, catchall, items, rest, element, valueType }: Def,
    key: PropertyKey,
  ): Schema | null | undefined =>
    shape && Object.hasOwn(shape, key)
      ? shape[key]
      : (items?.[Number(key)] ?? rest ?? element ?? valueType ?? catchall);
  return path.reduce(
    (defs, key) => withDelegates(defs.map((def) => partOf(def, key))),
    withDelegates([root]),
  );
}

export const INSIGHT: Insight = {
  isSet: (root, path) => schemasAt(root, path).some(({ type }) => type === "set"),
  amend(issue, path, root) {
    const { message } = issue;
    if (issue.code === "too_big" && issue.origin === "array") {
      const isTuple = ({ items, rest }: Def): boolean => !rest && items?.length === issue.maximum;
      return { path, message, alone: schemasAt(root, issue.path).some(isTuple) };
    }
    // An older zod does not list the tags. The union rule does, given the members.
    const isBare =
      issue.code === "invalid_union" &&
      issue.discriminator !== undefined &&
      message === "Invalid input";
    const options = isBare ? unions.get(issue.errors)?._zod.def.options : undefined;
    return (
      options && {
        path: path.slice(0, -1),
        message,
        branches: options.map((schema) => ({ schema, issues: [] })),
      }
    );
  },
};
