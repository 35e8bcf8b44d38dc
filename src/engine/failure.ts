import { stockMessage } from "../api/describe.js";
import { throwOnLimit } from "../api/errors.js";
import type { Issue } from "../api/protocol.js";
import { isWithin, MAX_ISSUES } from "../core/issues.js";
import { messageOf } from "../core/type.js";
import type { TypeNode } from "./node.js";

/**
 * What a walk returns in place of an output. Paths and messages are written only when asked for,
 * because a union throws most failures away.
 */
export class Failure {
  constructor(
    readonly write: (path: readonly PropertyKey[], issues: Issue[]) => void,
    readonly count = 1,
    /** Whether some issue lies inside the value. */
    readonly deep = false,
    /** Whether it is one issue in the stock wording, which says nothing but a name. */
    readonly stock = false,
  ) {}

  issues(): Issue[] {
    const issues: Issue[] = [];
    this.write([], issues);
    return issues.slice(0, MAX_ISSUES);
  }

  at(key: PropertyKey): Failure {
    return new Failure((path, issues) => this.write([...path, key], issues), this.count, true);
  }
}

export function fail(message: () => string, code: Issue["code"], stock?: boolean): Failure {
  return new Failure(
    (path, issues) => issues.push({ path, message: message(), code }),
    1,
    false,
    stock,
  );
}

/** The value as a whole fails `node`. */
export function reject(node: TypeNode, value: unknown): Failure {
  return fail(() => messageOf(node, value), "invalid", !node.message);
}

export function combine(failures: readonly Failure[]): Failure {
  return new Failure(
    (path, issues) => {
      for (const failure of failures) if (issues.length < MAX_ISSUES) failure.write(path, issues);
    },
    failures.reduce((sum, { count }) => sum + count, 0),
    failures.some(({ deep }) => deep),
  );
}

/** Takes over the issues that someone else found for `node`. */
export function adopt(issues: readonly Issue[], node: TypeNode, value: unknown): Failure {
  throwOnLimit(issues);
  if (!issues[0]) return reject(node, value);
  const kept = issues.slice(0, MAX_ISSUES);
  const write: Failure["write"] = (outer, into) => {
    for (const { path, message, code } of kept) {
      into.push({
        path: [...outer, ...path],
        message: message || stockMessage(node.name, value),
        code,
      });
    }
  };
  const deep = kept.some(({ path }) => path.length > 0);
  return new Failure(write, kept.length, deep);
}

/** Whether `issue` adds nothing: it was said already, or its key is missing or forbidden. */
export function repeats(issue: Issue, earlier: readonly Issue[]): boolean {
  return earlier.some(
    ({ path, code, message }) =>
      path.length === issue.path.length &&
      isWithin(issue.path, path) &&
      (code !== "invalid" || (code === issue.code && message === issue.message)),
  );
}
