import type * as core from "zod/v4/core";
import { describeIssue } from "../../api/describe.js";
import { cached } from "../../api/values.js";
import type { HostBranch, HostIssue } from "../host.js";
import type { Schema } from "./schema4.js";

// A finished issue does not say which schema raised it. It shares its arrays with the raw issue,
// which does, so those serve as keys, and no issue is changed.

const unions = /* @__PURE__ */ new WeakMap<object, core.$ZodUnion>();
/** zod shares the errors of a part that two members hold. They are translated once. */
const branches = /* @__PURE__ */ new WeakMap<object, HostBranch<Schema>[] | undefined>();

/**
 * An error map that words next to nothing. zod asks it only where the author has given no message, and
 * before its global maps.
 */
export function noteRaiser(issue: core.$ZodRawIssue): string | undefined {
  if (issue.code === "invalid_union" && issue.errors && issue.inst) {
    unions.set(issue.errors, issue.inst as core.$ZodUnion);
  }
  // zod's own wording throws on a symbol.
  const hasSymbol =
    issue.code === "unrecognized_keys" && issue.keys.some((key) => typeof key === "symbol");
  return hasSymbol ? `Unrecognized keys: "${issue.keys.map(String).join('", "')}"` : undefined;
}

/** Absent for a union with a message of its own, which is about the union as a whole. */
function branchesOf(errors: readonly core.$ZodIssue[][]): HostBranch<Schema>[] | undefined {
  return cached(branches, errors, () => {
    const options = unions.get(errors)?._zod.def.options;
    return options && errors.length === options.length
      ? errors.map((own, index) => ({ schema: options[index], issues: hostIssues(own) }))
      : undefined;
  });
}

/** Only the order of its keys tells a tuple's own complaint from a `max` or a refinement. */
function isLongTuple(issue: core.$ZodIssue): boolean {
  return (
    issue.code === "too_big" &&
    Object.keys(issue).join() === "code,maximum,inclusive,origin,path,message"
  );
}

/** Lazily, as only the first hundred are wanted. */
export function* hostIssues(issues: readonly core.$ZodIssue[]): Generator<HostIssue<Schema>> {
  for (const issue of issues) {
    const { path, message } = issue;
    switch (issue.code) {
      case "unrecognized_keys": {
        // The stock message lists every key, and each issue is to name only its own.
        const stock = message === `Unrecognized keys: "${issue.keys.map(String).join('", "')}"`;
        for (const key of issue.keys) {
          const own = stock ? `Unrecognized key: "${String(key)}"` : message;
          yield { path: [...path, key], message: own, code: "unexpected" };
        }
        break;
      }
      case "invalid_key":
      case "invalid_element": {
        const code = issue.origin === "record" ? "unexpected" : "invalid";
        if (issue.issues.length === 0) yield { path, message, code };
        for (const inner of issue.issues) {
          yield { path, message: `${message}: ${describeIssue(inner)}`, code, distinct: true };
        }
        break;
      }
      case "invalid_union":
        if (
          issue.discriminator !== undefined &&
          message === "Invalid input" &&
          unions.has(issue.errors)
        ) {
          // An older zod does not list the tags. The union rule does, given the members.
          const { options } = (unions.get(issue.errors) as core.$ZodUnion)._zod.def;
          yield {
            path: path.slice(0, -1),
            message,
            branches: options.map((schema) => ({ schema, issues: [] })),
          };
          break;
        }
        yield { path, message, branches: issue.errors && branchesOf(issue.errors) };
        break;
      case "custom": {
        const code = issue.params?.typeProtocolCode;
        yield { path, message, code, distinct: !code };
        break;
      }
      default:
        yield { path, message, alone: isLongTuple(issue) };
    }
  }
}
