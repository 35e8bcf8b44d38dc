import type { Constraint, Type } from "../api/protocol.js";
import { createType } from "../engine/create-type.js";
import type { TypeNode } from "../engine/node.js";
import { Any } from "./builtins.js";
import { builtFrom, type Like, memberOf, nameOf } from "./members.js";
import type { Layout } from "./shortcut.js";

/** `member`, or else one of the values that stand for none. */
function orAbsent(kind: string, member: TypeNode, absent: readonly unknown[]): Type {
  const isAbsent = (value: string): string => absent.map((none) => `${value}===${none}`).join("||");
  return createType(builtFrom(kind, [member]), {
    parent: Any,
    domain: member.domain,
    layout: { member, isAbsent } satisfies Layout,
    test: (value) => absent.includes(value) || member.test(value),
    inline: (value, code) => `${isAbsent(value)}||${code.check(member.type, value)}`,
    *walk(value, mode) {
      return absent.includes(value) ? value : yield [member, value, mode];
    },
    jsonSchema(context) {
      const schema = context.of(member.type);
      return absent.includes(null) ? { anyOf: [schema, { type: "null" }] } : schema;
    },
  });
}

/** The given type, `null` or `undefined`. In a `dict` the key is still required. */
export function maybe<C extends Constraint>(type: C): Like<C, null | undefined>;
export function maybe(type: Constraint): Type {
  return orAbsent("Maybe", memberOf(type, "maybe: the type"), [null, undefined]);
}

/** What marks the result of `optional`. */
export interface Optional {
  /** The type that a present value must have. */
  readonly "~optional": Constraint;
}

/** The given type or `undefined`. In a `dict` or a `tuple`, it may be left out. */
export function optional<C extends Constraint>(type: C): Like<C, undefined> & Optional;
export function optional(type: Constraint): Type & Optional {
  const built = orAbsent("Optional", memberOf(type, "optional: the type"), [undefined]);
  return Object.assign(built, { "~optional": type });
}

/** A key of a `dict` or an item of a `tuple`. */
export interface Slot {
  readonly member: TypeNode;
  readonly required: boolean;
  /** The member's name, without `Optional[…]`. */
  readonly label: string;
}

export function slotOf(type: unknown, what: string): Slot {
  const member = memberOf(type, what);
  const inner = (type as Partial<Optional>)["~optional"];
  return { member, required: !inner, label: nameOf(inner ?? member) };
}
