import { AsyncConstraintError, LimitError, overflowAsLimit } from "../../api/errors.js";
import { cached, isObject } from "../../api/values.js";
import type { HostBranch, HostIssue } from "../../engine/host.js";
import type { Schema } from "./schema.js";
import type { Site } from "./sites.js";

type Issues = Iterator<HostIssue<Schema>>;

/**
 * A search for issues goes on where the check has stopped, and so may meet code that throws: one of
 * TypeBox's own tests, or a refinement that relies on an earlier one. The verdict stands.
 */
export function* untilThrown(
  find: () => Iterable<HostIssue<Schema>>,
): Generator<HostIssue<Schema>> {
  let found = false;
  try {
    for (const issue of find()) {
      found = true;
      yield issue;
    }
  } catch (thrown) {
    const error = overflowAsLimit(thrown);
    if (error instanceof LimitError || error instanceof AsyncConstraintError) throw thrown;
    if (!found) yield { message: "" };
  }
}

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
    site: Site,
    members: readonly Schema[],
    value: unknown,
    issuesOf: (member: Schema, index: number) => Iterable<HostIssue<Schema>>,
  ): HostBranch<Schema>[] {
    const known = cached(this.#known, members, () => new Map());
    const branches =
      known.get(value) ??
      members.map((member, index) => {
        const part = site.part(member);
        return {
          schema: (part.target() ?? part).handle,
          issues: new Replayable(() => untilThrown(() => issuesOf(member, index))),
        };
      });
    if (isObject(value)) known.set(value, branches);
    return branches;
  }
}
