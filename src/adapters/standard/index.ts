import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { demand, demandOptions } from "../../api/errors.js";
import { cached } from "../../api/values.js";
import { coreOriginOf } from "../../core/type.js";
import {
  type Constraint,
  describeValue,
  type Infer,
  type InferInput,
  type InferOutput,
  isConstraint,
  type Type,
  toType,
} from "../../index.js";
import { withOptions } from "../../root/to-type.js";

// So that a user's declarations can name it without depending on the spec's package.
export type { StandardJSONSchemaV1, StandardSchemaV1 };

const origins = /* @__PURE__ */ new WeakMap<Constraint, StandardSchemaV1>();
const variants = /* @__PURE__ */ new WeakMap<Type, Map<string, StandardSchemaV1>>();
const variantOrigins = /* @__PURE__ */ new WeakMap<StandardSchemaV1, Type>();

/**
 * Any Standard Schema as a type. A `Type` is returned as it is, and what the core's `toType` has
 * made becomes a full one.
 *
 * @example
 * const Email = fromStandard(v.pipe(v.string(), v.email()));
 */
export function fromStandard<S extends StandardSchemaV1>(
  schema: S,
): Type<Infer<S>, InferOutput<S>, InferInput<S>>;
export function fromStandard(source: StandardSchemaV1): Type {
  const origin = coreOriginOf(source);
  const schema = origin?.adapter === "standard" ? (origin.schema as StandardSchemaV1) : source;
  const type = variantOrigins.get(schema);
  if (type) return type;
  const wrapped = toType(schema);
  if (!isConstraint(schema)) origins.set(wrapped, schema);
  return wrapped;
}

/** The options of `toStandard`. */
export interface StandardOptions {
  /** Go through `validateAsync`. */
  async?: boolean;
  /** `"any"`: its JSON Schema is the nearest wider one for what that can't say. */
  unrepresentable?: "throw" | "any";
}

/** Any constraint as a Standard Schema whose JSON Schema is strict or lenient, as you choose. */
export function toStandard<C extends Constraint>(
  constraint: C,
  options: StandardOptions & { unrepresentable: "throw" | "any" },
): StandardSchemaV1<InferInput<C>, InferOutput<C>> &
  StandardJSONSchemaV1<InferInput<C>, InferOutput<C>>;
/**
 * Any constraint as a Standard Schema. With `async: true` it goes through `validateAsync`.
 *
 * @example
 * procedure.input(toStandard(UnusedEmail, { async: true }));
 */
export function toStandard<C extends Constraint>(
  constraint: C,
  options?: StandardOptions,
): StandardSchemaV1<InferInput<C>, InferOutput<C>>;
export function toStandard(constraint: Constraint, options: StandardOptions = {}): unknown {
  if (!isConstraint(constraint)) {
    throw new TypeError(`toStandard expects a constraint, but got ${describeValue(constraint)}`);
  }
  demandOptions(options, "toStandard", ["async", "unrepresentable"]);
  const { async = false, unrepresentable } = options;
  const isChoice = [undefined, "throw", "any"].includes(unrepresentable);
  demand(isChoice, "toStandard: unrepresentable", '"throw" or "any"', unrepresentable);
  const type = toType(constraint);
  if (!async && !unrepresentable) return origins.get(type) ?? type;

  const { jsonSchema, validate } = type["~standard"];
  const withChoice = (given: StandardJSONSchemaV1.Options): StandardJSONSchemaV1.Options =>
    unrepresentable
      ? { ...given, libraryOptions: { unrepresentable, ...given?.libraryOptions } }
      : given;
  return cached(
    cached(variants, type, () => new Map()),
    `${async} ${unrepresentable}`,
    () => {
      const schema: StandardSchemaV1 & StandardJSONSchemaV1 = {
        "~standard": {
          ...type["~standard"],
          validate: async
            ? (value, given) => withOptions(type, given).validateAsync(value)
            : validate,
          jsonSchema: {
            ...jsonSchema,
            input: (given) => jsonSchema.input(withChoice(given)),
            output: (given) => jsonSchema.output(withChoice(given)),
          },
        },
      };
      variantOrigins.set(schema, type);
      return schema;
    },
  );
}
