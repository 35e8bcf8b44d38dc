export { isConstraint } from "../api/constraint.js";
export { describeValue } from "../api/describe.js";
export { AsyncConstraintError, ConstraintError, LimitError } from "../api/errors.js";
export { isSubtypeOf, isTypeOf, TypeMap } from "../api/hierarchy.js";
export type {
  Constraint,
  CoreStandardProps,
  CoreType,
  Infer,
  InferInput,
  InferOutput,
  Issue,
  Result,
  TypeLike,
} from "../api/protocol.js";
export { toType } from "../root/to-core-type.js";
export { type CoreAdapter, defineAdapter } from "./define-adapter.js";
export type { CoreGuest, CoreHost, HostBranch, HostIssue, HostResult } from "./host.js";
