import type { Inline } from "../api/code.js";
import type { Type } from "../api/protocol.js";
import type { TypeNode } from "../engine/node.js";
import { recursion } from "../engine/walk.js";
import { isOneOf } from "../shapes/kinds.js";
import { treeOf } from "../shapes/tree.js";

// Members that are tried in turn on one value may each descend into it. With recursion that takes
// exponential time, unless `lazy` remembers its answers. It does so only beneath such members.

/** Whether a container looks into arrays alone, or into no array. */
export function domainOf(type: Type): "array" | "object" | undefined {
  const tree = treeOf(type, "check");
  if (tree.kind === "wrapper") return tree.lazy || tree.checks ? undefined : domainOf(tree.inner);
  if (isOneOf(tree.kind, "array", "tuple")) return "array";
  return isOneOf(tree.kind, "object", "record", "map", "set") ? "object" : undefined;
}

/** Whether two of these members may descend into the same value by way of a `lazy`. */
export function mayRevisit(members: readonly TypeNode[]): boolean {
  const domains = members.filter(({ recursive }) => recursive).map(({ type }) => domainOf(type));
  return ["array", "object"].some(
    (kind) => domains.filter((domain) => (domain ?? kind) === kind).length > 1,
  );
}

export function remembering(check: (value: unknown) => boolean, value: unknown): boolean {
  if (recursion.verdicts) return check(value);
  recursion.verdicts = new Map();
  try {
    return check(value);
  } finally {
    recursion.verdicts = undefined;
  }
}

/** A function of these statements, which is called `remembering` if need be. */
export function inlineRemembering(revisits: () => boolean, body: Inline): Inline {
  return (value, code) => {
    const name = code.define(body, (input) => body(input, code));
    return revisits() ? `${code.bind(remembering)}(${name},${value})` : `${name}(${value})`;
  };
}
