import type * as core from "zod/v4/core";
import { describeIssue } from "../../api/describe.js";
import { cached, once, partAt } from "../../api/values.js";
import type { HostBranch, HostIssue } from "../../core/host.js";
import type { Schema } from "./schema.js";
import { byKey } from "./unknown-keys.js";

// A finished issue does not say which schema raised it. It shares its arrays with the raw issue,
// which does, so those serve as keys, and no issue is changed.

export const unions = /* @__PURE__ */ new WeakMap<object, core.$ZodUnion>();
/** zod shares the errors of a part that two members hold. They are translated once. */
const branches = /* @__PURE__ */ new WeakMap<object, HostBranch<Schema>[] | undefined>();

const listing = (keys: readonly PropertyKey[]): string =>
  `Unrecognized keys: "${keys.map(String).join('", "')}"`;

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
  return hasSymbol ? listing(issue.keys) : undefined;
}

/** What only a look into the schema tells, which the full adapter takes. */
export interface Insight {
  /** Whether the schema at the end of a path is a set. */
  isSet(root: Schema, path: readonly PropertyKey[]): boolean;
  /** A better issue than zod's own. */
  amend(issue: core.$ZodIssue, path: PropertyKey[], root: Schema): HostIssue<Schema> | undefined;
}

/** Absent for a union with a message of its own, which is about the union as a whole. */
function branchesOf(
  errors: readonly core.$ZodIssue[][],
  value: () => unknown,
  insight?: Insight,
): HostBranch<Schema>[] | undefined {
  return cached(branches, errors, () => {
    const options = unions.get(errors)?._zod.def.options;
    return options && errors.length === options.length
      ? errors.map((own, index) => ({
          schema: options[index],
          issues: hostIssues(own, options[index] as Schema, value, insight),
        }))
      : undefined;
  });
}

/** zod gives an item of a Set no position, so a number there is an index inside the item. */
function pathOf(
  { path }: core.$ZodIssue,
  root: Schema,
  value: () => unknown,
  insight?: Insight,
): PropertyKey[] {
  if (!path.some((key) => typeof key === "number")) return path;
  let part = value();
  for (const [depth, key] of path.entries()) {
    const isIndex = part instanceof Set && typeof key === "number";
    if (isIndex && (insight?.isSet(root, path.slice(0, depth)) ?? true)) {
      return path.toSpliced(depth, 0, "*");
    }
    if (depth < path.length - 1) part = partAt(part, key);
  }
  return path;
}

/** Lazily, as only the first hundred are wanted. */
export function* hostIssues(
  issues: readonly core.$ZodIssue[],
  root: Schema,
  value: () => unknown,
  insight?: Insight,
): Generator<HostIssue<Schema>> {
  for (const issue of issues) {
    const { message } = issue;
    const path = pathOf(issue, root, value, insight);
    const amended = insight?.amend(issue, path, root);
    if (amended) yield amended;
    else if (issue.code === "unrecognized_keys") {
      // The stock message lists every key, and each issue is to name only its own.
      const isStock = message === listing(issue.keys);
      yield* byKey({ ...issue, path }, (key) =>
        isStock ? `Unrecognized key: "${String(key)}"` : message,
      );
    } else if (issue.code === "invalid_key" || issue.code === "invalid_element") {
      const code = issue.origin === "record" ? "unexpected" : "invalid";
      if (issue.issues.length === 0) yield { path, message, code };
      for (const inner of issue.issues) {
        yield { path, message: `${message}: ${describeIssue(inner)}`, code, distinct: true };
      }
    } else if (issue.code === "custom") {
      const code = issue.params?.typeProtocolCode;
      yield { path, message, code, distinct: !code };
    } else {
      const errors = issue.code === "invalid_union" ? issue.errors : undefined;
      yield {
        path,
        message,
        branches:
          errors &&
          branchesOf(
            errors,
            once(() => path.reduce(partAt, value())),
            insight,
          ),
      };
    }
  }
}
