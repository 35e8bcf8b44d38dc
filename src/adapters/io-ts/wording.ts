import type * as t from "io-ts";
import type { Issue } from "../../api/protocol.js";
import { cached } from "../../api/values.js";
import { choiceIssue, wrongChoice } from "../../core/unions.js";
import { sources } from "./embed.js";
import { invalidValue, type Wording } from "./issues.js";
import { tagGroupsOf } from "./read.js";
import { behindWrappers, type Codec } from "./schema.js";

/** One list for each codec, so that it is put into words once. */
const choiceLists = /* @__PURE__ */ new WeakMap<object, unknown[]>();

/** The core's wording, but a `t.keyof` lists its choices. */
export function invalid(value: unknown, codec: Codec): string {
  const { _tag, keys } = behindWrappers(codec);
  if (_tag === "KeyofType" && !(typeof value === "string" && Object.hasOwn(keys, value))) {
    const choices = cached(choiceLists, keys, () => Object.keys(keys));
    if (choices.length > 0) return wrongChoice(value, choices);
  }
  return invalidValue(value, codec);
}

function tagValuesOf(union: Codec): unknown[] {
  return cached(choiceLists, union.types, () => tagGroupsOf(union)?.flat() ?? []);
}

/** The issue at the tag, if `codec` is a tagged union and the value's tag picks no member. */
export function tagIssue(value: unknown, codec: Codec): Issue | undefined {
  const union = behindWrappers(codec);
  const tags = union._tag === "UnionType" && tagValuesOf(union);
  return tags && tags.length > 0 ? choiceIssue({ tag: [union.tag, tags] }, value) : undefined;
}

/** The one issue of a union that has no member to blame. `reasons` are its authors' words. */
export function unionMessage(value: unknown, union: Codec, reasons: readonly string[]): string {
  return [invalidValue(value, union), ...new Set(reasons)].join("; ");
}

/** What authors have said of the value itself, `depth` entries into the context. */
export function authorsMessages(errors: t.Errors, depth: number): string[] {
  return errors
    .filter((error) => error.message && error.context.length === depth + 1 && !sources.has(error))
    .map(({ message }) => message as string);
}

export const FULL_WORDING: Wording = {
  refusal: (value, codec) => tagIssue(value, codec) ?? { message: invalid(value, codec) },
  union: (value, union, errors, depth) =>
    unionMessage(value, union, authorsMessages(errors, depth)),
};
