import type { TSchema } from "@sinclair/typebox";
import type * as errors from "@sinclair/typebox/errors";
import type { Check } from "@sinclair/typebox/value";
import type { HostIssue } from "../../../core/host.js";
import { guestIssues } from "../issues.js";
import type { Root } from "../root.js";
import { parsePointer, type Schema, valueAt } from "../schema.js";
import { guestOf, guestSchema, KIND, kindOf, referencesOf } from "./schema.js";

/** What is needed of the copy of TypeBox that this package resolves. */
export interface Copy
  extends Pick<typeof errors, "ValueErrorType" | "GetErrorFunction" | "DefaultErrorFunction"> {
  Value: { Check: typeof Check; Errors: typeof errors.Errors };
}

/** Whether the error function has words for this very union, intersection or guest. */
export function isAuthored(
  message: string,
  error: errors.ErrorFunctionParameter,
  word: errors.ErrorFunction,
): boolean {
  const guest = guestOf(error.schema);
  const kind = kindOf(error.schema);
  const bare = guest
    ? guestSchema(guest)
    : { [KIND]: kind, [kind === "Union" ? "anyOf" : "allOf"]: [] };
  try {
    return message !== word({ ...error, schema: bare as TSchema, errors: [] });
  } catch {
    // It needs the members, so it tells of them.
    return true;
  }
}

/** The path of an error, without the first `skip` characters of its pointer. */
export function pathOf({ type, path, value }: errors.ValueError, copy: Copy, skip = 0): string[] {
  if (type !== copy.ValueErrorType.IntersectUnevaluatedProperties)
    return parsePointer(path.slice(skip));
  // Here alone, TypeBox does not escape the key.
  const keys = Object.getOwnPropertyNames(value).filter((key) => path.endsWith(`/${key}`));
  const key = keys.reduce((a, b) => (a.length > b.length ? a : b), "");
  return [...parsePointer(path.slice(skip, -key.length - 1)), key];
}

/** The error function of a root's copy. The `Value` of another one does not show its own. */
export const wordingOf = (root: Root, copy: Copy): errors.ErrorFunction =>
  root.Value === copy.Value ? copy.GetErrorFunction() : copy.DefaultErrorFunction;

/** The issues that one error stands for. `path` leads there from `whole`. */
export function issuesFrom(
  error: errors.ValueError,
  path: string[],
  whole: unknown,
  root: Root,
  copy: Copy,
): HostIssue<Schema>[] {
  const { type, schema, value, message } = error;
  const Kinds = copy.ValueErrorType;
  const shown = { errorType: type, path: error.path, schema, value, errors: error.errors };
  const hasOwnWords = (): boolean => isAuthored(message, shown, wordingOf(root, copy));
  const guest = type === Kinds.Kind && guestOf(schema);
  if (guest && (message === guest.describe(guest.parse(value)) || !hasOwnWords()))
    return guestIssues(guest, value, path);
  // By default it only repeats that a member has failed.
  if (type === Kinds.Intersect && !hasOwnWords()) return [];
  // TypeBox also says this of an inherited key, which its check accepts.
  if (type === Kinds.ObjectRequiredProperty && valueAt(whole, path) !== undefined) return [];
  if (type === Kinds.StringFormatUnknown && message === copy.DefaultErrorFunction(shown)) {
    const remedy = "register it, or give fromTypeBox the copy of TypeBox that has it";
    return [{ path, message: `${message}: ${remedy}, as { using: Value }` }];
  }
  const isForbidden =
    type === Kinds.ObjectAdditionalProperties || type === Kinds.IntersectUnevaluatedProperties;
  return [{ path, message, code: isForbidden ? "unexpected" : "invalid" }];
}

export function reportedBy(root: Root, value: unknown): Iterable<errors.ValueError> {
  return (root.Value as Copy["Value"]).Errors(root.schema as TSchema, referencesOf(root), value);
}
