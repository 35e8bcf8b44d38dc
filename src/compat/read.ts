import { showValue } from "../api/describe.js";
import { cached } from "../api/values.js";
import { JUNK } from "../fast-check/pool.js";
import { guess, isJson } from "../fast-check/values.js";
import { type Rest, type Shape, shapeOf, type Type } from "../index.js";
import { isEndless } from "../shapes/endless.js";
import { isOfKind } from "../shapes/kinds.js";
import { conditionsOf, documentOf } from "./conditions.js";
import { ask } from "./judge.js";
import { mayClash } from "./merge.js";
import {
  type Code,
  type Container,
  defaults,
  type Field,
  isContainer,
  type Node,
  types,
} from "./nodes.js";

/** So many parts of an endless type are read. */
const NEAREST = 100;

/** `converted` is for a part that is asked about what a conversion gives, which may be no JSON. */
type NodeOf = (type: Type, converted?: boolean) => Node;

/** What a wrapper has been seen through to, unless it adds something. */
function baseOf(type: Type): Type {
  const { base, checks, notes } = shapeOf(type);
  const inner = base && shapeOf(base);
  const isIdle =
    inner?.checks.length === checks.length && inner.notes.examples?.[0] === notes.examples?.[0];
  return base && isIdle ? baseOf(base) : type;
}

function fieldOf(key: string, type: Type, optional: boolean, nodeOf: NodeOf): Field {
  const fill = optional ? shapeOf(type).default : undefined;
  const answer = fill && (ask(type, undefined) === false ? "refused" : "filled");
  const field: Field = {
    key,
    optional: optional || undefined,
    default: answer,
    type: nodeOf(type),
  };
  if (fill) defaults.set(field, fill);
  return field;
}

function restOf(rest: Rest, nodeOf: NodeOf): Pick<Container, "item" | "rest"> {
  if (typeof rest !== "string") return { item: nodeOf(rest) };
  return rest === "forbid" ? {} : { rest };
}

function literalOf(all: readonly unknown[], isConverted: boolean): Node {
  const values = all.map((value) => (value === 0 ? 0 : value)).filter(isJson);
  if (values.length === all.length || (values.length > 0 && !isConverted)) {
    return { kind: "literal", values };
  }
  return { kind: "native", label: all.map(showValue).join(" or ") };
}

/** Once converted, its parts count. They are compared as those of a conversion are. */
const collectionOf = (label: string, isConverted: boolean, parts: () => object): Node =>
  isConverted ? { kind: "conversion", label, wider: true, ...parts() } : { kind: "native", label };

function structureOf(shape: Shape, type: Type, isConverted: boolean, nodeOf: NodeOf): Node {
  const opaque = (): Node => ({ kind: "opaque", label: type.name, given: documentOf(type) });
  switch (shape.kind) {
    case "any":
    case "never":
    case "string":
    case "number":
    case "boolean":
      return { kind: shape.kind };
    case "literal":
      return literalOf(shape.values, isConverted);
    case "bigint":
    case "symbol":
      return { kind: "native", label: `a ${shape.kind}` };
    case "instance":
      if (JUNK.some((value) => isOfKind(shape, value))) return opaque();
      return { kind: "native", label: `an instance of ${shape.class.name}` };
    case "set":
      return collectionOf("a set", isConverted, () => ({ output: nodeOf(shape.item) }));
    case "map":
      return collectionOf("a map", isConverted, () => ({
        input: nodeOf(shape.key),
        output: nodeOf(shape.value),
      }));
    case "array":
      return { kind: "array", item: nodeOf(shape.item) };
    case "tuple": {
      const { items, required, rest } = shape;
      const fields = items.map((item, at) => fieldOf(`${at}`, item, at >= required, nodeOf));
      return { kind: "array", fields, ...restOf(rest, nodeOf) };
    }
    case "object": {
      const fields = shape.fields.map((own) => fieldOf(own.key, own.type, own.optional, nodeOf));
      return { kind: "object", ...restOf(shape.rest, nodeOf), open: shape.open, fields };
    }
    case "record": {
      const { kind, checks } = shapeOf(shape.key);
      const takesAll = (kind === "string" || kind === "any") && checks.length === 0;
      const item = nodeOf(shape.value);
      if (takesAll) return { kind: "object", item };
      return { kind: "object", rest: shape.others, key: nodeOf(shape.key), item };
    }
    case "union":
    case "intersection":
      return { kind: shape.kind, members: shape.members.map((member) => nodeOf(member)) };
    case "conversion": {
      const { via = "conversion", wider, steps, filter, input, output, unchecked } = shape;
      // A check between two steps is in neither side.
      const isTold =
        steps?.length === 1 || !(unchecked ? Object(shapeOf(unchecked)).filter : filter);
      return {
        kind: "conversion",
        label: steps?.join(", ") ?? via,
        wider,
        steps: isTold && output ? steps : undefined,
        input: input && nodeOf(input, isConverted || wider),
        output: output && nodeOf(output, true),
      };
    }
    default:
      shape.kind satisfies "opaque";
      return opaque();
  }
}

/** An object may ask for keys that it does not list, by a count or by a rule of its host's. */
function asksForKeys({ fields = [], checks = [] }: Container): boolean {
  return checks.some((check) =>
    check.kind === "minLength"
      ? check.value > fields.length
      : check.kind === "opaque" || check.kind === "whole",
  );
}

function levelOf(type: Type, isConverted: boolean, nodeOf: NodeOf): Node {
  const shape = shapeOf(type);
  const structure = structureOf(shape, type, isConverted, nodeOf);
  if (structure.kind === "native" && !isConverted) return structure;
  const checks = conditionsOf(shape, type, isConverted);
  const node = { ...structure, checks: checks.length > 0 ? checks : undefined };
  if (!isContainer(node) || node.kind === "array") return node;
  return {
    ...node,
    open: (node.rest && (node.open ?? asksForKeys(node))) || undefined,
    lenient:
      (node.fields?.every(({ optional }) => optional) !== false && ask(type, [])) || undefined,
  };
}

/** Gives a function that reads types into nodes. Those that it has read share their parts. */
export function reader(): (root: Type) => Node {
  const known = [new Map<Type, Node>(), new Map<Type, Node>()] as const;
  return (root) => {
    const queue: [Node, Type, boolean][] = [];
    function nodeOf(part: Type, isConverted: boolean): Node {
      const type = baseOf(part);
      const node = cached(known[isConverted ? 1 : 0], type, () => {
        const empty: Node = { kind: "unread" };
        types.set(empty, type);
        queue.push([empty, type, isConverted]);
        return empty;
      });
      const { optional, kind, default: fill } = shapeOf(part);
      if (!isConverted || !optional || kind === "any") return node;
      const label = fill ? "undefined, with a default" : "undefined";
      return { kind: "union", members: [node, { kind: "native", label }] };
    }

    const most = isEndless(root) ? NEAREST : Infinity;
    const first = nodeOf(root, false);
    // In a queue, as models that refer to each other nest as deep as they are many.
    for (const [index, [node, type, isConverted]] of queue.entries()) {
      if (index >= most) known[isConverted ? 1 : 0].delete(type);
      else
        Object.assign(
          node,
          levelOf(type, isConverted, (part, own = isConverted) => nodeOf(part, own)),
        );
    }
    for (const [node] of queue) {
      if (node.kind !== "intersection" || guess(() => mayClash(node.members)) === false) continue;
      const check: Code = { kind: "whole", label: "outputs that must merge" };
      Object.assign(node, { checks: [...(node.checks ?? []), check] });
    }
    return first;
  };
}
