import type { Constraint, Type } from "../api/protocol.js";
import { Any } from "../engine/builtins.js";
import { createType } from "../engine/create-type.js";
import { Failure, reject } from "../engine/failure.js";
import { builtFrom, memberOf } from "./members.js";

/**
 * Whatever fails the given type's `check`.
 *
 * @example
 * const Username = intersection([Str, not(enumType(["root", "admin"]))]);
 */
export function not(type: Constraint): Type {
  const member = memberOf(type, "not: the type");
  return createType(builtFrom("Not", [member]), {
    parent: Any,
    converts: false,
    test: (value) => !member.test(value),
    inline: (value, code) => `!${code.check(member.type, value)}`,
    *walk(value) {
      return (yield [member, value, "check"]) instanceof Failure ? value : reject(this, value);
    },
    jsonSchema: (_, context) => context.not(() => context.of(member.type, "check")),
  });
}
