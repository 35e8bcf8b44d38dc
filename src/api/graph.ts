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

/** A getter may build parts for ever, and a host may recurse through all that have once been built. */
const MOST_NODES = 10_000;
const DEEPEST = 300;

/** Whether a node near `root` is `sought`. If further ones were left out, it is `undefined`. */
export function isNear<Node>(
  root: Node,
  sought: (node: Node) => unknown,
  next: (node: Node) => readonly Node[],
): boolean | undefined {
  const depths = new Map([[root, 0]]);
  let answer: false | undefined = false;
  for (const [node, depth] of depths) {
    if (sought(node)) return true;
    if (depth >= DEEPEST || depths.size >= MOST_NODES) answer = undefined;
    else for (const part of next(node)) cached(depths, part, () => depth + 1);
  }
  return answer;
}

/** The same, where a doubt counts as yes. So does a getter that is not ready. */
export function mayLeadTo<Node>(...search: Parameters<typeof isNear<Node>>): boolean {
  try {
    return isNear(...search) ?? true;
  } catch {
    return true;
  }
}
