export { type Adapter, defineAdapter } from "./adapter-kit/define-adapter.js";
export type {
  CompiledSchema,
  Guest,
  Host,
  HostBranch,
  HostIssue,
  HostResult,
} from "./adapter-kit/host.js";
export { fieldsOf, shapeOf } from "./adapter-kit/shape-of.js";
export { type TypeLike, toType } from "./adapter-kit/to-type.js";
export type { Code, Inline } from "./api/code.js";
export { configure } from "./api/configure.js";
export { isConstraint } from "./api/constraint.js";
export { describeValue } from "./api/describe.js";
export { AsyncConstraintError, ConstraintError, LimitError } from "./api/errors.js";
export { isSubtypeOf, isTypeOf, TypeMap } from "./api/hierarchy.js";
export type {
  Constraint,
  Infer,
  InferInput,
  InferOutput,
  Issue,
  Result,
  StandardProps,
  Type,
} from "./api/protocol.js";
export type { Settings } from "./api/settings.js";
export type { Check, Field, Notes, Rest, Shape, ShapeDraft } from "./api/shape.js";
export { type Annotations, annotate } from "./engine/annotate.js";
export { compile } from "./engine/compile.js";
export { defineType, type TypeDefinition, type Verdict } from "./engine/define-type.js";
export { compileChoice } from "./engine/unions.js";
export type {
  JsonSchema,
  JsonSchemaContext,
  JsonSchemaSide,
  JsonSchemaTarget,
} from "./json-schema/context.js";
export { adoptJsonSchema, tupleJsonSchema } from "./json-schema/forms.js";
