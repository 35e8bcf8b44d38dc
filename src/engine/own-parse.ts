import { mayLeadTo } from "../api/graph.js";
import type { Type } from "../api/protocol.js";
import { setKey } from "../api/values.js";
import type { Backend, BackendWriter, Way } from "../compiler/backend.js";
import { compile } from "../compiler/compile.js";
import { Compiler } from "../compiler/compiler.js";
import { changedArray, freshCopy } from "../compiler/copies.js";
import type { Copy, Emitter } from "../compiler/emitter.js";
import { type Journal, recallFrom } from "../compiler/journal.js";
import { OWN_RULES } from "../compiler/own-rules.js";
import type { Parse } from "../core/type.js";
import { OPAQUE, type Tree, treeOf } from "../shapes/tree.js";
import { Failure } from "./failure.js";
import { nodeOf } from "./lift.js";
import { type Convert, hasSteps, type TypeNode } from "./node.js";
import { answerTo, modeOf, Pending, type Walk, walk } from "./walk.js";
import { hostAnswer, hostResult } from "./wrap.js";

// The outputs of the types that this package builds itself. The walk is their host.

const bareCopyOf = (source: object): object => Object.setPrototypeOf({ ...source }, null);

function copy(tree: Tree, value: string, emit: Emitter<Type>): Copy {
  const { code } = emit;
  if (tree.kind !== "object") return changedArray(value);
  if (tree.converts) {
    return freshCopy(tree, value, emit, { keep: () => `${code.bind(setKey)}(o,k,x);` });
  }
  const { fields } = tree;
  const changes = fields.map((_, index) => `!Object.is(i${index},o${index})`);
  const writes = fields.map(
    ({ key }, index) =>
      `if(o${index}!==undefined||i${index}!==undefined)o[${code.literal(key)}]=o${index};`,
  );
  return {
    start: "",
    end: `if(${changes.join("||") || false}){
      const o=Object.getPrototypeOf(${value})?{...${value}}:${code.bind(bareCopyOf)}(${value});
      ${writes.join("\n")}
      ${value}=o
    }`,
  };
}

/** What the walk would be told. A host's schema is asked by its own generated code. */
function ask(node: TypeNode, value: unknown, way: Way): unknown {
  if (!node.hostParse) return answerTo([node, value, modeOf(way)], { async: way.waits });
  const result = hostResult(node, value, way);
  return result instanceof Promise
    ? new Pending(result.then((own) => [hostAnswer(node, value, own)]))
    : hostAnswer(node, value, result);
}

const writeCheck: BackendWriter<Type> = (_, value, { code, self, leave, calls }) => {
  if (nodeOf(self).opaque) calls.count++;
  return `if(!${code.check(self, value)})${leave};`;
};

/** As `not` does, it converts only to give a verdict. The journal keeps that from running again. */
const hidesConversion = (root: TypeNode): boolean =>
  mayLeadTo(
    root,
    (node) => node.converts && node.checkParses,
    (node) => node.convertsBy?.() ?? [],
  );

/** Of a host's schema that does not convert, it is known whether it may wait. */
const needsSteps = (node: TypeNode, way: Way): unknown =>
  node.mayWait ? node.converts || (way.waits && node.mayWait()) : hasSteps(node, way);

/** A copy of the input is made by assigning its fields, which can't write `__proto__`. */
const needsWalk = (tree: Tree): unknown =>
  tree.kind === "object" &&
  !tree.converts &&
  (Object(tree.rest).hasCoercion || tree.fields.some(({ key }) => key === "__proto__"));

const OWN: Backend<Type> = {
  rules: OWN_RULES,
  read(type, route, way) {
    const node = nodeOf(type);
    return node.write && hasSteps(node, way) ? treeOf(type, route) : OPAQUE;
  },
  writerOf(type, tree, _route, way) {
    const node = nodeOf(type);
    if (needsSteps(node, way)) return needsWalk(tree) ? undefined : node.write;
    return hidesConversion(node) ? undefined : writeCheck;
  },
  guard: (type, value, _, code) => code.check(type, value),
  conversion: {
    ask: (type, value, _, code, way) =>
      `${code.bind(ask)}(${code.bind(nodeOf(type))},${value},${code.bind(way)})`,
    pending: Pending,
    failed: (answer, code) => `${answer} instanceof ${code.bind(Failure)}`,
    outputOf: (answer) => answer,
    copy,
  },
};

/** A `lazy` has to claim that it has steps. By the first use, the truth can be found. */
const reallyHasSteps = (root: TypeNode, way: Way): boolean =>
  mayLeadTo(
    root,
    (node) => !node.convertsBy,
    (node) => node.convertsBy?.().filter((part) => needsSteps(part, way)) ?? [],
  );

function repeating(answer: unknown): TypeNode {
  return {
    opaque: true,
    *walk(): Walk {
      return answer instanceof Pending ? Object(yield { promise: answer.boxed })[0] : answer;
    },
  } as Partial<TypeNode> as TypeNode;
}

export function compileParse(root: TypeNode, byCheck: Parse, way: Way): Convert | undefined {
  if (!hasSteps(root, way)) return byCheck;
  // Only the walk remembers what recursive members answered, which keeps unions linear.
  if (root.recursive) return reallyHasSteps(root, way) ? undefined : byCheck;
  if (!root.write) return undefined;

  const explain = (value: unknown, journal: Journal = []): ReturnType<Convert> => {
    const recall = recallFrom(journal);
    return walk([root, value, modeOf(way)], way.waits, (node, input, mode) => {
      const known = !(mode === "check" && node.converts) && recall(node.type, input);
      return known ? repeating(known[0]) : undefined;
    });
  };
  return compile<Convert>((code) => new Compiler(OWN, code, way).parser(root.type, explain));
}
