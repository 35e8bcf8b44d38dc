import { describeIssue, shorten } from "../api/describe.js";
import { demand } from "../api/errors.js";
import type { Issue } from "../api/protocol.js";
import { cached, hasKey, isReference } from "../api/values.js";
import { isWithin, MAX_ISSUES, repeats, throwOnLimit } from "../engine/failure.js";
import { nodeOf } from "../engine/lift.js";
import type { Tag } from "../engine/node.js";
import { blameBranch } from "../engine/unions.js";
import type { Host, HostBranch, HostIssue } from "./host.js";

/** Hosts quote values and keys in full. No author writes a message this long. */
const HUGE_MESSAGE = 800;

export function literalsOf<S extends object>(host: Host<S>, schema: S): Tag[1] | undefined {
  const guest = host.guestOf?.(schema);
  return guest ? nodeOf(guest.type).literals?.() : host.literals?.(schema);
}

export function tagsOf<S extends object>(host: Host<S>, schema: S): readonly Tag[] | undefined {
  const guest = host.guestOf?.(schema);
  if (guest) return nodeOf(guest.type).tags?.();
  return host.fields?.(schema)?.flatMap(([key, field]): Tag[] => {
    const values = literalsOf(host, field);
    return values ? [[key, values]] : [];
  });
}

interface Place {
  path: PropertyKey[];
  value?: unknown;
  /** Why the host's path was not followed to its end. */
  stop?: "missing key" | "short array" | "no parts";
  /** The rest of the host's path, where `locate` can word it better than the host. */
  rest?: readonly PropertyKey[];
}

/** Follows a host's path through the value, as far as it leads. */
function locate(root: unknown, hostPath: readonly PropertyKey[]): Place {
  const path: PropertyKey[] = [];
  let value = root;
  for (const key of hostPath) {
    if (!isReference(value)) return { path, value, stop: "no parts" };
    const index = /^(0|[1-9]\d*)$/.test(String(key)) ? Number(key) : undefined;
    if (Array.isArray(value) && index !== undefined) {
      if (index >= value.length) {
        return {
          path,
          value,
          stop: "short array",
          rest: [index, ...hostPath.slice(path.length + 1)],
        };
      }
      path.push(index);
      value = value[index];
    } else if (value instanceof Set) {
      // zod 4 leaves the item's position out.
      if (typeof key !== "number") return { path, value, stop: "no parts" };
      path.push(key);
      value = [...value][key];
    } else if (value instanceof Map && (value.has(key) || typeof key === "number")) {
      path.push(key);
      value = value.has(key) ? value.get(key) : [...value.values()][key as number];
    } else {
      path.push(typeof key === "number" ? String(key) : key);
      if (!hasKey(value, key)) return { path, stop: "missing key" };
      value = value[key];
    }
  }
  return { path, value };
}

/** Applies the protocol's rules for paths, codes and unions to what a host reported. */
export function normalise<S extends object>(
  host: Host<S>,
  reported: Iterable<HostIssue<S>>,
  root: unknown,
): Issue[] {
  let issues: Issue[] = [];
  const closed: (readonly PropertyKey[])[] = [];

  for (const { path: hostPath = [], message, code, alone, branches } of reported) {
    demand(
      Array.isArray(hostPath),
      `The ${host.name} adapter: an issue's path`,
      "an array",
      hostPath,
    );
    demand(
      typeof message === "string",
      `The ${host.name} adapter: an issue's message`,
      "a string",
      message,
    );
    const { path, value, stop, rest } = locate(root, hostPath);
    if (closed.some((outer) => isWithin(path, outer))) continue;
    if (alone || stop === "short array") {
      closed.push(path);
      issues = issues.filter((issue) => !isWithin(issue.path, path));
    }
    const own: Issue = {
      path: [],
      // A path into a converted value leads nowhere in the input, but is still worth telling.
      message: describeIssue({
        path: rest ?? hostPath.slice(path.length),
        message: message.length > HUGE_MESSAGE ? shorten(message) : message || "Invalid value",
      }),
      code: stop === "missing key" ? "missing" : (!stop && code) || "invalid",
    };
    if (code === "limit") throwOnLimit([{ ...own, code }]);
    for (const inner of (!stop && branches && blame(host, branches, value)) || [own]) {
      const issue = { ...inner, path: [...path, ...inner.path] };
      if (!repeats(issue, issues)) issues.push(issue);
    }
    if (issues.length >= MAX_ISSUES) break;
  }
  return issues.slice(0, MAX_ISSUES);
}

function blame<S extends object>(
  host: Host<S>,
  branches: readonly HostBranch<S>[],
  value: unknown,
): Issue[] | undefined {
  const read = new Map<HostBranch<S>, Issue[]>();
  const issuesOf = (branch: HostBranch<S>): Issue[] =>
    cached(read, branch, () => normalise(host, branch.issues, value));
  const branch = blameBranch(
    value,
    branches,
    ({ schema }) => schema && tagsOf(host, schema),
    (candidate) => issuesOf(candidate).some(({ path }) => path.length > 0),
  );
  return branch && issuesOf(branch);
}
