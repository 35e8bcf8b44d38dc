import { cached } from "./values.js";

/** A test of whether a node leads to one that is `sought`. It looks at each node once. */
export function leadsTo<Node extends object>(
  sought: (node: Node) => unknown,
  next: (node: Node) => readonly Node[],
): (node: Node) => boolean {
  const known = new WeakMap<Node, boolean>();
  return (root) => {
    const answer = known.get(root);
    if (answer !== undefined) return answer;
    const outers = new Map<Node, Node[]>([[root, []]]);
    const leading = new Set<Node>();
    for (const node of outers.keys()) {
      if (known.get(node) ?? sought(node)) leading.add(node);
      else if (!known.has(node)) {
        for (const part of next(node)) cached(outers, part, () => []).push(node);
      }
    }
    for (const node of leading) {
      for (const outer of outers.get(node) ?? []) leading.add(outer);
    }
    for (const node of outers.keys()) known.set(node, leading.has(node));
    return leading.has(root);
  };
}
