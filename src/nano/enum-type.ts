import { describeValue, shorten } from "../api/describe.js";
import { demand } from "../api/errors.js";
import { deriveId, tokenOf } from "../api/identity.js";
import type { Type } from "../api/protocol.js";
import { isReference } from "../api/values.js";
import { createType } from "../engine/create-type.js";
import { Any, Bool, Int, Num, Str } from "./builtins.js";
import { listOf, named } from "./members.js";

type Primitive = string | number | boolean | bigint | symbol | null | undefined;

/** Up to this many comparisons are faster than a `Set`. */
const FEW = 8;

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
  const name = ownName ?? shorten(`Enum[${values.map(describeValue).join(", ")}]`);

  return createType({
    id: deriveId("nano:Enum", values.map(tokenOf).sort()),
    name,
    parent: [Str, Int, Num, Bool].find(({ check }) => values.every(check)) ?? Any,
    literals: () => values,
    test: (value) => set.has(value),

    inline: (value, code) =>
      values.length > FEW || set.has(Number.NaN)
        ? `${code.bind(set)}.has(${value})`
        : values.map((member) => `${value}===${code.literal(member)}`).join("||"),

    jsonSchema(context) {
      const json = values.filter((v) => v === null || [Str, Num, Bool].some((t) => t.check(v)));
      if (json.length < values.filter((value) => value !== undefined).length) {
        return context.unrepresentable(`the values of ${name}`);
      }
      const [kind, ...others] = new Set(json.map((v) => (v === null ? "null" : typeof v)));
      if (!kind) return { not: {} };
      return others.length > 0 ? { enum: json } : { type: kind, enum: json };
    },
  });
}
