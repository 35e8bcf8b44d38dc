import { AsyncConstraintError, LimitError, overflowAsLimit } from "../../api/errors.js";
import type { CoreGuest, HostIssue } from "../../core/host.js";
import type { Schema } from "./schema.js";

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

/** Why a guest refuses a value, with the paths that TypeBox has no way to report. */
export function guestIssues(
  guest: CoreGuest,
  value: unknown,
  path: readonly PropertyKey[],
): HostIssue<Schema>[] {
  const issues = guest.parse(value).issues ?? [];
  return issues.map((issue) => ({ ...issue, path: [...path, ...issue.path] }));
}
