import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { isConstraint } from "../api/constraint.js";
import type { Constraint, Infer, InferInput, InferOutput, Type } from "../api/protocol.js";
import { isReference, isThenable } from "../api/values.js";
import { typeOf } from "../engine/lift.js";
import type { JsonSchema, JsonSchemaContext } from "../json-schema/context.js";
import { adoptJsonSchema } from "../json-schema/forms.js";
import { defineAdapter } from "./define-adapter.js";
import type { Host, HostResult } from "./host.js";
import { describeStray } from "./refusal.js";
import { isZod, isZodAsyncError, parseZod, parseZodAsync } from "./standard-zod.js";

/** Anything that `toType` takes. */
export type TypeLike = Constraint | StandardSchemaV1;

function isStandardSchema(value: unknown): value is StandardSchemaV1 {
  const props = isReference(value) && value["~standard"];
  return isReference(props) && props.version === 1 && typeof props.validate === "function";
}

function resultOf(result: StandardSchemaV1.Result<unknown>): HostResult<StandardSchemaV1> {
  if (!result.issues) return result;
  // Array.from, because some vendors subclass Array in ways that break `map`.
  const issues = Array.from(result.issues, ({ path = [], message }) => ({
    path: Array.from(path, (part) => keyOf(typeof part === "object" ? part.key : part)),
    message,
  }));
  return { issues };
}

function settle(
  result: ReturnType<StandardSchemaV1.Props["validate"]>,
): ReturnType<Host<StandardSchemaV1>["parse"]> {
  return isThenable(result) ? Promise.resolve(result).then(resultOf) : resultOf(result);
}

/** Some vendors put a Map's keys in a path, whatever they are. */
function keyOf(key: unknown): PropertyKey {
  return typeof key === "symbol" || typeof key === "number" || typeof key === "string" ? key : "*";
}

const nameOf = (schema: StandardSchemaV1): string => `${schema["~standard"].vendor} schema`;

function converterOf(schema: StandardSchemaV1): StandardJSONSchemaV1.Converter | undefined {
  return (schema["~standard"] as Partial<StandardJSONSchemaV1.Props>).jsonSchema;
}

/** The JSON Schema that the vendor writes, if it can. */
function jsonSchema(schema: StandardSchemaV1, context: JsonSchemaContext): JsonSchema {
  const attempt = (libraryOptions?: Record<string, unknown>): JsonSchema | undefined => {
    try {
      const side = context.side === "output" ? "output" : "input";
      const document = converterOf(schema)?.[side]({ target: context.target, libraryOptions });
      return document && adoptJsonSchema(context, document);
    } catch {
      // Whatever the vendor's reason, the error that follows names the place.
      return undefined;
    }
  };
  return (
    attempt() ??
    context.unrepresentable(`the ${nameOf(schema)}`, attempt({ unrepresentable: "any" }))
  );
}

const standard = /* @__PURE__ */ defineAdapter<StandardSchemaV1>({
  name: "standard",
  isSchema: isStandardSchema,
  nameOf,
  parse: (schema, value) =>
    settle(isZod(schema) ? parseZod(schema, value) : schema["~standard"].validate(value)),
  parseAsync: (schema, value) =>
    settle(isZod(schema) ? parseZodAsync(schema, value) : schema["~standard"].validate(value)),
  isAsyncError: isZodAsyncError,
  jsonSchema,
});

/**
 * Any constraint, however bare, as a full `Type` with the same id. A `Type` is returned as it is.
 * It also takes any Standard Schema. This is the one line that a library needs.
 *
 * @example
 * export const parse = <C extends TypeLike>(type: C, text: string) =>
 *   toType(type).coerce(JSON.parse(text));
 */
export function toType<C extends TypeLike>(
  source: C,
): Type<Infer<C>, InferOutput<C>, InferInput<C>>;
export function toType(source: TypeLike): Type {
  if (isConstraint(source)) return typeOf(source);
  if (!isStandardSchema(source)) {
    throw new TypeError(
      `Expected a constraint or a Standard Schema, but got ${describeStray(source)}`,
    );
  }
  const type = standard.from(source);
  // On its own, the vendor's document goes out untouched, for any target that the vendor knows.
  const own = converterOf(source);
  if (own) {
    Object.assign(type["~standard"].jsonSchema, {
      input: own.input.bind(own),
      output: own.output.bind(own),
    });
  }
  return type;
}
