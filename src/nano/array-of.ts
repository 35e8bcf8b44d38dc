import type { Constraint, Infer, InferInput, InferOutput, Type } from "../api/protocol.js";
import { inlineFunction } from "../engine/compile.js";
import { createType } from "../engine/create-type.js";
import { reject } from "../engine/failure.js";
import { ArrayRef } from "./builtins.js";
import { builtFrom, memberOf } from "./members.js";
import { walkItems } from "./parts.js";
import type { Layout } from "./shortcut.js";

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
  return createType(builtFrom("ArrayRef", [member]), {
    parent: ArrayRef,
    domain: "array",
    layout: { item: member } satisfies Layout,

    test(value) {
      if (!Array.isArray(value)) return false;
      for (let index = 0; index < value.length; index++) {
        if (!member.test(value[index])) return false;
      }
      return true;
    },

    inline: inlineFunction((value, code) => {
      const item = `const x=${value}[i];if(!${code.check(member.type, "x")})return false`;
      return `if(!Array.isArray(${value}))return false;for(let i=0;i<${value}.length;i++){${item}}return true`;
    }),

    *walk(value, mode) {
      return Array.isArray(value)
        ? yield* walkItems(value, () => member, mode)
        : reject(this, value);
    },

    jsonSchema: (context) => ({ type: "array", items: context.at("*").of(member.type) }),
  });
}
