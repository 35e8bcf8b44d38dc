import * as core from "zod/v4/core";
import type { HostIssue } from "../../index.js";

export type Schema = core.$ZodType;

/** The schema that raised an issue. It is absent where the author has given a message. */
type Owned = { owner?: Schema | undefined };

/**
 * An error map that only notes who raised the issue, which zod drops from the issues of a union's
 * members. zod asks it after the author's own messages and before its locale.
 */
export function noteOwner(issue: core.$ZodRawIssue): undefined {
  (issue as Owned).owner = issue.inst as Schema | undefined;
}

function finalize(issue: core.$ZodRawIssue): core.$ZodIssue & Owned {
  return core.util.finalizeIssue(issue, { error: noteOwner }, core.config());
}

/** Lazily, as each message takes time and only the first hundred are wanted. */
export function* hostIssues(raw: readonly core.$ZodRawIssue[]): Generator<HostIssue<Schema>> {
  for (const issue of raw) yield* translate(finalize(issue), issue.inst as Schema | undefined);
}

function* translate(
  issue: core.$ZodIssue & Owned,
  raiser = issue.owner,
): Generator<HostIssue<Schema>> {
  const { path, message, owner } = issue;
  switch (issue.code) {
    case "unrecognized_keys":
      for (const key of issue.keys) {
        const own = owner && finalize({ code: issue.code, keys: [key], input: {} }).message;
        yield { path: [...path, key], message: own ?? message, code: "unexpected" };
      }
      return;
    case "invalid_key":
    case "invalid_element": {
      const code = issue.origin === "record" ? "unexpected" : "invalid";
      yield { path, message: `${message}: ${issue.issues[0]?.message}`, code };
      return;
    }
    case "invalid_union": {
      // No member has this tag, so the issue belongs to the union.
      if (issue.discriminator !== undefined) return yield { path: path.slice(0, -1), message };
      const branches = (owner as core.$ZodUnion | undefined)?._zod.def.options
        ?.slice(0, issue.errors.length)
        .map((schema, index) => ({ schema, issues: translateAll(issue.errors[index] ?? []) }));
      return yield { path, message, branches };
    }
    case "custom":
      return yield { path, message, code: issue.params?.typeProtocolCode };
    default:
      return yield { path, message, alone: issue.code === "too_big" && isTuple(raiser) };
  }
}

function* translateAll(issues: readonly core.$ZodIssue[]): Generator<HostIssue<Schema>> {
  for (const issue of issues) yield* translate(issue);
}

function isTuple(schema: Schema | undefined): boolean {
  return schema?._zod.def.type === "tuple";
}
