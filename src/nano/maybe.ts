import { nameOf } from "../api/describe.js";
import type { Constraint, Type } from "../api/protocol.js";
import type { Notes } from "../api/shape.js";
import { Any, Null } from "../engine/builtins.js";
import { createType } from "../engine/create-type.js";
import type { Blueprint, TypeNode } from "../engine/node.js";
import { orNone } from "../shapes/unions.js";
import { builtFrom, type Like, memberOf } from "./members.js";

/** `member`, or else one of the values that stand for none. */
function orAbsent(
  kind: string,
  member: TypeNode,
  absent: readonly unknown[],
  read: NonNullable<Blueprint["read"]>,
): Type {
  const isAbsent = (value: string): string => absent.map((none) => `${value}===${none}`).join("||");
  return createType(builtFrom(kind, [member]), {
    parent: Any,
    read,
    test: (value) => absent.includes(value) || member.test(value),
    inline: (value, code) => `${isAbsent(value)}||${code.check(member.type, value)}`,
    write: (_, value, emit) => `if(!(${isAbsent(value)})){${emit.part(member.type, value)}}`,
    *walk(value, mode) {
      return absent.includes(value) ? value : yield [member, value, mode];
    },
    jsonSchema(_, context) {
      const schema = context.of(member.type);
      return absent.includes(null) ? { anyOf: [schema, { type: "null" }] } : schema;
    },
  });
}

/** The given type, `null` or `undefined`. In a `dict` the key is still required. */
export function maybe<C extends Constraint>(type: C): Like<C, null | undefined>;
export function maybe(type: Constraint): Type {
  const member = memberOf(type, "maybe: the type");
  return orAbsent("Maybe", member, [null, undefined], (route) => ({
    ...orNone(member.type, Null, route),
    optional: true,
  }));
}

/** What marks the result of `optional`. */
export interface Optional {
  /** The type that a present value must have. */
  readonly "~optional": Constraint;
}

/** The given type or `undefined`. In a `dict` or a `tuple`, it may be left out. */
export function optional<C extends Constraint>(type: C): Like<C, undefined> & Optional;
export function optional(type: Constraint): Type & Optional {
  return Object.assign(optionalOf(memberOf(type, "optional: the type")), { "~optional": type });
}

export function optionalOf(member: TypeNode, notes?: Notes): Type {
  const tree = { kind: "wrapper", inner: member.type, absent: "kept", notes } as const;
  return orAbsent("Optional", member, [undefined], () => tree);
}

/** A key of a `dict` or an item of a `tuple`. */
interface Slot {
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
