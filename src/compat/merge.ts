import { cached } from "../api/values.js";
import { FORBIDDEN, partsAt, takes } from "./judge.js";
import {
  ANY,
  type Container,
  converts,
  fact,
  fieldsOf,
  holdsCode,
  isContainer,
  NEVER,
  type Node,
} from "./nodes.js";

interface Known {
  node?: Node;
  readonly next: WeakMap<Node, Known>;
}

const known: Known = { next: new WeakMap() };

const flattened = (node: Node): Node[] =>
  node.kind === "intersection" && !node.checks ? node.members.flatMap(flattened) : [node];

/** The same members give the same node, which is how recursion is noticed. */
function intersectionOf(nodes: readonly Node[]): Node {
  const all = new Set(nodes.flatMap(flattened));
  const members = [...all].filter(({ kind, checks }) => kind !== "any" || checks);
  if (all.has(FORBIDDEN)) return FORBIDDEN;
  if (members.length < 2) return members[0] ?? ANY;
  const entry = members.reduce(
    ({ next }: Known, key) => cached(next, key, () => ({ next: new WeakMap() })),
    known,
  );
  entry.node ??= { kind: "intersection", members };
  return entry.node;
}

function mergedContainers(
  all: readonly Container[],
  kind: Container["kind"],
): Container | undefined {
  const keys = new Set(all.flatMap((node) => [...fieldsOf(node).keys()]));
  const [record, other] = all.filter(({ key }) => key);
  if (
    record &&
    (other || keys.size > 0 || all.some((node) => node !== record && (node.item || !node.rest)))
  )
    return undefined;
  if (record) return record;
  const fields = Array.from(keys, (key) => {
    const listed = all.flatMap((node) => fieldsOf(node).get(key) ?? []);
    return {
      key,
      optional: listed.every(({ optional }) => optional) || undefined,
      default: listed.find((field) => field.default === "refused")?.default,
      type: intersectionOf(all.flatMap((node) => partsAt(node, key))),
    };
  });
  if (all.some(({ item, rest }) => !item && !rest)) return { kind, fields };
  const items = all.flatMap(({ item }) => item ?? []);
  if (items.length > 0) return { kind, fields, item: intersectionOf(items) };
  return { kind, fields, rest: "keep", open: all.find(({ open }) => open)?.open };
}

/**
 * An intersection as one node with the same verdicts, though not the same outputs.
 * There is none where a member holds code, which must stay beside what it was written for.
 */
export const merged = fact((node): Node | undefined => {
  const whole = node.kind === "intersection" ? intersectionOf(node.members) : node;
  if (whole.kind !== "intersection" || whole.checks) return whole;
  const { members } = whole;
  const literal = members.find((member) => member.kind === "literal");
  if (literal && !members.some(holdsCode)) {
    const answers = literal.values.map((value) => takes(whole, value));
    const values = literal.values.filter((_, index) => answers[index]);
    if (!answers.includes(undefined)) return { kind: "literal", values };
  }
  const union = members.find((member) => member.kind === "union" && !member.checks);
  if (union?.kind === "union") {
    const withOnly = (own: Node): Node =>
      intersectionOf(members.map((member) => (member === union ? own : member)));
    return { kind: "union", members: union.members.map(withOnly) };
  }
  const kinds = new Set(members.map(({ kind }) => kind));
  const [first] = members;
  const isSimple = (kind: string): boolean =>
    /^(never|string|number|boolean|array|object)$/.test(kind);
  if (!first || members.some(holdsCode) || ![...kinds].every(isSimple)) return undefined;
  if (kinds.size > 1) return NEVER;
  const structure = isContainer(first)
    ? mergedContainers(members.filter(isContainer), first.kind)
    : first;
  return structure && { ...structure, checks: members.flatMap(({ checks = [] }) => checks) };
});

const leavesOf = (node: Node): Node[] =>
  "members" in node ? node.members.flatMap(leavesOf) : [node];

/** Whether one member may convert what another gives too. Some hosts refuse two outputs that differ. */
export function mayClash(members: readonly Node[]): boolean {
  const disturbs = (a: Node, b: Node): boolean => {
    if (a.kind !== "object" || b.kind !== "object") return true;
    const isClaimed = (key: string): boolean => !!(b.item ?? b.open) || fieldsOf(b).has(key);
    const converting = a.fields?.filter((field) => field.default || converts(field.type)) ?? [];
    return (
      [a.key, a.item].some((part) => part && converts(part)) ||
      converting.some(({ key }) => isClaimed(key))
    );
  };
  return members.some((member, at) => {
    const others = members.toSpliced(at, 1).flatMap(leavesOf);
    return leavesOf(member).some(
      (own) => converts(own) && others.some((other) => disturbs(own, other)),
    );
  });
}
