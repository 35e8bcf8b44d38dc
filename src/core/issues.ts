import { describeIssue, shorten } from "../api/describe.js";
import { demand } from "../api/errors.js";
import type { Issue, Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import { cached, hasKey, isReference } from "../api/values.js";
import { isWithin, MAX_ISSUES, throwOnLimit } from "../engine/failure.js";
import type { HostBranch, HostIssue } from "../engine/host.js";
import { choiceIssue, type Suspects, suspectsOf, tagsFit } from "./unions.js";

/** Hosts quote values and keys in full. No author writes a message this long. */
export const HUGE_MESSAGE = 800;

/** Whose issues these are. */
export interface Reporter<Schema> {
  readonly name: string;
  readonly route: Route;
  typeOf(schema: Schema): Type;
}

interface Place {
  path: PropertyKey[];
  value?: unknown;
  /** Why the host's path was not followed to its end. */
  stop?: "missing key" | "short array" | "no parts";
  /** The rest of the host's path, where `locate` can word it better than the host. */
  rest?: readonly PropertyKey[];
}

/** An issue, or those of the branch to blame, with paths that start at this one. */
interface Finding extends Issue {
  distinct: boolean | undefined;
  blamed: Finding[] | undefined;
  /** It lies inside the value, or one of those that it blames does. */
  deep: boolean;
}

/** What is worked out once for all the issues of one value. */
interface Report {
  items?: Map<object, unknown[]>;
  /** A host may give one list of branches for a part that several members share. */
  blamed?: Map<object, Finding[] | undefined>;
}

function itemsOf(collection: Set<unknown> | Map<unknown, unknown>, report: Report): unknown[] {
  report.items ??= new Map();
  return cached(report.items, collection, () => [...collection.values()]);
}

function isIndex(key: PropertyKey): boolean {
  if (typeof key === "number") return Number.isInteger(key) && key >= 0;
  return /^(0|[1-9]\d*)$/.test(String(key));
}

/** Follows a host's path through the value, as far as it leads. */
function locate(root: unknown, hostPath: readonly PropertyKey[], report: Report): Place {
  const path: PropertyKey[] = [];
  let value = root;
  for (const key of hostPath) {
    if (!isReference(value)) return { path, value, stop: "no parts" };
    if (Array.isArray(value) && isIndex(key)) {
      const index = Number(key);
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
      value = itemsOf(value, report)[key];
    } else if (value instanceof Map && (value.has(key) || typeof key === "number")) {
      path.push(key);
      value = value.has(key) ? value.get(key) : itemsOf(value, report)[key as number];
    } else if (value instanceof Map && key === "*") {
      return { path, value, stop: "no parts" };
    } else {
      path.push(typeof key === "number" ? String(key) : key);
      if (!hasKey(value, key)) {
        // A host that fills in an absent parent goes on to judge its fields. What every object
        // inherits is no such parent.
        const below = key in Object.prototype ? [] : hostPath.slice(path.length);
        return { path: [...path, ...below], stop: "missing key" };
      }
      value = value[key];
    }
  }
  return { path, value };
}

/** Whether `issue` adds nothing: it was said already, or its key is missing or forbidden. */
function repeats(issue: Issue, earlier: readonly Finding[]): boolean {
  for (const { path, code, message, distinct } of earlier) {
    if (path.length !== issue.path.length || !isWithin(path, issue.path)) continue;
    if (code === issue.code && message === issue.message) return true;
    // A key that fails its own schema still has a value to be judged.
    if (code === "missing" || (code === "unexpected" && !distinct)) return true;
  }
  return false;
}

/** Equal for equal paths. It spares most issues the search for an earlier one. */
function hashOf(path: readonly PropertyKey[]): number {
  let hash = 0;
  for (const key of path) {
    const own = typeof key === "string" ? key.length * 131 + key.charCodeAt(key.length - 1) : key;
    hash = (hash * 1021 + (typeof own === "number" ? own | 0 : 0)) & 0xffffff;
  }
  return hash;
}

/** Issues that an adapter of this package has already brought in line with the protocol. */
export class Settled {
  constructor(readonly issues: Issue[]) {}

  [Symbol.iterator](): Iterator<Issue> {
    return this.issues.values();
  }
}

/** Applies the protocol's rules for paths, codes and unions to what a host reported. */
export function normalise<S extends object>(
  host: Reporter<S>,
  reported: Iterable<HostIssue<S>>,
  root: unknown,
): Issue[] {
  if (reported instanceof Settled) return reported.issues;
  const findings = settle(collect(host, reported, root, {}));
  const issues = findings.some(({ blamed }) => blamed) ? flatten(findings) : findings;
  return issues.map(({ path, message, code }) => ({ path, message, code }));
}

/** Each path is written once, however many unions lie above it. */
function flatten(findings: readonly Finding[]): Finding[] {
  const issues: Finding[] = [];
  const outer: PropertyKey[] = [];
  const write = (own: readonly Finding[]): void => {
    for (const { path, message, code, distinct, blamed, deep } of own) {
      if (issues.length >= MAX_ISSUES) return;
      for (const key of path) outer.push(key);
      if (blamed) write(blamed);
      else {
        const issue = { path: [...outer], message, code, distinct, blamed, deep };
        if (distinct || !repeats(issue, issues)) issues.push(issue);
      }
      outer.length -= path.length;
    }
  };
  write(findings);
  return issues;
}

/** Asks for the findings of a branch by yielding their reader. */
interface Reader<Output = Finding[]> extends Generator<Reader, Output, Finding[]> {}

/** Keeps the stack itself, so that unions may nest as deep as their host allows. */
function settle(root: Reader): Finding[] {
  const stack = [root];
  let answer: Finding[] = [];
  while (stack.length > 0) {
    const next = (stack.at(-1) as Reader).next(answer);
    if (next.done) {
      stack.pop();
      answer = next.value;
    } else stack.push(next.value);
  }
  return answer;
}

function* collect<S extends object>(
  host: Reporter<S>,
  reported: Iterable<HostIssue<S>>,
  root: unknown,
  report: Report,
): Reader {
  let findings: Finding[] = [];
  const closed: (readonly PropertyKey[])[] = [];
  const hashes = new Set<number>();

  for (const { path: hostPath = [], message, code, alone, distinct, branches } of reported) {
    if (!Array.isArray(hostPath) || typeof message !== "string") {
      const what = `The ${host.name} adapter: an issue's`;
      demand(Array.isArray(hostPath), `${what} path`, "an array", hostPath);
      demand(false, `${what} message`, "a string", message);
    }
    const { path, value, stop, rest } = locate(root, hostPath, report);
    if (!distinct && closed.some((outer) => isWithin(path, outer))) continue;
    if (alone || (stop === "short array" && !distinct)) {
      closed.push(path);
      findings = findings.filter((own) => own.distinct || !isWithin(own.path, path));
    }
    const text = message.length > HUGE_MESSAGE ? shorten(message) : message || "Invalid value";
    const finding: Finding = {
      path,
      // A path into a converted value leads nowhere in the input, but is still worth telling.
      message: stop
        ? describeIssue({ path: rest ?? hostPath.slice(path.length), message: text })
        : text,
      code: stop === "missing key" ? "missing" : (!stop && code) || "invalid",
      distinct,
      blamed: undefined,
      deep: path.length > 0,
    };
    if (code === "limit") throwOnLimit([{ ...finding, code }]);
    if (branches && !stop) finding.blamed = yield* blame(host, branches, value, report);
    finding.deep ||= finding.blamed?.some(({ deep }) => deep) ?? false;
    const hash = hashOf(path);
    if (!hashes.has(hash)) hashes.add(hash);
    else if (!distinct && !finding.blamed && repeats(finding, findings)) continue;
    findings.push(finding);
    if (findings.length >= MAX_ISSUES) break;
  }
  return findings;
}

function* blame<S extends object>(
  host: Reporter<S>,
  branches: readonly HostBranch<S>[],
  value: unknown,
  report: Report,
): Reader<Finding[] | undefined> {
  report.blamed ??= new Map();
  if (report.blamed.has(branches)) return report.blamed.get(branches);
  const suspects = suspectsAmong(host, branches);
  const only = branches[suspects.only ?? -1];
  const choice = only ? undefined : choiceIssue(suspects, value);
  let blamed: Finding[] | undefined;
  if (choice) {
    // A spread would cost more than finding the issue did.
    const { path, message, code } = choice;
    blamed = [
      { path, message, code, distinct: undefined, blamed: undefined, deep: path.length > 0 },
    ];
  } else if (only) blamed = yield collect(host, only.issues, value, report);
  else {
    const deep: Finding[][] = [];
    for (const [index, { issues }] of branches.entries()) {
      const findings = tagsFit(suspects, index, value)
        ? yield collect(host, issues, value, report)
        : [];
      if (findings.some(({ deep }) => deep)) deep.push(findings);
    }
    if (deep.length === 1) [blamed] = deep;
  }
  if (blamed?.length === 0) blamed = undefined;
  report.blamed.set(branches, blamed);
  return blamed;
}

interface Known {
  readonly schemas: readonly unknown[];
  readonly route: Route;
  readonly suspects: Suspects;
}

/** By a union's first member: a host gives a new list of branches for each value. */
const known = /* @__PURE__ */ new WeakMap<object, Known[]>();

function suspectsAmong<S extends object>(
  { route, typeOf }: Reporter<S>,
  branches: readonly HostBranch<S>[],
): Suspects {
  const unions = cached(known, branches[0]?.schema ?? branches, () => []);
  const isThis = (union: Known): boolean =>
    union.route === route &&
    union.schemas.length === branches.length &&
    branches.every(({ schema }, index) => schema === union.schemas[index]);
  const found = unions.find(isThis);
  if (found) return found.suspects;
  const schemas = branches.map(({ schema }) => schema);
  const suspects = suspectsOf(
    schemas.map((schema) => schema && typeOf(schema)),
    route,
  );
  // A shared first member must not keep every union that it was ever in alive.
  if (unions.unshift({ schemas, route, suspects }) > 8) unions.pop();
  return suspects;
}
