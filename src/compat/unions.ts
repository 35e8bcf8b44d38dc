// What is known of the members of a union before any proof: which of them can take one value.
import { FORBIDDEN, partsAt } from "./judge.js";
import { merged } from "./merge.js";
import {
  type Code,
  fact,
  fieldsOf,
  isCode,
  isContainer,
  isPinned,
  NEVER,
  type Node,
  signatureOf,
} from "./nodes.js";

/** A node that takes all that this one does, and shows as much as can be shown. */
function frontOf(node: Node): Node | undefined {
  if (isPinned(node)) return undefined;
  if (node.kind === "conversion")
    return node.input && !node.wider ? frontOf(node.input) : undefined;
  const whole = node.kind === "intersection" ? merged(node) : node;
  return whole === node ? node : whole && frontOf(whole);
}

function unionOf<Item>(sets: (ReadonlySet<Item> | undefined)[]): Set<Item> | undefined {
  return sets.includes(undefined) ? undefined : new Set(sets.flatMap((set) => [...(set ?? [])]));
}

/** All the values that it may take, if they can be listed. */
export const valuesOf: (node: Node) => ReadonlySet<unknown> | undefined = fact((node) => {
  if (isPinned(node)) return undefined;
  if (node.kind === "union") return unionOf(node.members.map(valuesOf));
  if (node.kind === "literal") return new Set(node.values);
  return node.kind === "never"
    ? new Set()
    : node.kind === "boolean"
      ? new Set([false, true])
      : undefined;
});

const kindsOf: (node: Node) => ReadonlySet<string> | undefined = fact((own) => {
  const node = frontOf(own);
  if (node?.kind === "union") return unionOf(node.members.map(kindsOf));
  if (node?.kind === "literal") {
    return new Set(node.values.map((value) => (value === null ? "null" : typeof value)));
  }
  return !node || ["any", "opaque", "unread"].includes(node.kind)
    ? undefined
    : new Set([node.kind]);
});

/** The fields whose values can be listed. `undefined` stands for an absent one. */
export const tagsOf = fact((node) => {
  const tags = new Map<string, ReadonlySet<unknown>>();
  for (const { key, type, optional } of fieldsOf(frontOf(node) ?? NEVER).values()) {
    const values = valuesOf(type);
    if (values) tags.set(key, optional ? new Set([...values, undefined]) : values);
  }
  return tags;
});

function areDisjoint<Item>(a?: ReadonlySet<Item>, b?: ReadonlySet<Item>): boolean {
  if (!a || !b) return false;
  for (const item of a.size < b.size ? a : b) if (a.has(item) && b.has(item)) return false;
  return true;
}

/** Whether no value passes both. */
export function areApart(a: Node, b: Node): boolean {
  if (areDisjoint(kindsOf(a), kindsOf(b)) || areDisjoint(valuesOf(a), valuesOf(b))) return true;
  for (const [key, values] of tagsOf(a)) if (areDisjoint(values, tagsOf(b).get(key))) return true;
  return false;
}

/** Whether `a` requires a key that `b` refuses. */
function shutsOut(a = NEVER, b = NEVER): boolean {
  const isRefused = (key: string): boolean =>
    isContainer(b) && a.kind === b.kind && partsAt(b, key).every((part) => part === FORBIDDEN);
  return [...fieldsOf(a).values()].some(({ key, optional }) => !optional && isRefused(key));
}

function overlaps(members: readonly Node[]): boolean {
  const mayMeet = (a: Node, b: Node): boolean =>
    !areApart(a, b) && !shutsOut(frontOf(a), frontOf(b)) && !shutsOut(frontOf(b), frontOf(a));
  return members.some((a, index) => members.slice(0, index).some((b) => mayMeet(a, b)));
}

/** Its checks that are code. A union whose members can't overlap is exclusive without any. */
export const codeOf = fact((node): Code[] =>
  (node.checks ?? [])
    .filter(isCode)
    .filter(({ kind }) => kind !== "exclusive" || !("members" in node) || overlaps(node.members)),
);

export const isPlain = (node: Node): boolean => codeOf(node).length === 0;

/** The members of a union, with those of the unions in it. */
export const membersOf: (node: Node) => Node[] = fact((node) =>
  node.kind === "union" && isPlain(node) ? node.members.flatMap(membersOf) : [node],
);

/** The likeliest counterpart of `node` first. */
export function byLikeness(node: Node, others: readonly Node[]): Node[] {
  const keys = [...fieldsOf(node).keys()];
  const likeness = fact((other) =>
    signatureOf(other) === signatureOf(node)
      ? Number.MAX_SAFE_INTEGER
      : Number(other.kind === node.kind) + keys.filter((key) => fieldsOf(other).has(key)).length,
  );
  return others.toSorted((a, b) => likeness(b) - likeness(a));
}

/** An object as one for each value of a field, if its `rivals` differ in which they take. */
export function casesOf(node: Node, rivals: readonly Node[]): Node[] | undefined {
  const [key, values] =
    [...tagsOf(node)].find(
      ([key, own]) =>
        own.size > 1 &&
        rivals.some((rival) =>
          [...own].some((value) => tagsOf(rival).get(key)?.has(value) === false),
        ),
    ) ?? [];
  if (!values || !isContainer(node)) return undefined;
  return Array.from(values, (value) => ({
    ...node,
    fields: node.fields?.map((field) => {
      if (field.key !== key) return field;
      if (value === undefined) return { ...field, type: NEVER };
      return { key: field.key, type: { kind: "literal", values: [value] } };
    }),
  }));
}
