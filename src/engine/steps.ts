import { now } from "../api/errors.js";
import type { Result } from "../api/protocol.js";
import { andThen, isThenable, type Keyed } from "../api/values.js";
import type { Way } from "../compiler/backend.js";
import type { Step, Trail } from "../compiler/exact.js";
import type { HostIssue, HostResult } from "../core/host.js";
import type { HostRunner } from "../core/run.js";
import type { FullHost } from "./host.js";

// Once code from a shape has taken a value's structure, the host is asked about each part that was
// left to it, one after another. So the issues of those parts are all that the value can have.

/** `made` with `part` at the end of a path. What it still shares with `given` is copied first. */
function withPart(given: Keyed, made: Keyed, trail: Trail | undefined, part: unknown): unknown {
  const key = trail?.[0];
  if (key === undefined) return part;
  const copy = made !== given ? made : ((Array.isArray(made) ? [...made] : { ...made }) as Keyed);
  copy[key] = withPart(given[key] as Keyed, made[key] as Keyed, trail?.[1], part);
  return copy;
}

/** One member of a type, as its host answers. */
export type Plain = (value: unknown) => unknown;

/** Gives what `plain` would for a value whose structure has passed. With no way, that is `check`. */
export function finisher<S extends object>(
  { parse, parseAsync = parse, encode, check }: FullHost<S>,
  runner: HostRunner<S>,
  plain: Plain,
  way?: Way,
): (value: unknown, built: unknown, steps: Step<S>[]) => unknown {
  const ask = (way?.encodes ? encode : way?.waits ? parseAsync : parse) as NonNullable<
    typeof encode
  >;
  const passes = ([part, value]: Step<S>): boolean =>
    check?.(part, value) ?? !now(parse(part, value)).issues;

  return (value, built, steps) => {
    let output = built;
    let issues: HostIssue<S>[] | undefined;
    let index = 0;
    /** `awaited` is the answer of the step that had to wait. */
    const resume = (...awaited: [HostResult<S>?]): unknown => {
      for (; index < steps.length; index++) {
        const [part, given, trail] = steps[index] as Step<S>;
        const answer = awaited.length ? awaited.pop() : ask(part, given, way?.waits);
        if (way?.waits && isThenable(answer)) return andThen(answer, resume);
        const result = now(answer) as Result<unknown> | undefined;
        // It has no encoder.
        if (!result) return plain(value);
        if (result.issues) {
          issues ??= [];
          for (const issue of result.issues)
            issues.push({
              ...issue,
              path: ([trail, issue.path ?? []] as unknown[]).flat(Infinity) as PropertyKey[],
            });
        } else if (!Object.is(result.value, given)) {
          output = withPart(value as Keyed, output as Keyed, trail, result.value);
        }
      }
      return runner.resultOf(issues ? { issues } : { value: output }, value);
    };
    try {
      return way ? resume() : steps.every(passes);
    } catch (error) {
      throw runner.translate(error);
    }
  };
}
