import type { StaticDecode, StaticEncode, TProperties, TSchema } from "typebox";
import type { Constraint, CoreType, InferInput, InferOutput } from "../../../api/protocol.js";
import { coreTypeBoxAdapter } from "../run.js";
import type { ValueModule } from "../schema.js";
import { coreDialect, type Embedded } from "./run.js";

const adapter = /* @__PURE__ */ coreTypeBoxAdapter(coreDialect);

/**
 * A TypeBox 1 schema as a core type. `validate` checks and then decodes, with no cleaning, defaults or
 * conversion. `references` are the schemas that its `Type.Ref`s name: by name, or a list with `$id`s.
 * `using` is the `Value` of the copy of TypeBox that knows its formats, if that is not the one this
 * package resolves.
 *
 * @example
 * const Address = fromTypeBox(Type.Object({ city: Type.String() }));
 */
export function fromTypeBox<S extends TSchema, Context extends TProperties = Record<never, never>>(
  schema: S,
  options?: { references?: Context | readonly TSchema[]; using?: ValueModule },
): CoreType<StaticEncode<S, Context>, StaticDecode<S, Context>, StaticEncode<S, Context>>;
export function fromTypeBox(schema: object, options?: object): unknown {
  return adapter.from(schema, options);
}

/**
 * Any constraint as a TypeBox 1 schema. `Value.Decode` runs its conversion.
 *
 * @example
 * const Order = Type.Object({ email: toTypeBox(fromZod(z.email())) });
 */
export function toTypeBox<C extends Constraint>(type: C): Embedded<InferInput<C>, InferOutput<C>> {
  return adapter.to(type) as Embedded<InferInput<C>, InferOutput<C>>;
}
