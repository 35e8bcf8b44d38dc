import { describeIssue, describeValue, stockMessage } from "./describe.js";
import type { Constraint, Issue } from "./protocol.js";
import { isDict, isObject, isThenable } from "./values.js";

/** A value failed a type. `type` and `value` stay out of JSON and of logs. */
export class ConstraintError extends TypeError {
  readonly #type: Constraint;
  readonly #value: unknown;
  /** Every mistake that was found, up to 100. */
  readonly issues: readonly Issue[];

  /** @param place Goes before the message, to say where the value was met: `"Argument 2"`. */
  constructor(type: Constraint, value: unknown, issues: readonly Issue[], place?: string) {
    const message = issues[0] ? describeIssue(issues[0]) : stockMessage(type.name, value);
    super(place ? `${place}: ${message}` : message);
    this.#type = type;
    this.#value = value;
    this.issues = issues;
  }

  /** The type that refused. */
  get type(): Constraint {
    return this.#type;
  }

  /** The whole value that was given. */
  get value(): unknown {
    return this.#value;
  }
}

/** A synchronous member reached an async step. Use `validateAsync`. */
export class AsyncConstraintError extends Error {
  constructor(message = "A synchronous call reached an async step: use validateAsync") {
    super(message);
  }
}

/** A value is cyclic, or nested too deeply to check. This is neither a pass nor a failure. */
export class LimitError extends RangeError {
  constructor(message = "Value is cyclic or nested beyond the depth limit") {
    super(message);
  }
}

/** Makes `instanceof` hold for the errors of another installed copy of this package. */
function brand(errorClass: { prototype: Error }, name: string): void {
  const mark = Symbol.for(`type-protocol.${name}`);
  Object.assign(errorClass.prototype, { name, [mark]: true });
  Object.defineProperty(errorClass, Symbol.hasInstance, {
    value(this: unknown, error: unknown): boolean {
      return this === errorClass
        ? mark in Object(error)
        : Function.prototype[Symbol.hasInstance].call(this, error);
    },
  });
}

brand(ConstraintError, "ConstraintError");
brand(AsyncConstraintError, "AsyncConstraintError");
brand(LimitError, "LimitError");

/** A stack overflow becomes a `LimitError`. Anything else stays as it is. */
export function overflowAsLimit(error: unknown): unknown {
  // No regular expression: compiling one near the end of the stack can abort Node.
  const overflowed =
    isObject(error) &&
    ["RangeError Maximum call stack", "InternalError too much recursion"].some((start) =>
      `${String(error.name)} ${String(error.message)}`.startsWith(start),
    );
  return overflowed ? new LimitError() : error;
}

/** Gives up on a promise, which must not then reject unhandled. */
export function refuseAsync(promise: PromiseLike<unknown>): never {
  Promise.resolve(promise).catch(() => {});
  throw new AsyncConstraintError();
}

/** Refuses a bad argument: `arrayOf: the item must be a constraint, but got 1`. */
export function demand(ok: unknown, what: string, expected: string, got: unknown): asserts ok {
  if (!ok) throw new TypeError(`${what} must be ${expected}, but got ${describeValue(got)}`);
}

/** Refuses options that are no object or hold an unknown key, which is likely a typo. */
export function demandOptions(options: unknown, caller: string, known: readonly string[]): void {
  demand(isDict(options), `${caller}: the options`, "an object", options);
  for (const key of Object.keys(options)) {
    demand(known.includes(key), `${caller}: an option`, `one of ${known.join(", ")}`, key);
  }
}

/** Refuses an option among `keys` that is given, but is no function. */
export function demandFunctions(options: object, caller: string, keys: readonly string[]): void {
  for (const key of keys) {
    const given: unknown = Reflect.get(options, key);
    const ok = given === undefined || typeof given === "function";
    demand(ok, `${caller}: ${key}`, "a function", given);
  }
}

/** An answer that must not be a promise. */
export function now<Answer>(answer: Answer | PromiseLike<Answer>): Answer {
  return isThenable(answer) ? refuseAsync(answer) : answer;
}

/** What a predicate returned, as a verdict. */
export function verdictOf(result: unknown): boolean {
  return Boolean(now(result));
}

/** A limit is thrown on, so that no union or negation takes it for a verdict. */
export function throwOnLimit(issues: readonly Issue[] | undefined): void {
  const limit = issues?.find(({ code }) => code === "limit");
  if (limit) throw new LimitError(limit.message);
}
