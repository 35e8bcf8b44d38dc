import { describeChoices, describeValue } from "../api/describe.js";
import type { Issue, Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import { cached, hasKey, isObject, isReference } from "../api/values.js";
import { literalsOf, type Tag, tagOf, tagsOf } from "../shapes/tags.js";

// What a failed union reports, in nano and in every adapter:
// 1. Beside `null` or `undefined`, the issues of its one other member.
// 2. If it is made of literals, or the value's tag fits no member, one issue with the choices.
// 3. The issues of the only member that got deeper than the union itself with no failed tag.
// 4. Otherwise one issue at the union.

/** What the members of a union tell before any value is seen. */
export interface Suspects {
  /** The position of the one member that is not `null` or `undefined`. */
  readonly only: number | undefined;
  readonly choices: readonly unknown[] | undefined;
  readonly tag: Tag | undefined;
  readonly tags: readonly (readonly Tag[])[];
}

/** A member is `undefined` where a host does not say which schema it was. */
export function suspectsOf(members: readonly (Type | undefined)[], route: Route): Suspects {
  const lists = members.map((member) => member && literalsOf(member, route));
  const isNone = (index: number): boolean =>
    lists[index]?.every((value) => value === null || value === undefined) ?? false;
  const others = [...members.keys()].filter((index) => !isNone(index));
  const known = !members.includes(undefined);
  const listed = members.length > 0 && !lists.includes(undefined);
  return {
    only: others.length === 1 && members.length > 1 && !listed ? others[0] : undefined,
    choices: listed ? [...new Set(lists.flat())] : undefined,
    tag: known
      ? tagOf(
          others.map((index) => members[index] as Type),
          route,
        )
      : undefined,
    tags: members.map((member) => (member ? tagsOf(member, route) : [])),
  };
}

const worded = /* @__PURE__ */ new WeakMap<readonly unknown[], string>();

export function wrongChoice(value: unknown, choices: readonly unknown[]): string {
  const expected = cached(worded, choices, () => describeChoices(choices));
  return `Value ${describeValue(value)} is not allowed: ${expected}`;
}

/** The issue that lists the choices, if the value made none of them. */
export function choiceIssue(
  { choices, tag }: Partial<Suspects>,
  value: unknown,
): Issue | undefined {
  if (choices) {
    if (choices.includes(value)) return undefined;
    return { path: [], message: wrongChoice(value, choices), code: "invalid" };
  }
  if (!tag || !isObject(value) || Array.isArray(value)) return undefined;
  const [key, tags] = tag;
  if (!hasKey(value, key)) {
    const message = `Required key is missing: ${describeChoices(tags)}`;
    return { path: [key], message, code: "missing" };
  }
  const given = value[key];
  return tags.includes(given)
    ? undefined
    : { path: [key], message: wrongChoice(given, tags), code: "invalid" };
}

/** Whether no tag of this member has failed. */
export function tagsFit({ tags }: Suspects, index: number, value: unknown): boolean {
  const holds = ([key, values]: Tag): boolean => isReference(value) && values.includes(value[key]);
  return tags[index]?.every(holds) ?? true;
}
