import { describeChoices, describeValue } from "../api/describe.js";
import type { Issue } from "../api/protocol.js";
import { cached, hasKey, isDict, isReference } from "../api/values.js";

// What a failed union reports, in nano and in every adapter:
// 1. Beside `null` or `undefined`, the issues of its one other member.
// 2. If it is made of literals, or the value's tag fits no member, one issue with the choices.
// 3. The issues of the only member that got deeper than the union itself with no failed tag.
// 4. Otherwise one issue at the union.

/** A required key that takes only a few values, and those values. */
export type Tag = readonly [key: string, values: readonly unknown[]];

/** What one member of a union lists. Each may hold more than passes, but never less. */
export interface Listing {
  readonly literals?: readonly unknown[] | undefined;
  readonly tags: readonly Tag[];
}

/** The keys that are tags of every member, each with the values of all, repeated ones too. */
export function sharedTags(members: readonly Listing[]): Tag[] {
  const tables = members.map(({ tags }) => new Map(tags));
  return [...(tables[0]?.keys() ?? [])]
    .filter((key) => tables.every((table) => table.has(key)))
    .map((key) => [key, tables.flatMap((table) => [...new Set(table.get(key))])]);
}

/** A key that every member requires, with disjoint literals. */
export function tagOf(members: readonly Listing[]): Tag | undefined {
  return sharedTags(members).find(
    ([, values]) => !values.includes(undefined) && new Set(values).size === values.length,
  );
}

/** What the members of a union tell before any value is seen. */
export interface Suspects {
  /** The position of the one member that is not `null` or `undefined`. */
  readonly only: number | undefined;
  readonly choices: readonly unknown[] | undefined;
  readonly tag: Tag | undefined;
  readonly members: readonly Listing[];
}

export function suspectsOf(members: readonly Listing[]): Suspects {
  const others = members.filter(({ literals }) => !literals?.every((value) => value == null));
  const listed = members.length > 0 && members.every(({ literals }) => literals);
  const isAlone = others.length === 1 && members.length > 1 && !listed;
  return {
    only: isAlone ? members.indexOf(others[0] as Listing) : undefined,
    choices: listed ? [...new Set(members.flatMap(({ literals }) => literals))] : undefined,
    tag: tagOf(others),
    members,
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
  if (!tag || !isDict(value)) return undefined;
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

/** Whether no tag of a member has failed. */
function tagsFit(tags: readonly Tag[], value: unknown): boolean {
  return tags.every(([key, values]) => isReference(value) && values.includes(value[key]));
}

/** What follows for one value, before any member's issues are read. */
export interface Judgement {
  /** It stands for the whole union. */
  readonly issue?: Issue | undefined;
  /** One member fits, and is to blame however deep it got. */
  readonly only?: boolean;
  /** Whether a member may be to blame. */
  fits?(index: number): boolean;
}

export function judge(suspects: Suspects, value: unknown): Judgement {
  const { only, members } = suspects;
  return only === undefined
    ? {
        issue: choiceIssue(suspects, value),
        fits: (index) => tagsFit(members[index]?.tags ?? [], value),
      }
    : { only: true, fits: (index) => index === only };
}
