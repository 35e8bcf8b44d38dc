import type {
  StandardJSONSchemaV1,
  StandardSchemaV1,
  StandardTypedV1,
} from "@standard-schema/spec";
import type { Inline } from "./code.js";
import type { Route, Shape } from "./shape.js";

/** What a library accepts. It is structural: ten lines with no import implement it. */
export interface Constraint<T = unknown> {
  /** Returns the very same value, or throws. Never converts. */
  (value: unknown): T;
  /** Identity: two constraints with one id are one type. */
  readonly id: string;
  /** For people. Never a key, and may be empty. */
  readonly name: string;
  /** Is it a `T` as it stands? Exactly `true` or `false`, synchronously. */
  check(value: unknown): value is T;
  /** Why the value fails. Never empty. */
  getMessage(value: unknown): string;
}

/**
 * A constraint that also explains, converts and encodes. `check` asks whether a value is a `T`;
 * `validate` asks whether an `Out` can be made from it.
 */
export interface CoreType<T = unknown, Out = T, In = unknown> extends Constraint<T> {
  /** Why `check` fails. Empty exactly when it passes. */
  issues(value: unknown): readonly Issue[];
  /** Converts and checks. */
  validate(value: unknown): Result<Out>;
  /** `validate`, waiting for async steps. */
  validateAsync(value: unknown): Promise<Result<Out>>;
  /** `validate`, or throw. */
  coerce(value: unknown): Out;
  /** The way back from `coerce`, or throw. */
  encode(value: Out): In;
  /** Standard Schema, from `In` to `Out`. */
  readonly "~standard": CoreStandardProps<In, Out>;
}

/** A core type that can also be looked into, compiled and written as JSON Schema. */
export interface Type<T = unknown, Out = T, In = unknown> extends CoreType<T, Out, In> {
  /** A wider type: it accepts all that this one does. */
  readonly parent: Constraint | undefined;
  /** `false` promises that `validate` returns its argument. */
  readonly hasCoercion: boolean;
  /** Writes `check` as code, so that a container can compile its members together. */
  readonly inline: Inline;
  /** Standard Schema and Standard JSON Schema, from `In` to `Out`. */
  readonly "~standard": StandardProps<In, Out>;
  /** Its structure. Ask `shapeOf`, which also serves the types that lack this. */
  readonly "~shape"?: (route?: Route) => Shape;
}

/** Anything that `toType` takes. */
export type TypeLike = Constraint | StandardSchemaV1;

/** The `~standard` member of a `CoreType`. Its `validate` never returns a promise. */
export interface CoreStandardProps<In, Out> extends StandardTypedV1.Props<In, Out> {
  // Not `Result`, from whose `value?: undefined` consumers would infer `Out | undefined`.
  readonly validate: (
    value: unknown,
    options?: StandardSchemaV1.Options,
  ) => { value: Out; issues?: undefined } | { issues: readonly Issue[] };
}

/** The `~standard` member of a `Type`. */
export interface StandardProps<In, Out>
  extends CoreStandardProps<In, Out>,
    StandardJSONSchemaV1.Props<In, Out> {}

/** An output, or the reasons why there is none. */
export type Result<Out> =
  { value: Out; issues?: undefined } | { value?: undefined; issues: readonly Issue[] };

/** One mistake in a value, as plain data. */
export interface Issue {
  /** From the root to the culprit. Array indexes are numbers and object keys are strings. */
  path: readonly PropertyKey[];
  message: string;
  code: "invalid" | "missing" | "unexpected" | "limit";
}

/** The type that `check` narrows to. */
export type Infer<C> =
  C extends Constraint<infer T> ? T : C extends StandardTypedV1<infer In, unknown> ? In : never;

/** The type that `validate` is meant to take, and that `encode` returns. */
export type InferInput<C> =
  C extends StandardTypedV1<infer In, unknown>
    ? In
    : C extends { encode(value: never): infer In }
      ? In
      : C extends { validate(value: unknown): Result<unknown> }
        ? unknown
        : Infer<C>;

/** The type that `validate` and `coerce` return. */
export type InferOutput<C> =
  C extends StandardTypedV1<unknown, infer Out>
    ? Out
    : C extends { validate(value: unknown): infer R extends Result<unknown> }
      ? Extract<R, { value: unknown }>["value"]
      : Infer<C>;
