import { isOneOf } from "../shapes/kinds.js";
import type { Tree, TreeOf } from "../shapes/tree.js";
import type { BackendEmitter, BackendWriter } from "./backend.js";
import { checksCode } from "./checks.js";
import { arrayCode, isAmong, objectCode, recordCode, tupleCode } from "./containers.js";
import { unionCode } from "./union.js";
import { wrapperCode } from "./wrapper.js";

/** The structure of a tree as code, by the meaning that its kind has in every host. */
export function structureCode<Part>(
  tree: Tree<Part>,
  value: string,
  emit: BackendEmitter<Part>,
): string | undefined {
  const leaveUnless = (condition: string): string => `if(!(${condition}))${emit.leave};`;
  switch (tree.kind) {
    case "any":
      return "";
    case "never":
      return leaveUnless("false");
    case "number":
      return leaveUnless(tree.finite ? `Number.isFinite(${value})` : `typeof ${value}==="number"`);
    case "string":
    case "boolean":
    case "bigint":
    case "symbol":
      return leaveUnless(`typeof ${value}==="${tree.kind}"`);
    case "literal":
      return leaveUnless(isAmong(tree.values, value, emit.code));
    case "instance":
      return leaveUnless(`${value} instanceof ${emit.code.bind(tree.class)}`);
    case "array":
      return arrayCode(tree as TreeOf<Part, "array">, value, emit);
    case "tuple":
      return tupleCode(tree, value, emit);
    case "object":
      return objectCode(tree, value, emit);
    case "record":
      return recordCode(tree as TreeOf<Part, "record">, value, emit);
    case "union":
      return unionCode(tree, value, emit);
    case "wrapper":
      return wrapperCode(
        tree,
        value,
        emit,
        isOneOf(tree.absent, "filled", "asked") ? emit.ask(value) : "",
      );
    case "intersection":
    case "set":
    case "map":
    case "conversion":
    case "opaque":
      return undefined;
  }
}

/** A structure and then its checks. The length of an array is tested before its items are. */
export function withChecks<Part>(
  structure: BackendWriter<Part, Tree<Part>> = structureCode,
): BackendWriter<Part, Tree<Part>> {
  return (tree, value, emit) => {
    const { kind, checks = [] } = tree;
    const lines = structure(tree, value, emit);
    if (lines === undefined) return undefined;
    const early =
      kind === "array"
        ? checks.filter((check) => isOneOf(check.kind, "minLength", "maxLength"))
        : [];
    const late = checks.filter((check) => !early.includes(check));
    const first =
      early.length > 0
        ? `if(Array.isArray(${value})){${checksCode(early, kind, value, emit)}}`
        : "";
    return first + lines + checksCode(late, kind, value, emit);
  };
}
