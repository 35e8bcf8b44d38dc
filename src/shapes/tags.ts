import type { Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import { type Listing, sharedTags, type Tag, tagOf } from "../core/unions.js";
import { isWhole } from "./checks.js";
import { isOneOf } from "./kinds.js";
import { absenceOf, fact, sourceOf, type Tree } from "./tree.js";

// What a type lists, for the rules of `core/unions.ts` and for dispatch.

type Question<Answer> = (type: Type, route: Route) => Answer;

/** The part that sees the same value first. */
function frontOf(tree: Tree): Type | undefined {
  if (tree.kind === "wrapper") return tree.inner;
  return tree.kind === "conversion" && !tree.wider ? tree.input : undefined;
}

/** Whether `undefined` may pass, whatever the structure says. */
function takesMore(tree: Tree): boolean {
  const absent = tree.kind === "wrapper" ? tree.absent : undefined;
  return Boolean(tree.optional || tree.default || (absent && absent !== "refused"));
}

/** The tags among an object's required keys, each given with the literals of its type. */
export function tagsAmong(keys: readonly (readonly [string, Listing["literals"]])[]): Tag[] {
  return keys.filter((tag): tag is Tag => tag[1] !== undefined && !(tag[0] in Object.prototype));
}

/** How to find a type's literals and its tags. A tree that is not trusted lists neither. */
function questions(
  trusts: (tree: Tree) => boolean,
): [Question<Listing["literals"]>, Question<readonly Tag[]>] {
  const literalsOf: Question<Listing["literals"]> = fact<Listing["literals"]>(
    undefined,
    (tree, route, type) => {
      if (!trusts(tree)) return undefined;
      if (tree.kind === "opaque") return sourceOf(type)?.listing?.(route)?.literals;
      if (tree.kind === "literal") {
        return tree.optional ? [...tree.values, undefined] : tree.values;
      }
      if (tree.kind === "union") {
        const lists = tree.members.map((member) => literalsOf(member, route));
        return lists.includes(undefined) ? undefined : [...new Set(lists.flat())];
      }
      const front = frontOf(tree);
      const values = front && literalsOf(front, route);
      return values && takesMore(tree) ? [...new Set([...values, undefined])] : values;
    },
  );

  const tagsOf: Question<readonly Tag[]> = fact<readonly Tag[]>([], (tree, route, type) => {
    if (!trusts(tree) || takesMore(tree)) return [];
    const of = (part: Type): readonly Tag[] => tagsOf(part, route);
    switch (tree.kind) {
      case "opaque":
        return sourceOf(type)?.listing?.(route)?.tags ?? [];
      case "object": {
        const needed = tree.fields.filter((field) => isOneOf(absenceOf(field), "refused", "asked"));
        return tagsAmong(needed.map(({ key, type }) => [key, literalsOf(type, route)]));
      }
      case "intersection":
        return [...new Set(tree.members.flatMap(of))];
      case "union":
        return sharedTags(tree.members.map((member) => ({ tags: of(member) })));
      default:
        return [frontOf(tree) ?? []].flat().flatMap(of);
    }
  });
  return [literalsOf, tagsOf];
}

const guessed = /* @__PURE__ */ questions(() => true);
const proved = /* @__PURE__ */ questions(
  ({ unproved, checks }) => !unproved && !checks?.some(isWhole),
);

export const literalsOf: Question<Listing["literals"]> = (type, route) => guessed[0](type, route);

export const listingIn: Question<Listing> = (type, route) => ({
  literals: literalsOf(type, route),
  tags: guessed[1](type, route),
});

/** Tags on which a verdict may rest. */
export const provedTagsOf: Question<readonly Tag[]> = (type, route) => proved[1](type, route);

/** The key by which a union's members are told apart. */
export function tagKeyOf(members: readonly Type[], route: Route): string | undefined {
  return tagOf(members.map((member) => listingIn(member, route)))?.[0];
}
