import { demand } from "../api/errors.js";
import type { Type } from "../api/protocol.js";
import type { Rest, Route } from "../api/shape.js";
import { isObject } from "../api/values.js";
import { isLeaf, type Leaf } from "../shapes/kinds.js";
import type { Tree, TreeOf } from "../shapes/tree.js";
import { orNone, unionTree } from "../shapes/unions.js";
import { Null } from "./builtins.js";

/** A tree with a type in place of each part. */
export function mapParts<Part>(
  { again, ...tree }: Tree<Part>,
  typeOf: (part: Part) => Type,
  route: Route,
): Tree {
  const maybe = (part: Part | undefined): Type | undefined => part && typeOf(part);
  const restOf = (rest: Rest<Part>): Rest =>
    typeof rest === "string" ? (rest as Rest) : typeOf(rest);
  const all = (parts: readonly Part[]): Type[] => parts.map((part) => typeOf(part));
  const { checks, notes, worded, converts, unproved } = tree;
  const given = tree.optional === undefined ? {} : { optional: tree.optional };
  const details = { checks, notes, worded, converts, unproved, default: tree.default, ...given };

  switch (tree.kind) {
    case "wrapper": {
      const inner = typeOf(tree.inner);
      return tree.nullable
        ? { ...orNone(inner, Null, route), ...details }
        : { ...tree, inner, again: again && (() => all(again())) };
    }
    case "union":
      return { ...unionTree(all(tree.members), route), ...details };
    case "literal":
      return { ...tree, members: tree.members && all(tree.members) };
    case "array":
    case "set":
      return { ...tree, item: typeOf(tree.item) };
    case "tuple":
      return { ...tree, items: all(tree.items), rest: restOf(tree.rest) };
    case "object": {
      const fields = tree.fields.map((field) => ({ ...field, type: typeOf(field.type) }));
      return {
        ...tree,
        fields,
        rest: restOf(tree.rest),
        again: again && (() => all(again())),
      };
    }
    case "record":
    case "map":
      return {
        ...tree,
        key: typeOf(tree.key),
        value: typeOf(tree.value),
        numbered: maybe(tree.numbered),
      };
    case "intersection":
      return { ...tree, members: all(tree.members) };
    case "conversion":
      return {
        ...tree,
        input: maybe(tree.input),
        output: maybe(tree.output),
        unchecked: maybe(tree.unchecked),
      };
    default:
      tree.kind satisfies Leaf;
      return tree;
  }
}

/** What each kind but a bare one must come with. */
const MEMBERS: { readonly [Kind in Tree["kind"]]?: readonly (keyof TreeOf<Type, Kind>)[] } = {
  literal: ["values"],
  instance: ["class"],
  array: ["item"],
  set: ["item"],
  tuple: ["items", "required", "rest"],
  object: ["fields", "rest"],
  record: ["key", "value"],
  map: ["key", "value"],
  union: ["members"],
  intersection: ["members"],
  wrapper: ["inner"],
  conversion: [],
};

/** A shape that someone else has written, unless it is malformed. */
export function checkedDraft<Part>(draft: Tree<Part>, author: string): Tree<Part> {
  demand(isObject(draft as unknown), `${author}: the shape`, "an object", draft);
  const { kind } = draft;
  demand(
    isLeaf(kind) || Object.hasOwn(MEMBERS, kind),
    `${author}: a shape's kind`,
    'a known one, or "opaque"',
    kind,
  );
  for (const member of MEMBERS[kind] ?? []) {
    const value = Reflect.get(draft, member);
    demand(
      value !== undefined,
      `${author}: "${member}" of a shape of kind ${kind}`,
      "given",
      value,
    );
  }
  return draft;
}
