import type { HostBranch, HostIssue } from "../../index.js";
import { isObject } from "../support.js";
import type { Schema } from "./schemas.js";
import type { Site } from "./sites.js";

type Issues = Iterator<HostIssue<Schema>>;

/** Issues that can be read more than once, and are found only once. */
function replayable(find: () => Issues): Iterable<HostIssue<Schema>> {
  const read: HostIssue<Schema>[] = [];
  let source: Issues | undefined;
  return {
    *[Symbol.iterator]() {
      source ??= find();
      for (let index = 0; ; index++) {
        const issue = read[index] ?? source.next().value;
        if (!issue) return;
        read[index] = issue;
        yield issue;
      }
    },
  };
}

/**
 * The unions met in one search for issues. In recursion, several members lead to the same union
 * with the same value. They share one list of branches, or else each level would double the work.
 */
export class Unions {
  readonly #known = new Map<readonly Schema[], Map<unknown, HostBranch<Schema>[]>>();

  branches(
    site: Site,
    members: readonly Schema[],
    value: unknown,
    issuesOf: (member: Schema, index: number) => Issues,
  ): HostBranch<Schema>[] {
    const known = this.#known.get(members) ?? new Map<unknown, HostBranch<Schema>[]>();
    this.#known.set(members, known);
    const branches =
      known.get(value) ??
      members.map((member, index) => {
        const part = site.part(member);
        return {
          schema: (part.target() ?? part).handle,
          issues: replayable(() => issuesOf(member, index)),
        };
      });
    if (isObject(value)) known.set(value, branches);
    return branches;
  }
}
