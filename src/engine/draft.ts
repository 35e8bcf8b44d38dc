import { demand } from "../api/errors.js";
import type { Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import { isObject, type Keyed } from "../api/values.js";
import { isLeaf } from "../shapes/kinds.js";
import type { Tree, TreeOf } from "../shapes/tree.js";
import { orNone, unionTree } from "../shapes/unions.js";
import { Null } from "./builtins.js";

/** The keys of a tree that hold a part, or a list of parts. */
const PART_KEYS = "inner item items rest key value numbered members input output unchecked".split(
  " ",
);

/** A tree with a type in place of each part. */
export function mapParts<Part>(
  given: Tree<Part>,
  typeOf: (part: Part) => Type,
  route: Route,
): Tree {
  // A `rest` may be a word.
  const mapped = (part: unknown): unknown =>
    Array.isArray(part) ? part.map(mapped) : typeof part === "string" ? part : typeOf(part as Part);
  const tree: Keyed = { ...given };
  const { fields, again } = tree as Partial<TreeOf<Part, "object">>;
  for (const key of PART_KEYS) tree[key] &&= mapped(tree[key]);
  tree.fields &&= fields?.map((field) => ({ ...field, type: mapped(field.type) }));
  tree.again &&= () => mapped(again?.());

  const { kind, inner, nullable, members, tag, absent, optional, ...details } = tree;
  if (optional !== undefined) details.optional = optional;
  if (nullable) return { ...orNone(inner as Type, Null, route), ...details };
  if (kind === "union") return { ...unionTree(members as Type[], route), ...details };
  return tree as unknown as Tree;
}

/** What each kind but a bare one must come with. */
const REQUIRED_KEYS: { readonly [Kind in Tree["kind"]]?: readonly (keyof TreeOf<Type, Kind>)[] } = {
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
    isLeaf(kind) || Object.hasOwn(REQUIRED_KEYS, kind),
    `${author}: a shape's kind`,
    'a known one, or "opaque"',
    kind,
  );
  for (const key of REQUIRED_KEYS[kind] ?? []) {
    const value = Reflect.get(draft, key);
    demand(value !== undefined, `${author}: "${key}" of a shape of kind ${kind}`, "given", value);
  }
  return draft;
}
