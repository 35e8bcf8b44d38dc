import { describeIssue, shorten } from "../api/describe.js";
import { LimitError } from "../api/errors.js";
import type { Issue } from "../api/protocol.js";
import { cached, hasKey, isReference } from "../api/values.js";
import type { HostIssue } from "./host.js";

// The protocol's rules for paths and codes. Those for unions are in `blame.ts`.

export const MAX_ISSUES = 100;

/** Hosts quote values and keys in full. No author writes a message this long. */
const HUGE_MESSAGE = 800;

export const fitting = (message: string): string =>
  message.length > HUGE_MESSAGE ? shorten(message) : message || "Invalid value";

/** An issue, with what the rules still need to know of it. */
export interface Finding<Schema = unknown> extends Issue {
  distinct?: boolean | undefined;
  branches?: HostIssue<Schema>["branches"];
  /** The culprit. */
  value?: unknown;
}

export function isWithin(path: readonly PropertyKey[], outer: readonly PropertyKey[]): boolean {
  // From the end, where the paths of neighbours differ.
  let index = outer.length - 1;
  while (index >= 0 && path[index] === outer[index]) index--;
  return index < 0;
}

/** Whether `issue` adds nothing: it was said already, or its key is missing or forbidden. */
export function isRepeat(issue: Issue, earlier: readonly Finding[]): boolean {
  return earlier.some(
    ({ path, code, message, distinct }) =>
      path.length === issue.path.length &&
      isWithin(path, issue.path) &&
      // A key that fails its own schema still has a value to be judged.
      (code === "missing" ||
        (code === "unexpected" && !distinct) ||
        (code === issue.code && message === issue.message)),
  );
}

/** Why a host's path was not followed to its end. */
type Stop = "missing" | "short" | "end";

/** Follows a host's path through the value, as far as it leads. `lists` holds collections' items. */
function locate(
  root: unknown,
  hostPath: readonly PropertyKey[],
  lists: Map<unknown, unknown[]>,
): [path: PropertyKey[], value?: unknown, stop?: Stop] {
  const path: PropertyKey[] = [];
  let value = root;
  for (let key of hostPath) {
    const outer = value;
    if (!isReference(outer)) return [path, outer, "end"];
    if (outer instanceof Map && outer.has(key)) value = outer.get(key);
    else if ((outer instanceof Map || outer instanceof Set) && typeof key === "number") {
      value = cached(lists, outer, () => [...outer.values()])[key];
    } else if (outer instanceof Set || (outer instanceof Map && key === "*")) {
      // zod 4 leaves the position out.
      return [path, outer, "end"];
    } else {
      if (typeof key === "number") key = `${key}`;
      if (Array.isArray(outer) && /^(0|[1-9]\d*)$/.test(String(key))) {
        key = Number(key);
        if (key >= outer.length) return [path, outer, "short"];
      } else if (!hasKey(outer, key)) {
        // A host that fills in an absent parent goes on to judge its fields. What every object
        // inherits is no such parent.
        const below = key in Object.prototype ? [] : hostPath.slice(path.length + 1);
        return [[...path, key, ...below], undefined, "missing"];
      }
      value = outer[key];
    }
    path.push(key);
  }
  return [path, value];
}

/** What a host reported, at its true places and without repeats. */
export function findingsOf<Schema>(
  reported: Iterable<HostIssue<Schema>>,
  root: unknown,
): Finding<Schema>[] {
  let findings: Finding<Schema>[] = [];
  const lists = new Map<unknown, unknown[]>();
  const closed: PropertyKey[][] = [];
  for (const { path: hostPath = [], message, code, alone, distinct, branches } of reported) {
    const [path, value, stop] = locate(root, hostPath, lists);
    if (!distinct && closed.some((outer) => isWithin(path, outer))) continue;
    if (alone || (stop === "short" && !distinct)) {
      closed.push(path);
      findings = findings.filter((own) => own.distinct || !isWithin(own.path, path));
    }
    const text = fitting(message);
    if (code === "limit") throw new LimitError(text);
    const rest = hostPath.slice(path.length);
    if (stop === "short") rest[0] = Number(rest[0]);
    const finding: Finding<Schema> = {
      path,
      // A path into a converted value leads nowhere in the input, but is still worth telling.
      message: stop ? describeIssue({ path: rest, message: text }) : text,
      code: stop === "missing" ? stop : (!stop && code) || "invalid",
      distinct,
      branches: stop ? undefined : branches,
      value,
    };
    if (!distinct && !finding.branches && isRepeat(finding, findings)) continue;
    if (findings.push(finding) === MAX_ISSUES) break;
  }
  return findings;
}
