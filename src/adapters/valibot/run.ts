import type { HostIssue, HostResult } from "../../core/host.js";
import { after, type Dataset, type Issue, type PathItem, type Schema } from "./schema.js";

/** A set's item has no key, and a map's may be any value. Their position stands in. */
function keyOf({ type, input, key, value }: PathItem): PropertyKey {
  if (/^(string|number|symbol)$/.test(typeof key)) return key as PropertyKey;
  return type === "set" || type === "map"
    ? [...(input as Set<unknown>).keys()].indexOf(type === "set" ? value : key)
    : "*";
}

function issueOf({ kind, type, message, expected, path: items = [] }: Issue): HostIssue<never> {
  const path = items.map(keyOf);
  // An item too many is a mistake of the tuple.
  if (type === "strict_tuple" && expected === "never") {
    return { path: path.slice(0, -1), message, alone: true };
  }
  const isOfKey = items.at(-1)?.origin === "key";
  const code = isOfKey ? "unexpected" : undefined;
  return { path, message, code, distinct: isOfKey || kind !== "schema" };
}

export function resultOf(
  answer: Dataset | Promise<Dataset>,
): HostResult<never> | Promise<HostResult<never>> {
  return after(answer, ({ value, issues }) =>
    issues ? { issues: issues.map(issueOf) } : { value },
  );
}

/** By the global settings of the schema's own copy of valibot. An async schema gives a promise. */
export const parse = (schema: Schema, value: unknown): ReturnType<typeof resultOf> =>
  resultOf(schema["~standard"].validate(value));
