import { describeIssue } from "../api/describe.js";
import { ConstraintError, overflowAsLimit, throwOnLimit } from "../api/errors.js";
import type { Constraint, CoreType, Result } from "../api/protocol.js";
import { andThen } from "../api/values.js";
import { guests } from "./complete.js";
import type { CoreGuest } from "./host.js";
import { runnerOf } from "./lift.js";
import { guarded, ownRunner, type Parse, type Runner } from "./type.js";

function withinLimits(result: Result<unknown>): Result<unknown> {
  throwOnLimit(result.issues);
  return result;
}

/** A type as it is to run inside a host. */
export function guestOfRunner(runner: Runner, type: CoreType): CoreGuest {
  const { converts } = runner;
  const parse: Parse = (value) => {
    if (converts) guests.conversions++;
    return withinLimits(guarded(runner.parse, value));
  };
  const encode: Runner["encode"] = (value, waits) => {
    try {
      return runner.encode(value, waits);
    } catch (error) {
      // This is how a constraint of another's making refuses.
      if (error instanceof ConstraintError && error.type === type) return { issues: error.issues };
      throw overflowAsLimit(error);
    }
  };
  return {
    type,
    parse,
    parseAsync: (value) => andThen(runner.parseAsync(value), withinLimits),
    encode: (value) => encode(value) as Result<unknown>,
    encodeAsync: (value) => encode(value, true),
    accepts: (value) => (converts ? !parse(value).issues : type.check(value)),
    describe: ({ issues }) => (issues?.[0] ? describeIssue(issues[0]) : ""),
  };
}

/** Whether a guest's output may differ from its input. */
export const convertsIn = ({ type }: CoreGuest): boolean =>
  (type as { hasCoercion?: boolean }).hasCoercion ?? ownRunner(type)?.converts ?? true;

export function coreGuest(constraint: Constraint): CoreGuest {
  const runner = runnerOf(constraint);
  return guestOfRunner(runner, runner.type);
}
