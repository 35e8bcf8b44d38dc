import type { Constraint, Type } from "../api/protocol.js";
import { once } from "../api/values.js";
import { createType } from "../engine/create-type.js";
import { Failure, reject } from "../engine/failure.js";
import type { TypeNode } from "../engine/node.js";
import { blameBranch, Shortlist } from "../engine/unions.js";
import { Any } from "./builtins.js";
import { builtFrom, type Like, membersOf, named, nameOf } from "./members.js";
import { inlineRemembering, mayRevisit, remembering } from "./recursion.js";

/**
 * Any one of the members. It converts by the first member whose `validate` succeeds.
 *
 * @example
 * const Id = union([Int, Str]); // named "Int | Str"
 */
export function union<const Members extends readonly Constraint[]>(
  ...args: [members: Members] | [name: string, members: Members]
): Like<Members[number]>;
export function union(...args: unknown[]): Type {
  const [name, list] = named("union", args);
  const members = membersOf(list, "union");
  // Not before the first use: a member may be a `lazy` whose target is yet to be defined.
  const shortlist = once(() => new Shortlist(members));
  const revisits = once(() =>
    shortlist()
      .lists()
      .some((candidates) => mayRevisit(candidates.map(([, member]) => member))),
  );
  const anyPasses = (value: unknown): boolean => {
    for (const [, member] of shortlist().for(value)) if (member.test(value)) return true;
    return false;
  };

  return createType(builtFrom("Union", members, name ?? members.map(nameOf).join(" | ")), {
    parent: Any,

    literals: once(() => {
      const lists = members.map((member) => member.literals?.());
      return lists.includes(undefined) ? undefined : [...new Set(lists.flat())];
    }),

    test: (value) => (revisits() ? remembering(anyPasses, value) : anyPasses(value)),

    inline: inlineRemembering(
      revisits,
      (value, code) => `${shortlist().inline(value, code, () => "return true")}return false`,
    ),

    *walk(value, mode, run) {
      // Tags describe inputs, so they are no guide to an output.
      const encoding = mode === "encode" && this.converts;
      if (encoding ? this.recursive : revisits()) run.visits ??= new Map();
      const failed: [TypeNode, Failure][] = [];
      for (const [, member] of encoding ? members.entries() : shortlist().for(value)) {
        const output = yield [member, value, mode];
        if (!(output instanceof Failure)) return output;
        failed.push([member, output]);
      }
      const blamed = blameBranch(
        value,
        failed,
        ([member]) => member.tags?.(),
        ([, failure]) => failure.deep,
      );
      return blamed?.[1] ?? reject(this, value);
    },

    jsonSchema: (context) => ({ anyOf: members.map(({ type }) => context.of(type)) }),
  });
}
