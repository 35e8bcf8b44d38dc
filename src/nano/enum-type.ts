import { describeChoices, shorten, showValue, stockMessage } from "../api/describe.js";
import { demand } from "../api/errors.js";
import { deriveId, tokenOf } from "../api/identity.js";
import type { Type } from "../api/protocol.js";
import { isReference } from "../api/values.js";
import { isAmong } from "../compiler/containers.js";
import { Any, Bool, Int, Num, Str } from "../engine/builtins.js";
import { createType } from "../engine/create-type.js";
import { literalSchema } from "../json-schema/kinds.js";
import { listOf, named } from "./members.js";

type Primitive = string | number | boolean | bigint | symbol | null | undefined;

/**
 * One of the given primitives.
 *
 * @example
 * const Size = enumType("Size", ["S", "M", "L"]);
 */
export function enumType<const T extends Primitive>(
  ...args: [values: readonly T[]] | [name: string, values: readonly T[]]
): Type<T, T, T> {
  const [ownName, list] = named("enumType", args);
  const set = new Set(listOf(list, "enumType: the values"));
  const values = [...set];
  for (const value of values) {
    demand(!isReference(value), "enumType: a value", "a primitive", value);
  }
  const name = ownName ?? shorten(`Enum[${values.map(showValue).join(", ")}]`);

  return createType({
    id: deriveId("nano:Enum", values.map(tokenOf).sort()),
    name,
    parent: [Str, Int, Num, Bool].find(({ check }) => values.every(check)) ?? Any,
    read: () => ({ kind: "literal", values }),
    test: (value) => set.has(value),
    inline: (value, code) => isAmong(values, value, code),
    // The name that is built lists the choices already.
    message:
      ownName === undefined
        ? undefined
        : (value) => `${stockMessage(name, value)}: ${describeChoices(values)}`,
    jsonSchema: literalSchema,
  });
}
