import type { StandardSchemaV1 } from "@standard-schema/spec";
import { demandStandard, validateBy, vendorName } from "../adapters/standard/run.js";
import { hasZodMethods, zodWays } from "../adapters/zod/methods.js";
import { isConstraint } from "../api/constraint.js";
import { spellId, tokenOfObject } from "../api/identity.js";
import type {
  CoreType,
  Infer,
  InferInput,
  InferOutput,
  Issue,
  Result,
  TypeLike,
} from "../api/protocol.js";
import { andThen, cached, hasKey, isObject } from "../api/values.js";
import { completeRunner } from "../core/complete.js";
import type { HostIssue, HostResult } from "../core/host.js";
import { fitting, MAX_ISSUES } from "../core/issues.js";
import { coreTypeOf } from "../core/lift.js";
import { withOrigin } from "../core/type.js";

const types = /* @__PURE__ */ new WeakMap<StandardSchemaV1, CoreType>();

/** An issue as its vendor has reported it. Only an absent key or item is told apart. */
function issueOf({ path = [], message, code = "invalid" }: HostIssue, root: unknown): Issue {
  const issue = { path, message: fitting(message), code };
  let value = root;
  for (const [depth, key] of path.entries()) {
    if (!isObject(value) || value instanceof Map || value instanceof Set) break;
    if (!hasKey(value, key)) {
      return Array.isArray(value)
        ? { ...issue, path: path.slice(0, depth) }
        : { ...issue, code: "missing" };
    }
    value = value[key];
  }
  return issue;
}

function settle(result: HostResult<never>, value: unknown): Result<unknown> {
  return result.issues
    ? { issues: [...result.issues].slice(0, MAX_ISSUES).map((issue) => issueOf(issue, value)) }
    : { value: result.value };
}

function wrapStandard(schema: StandardSchemaV1): CoreType {
  const name = vendorName(schema);
  const runner = completeRunner({
    id: spellId("standard", [tokenOfObject(schema)]),
    name,
    converts: true,
    parse: (value) => andThen(validateBy(schema, value), (result) => settle(result, value)),
    ...(hasZodMethods(schema) && zodWays(schema, name, settle)),
  });
  return withOrigin(runner, "standard", schema);
}

/**
 * Any constraint, however bare, or any Standard Schema, as a core type. A core type or a full
 * `Type` is returned as it is. This is the one line that a library needs.
 *
 * @example
 * export const parse = <C extends TypeLike>(type: C, text: string) =>
 *   toType(type).coerce(JSON.parse(text));
 */
export function toType<C extends TypeLike>(
  source: C,
): CoreType<Infer<C>, InferOutput<C>, InferInput<C>>;
export function toType(source: TypeLike): CoreType {
  if (isConstraint(source)) return coreTypeOf(source);
  demandStandard(source);
  return cached(types, source, () => wrapStandard(source));
}
