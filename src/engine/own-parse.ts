import type { Type } from "../api/protocol.js";
import { setKey } from "../api/values.js";
import type { Backend, BackendWriter } from "../compiler/backend.js";
import { compile } from "../compiler/compile.js";
import { Compiler } from "../compiler/compiler.js";
import { changedArray, freshCopy } from "../compiler/copies.js";
import type { Copy, Emitter } from "../compiler/emitter.js";
import { type Journal, recallFrom } from "../compiler/journal.js";
import { OWN_RULES } from "../compiler/own-rules.js";
import type { Parse } from "../core/type.js";
import { OPAQUE, type Tree, treeOf } from "../shapes/tree.js";
import { adopt, Failure } from "./failure.js";
import { nodeOf } from "./lift.js";
import type { TypeNode } from "./node.js";
import { answerTo, resultOf } from "./walk.js";

// `validate` for the types that this package builds itself. The walk is their host.

const bareCopyOf = (source: object): object => Object.setPrototypeOf({ ...source }, null);

function copy(tree: Tree, value: string, emit: Emitter<Type>): Copy {
  const { code } = emit;
  if (tree.kind !== "object") return changedArray(value);
  if (tree.converts) {
    return freshCopy(tree, value, emit, { keep: () => `${code.bind(setKey)}(o,k,x);` });
  }
  const { fields } = tree;
  const changes = fields.flatMap(({ type }, index) =>
    type.hasCoercion ? [`!Object.is(i${index},o${index})`] : [],
  );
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
function ask(node: TypeNode, value: unknown): unknown {
  if (!node.hostParse) return answerTo([node, value, "convert"], { async: false });
  const result = node.type.validate(value);
  return result.issues ? adopt(result.issues, node, value) : result.value;
}

const byCheck: BackendWriter<Type> = (_, value, { code, self, leave, calls }) => {
  if (nodeOf(self).opaque) calls.count++;
  return `if(!${code.check(self, value)})${leave};`;
};

/** As `not` does, it converts only to give a verdict. The journal keeps that from running again. */
function hidesConversion(root: TypeNode): boolean {
  const found = new Set([root]);
  for (const node of found) for (const part of node.convertsBy?.() ?? []) found.add(part);
  return [...found].some((node) => node.converts && node.checkParses);
}

const OWN: Backend<Type> = {
  rules: OWN_RULES,
  read: (type) => (type.hasCoercion && nodeOf(type).write ? treeOf(type, "validate") : OPAQUE),
  writerOf(type) {
    const node = nodeOf(type);
    if (node.converts) return node.write;
    return hidesConversion(node) ? undefined : byCheck;
  },
  guard: (type, value, _, code) => code.check(type, value),
  conversion: {
    ask: (type, value, _, code) => `${code.bind(ask)}(${code.bind(nodeOf(type))},${value})`,
    failed: (answer, code) => `${answer} instanceof ${code.bind(Failure)}`,
    outputOf: (answer) => answer,
    copy,
  },
};

/** A `lazy` has to claim that it converts. By the first use, the truth can be found. */
function reallyConverts(root: TypeNode): boolean {
  const found = new Set([root]);
  for (const node of found) {
    // A `lazy` may have no end.
    if (!node.convertsBy || found.size > 2000) return true;
    for (const part of node.convertsBy()) if (part.converts) found.add(part);
  }
  return false;
}

export function compileParse(root: TypeNode, passing: Parse): Parse | undefined {
  // Only the walk remembers what recursive members answered, which keeps unions linear.
  if (root.recursive) return reallyConverts(root) ? undefined : passing;
  if (!root.write) return undefined;

  const explain = (value: unknown, journal: Journal = []): ReturnType<Parse> => {
    const recall = recallFrom(journal);
    const run = {
      async: false,
      recall: (node: TypeNode, input: unknown) =>
        // A stand-in for an absent key has the type of its member, but not its answer.
        nodeOf(node.type) === node ? recall(node.type, input) : undefined,
    };
    return resultOf(answerTo([root, value, "convert"], run));
  };
  return compile<Parse>((code) => new Compiler(OWN, code).parser(root.type, explain));
}
