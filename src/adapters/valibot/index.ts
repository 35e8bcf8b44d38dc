import {
  type GenericSchema,
  type GenericSchemaAsync,
  getGlobalConfig,
  type InferInput as InputOf,
  type InferOutput as OutputOf,
} from "valibot";
import {
  type Constraint,
  defineAdapter,
  type InferInput,
  type InferOutput,
  type Type,
} from "../../index.js";
import { embed } from "./embed.js";
import { valibot } from "./host.js";
import { resultOf } from "./run.js";
import type { Schema } from "./schema.js";

const adapter = defineAdapter<Schema>({
  ...valibot,
  // As `safeParse` does. A schema that was copied by a spread has the `~standard` of its source.
  parse: (schema, value) => resultOf(schema["~run"]({ value }, getGlobalConfig())),
  embed,
});

/**
 * A valibot schema as a type. `check` says whether valibot accepts a value, and `validate` parses
 * it. An async schema works through `validateAsync`.
 *
 * @example
 * const Name = fromValibot(v.pipe(v.string(), v.trim(), v.nonEmpty()));
 */
export function fromValibot<S extends GenericSchema | GenericSchemaAsync>(
  schema: S,
): Type<InputOf<S>, OutputOf<S>, InputOf<S>> {
  // `Schema` has the members of every type of schema at once.
  return adapter.from(schema as unknown as Schema);
}

/** Any constraint as an async valibot schema, for `objectAsync` and its kin. */
export function toValibot<C extends Constraint>(
  type: C,
  options: { async: true },
): GenericSchemaAsync<InferInput<C>, InferOutput<C>>;
/**
 * Any constraint as a valibot schema.
 *
 * @example
 * const Order = v.object({ email: toValibot(fromZod(z.email())) });
 */
export function toValibot<C extends Constraint>(
  type: C,
): GenericSchema<InferInput<C>, InferOutput<C>>;
export function toValibot(type: Constraint, options?: { async: true }): unknown {
  return options?.async ? embed(adapter.guest(type), true) : adapter.to(type);
}
