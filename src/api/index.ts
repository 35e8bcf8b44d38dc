export { type Code, compile, type Inline } from "./compile.js";
export { isConstraint } from "./constraint.js";
export { type Adapter, defineAdapter } from "./define-adapter.js";
export { defineType, type TypeDefinition, type Verdict } from "./define-type.js";
export { describeValue } from "./describe.js";
export { AsyncConstraintError, ConstraintError, LimitError } from "./errors.js";
export { isSubtypeOf, isTypeOf, TypeMap } from "./hierarchy.js";
export type { CompiledSchema, Guest, Host, HostBranch, HostIssue, HostResult } from "./host.js";
export { adoptJsonSchema, tupleJsonSchema } from "./json-forms.js";
export type {
  JsonSchema,
  JsonSchemaContext,
  JsonSchemaSide,
  JsonSchemaTarget,
} from "./json-schema.js";
export type {
  Constraint,
  Infer,
  InferInput,
  InferOutput,
  Issue,
  Result,
  StandardProps,
  Type,
} from "./protocol.js";
export { configure, type Settings } from "./settings.js";
export { type TypeLike, toType } from "./to-type.js";
export { compileChoice } from "./unions.js";
