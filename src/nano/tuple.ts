import { nameOf } from "../api/describe.js";
import { demand, demandOptions } from "../api/errors.js";
import type { Constraint, Type } from "../api/protocol.js";
import { tupleCode } from "../compiler/containers.js";
import { inlineContainer } from "../compiler/own-rules.js";
import { ArrayRef } from "../engine/builtins.js";
import { createType } from "../engine/create-type.js";
import { reject } from "../engine/failure.js";
import type { TypeNode } from "../engine/node.js";
import { tupleSchema } from "../json-schema/kinds.js";
import { type Optional, slotOf } from "./maybe.js";
import { builtFrom, memberOf, type Of, type Side } from "./members.js";
import { walkItems } from "./parts.js";

type TupleOf<Items, Rest, S extends Side> = Items extends readonly [infer First, ...infer Others]
  ? First extends Optional
    ? [Of<First, S>?, ...TupleOf<Others, Rest, S>]
    : [Of<First, S>, ...TupleOf<Others, Rest, S>]
  : Items extends readonly []
    ? [Of<Rest, S>] extends [never]
      ? []
      : Of<Rest, S>[]
    : Of<Items[keyof Items & number] | Rest, S>[];

/**
 * An array with a type for each position, and no further items unless `rest` types them.
 *
 * @example
 * const Range = tuple([Int, optional(Int)]);
 */
export function tuple<const Items extends readonly Constraint[], Rest extends Constraint = never>(
  items: Items,
  options?: { rest?: Rest },
): Type<
  TupleOf<Items, Rest, "check">,
  TupleOf<Items, Rest, "output">,
  TupleOf<Items, Rest, "input">
>;
export function tuple(items: readonly Constraint[], options: { rest?: Constraint } = {}): Type {
  demand(Array.isArray(items), "tuple: the items", "an array", items);
  demandOptions(options, "tuple", ["rest"]);
  const slots = Array.from(items, (item, index) => slotOf(item, `tuple: item ${index + 1}`));
  const rest = options.rest === undefined ? undefined : memberOf(options.rest, "tuple: rest");
  const fewest = slots.filter(({ required }) => required).length;
  if (slots.slice(fewest).some(({ required }) => required)) {
    throw new TypeError("tuple: a required item can't follow an optional one");
  }
  if (rest && fewest < slots.length) {
    throw new TypeError("tuple: rest can't follow an optional item");
  }

  const most = rest ? Number.POSITIVE_INFINITY : slots.length;
  const fixed = slots.map(({ member }) => member);
  const memberAt = (index: number): TypeNode => (fixed[index] ?? rest) as TypeNode;
  const fits = (value: unknown): value is unknown[] =>
    Array.isArray(value) && value.length >= fewest && value.length <= most;
  const labels = slots.map(({ label, required }) => (required ? label : `${label}?`));
  const tree = {
    kind: "tuple",
    items: fixed.map(({ type }) => type),
    required: fewest,
    rest: rest?.type ?? "forbid",
  } as const;

  return createType(
    builtFrom(
      "Tuple",
      rest ? [...fixed, rest] : fixed,
      `Tuple[${(rest ? [...labels, `...${nameOf(rest)}`] : labels).join(", ")}]`,
      [...slots.map(({ member, required }) => (required ? "!" : "?") + member.id), rest?.id ?? ""],
    ),
    {
      parent: ArrayRef,
      read: () => tree,
      inline: inlineContainer(tupleCode, tree),
      write: tupleCode,
      jsonSchema: tupleSchema,

      test(value) {
        if (!fits(value)) return false;
        for (let index = 0; index < value.length; index++) {
          if (!memberAt(index).test(value[index])) return false;
        }
        return true;
      },

      *walk(value, mode) {
        return fits(value) ? yield* walkItems(value, memberAt, mode) : reject(this, value);
      },
    },
  );
}
