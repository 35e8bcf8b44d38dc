import {
  type Def,
  defOf,
  literals,
  type Schema,
  wrapped,
} from "../../adapter-kit/zod/structure3.js";
import { type JsonSchema, type JsonSchemaContext, tupleJsonSchema } from "../../index.js";
import { annotation, enumSchema, objectSchema } from "../support.js";

const FORMATS: Record<string, string> = {
  email: "email",
  url: "uri",
  uuid: "uuid",
  datetime: "date-time",
  date: "date",
  duration: "duration",
};

function escapePattern(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

function keywordsOf(check: Def["checks"][number], type: string): JsonSchema | undefined {
  const isText = type === "string";
  const open = "inclusive" in check && !check.inclusive;
  switch (check.kind) {
    case "min":
      return { [isText ? "minLength" : open ? "exclusiveMinimum" : "minimum"]: check.value };
    case "max":
      return { [isText ? "maxLength" : open ? "exclusiveMaximum" : "maximum"]: check.value };
    case "length":
      return { minLength: check.value, maxLength: check.value };
    case "multipleOf":
      return { multipleOf: check.value };
    case "int":
    case "finite":
      return {};
    case "regex":
      return /[ims]/.test(check.regex.flags) ? undefined : { pattern: check.regex.source };
    case "startsWith":
      return { pattern: `^${escapePattern(check.value)}` };
    case "endsWith":
      return { pattern: `${escapePattern(check.value)}$` };
    case "includes":
      return check.position ? undefined : { pattern: escapePattern(check.value) };
    default:
      return FORMATS[check.kind] ? { format: FORMATS[check.kind] } : undefined;
  }
}

function scalar(type: string, { checks }: Def, context: JsonSchemaContext): JsonSchema {
  // `trim` and its kin split the checks into those of the input and those of the output.
  const changes = ({ kind }: Def["checks"][number]): boolean => /^(trim|to\w+Case)$/.test(kind);
  const first = checks.findIndex(changes);
  const applicable =
    context.side === "output"
      ? checks.slice(checks.findLastIndex(changes) + 1)
      : checks.slice(0, first < 0 ? undefined : first);
  if (context.side !== "output" && !checks.slice(applicable.length).every(changes)) {
    context.unrepresentable("a check of text that has been changed");
  }
  let schema: JsonSchema = { type: checks.some(({ kind }) => kind === "int") ? "integer" : type };
  for (const check of applicable) {
    const own = keywordsOf(check, type) ?? context.unrepresentable(`zod's ${check.kind} check`);
    const clashes = Object.keys(own).some((keyword) => keyword in schema);
    schema = clashes ? { type: schema.type, allOf: [schema], ...own } : { ...schema, ...own };
  }
  return schema;
}

/** Whether a key of this type may be absent. zod's own `isOptional` would run refinements. */
function mayBeAbsent(schema: Schema, output: boolean): boolean {
  const def = defOf(schema);
  const may = (inner: Schema): boolean => mayBeAbsent(inner, output);
  if (def.guest) return def.guest.accepts(undefined);
  if (/^Zod(Optional|Any|Unknown|Undefined|Void)$/.test(def.typeName)) return true;
  if (/^Zod(Default|Catch)$/.test(def.typeName)) return !output;
  if (def.typeName === "ZodUnion") return def.options.some(may);
  if (def.typeName === "ZodIntersection") return may(def.left) && may(def.right);
  if (def.typeName === "ZodPipeline" && output) return may(def.out);
  // There is no telling what a transform returns, or what a preprocessor takes.
  if (def.effect) {
    return def.effect.type === (output ? "transform" : "preprocess") || may(def.schema);
  }
  const inner = wrapped(schema) ?? def.innerType;
  return inner ? may(inner) : def.typeName === "ZodLiteral" && def.value === undefined;
}

function structureOf(schema: Schema, context: JsonSchemaContext): JsonSchema {
  const def = defOf(schema);
  const output = context.side === "output";
  const of = (inner: Schema, key?: PropertyKey): JsonSchema =>
    jsonSchemaOf(inner, key === undefined ? context : context.at(key));
  if (def.guest) return context.of(def.guest.type, output ? "output" : "input");

  switch (def.typeName) {
    case "ZodString":
      return scalar("string", def, context);
    case "ZodNumber":
      return scalar("number", def, context);
    case "ZodBoolean":
      return { type: "boolean" };
    case "ZodNull":
      return { type: "null" };
    case "ZodAny":
    case "ZodUnknown":
      return {};
    case "ZodNever":
    case "ZodUndefined":
    case "ZodVoid":
      return { not: {} };
    case "ZodLiteral":
    case "ZodEnum":
    case "ZodNativeEnum":
      return enumSchema(literals(schema) ?? [], context);
    case "ZodArray":
      return {
        type: "array",
        items: of(def.type, "*"),
        minItems: (def.exactLength ?? def.minLength)?.value,
        maxItems: (def.exactLength ?? def.maxLength)?.value,
      };
    case "ZodTuple":
      return tupleJsonSchema(
        context,
        def.items.map(of),
        def.items.length,
        def.rest ? of(def.rest, "*") : undefined,
      );
    case "ZodObject": {
      const object = objectSchema(
        def.shape(),
        context,
        jsonSchemaOf,
        (f) => !mayBeAbsent(f, output),
      );
      if (defOf(def.catchall).typeName !== "ZodNever") {
        return { ...object, additionalProperties: of(def.catchall, "*") };
      }
      return def.unknownKeys === "strict" ? { ...object, additionalProperties: false } : object;
    }
    case "ZodRecord":
      return {
        type: "object",
        propertyNames: of(def.keyType, "*"),
        additionalProperties: of(def.valueType, "*"),
      };
    case "ZodUnion":
    case "ZodDiscriminatedUnion":
      return { anyOf: def.options.map((option) => of(option)) };
    case "ZodIntersection":
      return { allOf: [of(def.left), of(def.right)] };
    case "ZodNullable":
      return { anyOf: [of(def.innerType), { type: "null" }] };
    case "ZodOptional":
    case "ZodReadonly":
      return of(def.innerType);
    case "ZodDefault":
      return { ...of(def.innerType), default: annotation(def.defaultValue()) };
    case "ZodCatch":
      return output ? of(def.innerType) : {};
    case "ZodBranded":
      return of(def.type);
    case "ZodLazy":
      return of(def.getter());
    case "ZodPipeline":
      return output ? of(def.out) : context.unrepresentable("a pipe", of(def.in));
    case "ZodEffects": {
      const { type } = def.effect;
      if (type === "refinement") return context.unrepresentable("a refinement", of(def.schema));
      return output === (type === "preprocess")
        ? of(def.schema)
        : context.unrepresentable(`a ${type}`);
    }
    default:
      return context.unrepresentable(`zod's ${def.typeName}`);
  }
}

export function jsonSchemaOf(schema: Schema, context: JsonSchemaContext): JsonSchema {
  const { description } = defOf(schema);
  return context.share(schema, () => ({ ...structureOf(schema, context), description }));
}
