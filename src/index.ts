export { signatureOf } from "./adapters/fingerprint.js";
export type { Code, Inline } from "./api/code.js";
export { configure } from "./api/configure.js";
export { isConstraint } from "./api/constraint.js";
export { describeValue } from "./api/describe.js";
export { AsyncConstraintError, ConstraintError, LimitError } from "./api/errors.js";
export { isSubtypeOf, isTypeOf, TypeMap } from "./api/hierarchy.js";
export type { JsonSchema } from "./api/keywords.js";
export type {
  Constraint,
  CoreType,
  Infer,
  InferInput,
  InferOutput,
  Issue,
  Result,
  StandardProps,
  Type,
  TypeLike,
} from "./api/protocol.js";
export type { Settings } from "./api/settings.js";
export type { Check, Field, Notes, Rest, Shape, ShapeDraft } from "./api/shape.js";
export { compile } from "./compiler/compile.js";
export type { HostBranch, HostIssue, HostResult } from "./core/host.js";
export { type Annotations, annotate } from "./engine/annotate.js";
export { compileChoice } from "./engine/choice.js";
export { type Adapter, defineAdapter } from "./engine/define-adapter.js";
export { defineType, type TypeDefinition, type Verdict } from "./engine/define-type.js";
export type { CompiledSchema, Guest, Host } from "./engine/host.js";
export type { HostField, HostShape } from "./engine/host-shape.js";
export type {
  JsonSchemaContext,
  JsonSchemaSide,
  JsonSchemaTarget,
} from "./json-schema/context.js";
export { adoptJsonSchema, tupleJsonSchema } from "./json-schema/forms.js";
export { fieldsOf, shapeOf } from "./root/shape-of.js";
export { toType } from "./root/to-type.js";
