import { describeValue, shorten } from "../../api/describe.js";
import type { Issue } from "../../api/protocol.js";
import { cached } from "../../api/values.js";
import { choiceIssue, wrongChoice } from "../../core/unions.js";
import type { Codec } from "./codecs.js";
import { behindWrappers, tagGroupsOf } from "./read.js";

/** One list for each codec, so that it is put into words once. */
const choiceLists = /* @__PURE__ */ new WeakMap<object, unknown[]>();

/** The wording of `PathReporter`, which itself throws on a bigint and on a cycle. */
export function invalid(value: unknown, codec: Codec): string {
  const { _tag, keys } = behindWrappers(codec);
  if (_tag === "KeyofType" && !(typeof value === "string" && Object.hasOwn(keys, value))) {
    const choices = cached(choiceLists, keys, () => Object.keys(keys));
    if (choices.length > 0) return wrongChoice(value, choices);
  }
  return `Invalid value ${describeValue(value)} supplied to ${shorten(codec.name, 120)}`;
}

/** The one issue of a union that has no member to blame. `reasons` are its authors' words. */
export function unionMessage(value: unknown, union: Codec, reasons: readonly string[]): string {
  return [invalid(value, union), ...new Set(reasons)].join("; ");
}

function tagsOf(union: Codec): unknown[] {
  return cached(choiceLists, union.types, () => tagGroupsOf(union)?.flat() ?? []);
}

/** The issue at the tag, if `codec` is a tagged union and the value's tag picks no member. */
export function tagIssue(value: unknown, codec: Codec): Issue | undefined {
  const union = behindWrappers(codec);
  const tags = union._tag === "UnionType" && tagsOf(union);
  return tags && tags.length > 0 ? choiceIssue({ tag: [union.tag, tags] }, value) : undefined;
}
