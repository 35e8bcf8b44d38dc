import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { arkType } from "../adapters/arktype/host.js";
import {
  demandStandard,
  isStandardSchema,
  validateBy,
  vendorName,
} from "../adapters/standard/run.js";
import { valibot } from "../adapters/valibot/host.js";
import { fullZodHost } from "../adapters/zod/full-host.js";
import { isJitless } from "../adapters/zod/run.js";
import { isTested, isZod4, type Schema } from "../adapters/zod/schema.js";
import { readZod3 } from "../adapters/zod3/read.js";
import { isZod3, zod3 } from "../adapters/zod3/run.js";
import { isConstraint } from "../api/constraint.js";
import type { JsonSchema } from "../api/keywords.js";
import type { Infer, InferInput, InferOutput, Type, TypeLike } from "../api/protocol.js";
import { cached, once } from "../api/values.js";
import { NOT_STANDARD } from "../core/refusal.js";
import { generating } from "../engine/generate.js";
import type { FullHost, Host } from "../engine/host.js";
import { readerOf } from "../engine/host-shape.js";
import { typeOf } from "../engine/lift.js";
import { wrap } from "../engine/wrap.js";
import { isLenient, type JsonSchemaContext } from "../json-schema/context.js";
import { adoptJsonSchema } from "../json-schema/forms.js";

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
    context.unrepresentable(`the ${vendorName(schema)}`, attempt({ unrepresentable: "any" }))
  );
}

const zod4Host = /* @__PURE__ */ once((): FullHost<Schema> => {
  const host = generating(fullZodHost("standard"), {
    // A `readonly` freezes its output.
    amend: (tree, schema) => isTested(schema) && !isJitless() && !tree.converts && tree,
  });
  return { ...host, parser: (...given) => (isJitless() ? undefined : host.parser?.(...given)) };
});

function zodHostOf(schema: StandardSchemaV1): FullHost<object> | undefined {
  if (schema["~standard"].vendor !== "zod") return undefined;
  // Each is only ever given the schemas that it has recognised.
  if (isZod4(schema)) return zod4Host() as FullHost<object>;
  return isZod3(schema)
    ? ({ ...zod3, name: "standard", shape: readZod3 } as FullHost<object>)
    : undefined;
}

/** valibot or arktype, by the members that their adapters give to `defineAdapter`. */
function publicHostOf(schema: StandardSchemaV1): FullHost<object> | undefined {
  const host = [valibot, arkType].find(
    ({ name, isSchema }) => name === schema["~standard"].vendor && isSchema(schema),
  ) as Host<object> | undefined;
  if (!host) return undefined;
  const plain = { ...host, name: "standard", shape: readerOf(host, partType) };
  // With no finisher: a part alone could only be run by its `~standard`, which may be that of another.
  return host.generate ? generating(plain) : plain;
}

/** A host that we know is asked as its adapter asks it, and any other vendor by the interface. */
function hostOf(schema: StandardSchemaV1, options?: StandardSchemaV1.Options): FullHost<object> {
  const host: FullHost<StandardSchemaV1> = {
    name: "standard",
    isSchema: isStandardSchema,
    nameOf: vendorName,
    parse: (own, value) => validateBy(own, value, options),
    jsonSchema,
  };
  // Options reach a vendor only by the interface.
  const known = zodHostOf(schema) ?? (options ? undefined : publicHostOf(schema));
  return known ?? (host as FullHost<object>);
}

/** The one type of a Standard Schema, or of a part of one. */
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
    // zod's lenient output would lose what ours keeps, and arktype is neither strict nor lenient.
    const isOurs = (options: StandardJSONSchemaV1.Options): unknown =>
      publicHostOf(schema)
        ? isLenient(options) || options?.libraryOptions?.unrepresentable
        : isLenient(options) && zodHostOf(schema);
    const by = (options: StandardJSONSchemaV1.Options): StandardJSONSchemaV1.Converter =>
      isOurs(options) ? ours : own;
    Object.assign(type["~standard"].jsonSchema, {
      input: (options: StandardJSONSchemaV1.Options) => by(options).input(options),
      output: (options: StandardJSONSchemaV1.Options) => by(options).output(options),
    });
  }
  return type;
}

/** Further schemas that need an adapter. They are listed here to keep the core small. */
const NEED_ADAPTERS: typeof NOT_STANDARD = [
  ["effect", "an effect schema", (value) => value["~effect/Schema/Schema"]],
  [
    "json-schema",
    "a JSON Schema",
    (value) =>
      Object.keys(value).some((key) =>
        /^(type|properties|enum|const|...Of|\$ref|\$schema|openapi)$/.test(key),
      ),
  ],
];

/**
 * Any constraint, however bare, as a full `Type` with the same id. A `Type` is returned as it is.
 * It also takes any Standard Schema.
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
  demandStandard(source, [...NOT_STANDARD, ...NEED_ADAPTERS]);
  return partType(source);
}
