import type { Type as ArkType, Out, type } from "arktype";
import {
  type Constraint,
  defineAdapter,
  type InferInput,
  type InferOutput,
  type Type,
} from "../../index.js";
import { embed } from "./embed.js";
import { arkType } from "./host.js";
import type { Node } from "./schema.js";

const adapter = defineAdapter<Node>({ ...arkType, embed });

/** As arktype writes a type that converts. */
type Inferred<In, Output> = [In, Output] extends [Output, In] ? Output : (In: In) => Out<Output>;

/**
 * A Type of arktype 3 as a type. `check` says whether arktype accepts a value, morphs included, and
 * `validate` gives its output.
 *
 * @example
 * const Port = fromArkType(type("string.integer.parse").to("0 < number < 65536"));
 */
export function fromArkType<S extends type.Any>(
  schema: S,
): Type<S["inferIn"], S["infer"], S["inferIn"]> {
  // Its declared type hides the members of a node.
  return adapter.from(schema as unknown as Node);
}

/**
 * Any constraint as a Type of arktype 3.
 *
 * @example
 * const Order = type({ email: toArkType(fromZod(z.email())) });
 */
export function toArkType<C extends Constraint>(
  type: C,
): ArkType<Inferred<InferInput<C>, InferOutput<C>>> {
  return adapter.to(type) as never;
}
