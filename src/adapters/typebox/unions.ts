import { cached, isObject } from "../../api/values.js";
import type { HostBranch, HostIssue } from "../../core/host.js";
import { untilThrown } from "./issues.js";
import type { Schema } from "./schema.js";
import type { Scoped } from "./scoped.js";

type Issues = Iterator<HostIssue<Schema>>;

/** Issues that can be read more than once, and are found only once. */
class Replayable {
  readonly #read: HostIssue<Schema>[] = [];
  readonly #find: () => Issues;
  #source: Issues | undefined;

  constructor(find: () => Issues) {
    this.#find = find;
  }

  *[Symbol.iterator](): Issues {
    this.#source ??= this.#find();
    for (let index = 0; ; index++) {
      const issue = this.#read[index] ?? this.#source.next().value;
      if (!issue) return;
      this.#read[index] = issue;
      yield issue;
    }
  }
}

/**
 * The unions met in one search for issues. In recursion, several members lead to the same union
 * with the same value. They share one list of branches, or else each level would double the work.
 */
export class Unions {
  readonly #known = new Map<readonly Schema[], Map<unknown, HostBranch<Schema>[]>>();

  branches(
    scoped: Scoped,
    members: readonly Schema[],
    value: unknown,
    issuesOf: (member: Schema, index: number) => Iterable<HostIssue<Schema>>,
  ): HostBranch<Schema>[] {
    const known = cached(this.#known, members, () => new Map());
    const branches =
      known.get(value) ??
      members.map((member, index) => {
        const part = scoped.part(member);
        return {
          schema: (part.target() ?? part).handle,
          issues: new Replayable(() => untilThrown(() => issuesOf(member, index))),
        };
      });
    if (isObject(value)) known.set(value, branches);
    return branches;
  }
}
