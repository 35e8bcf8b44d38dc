import type { StandardSchemaV1 } from "@standard-schema/spec";
import { demand } from "../api/errors.js";
import { cached, isObject } from "../api/values.js";

export type Path = readonly PropertyKey[];

/** An index of an array, as text. */
export const INDEX = /^(0|[1-9]\d*)$/;

export function isWithin(path: Path, outer: Path): boolean {
  return outer.length <= path.length && outer.every((key, index) => key === path[index]);
}

/** The part of a value that one step of an issue's path leads to. */
export function partOf(value: unknown, key: PropertyKey): unknown {
  if (value instanceof Map && value.has(key)) return value.get(key);
  if (value instanceof Map || value instanceof Set) return [...value.values()][Number(key)];
  const isInherited = isObject(value) && key in Object.prototype && !Object.hasOwn(value, key);
  return isObject(value) && !isInherited ? value[key] : undefined;
}

/** A path as the name of a form's field. It is never shortened, since it serves as a key. */
export function fieldName(path: Path): string {
  const steps = path.map((key, index) => {
    if (typeof key !== "string") return `[${String(key)}]`;
    if (!/^[^.[\]]+$/.test(key)) return `[${JSON.stringify(key)}]`;
    return index > 0 ? `.${key}` : key;
  });
  return steps.join("");
}

/**
 * The messages of some issues, grouped by field. The root's are under `""`.
 *
 * @example
 * issuesByPath(Order.validate(input).issues); // { "lines[0].qty": ["Too small"] }
 */
export function issuesByPath(
  issues: readonly StandardSchemaV1.Issue[] | undefined,
): Record<string, string[]> {
  const isList: boolean = issues === undefined || Array.isArray(issues);
  demand(isList, "issuesByPath: the issues", "an array", issues);
  const groups = new Map<string, string[]>();
  for (const issue of issues ?? []) {
    const isIssue = typeof issue?.message === "string";
    demand(isIssue, "issuesByPath: an issue", "an object with a message", issue);
    const { path = [], message } = issue;
    const name = fieldName(
      Array.from(path, (step) => (typeof step === "object" ? step.key : step)),
    );
    cached(groups, name, () => []).push(message);
  }
  return Object.fromEntries(groups);
}
