import {
  Kind,
  KindGuard,
  type StaticDecode,
  type StaticEncode,
  Transform,
  TransformKind,
  type TSchema,
  type TTransform,
  type TUnsafe,
  TypeRegistry,
  Unsafe,
} from "@sinclair/typebox";
import { TypeCompiler } from "@sinclair/typebox/compiler";
import {
  Errors,
  GetErrorFunction,
  SetErrorFunction,
  type ValueError,
  ValueErrorType,
} from "@sinclair/typebox/errors";
import {
  Check,
  TransformDecode,
  TransformDecodeError,
  TransformEncode,
  TransformEncodeError,
} from "@sinclair/typebox/value";
import type { Constraint, Guest, HostIssue, InferInput, InferOutput, Type } from "../../index.js";
import { typeBoxAdapter } from "./adapter.js";
import {
  type Dialect,
  everySchema,
  guestIssues,
  parsePointer,
  type Schema,
  type Scope,
  targetOf,
  valueAt,
} from "./schemas.js";
import { compilesFaithfully, kindOf } from "./v0-compiler.js";

// Registered symbols, as every copy of this package shares the one kind.
const GUEST_KIND = "TypeProtocol";
const GUEST = Symbol.for("type-protocol.typebox.guest");

const guestOf = (schema: Schema): Guest | undefined => Reflect.get(schema, GUEST);

/** TypeBox's own view of a schema and its references. The list is new, as TypeBox adds to it. */
function native(schema: Schema, scope: Scope): [TSchema, TSchema[]] {
  const references = Object.entries(scope).map(([$id, own]) =>
    own.$id === $id ? own : { ...own, $id },
  );
  return [schema as TSchema, references as TSchema[]];
}

let errorFunction: ReturnType<typeof GetErrorFunction> | undefined;

/** The global error function is the only way to a message. Other kinds go on to the previous one. */
function register(): void {
  TypeRegistry.Set<Schema>(GUEST_KIND, (schema, value) => guestOf(schema)?.accepts(value) ?? false);
  const previous = GetErrorFunction();
  if (previous === errorFunction) return;
  errorFunction = (error) => {
    const guest = error.errorType === ValueErrorType.Kind ? guestOf(error.schema) : undefined;
    return guest?.describe(guest.parse(error.value)) || previous(error);
  };
  SetErrorFunction(errorFunction);
}

function pathOf({ type, path, value }: ValueError): string[] {
  if (type !== ValueErrorType.IntersectUnevaluatedProperties) return parsePointer(path);
  // Here alone, TypeBox does not escape the key.
  const keys = Object.getOwnPropertyNames(value).filter((key) => path.endsWith(`/${key}`));
  const key = keys.reduce((a, b) => (a.length > b.length ? a : b));
  return [...parsePointer(path.slice(0, -key.length - 1)), key];
}

/** `depth` is the part of each path that leads to `root`: inside unions, paths are absolute. */
function* hostIssues(
  errors: Iterable<ValueError>,
  root: unknown,
  definitions: Scope,
  depth = 0,
): Generator<HostIssue<Schema>> {
  for (const error of errors) {
    const { type, schema, value, message } = error;
    const path = pathOf(error).slice(depth);
    const guest = type === ValueErrorType.Kind && guestOf(schema);
    if (guest) {
      yield* guestIssues(guest, value, path);
    } else if (type === ValueErrorType.Union) {
      const branches = error.errors.map((own, index) => ({
        schema: targetOf(schema.anyOf[index], definitions) ?? schema.anyOf[index],
        issues: hostIssues(own, value, definitions, depth + path.length),
      }));
      yield { path, message, branches };
    } else if (type === ValueErrorType.ObjectRequiredProperty) {
      // TypeBox also says this of an inherited key, which its check accepts.
      if (valueAt(root, path) === undefined) yield { path, message };
    } else if (type !== ValueErrorType.Intersect) {
      const forbidden =
        type === ValueErrorType.ObjectAdditionalProperties ||
        type === ValueErrorType.IntersectUnevaluatedProperties;
      yield { path, message, code: forbidden ? "unexpected" : "invalid" };
    }
  }
}

/** A codec's own exception comes through as it is. */
function runCodecs(run: typeof TransformDecode): Dialect["decode"] {
  return (schema, scope, value) => {
    try {
      return run(...native(schema, scope), value);
    } catch (error) {
      throw error instanceof TransformDecodeError || error instanceof TransformEncodeError
        ? error.error
        : error;
    }
  };
}

const dialect: Dialect = {
  name: "typebox",
  isSchema: (value) => Kind in value,
  check: (schema, scope, value) => Check(...native(schema, scope), value),

  compile(schema, scope) {
    const all = everySchema([schema, ...Object.values(scope)], dialect);
    if (!compilesFaithfully(all, dialect)) return undefined;
    try {
      const compiled = TypeCompiler.Compile(...native(schema, scope));
      // `Check` only passes the call on, at a cost greater than that of most checks.
      return Reflect.get(compiled, "checkFunc") ?? compiled.Check.bind(compiled);
    } catch {
      // What the compiler refuses, `Check` either handles or reports.
      return undefined;
    }
  },

  issues(schema, scope, value) {
    const named = everySchema([schema], dialect).flatMap((own) =>
      own.$id ? [[own.$id, own]] : [],
    );
    return hostIssues(Errors(...native(schema, scope), value), value, {
      ...scope,
      ...Object.fromEntries(named),
    });
  },

  decode: runCodecs(TransformDecode),
  encode: runCodecs(TransformEncode),
  enforcesKeywords: (schema) => /^(Object|Intersect|Import|Union|Literal)$/.test(kindOf(schema)),
  decoderOf: (schema) => (KindGuard.IsTransform(schema) ? schema[TransformKind].Decode : undefined),
  customCheckOf(schema) {
    const kind = kindOf(schema);
    return kind !== GUEST_KIND && TypeRegistry.Has(kind) ? `the custom kind ${kind}` : undefined;
  },

  embed(guest, carried) {
    register();
    return Unsafe({ ...carried, [Kind]: GUEST_KIND, [GUEST]: guest });
  },
  withCodec: (schema, decode, encode) =>
    Transform(schema as TSchema)
      .Decode(decode)
      .Encode(encode),
  guestOf,
};

const adapter = typeBoxAdapter(dialect);

/**
 * A TypeBox 0.34 schema as a type. `validate` checks and then decodes, with no cleaning, defaults
 * or conversion. `references` are the schemas that its `Type.Ref`s name.
 *
 * @example
 * const Address = fromTypeBox(Type.Object({ city: Type.String() }));
 */
export function fromTypeBox<S extends TSchema>(
  schema: S,
  options?: { references?: readonly TSchema[] },
): Type<StaticEncode<S>, StaticDecode<S>, StaticEncode<S>>;
export function fromTypeBox(schema: TSchema, options?: { references?: unknown }): Type {
  return adapter.from(schema, options);
}

type Embedded<In, Out> = [In, Out] extends [Out, In] ? TUnsafe<Out> : TTransform<TUnsafe<In>, Out>;

/**
 * Any constraint as a TypeBox 0.34 schema. `Value.Decode` runs its conversion.
 *
 * @example
 * const Order = Type.Object({ email: toTypeBox(fromZod(z.email())) });
 */
export function toTypeBox<C extends Constraint>(type: C): Embedded<InferInput<C>, InferOutput<C>> {
  return adapter.to(type) as Embedded<InferInput<C>, InferOutput<C>>;
}
