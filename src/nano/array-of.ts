import type { Constraint, Infer, InferInput, InferOutput, Type } from "../api/protocol.js";
import { arrayCode } from "../compiler/containers.js";
import { inlineContainer } from "../compiler/own-rules.js";
import { ArrayRef } from "../engine/builtins.js";
import { createPlainType } from "../engine/create-type.js";
import { reject } from "../engine/failure.js";
import { arraySchema } from "../json-schema/kinds.js";
import { builtFrom, memberOf } from "./members.js";
import { walkItems } from "./parts.js";

/**
 * An array whose items all have one type. A hole is `undefined`.
 *
 * @example
 * arrayOf(IntLike).coerce(["1", 2]); // [1, 2]
 */
export function arrayOf<C extends Constraint>(
  item: C,
): Type<Infer<C>[], InferOutput<C>[], InferInput<C>[]> {
  const member = memberOf(item, "arrayOf: the item");
  const tree = { kind: "array", item: member.type } as const;
  return createPlainType(builtFrom("ArrayRef", [member]), {
    parent: ArrayRef,
    read: () => tree,
    inline: inlineContainer(arrayCode, tree),
    write: arrayCode,
    jsonSchema: arraySchema,

    test(value) {
      if (!Array.isArray(value)) return false;
      for (let index = 0; index < value.length; index++) {
        if (!member.test(value[index])) return false;
      }
      return true;
    },

    *walk(value, mode) {
      return Array.isArray(value)
        ? yield* walkItems(value, () => member, mode)
        : reject(this, value);
    },
  });
}
