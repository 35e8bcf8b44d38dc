import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { zod4 } from "../adapters/zod/run.js";
import { isZod4 } from "../adapters/zod/schema.js";
import { isZod3, zod3 } from "../adapters/zod3/run.js";
import { isConstraint } from "../api/constraint.js";
import type { Constraint, Infer, InferInput, InferOutput, Type } from "../api/protocol.js";
import { cached, isReference, isThenable } from "../api/values.js";
import { describeStray } from "../core/refusal.js";
import type { Host, HostResult, ReadHost } from "../engine/host.js";
import { typeOf } from "../engine/lift.js";
import { wrap } from "../engine/wrap.js";
import { isLenient, type JsonSchema, type JsonSchemaContext } from "../json-schema/context.js";
import { adoptJsonSchema } from "../json-schema/forms.js";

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
    distinct: true,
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

function zodHostOf(schema: StandardSchemaV1): ReadHost<object> | undefined {
  if (schema["~standard"].vendor !== "zod") return undefined;
  // Each is only ever given the schemas that it has recognised.
  return (isZod4(schema) ? zod4 : isZod3(schema) ? zod3 : undefined) as
    | ReadHost<object>
    | undefined;
}

/** zod is asked as its adapter asks it, and any other vendor by the interface. */
function hostOf(schema: StandardSchemaV1, options?: StandardSchemaV1.Options): ReadHost<object> {
  const zod = zodHostOf(schema);
  if (zod) return { ...zod, name: "standard" };
  const host: Host<StandardSchemaV1> = {
    name: "standard",
    isSchema: isStandardSchema,
    nameOf,
    parse: (own, value) => settle(own["~standard"].validate(value, options)),
    jsonSchema,
  };
  return host;
}

/** The one type of a Standard Schema, or of a part of a zod schema. */
function partType(part: object): Type {
  return cached(types, part, () => wrapStandard(part as StandardSchemaV1));
}

const types = /* @__PURE__ */ new WeakMap<object, Type>();
export const vendorSchemas = /* @__PURE__ */ new WeakMap<Type, StandardSchemaV1>();

/** A type that passes these options to its vendor. Any other type has no use for them. */
export function withOptions(type: Type, options: StandardSchemaV1.Options | undefined): Type {
  const schema = options?.libraryOptions && vendorSchemas.get(type);
  return schema ? wrap(hostOf(schema, options), schema, partType) : type;
}

function wrapStandard(schema: StandardSchemaV1): Type {
  const type = wrap(hostOf(schema), schema, partType);
  vendorSchemas.set(type, schema);
  Object.assign(type["~standard"], {
    validate: (value: unknown, options?: StandardSchemaV1.Options) =>
      withOptions(type, options).validate(value),
  });
  // On its own, the vendor's document goes out untouched, for any target that the vendor knows.
  const own = converterOf(schema);
  if (own) {
    const ours = { ...type["~standard"].jsonSchema };
    // zod's lenient output would lose what ours keeps.
    const by = (options: StandardJSONSchemaV1.Options): StandardJSONSchemaV1.Converter =>
      isLenient(options) && zodHostOf(schema) ? ours : own;
    Object.assign(type["~standard"].jsonSchema, {
      input: (options: StandardJSONSchemaV1.Options) => by(options).input(options),
      output: (options: StandardJSONSchemaV1.Options) => by(options).output(options),
    });
  }
  return type;
}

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
  return partType(source);
}
