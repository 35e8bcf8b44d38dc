import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { withOptions } from "../adapter-kit/to-type.js";
import {
  type Constraint,
  describeValue,
  type Infer,
  type InferInput,
  type InferOutput,
  isConstraint,
  type Type,
  toType,
} from "../index.js";
import { demandOnly } from "./support.js";

// So that a user's declarations can name it without depending on the spec's package.
export type { StandardSchemaV1 };

const origins = /* @__PURE__ */ new WeakMap<Constraint, StandardSchemaV1>();
const asyncSchemas = /* @__PURE__ */ new WeakMap<Type, StandardSchemaV1>();
const asyncOrigins = /* @__PURE__ */ new WeakMap<StandardSchemaV1, Type>();

/**
 * Any Standard Schema as a type. A `Type` is returned as it is.
 *
 * @example
 * const Email = fromStandard(v.pipe(v.string(), v.email()));
 */
export function fromStandard<S extends StandardSchemaV1>(
  schema: S,
): Type<Infer<S>, InferOutput<S>, InferInput<S>>;
export function fromStandard(schema: StandardSchemaV1): Type {
  const type = asyncOrigins.get(schema);
  if (type) return type;
  const wrapped = toType(schema);
  if (!isConstraint(schema)) origins.set(wrapped, schema);
  return wrapped;
}

/**
 * Any constraint as a Standard Schema. With `async: true` it goes through `validateAsync`.
 *
 * @example
 * procedure.input(toStandard(UnusedEmail, { async: true }));
 */
export function toStandard<C extends Constraint>(
  constraint: C,
  options?: { async?: boolean },
): StandardSchemaV1<InferInput<C>, InferOutput<C>>;
export function toStandard(constraint: Constraint, options: { async?: boolean } = {}): unknown {
  if (!isConstraint(constraint)) {
    throw new TypeError(`toStandard expects a constraint, but got ${describeValue(constraint)}`);
  }
  demandOnly("async", options, "toStandard");
  const type = toType(constraint);
  if (!options.async) return origins.get(type) ?? type;
  if (!asyncSchemas.has(type)) {
    const schema: StandardSchemaV1 & StandardJSONSchemaV1 = {
      "~standard": {
        ...type["~standard"],
        validate: (value, given) => withOptions(type, given).validateAsync(value),
      },
    };
    asyncSchemas.set(type, schema);
    asyncOrigins.set(schema, type);
  }
  return asyncSchemas.get(type);
}
