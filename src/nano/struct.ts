import { nameOf } from "../api/describe.js";
import { demandOptions } from "../api/errors.js";
import type { Constraint, Type } from "../api/protocol.js";
import { cached } from "../api/values.js";
import { Any, builtin } from "../engine/builtins.js";
import { createType } from "../engine/create-type.js";
import { Failure, fail } from "../engine/failure.js";
import { nodeOf } from "../engine/lift.js";
import type { TypeNode } from "../engine/node.js";
import { compileParse } from "../engine/own-parse.js";
import type { Flat } from "./dict.js";
import { memberOf, type Of, type Side } from "./members.js";
import { type Field, fieldsFrom, missing, objectType } from "./object.js";

/** A key may be absent wherever its type takes or gives `undefined`. */
export type Keys<Fields, S extends Side> = Flat<
  {
    -readonly [K in keyof Fields as undefined extends Of<Fields[K], S> ? never : K]: Of<
      Fields[K],
      S
    >;
  } & {
    -readonly [K in keyof Fields as undefined extends Of<Fields[K], S> ? K : never]?: Of<
      Fields[K],
      S
    >;
  }
>;

type StructOf<Fields, Rest, S extends Side> = [Of<Rest, S>] extends [never]
  ? Keys<Fields, S>
  : Keys<Fields, S> & { [key: string]: Of<Rest | Fields[keyof Fields], S> };

/** What the walk visits for an absent key: the member is given `undefined`. */
function standInFor({ member, absent, label }: Omit<Field, "key">): TypeNode {
  return {
    ...nodeOf(Any),
    // Its walk must run, whatever `check` says.
    opaque: true,
    *walk(value, mode) {
      const output = yield [member, value, mode];
      if (!(output instanceof Failure)) return output;
      if (absent === "tried") return undefined;
      if (output.stock) return missing(label);
      // The message may be an author's, as in `z.string("Tell us your name")`.
      return fail(() => output.issues()[0]?.message ?? label, "missing");
    },
  };
}

const standIns = {
  asked: /* @__PURE__ */ new WeakMap<TypeNode, TypeNode>(),
  tried: /* @__PURE__ */ new WeakMap<TypeNode, TypeNode>(),
};

export type Others = "keep" | "strip" | TypeNode;

/** The other keys of a source that keeps them unasked. With `Any`, an author has asked for them. */
const Kept = /* @__PURE__ */ builtin("Kept", Any, () => true, { kind: "any", optional: true }, {});

/** An object whose output is always a new one, with its fields in their order. */
export function freshObject(fields: readonly Field[], others: Others): Type {
  const withStandIn = (field: Field): Field => {
    const { absent, member } = field;
    if (absent !== "asked" && absent !== "tried") return field;
    return { ...field, standIn: cached(standIns[absent], member, () => standInFor(field)) };
  };
  const isPolicy = typeof others === "string";
  const rest = isPolicy ? (others === "keep" ? nodeOf(Kept) : undefined) : others;
  return objectType(createType, "Struct", fields.map(withStandIn), rest, {
    blueprint: { converts: true, convertsBy: undefined, compileParse },
    tree: { converts: true, ...(isPolicy && { rest: others }) },
  });
}

export function structFields(table: unknown, caller: string): Field[] {
  return fieldsFrom(table, caller, (type, what) => {
    const member = memberOf(type, what);
    return { member, label: nameOf(member), absent: "asked" };
  });
}

/**
 * The object for outside input. An absent key is given to its field as `undefined`, so a host's own
 * optional and default count. Other keys are dropped: `rest: Any` keeps them, and `rest: Never`
 * forbids them.
 *
 * @example
 * const Query = struct({ page: withDefault(IntLike, 1), tag: optional(Str) });
 * Query.coerce({ utm: "x" }); // { page: 1 }
 */
export function struct<Fields extends Record<string, Constraint>, Rest extends Constraint = never>(
  fields: Fields,
  options?: { rest?: Rest },
): Type<
  StructOf<Fields, Rest, "check">,
  StructOf<Fields, Rest, "output">,
  StructOf<Fields, Rest, "input">
>;
export function struct(
  table: Record<string, Constraint>,
  options: { rest?: Constraint } = {},
): Type {
  const fields = structFields(table, "struct");
  demandOptions(options, "struct", ["rest"]);
  return freshObject(
    fields,
    options.rest === undefined ? "strip" : memberOf(options.rest, "struct: rest"),
  );
}
