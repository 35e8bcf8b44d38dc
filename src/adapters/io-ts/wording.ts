import { describeValue, shorten } from "../../api/describe.js";
import type { Issue } from "../../api/protocol.js";
import { choiceIssue, wrongChoice } from "../../engine/blame.js";
import type { Codec } from "./codecs.js";
import { behindWrappers, tagGroupsOf } from "./shape.js";

/** The wording of `PathReporter`, which itself throws on a bigint and on a cycle. */
export function invalid(value: unknown, codec: Codec): string {
  const { _tag, keys } = behindWrappers(codec);
  if (_tag === "KeyofType" && !(typeof value === "string" && Object.hasOwn(keys, value))) {
    const choices = Object.keys(keys);
    if (choices.length > 0) return wrongChoice(value, choices);
  }
  return `Invalid value ${describeValue(value)} supplied to ${shorten(codec.name, 120)}`;
}

/** The one issue of a union that has no member to blame. `reasons` are its authors' words. */
export function unionMessage(value: unknown, union: Codec, reasons: readonly string[]): string {
  return [invalid(value, union), ...new Set(reasons)].join("; ");
}

/** The issue at the tag, if `codec` is a tagged union and the value's tag picks no member. */
export function tagIssue(value: unknown, codec: Codec): Issue | undefined {
  const union = behindWrappers(codec);
  const tags = union._tag === "UnionType" && "tag" in union && tagGroupsOf(union)?.flat();
  return tags ? choiceIssue({ tag: [union.tag, tags] }, value) : undefined;
}
