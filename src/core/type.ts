import { describeIssue, showValue, stockMessage } from "../api/describe.js";
import { ConstraintError, LimitError, overflowAsLimit } from "../api/errors.js";
import type { Constraint, CoreType, Issue, Result } from "../api/protocol.js";
import type { Eventually } from "../api/values.js";

export type Parse = (value: unknown) => Result<unknown>;

/** How a type answers. A limit or an async step that it can't wait for is thrown. */
export interface Runner {
  readonly id: string;
  readonly name: string;
  /** Its output may differ from its input. */
  readonly converts?: boolean;
  /** Words the refusal of a value as a whole. */
  readonly message?: ((value: unknown) => string) | undefined;
  readonly check: (value: unknown) => boolean;
  readonly parse: Parse;
  /** The issues of a value that has failed `check`. */
  explain(value: unknown): readonly Issue[];
  /** Gives a promise only if it meets one: some hosts take another course as soon as a part does. */
  parseAsync(value: unknown): Eventually<Result<unknown>>;
  /** Gives a promise only if it `waits`, and meets one. */
  encode(value: unknown, waits?: boolean): Eventually<Result<unknown>>;
  /** What `coreType` has made of it. */
  type?: CoreType;
}

/** Not a registered symbol: another copy's types are used through their public members. */
export const RUNNER: unique symbol = Symbol();

/** The runner of a type that this copy made. */
export function ownRunner(constraint: Constraint): Runner | undefined {
  const runner = (constraint as { [RUNNER]?: Runner })[RUNNER];
  // Object.assign copies the key to other functions.
  return runner?.type === constraint ? runner : undefined;
}

export function messageOf(runner: Runner, value: unknown): string {
  const message = runner.message?.(value);
  return message && typeof message === "string" ? message : stockMessage(runner.name, value);
}

export function guarded<Input, Output>(action: (value: Input) => Output, value: Input): Output {
  try {
    return action(value);
  } catch (error) {
    throw overflowAsLimit(error);
  }
}

function limitIssues(thrown: unknown): Issue[] {
  const error = overflowAsLimit(thrown);
  if (error instanceof LimitError) return wholeIssue(error.message, "limit");
  throw error;
}

function inspect(this: Constraint): string {
  return `[Type ${showValue(this.name)}]`;
}

/** The public members of every type, core or full. Each works detached. */
export function coreType(runner: Runner): CoreType {
  const { name, check, parse } = runner;

  const issues = (value: unknown): readonly Issue[] => {
    try {
      return check(value) ? [] : runner.explain(value);
    } catch (error) {
      return limitIssues(error);
    }
  };
  const validate: Parse = (value) => {
    try {
      return parse(value);
    } catch (error) {
      return { issues: limitIssues(error) };
    }
  };
  const outputOf = (route: Parse, value: unknown): unknown => {
    const result = guarded(route, value);
    if (result.issues) throw new ConstraintError(type, value, result.issues);
    return result.value;
  };

  // A computed key names the function. Redefining `name` would leave it slow in V8.
  const assert = {
    [name]: (value: unknown): unknown =>
      check(value) ? value : outputOf(() => ({ issues: runner.explain(value) }), value),
  }[name];

  const type = Object.assign(assert as object, {
    id: runner.id,
    check,
    getMessage(value: unknown): string {
      const [first] = issues(value);
      return first ? describeIssue(first) : messageOf(runner, value);
    },
    issues,
    validate,
    async validateAsync(value: unknown): Promise<Result<unknown>> {
      try {
        return await runner.parseAsync(value);
      } catch (error) {
        return { issues: limitIssues(error) };
      }
    },
    coerce: (value: unknown) => outputOf(parse, value),
    encode: (value: unknown) => outputOf(() => runner.encode(value) as Result<unknown>, value),
    "~standard": { version: 1, vendor: "type-protocol", validate },
    [Symbol.for("nodejs.util.inspect.custom")]: inspect,
    [RUNNER]: runner,
  }) as unknown as CoreType;
  runner.type = type;
  return type;
}

/** The one issue of a value that is wrong as a whole. */
export const wholeIssue = (message: string, code: Issue["code"] = "invalid"): Issue[] => [
  { path: [], message, code },
];

/** What a core type tells of itself, so that the full adapter of its host can take over. */
export interface Origin {
  readonly adapter: string;
  readonly schema: object;
  /** What its adapter was given beside the schema. */
  readonly options?: object;
}

export const coreOriginOf = (value: unknown): Origin | undefined => Object(value)["~core"];

export function withOrigin(runner: Runner, adapter: string, schema: object): CoreType {
  return Object.assign(coreType(runner), { "~core": { adapter, schema } });
}
