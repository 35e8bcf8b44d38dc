import type * as core from "zod/v4/core";
import { describeIssue } from "../../api/describe.js";
import { cached, once, partAt } from "../../api/values.js";
import type { HostBranch, HostIssue } from "../../engine/host.js";
import { type Def, defOf, type Schema } from "./schema.js";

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
function branchesOf(
  errors: readonly core.$ZodIssue[][],
  value: () => unknown,
): HostBranch<Schema>[] | undefined {
  return cached(branches, errors, () => {
    const options = unions.get(errors)?._zod.def.options;
    return options && errors.length === options.length
      ? errors.map((own, index) => ({
          schema: options[index],
          issues: hostIssues(own, options[index] as Schema, value),
        }))
      : undefined;
  });
}

/** The schemas at the end of a path, and all those to which they hand the value. */
function schemasAt(root: Schema, path: readonly PropertyKey[]): Def[] {
  const judges = (given: readonly (Schema | null | undefined)[]): Def[] => {
    const found = new Set(given);
    for (const schema of found) {
      if (!schema) continue;
      const { type, innerType, in: first, out, left, right, options = [] } = defOf(schema);
      const inner = type === "lazy" ? (schema as core.$ZodLazy)._zod.innerType : innerType;
      // A `lazy` may build new schemas for ever.
      for (const part of found.size < 1000 ? [inner, first, out, left, right, ...options] : [])
        found.add(part);
    }
    return [...found].flatMap((schema) => (schema ? [defOf(schema)] : []));
  };
  const partOf = (
    { shape, catchall, items, rest, element, valueType }: Def,
    key: PropertyKey,
  ): Schema | null | undefined =>
    shape && Object.hasOwn(shape, key)
      ? shape[key]
      : (items?.[Number(key)] ?? rest ?? element ?? valueType ?? catchall);
  return path.reduce((defs, key) => judges(defs.map((def) => partOf(def, key))), judges([root]));
}

function isLongTuple(issue: core.$ZodIssue, root: Schema): boolean {
  if (issue.code !== "too_big" || issue.origin !== "array") return false;
  return schemasAt(root, issue.path).some(
    ({ items, rest }) => !rest && items?.length === issue.maximum,
  );
}

/** zod gives an item of a Set no position, so a number there is an index inside the item. */
function pathOf({ path }: core.$ZodIssue, root: Schema, value: () => unknown): PropertyKey[] {
  if (!path.some((key) => typeof key === "number")) return path;
  let part = value();
  for (const [depth, key] of path.entries()) {
    const isIndex = part instanceof Set && typeof key === "number";
    if (isIndex && schemasAt(root, path.slice(0, depth)).some(({ type }) => type === "set")) {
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
): Generator<HostIssue<Schema>> {
  for (const issue of issues) {
    const { message } = issue;
    const path = pathOf(issue, root, value);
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
        yield {
          path,
          message,
          branches:
            issue.errors &&
            branchesOf(
              issue.errors,
              once(() => path.reduce(partAt, value())),
            ),
        };
        break;
      case "custom": {
        const code = issue.params?.typeProtocolCode;
        yield { path, message, code, distinct: !code };
        break;
      }
      default:
        yield { path, message, alone: isLongTuple(issue, root) };
    }
  }
}
