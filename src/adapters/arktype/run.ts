import type { HostIssue, HostResult } from "../../core/host.js";
import { type ArkIssue, guestOf, isArkType, type Node } from "./schema.js";

/** `depth` is that of the union around it, as arktype's paths all start at the root. */
function issueOf({ code, path, message, errors }: ArkIssue, depth = 0): HostIssue<never> {
  return {
    path: [...path].slice(depth),
    message,
    code: code === "undeclared" ? "unexpected" : undefined,
    distinct: code === "predicate",
    branches: errors?.map((error) => ({ issues: [issueOf(error, path.length)] })),
  };
}

/** Not by a call, which would run an `onFail`. */
export function parse(node: Node, input: unknown): HostResult<never> {
  const { value, issues } = node["~standard"].validate(input);
  return issues ? { issues: Array.from(issues, (issue) => issueOf(issue)) } : { value };
}

/** arktype throws if a morph has no inverse, or if `arktype/codecs` is not loaded. */
function encoderFor(node: Node): Node | undefined {
  try {
    return node.encode;
  } catch {
    return undefined;
  }
}

export function encode(node: Node, value: unknown): HostResult<never> | undefined {
  const encoder = encoderFor(node);
  return encoder && parse(encoder, value);
}

/** A keyword such as `string.trim` has an inverse too, but its outputs need none. */
export function encoderOf(node: Node): "own" | "parts" | "none" {
  if (node.kind !== "morph" || node.inner.morphs.every(isArkType)) return "parts";
  if (guestOf(node)) return encoderFor(node) ? "parts" : "none";
  if (node.inner.inverse) return "own";
  if (!encoderFor(node)) return "none";
  return node.out.extends(node.in) ? "parts" : "own";
}
