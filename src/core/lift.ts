import { isCoreType } from "../api/constraint.js";
import type { Constraint, CoreType, Type } from "../api/protocol.js";
import { cached } from "../api/values.js";
import { completeRunner, type Ways } from "./complete.js";
import { coreType, ownRunner, type Runner, wholeIssue } from "./type.js";

/** A stranger's constraint, or another copy's type, driven through its public members. */
function lift(own: Constraint & Partial<Type>): Runner {
  const converter: Ways["parse"] | undefined = own.validate ?? own.validateAsync;
  const runner: Runner = completeRunner({
    id: own.id,
    name: own.name,
    converts: own.hasCoercion ?? Boolean(converter ?? own.encode),
    check: (value) => own.check(value),
    explain: (value) => own.issues?.(value) ?? wholeIssue(own.getMessage(value)),
    parse: (value) =>
      converter?.call(own, value) ??
      (runner.check(value) ? { value } : { issues: runner.explain(value) }),
    parseAsync: own.validateAsync?.bind(own),
    encode: own.encode && ((value) => ({ value: own.encode?.(value) })),
  });
  runner.type = isCoreType(own) ? own : coreType(runner);
  return runner;
}

const lifted = /* @__PURE__ */ new WeakMap<Constraint, Runner>();

/** Any constraint with all the members of a core type: itself, if it has them. */
export const coreTypeOf = (constraint: Constraint): CoreType =>
  cached(lifted, constraint, () => lift(constraint)).type as CoreType;

/** How any constraint answers. Its `type` is the constraint itself, if that has all the members. */
export function runnerOf(constraint: Constraint): Runner & { type: CoreType } {
  return (ownRunner(constraint) ??
    cached(lifted, constraint, () => lift(constraint))) as Required<Runner>;
}
