import type { StaticDecode, StaticEncode, TSchema } from "@sinclair/typebox";
import type { Constraint, CoreType, InferInput, InferOutput } from "../../../api/protocol.js";
import { coreTypeBoxAdapter } from "../run.js";
import type { ValueModule } from "../schema.js";
import { coreDialect, type Embedded } from "./run.js";

const adapter = /* @__PURE__ */ coreTypeBoxAdapter(coreDialect);

/**
 * A TypeBox 0.34 schema as a core type. `validate` checks and then decodes, with no cleaning, defaults
 * or conversion. `references` are the schemas that its `Type.Ref`s name. `using` is the `Value` of
 * the copy of TypeBox that knows its formats and kinds, if that is not the one this package resolves.
 *
 * @example
 * const Address = fromTypeBox(Type.Object({ city: Type.String() }));
 */
export function fromTypeBox<S extends TSchema>(
  schema: S,
  options?: { references?: readonly TSchema[]; using?: ValueModule },
): CoreType<StaticEncode<S>, StaticDecode<S>, StaticEncode<S>>;
export function fromTypeBox(schema: object, options?: object): unknown {
  return adapter.from(schema, options);
}

/**
 * Any constraint as a TypeBox 0.34 schema. `Value.Decode` runs its conversion.
 *
 * @example
 * const Order = Type.Object({ email: toTypeBox(fromZod(z.email())) });
 */
export function toTypeBox<C extends Constraint>(type: C): Embedded<InferInput<C>, InferOutput<C>> {
  return adapter.to(type) as Embedded<InferInput<C>, InferOutput<C>>;
}
