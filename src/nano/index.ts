export {
  Any,
  ArrayRef,
  Bool,
  CodeRef,
  Defined,
  HashRef,
  Int,
  Never,
  Num,
  Obj,
  Ref,
  Str,
  Undef,
} from "../engine/builtins.js";
export { arrayOf } from "./array-of.js";
export { classType, duckType, roleType } from "./class-type.js";
export { withCoercion } from "./coercion.js";
export { mapOf, setOf } from "./collections.js";
export { extend, omit, partial, pick } from "./derive.js";
export { dict } from "./dict.js";
export { enumType } from "./enum-type.js";
export { intersection } from "./intersection.js";
export { lazy } from "./lazy.js";
export { BoolLike, IntLike, NumLike } from "./likes.js";
export { maybe, type Optional, optional } from "./maybe.js";
export type { Like, Of } from "./members.js";
export { not } from "./not.js";
export { type, type WhereOptions, where } from "./predicate.js";
export { recordOf } from "./record-of.js";
export { type SelfType, selfType } from "./self-type.js";
export { struct } from "./struct.js";
export { type Structurable, type StructurableDefinition, structurable } from "./structurable.js";
export { tuple } from "./tuple.js";
export { union } from "./union.js";
export { withDefault } from "./with-default.js";
