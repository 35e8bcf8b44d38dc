import * as Cause from "effect/Cause";
import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as Schema from "effect/Schema";
import {
  type AST,
  isOptional,
  Objects,
  type ParseOptions,
  PropertySignature,
} from "effect/SchemaAST";
import * as SchemaIssue from "effect/SchemaIssue";
import * as SchemaParser from "effect/SchemaParser";
import type { HostResult } from "../../core/host.js";
import { issuesOf } from "./issues.js";

type Decoding = Effect.Effect<unknown, SchemaIssue.Issue>;
type Decoded = Exit.Exit<unknown, SchemaIssue.Issue>;

/** A part of a schema is a bare AST. This has the schema of each, if there is one. */
export const schemas = new WeakMap<AST, Schema.Top>();

export function schemaOf(ast: AST): Schema.Codec<unknown> {
  if (!schemas.has(ast)) schemas.set(ast, Schema.make(ast));
  return schemas.get(ast) as Schema.Codec<unknown>;
}

/** A defect is thrown as it is. */
function resultOf(exit: Decoded): HostResult<AST> {
  if (Exit.isSuccess(exit)) return { value: exit.value };
  const defect = exit.cause.reasons.find(Cause.isDieReason);
  const error = defect ? defect.defect : Cause.squash(exit.cause);
  if (defect || !SchemaIssue.isIssue(error)) throw error;
  return { issues: issuesOf(error) };
}

/** Stands for an absent key, which only a field of a struct can be given. */
export const ABSENT = Symbol();

const structs = new WeakMap<AST, AST>();

function decoding(ast: AST, value: unknown, options: ParseOptions = { errors: "all" }): Decoding {
  const decode = (own: AST, input: unknown): Decoding =>
    SchemaParser.decodeUnknownEffect(schemaOf(own))(input, options);
  // Where a field is optional, its encoder may leave the key out.
  if (value !== ABSENT && !(ast.encoding && isOptional(ast))) return decode(ast, value);
  if (!structs.has(ast)) structs.set(ast, new Objects([new PropertySignature("key", ast)], []));
  return Effect.mapBothEager(
    decode(structs.get(ast) as AST, value === ABSENT ? {} : { key: value }),
    {
      onSuccess: (struct) => Object(struct).key,
      onFailure: (issue) =>
        ((issue as SchemaIssue.Composite).issues[0] as SchemaIssue.Pointer).issue,
    },
  );
}

export function run(ast: AST, value: unknown, options?: ParseOptions): HostResult<AST> {
  return resultOf(Effect.runSyncExit(decoding(ast, value, options)));
}

export function runAsync(ast: AST, value: unknown): HostResult<AST> | Promise<HostResult<AST>> {
  const effect = decoding(ast, value);
  // Most schemas have finished by now.
  return Exit.isExit(effect)
    ? resultOf(effect as Decoded)
    : Effect.runPromiseExit(effect).then(resultOf);
}
