import * as Cause from "effect/Cause";
import * as Schema from "effect/Schema";
import * as SchemaAST from "effect/SchemaAST";
import {
  type Constraint,
  defineAdapter,
  type Infer,
  type InferInput,
  type InferOutput,
  type Type,
} from "../../index.js";
import { embed } from "./embed.js";
import { encoderOf, readEffect } from "./read.js";
import { run, runAsync, schemaOf, schemas } from "./run.js";

// By ASTs, so that a schema and its appearance inside another are one type.
const adapter = defineAdapter<SchemaAST.AST>({
  name: "effect",
  isSchema: SchemaAST.isAST,
  parse: (ast, value) => run(ast, value),
  parseAsync: runAsync,
  isAsyncError: Cause.isAsyncFiberError,
  // What `Schema.is` asks.
  check: (ast, value) => !run(SchemaAST.toType(ast), value, {}).issues,
  explain: (ast, value) => run(SchemaAST.toType(ast), value).issues ?? [],
  encode: (ast, value) => run(SchemaAST.flip(ast), value),
  encodeAsync: (ast, value) => runAsync(SchemaAST.flip(ast), value),
  encoderOf,
  shape: readEffect,
  generate: true,
  embed,
});

/**
 * A schema of effect 4 that needs no services, as a type. `check` is `Schema.is`, `validate`
 * decodes, and `encode` encodes.
 *
 * @example
 * const Page = fromEffect(Schema.Struct({ page: Schema.FiniteFromString }));
 */
export function fromEffect<T, Encoded>(schema: Schema.Codec<T, Encoded>): Type<T, T, Encoded> {
  if (!Schema.isSchema(schema)) return adapter.from(schema);
  schemas.set(schema.ast, schema);
  return adapter.from(schema.ast);
}

/** effect needs a guard for what a schema decodes to. `check` is one only where the output is a `T`. */
type Options<C> = [InferOutput<C>] extends [Infer<C>]
  ? [options?: { output?: Constraint<InferOutput<C>> }]
  : [options: { output: Constraint<InferOutput<C>> }];

/**
 * Any constraint as a schema of effect 4. `output` is the guard, where `check` is about inputs.
 *
 * @example
 * const Order = Schema.Struct({ email: toEffect(fromZod(z.email())) });
 */
export function toEffect<C extends Constraint>(
  type: C,
  ...options: Options<C>
): Schema.Codec<InferOutput<C>, InferInput<C>>;
export function toEffect(type: Constraint, options?: { output?: Constraint }): unknown {
  const output = options?.output && adapter.guest(options.output).type;
  return schemaOf(output ? embed(adapter.guest(type), output) : adapter.to(type));
}
