// Each engine reports a stack overflow in its own words.
import { Type as Box0 } from "@sinclair/typebox";
import * as t from "io-ts";
import { LimitError } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import { arrayOf, dict, lazy } from "type-protocol/nano";
import { fromStandard } from "type-protocol/standard";
import { fromTypeBox as fromBox0 } from "type-protocol/typebox";
import { fromTypeBox as fromBox1 } from "type-protocol/typebox1";
import { fromZod } from "type-protocol/zod";
import { fromZod as fromMini } from "type-protocol/zod-mini";
import { fromZod as fromZod3 } from "type-protocol/zod3";
import * as Box1 from "typebox";
import * as v from "valibot";
import * as zod from "zod";
import * as mini from "zod/mini";
import * as zod3 from "zod3";
import { expectSame } from "./expect.js";

/** zod and valibot spell it alike. */
function treeIn(host) {
  const Tree = host.object({ children: host.array(host.lazy(() => Tree)) });
  return Tree;
}

const TREES = {
  zod: () => fromZod(treeIn(zod)),
  "zod mini": () => fromMini(treeIn(mini)),
  "zod 3": () => fromZod3(treeIn(zod3)),
  valibot: () => fromStandard(treeIn(v)),
  "io-ts": () => fromIoTs(t.recursion("Tree", (Tree) => t.type({ children: t.array(Tree) }))),
  "TypeBox 0.34": () =>
    fromBox0(Box0.Recursive((Tree) => Box0.Object({ children: Box0.Array(Tree) }))),
  "TypeBox 1": () =>
    fromBox1(
      Box1.Cyclic({ Tree: Box1.Object({ children: Box1.Array(Box1.Ref("Tree")) }) }, "Tree"),
    ),
};

function nested(depth) {
  let tree = { children: [] };
  for (let level = 0; level < depth; level++) tree = { children: [tree] };
  return tree;
}

function outcomeOf(action) {
  try {
    return `a result of type ${typeof action()}`;
  } catch (error) {
    return error instanceof LimitError ? "LimitError" : `${error}`;
  }
}

function expectLimit(Tree, value) {
  for (const member of ["check", "coerce"]) {
    const outcome = outcomeOf(() => Tree[member](value));
    expectSame(outcome, "LimitError", member);
  }
  const codes = Tree.validate(value).issues?.map(({ code }) => code);
  expectSame(codes, ["limit"], "validate");
  expectSame(Tree.check(nested(3)), true, "a shallow value afterwards");
}

export const limitChecks = {
  "a cyclic value through lazy"() {
    const Tree = dict({ children: arrayOf(lazy(() => Tree)) });
    const cyclic = { children: [] };
    cyclic.children.push(cyclic);
    expectLimit(Tree, cyclic);
  },
};

for (const [host, define] of Object.entries(TREES)) {
  limitChecks[`a stack overflow in ${host}`] = () => expectLimit(define(), nested(200_000));
}
