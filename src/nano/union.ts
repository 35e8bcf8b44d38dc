import { nameOf } from "../api/describe.js";
import type { Constraint, Type } from "../api/protocol.js";
import type { Route, Shape } from "../api/shape.js";
import { once } from "../api/values.js";
import { taggedCode, unionCode } from "../compiler/union.js";
import { judge, suspectsOf } from "../core/unions.js";
import { Any } from "../engine/builtins.js";
import { Shortlist } from "../engine/choice.js";
import { createType } from "../engine/create-type.js";
import { adopt, Failure, reject } from "../engine/failure.js";
import { unionSchema } from "../json-schema/kinds.js";
import { listingIn, provedTagsOf, tagKeyOf } from "../shapes/tags.js";
import { unionTree } from "../shapes/unions.js";
import { builtFrom, type Like, membersOf, named } from "./members.js";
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
  const types = members.map(({ type }) => type);
  // Not before the first use: a member may be a `lazy` whose target is yet to be defined.
  const knowledgeOf = (route: Route) => ({
    shortlist: once(() => new Shortlist(members, route)),
    suspects: once(() => suspectsOf(types.map((type) => listingIn(type, route)))),
  });
  const routes = { check: knowledgeOf("check"), validate: knowledgeOf("validate") };
  const { shortlist } = routes.check;
  const revisits = once(() =>
    Object.values(routes)
      .flatMap((route) => route.shortlist().lists())
      .some((candidates) => mayRevisit(candidates.map(([, member]) => member))),
  );
  const anyPasses = (value: unknown): boolean => {
    for (const [, member] of shortlist().for(value)) if (member.test(value)) return true;
    return false;
  };

  return createType(builtFrom("Union", members, name ?? members.map(nameOf).join(" | ")), {
    parent: Any,
    read: (route) => unionTree(types, route),

    test: (value) => (revisits() ? remembering(anyPasses, value) : anyPasses(value)),

    inline: inlineRemembering(
      revisits,
      (value, code) => `${shortlist().inline(value, code, () => "return true")}return false`,
    ),

    write({ kind }: { kind: string }, value, emit) {
      if (kind !== "union") return undefined;
      const key = emit.way.encodes ? undefined : tagKeyOf(types, "validate");
      const tags = types.map((type) => new Map(provedTagsOf(type, "validate")).get(key as string));
      return key === undefined || tags.includes(undefined)
        ? unionCode({ kind, members: types }, value, emit)
        : taggedCode(
            key,
            types.map((type, index) => [tags[index] ?? [], type]),
            value,
            emit,
          );
    },

    *walk(value, mode, run) {
      // Tags describe inputs, so they are no guide to an output.
      const encoding = mode === "encode" && this.converts;
      if (encoding ? this.recursive : revisits()) run.visits ??= new Map();
      const route = routes[mode === "convert" ? "validate" : "check"];
      const failed = new Map<number, Failure>();
      for (const [index, member] of encoding ? members.entries() : route.shortlist().for(value)) {
        const output = yield [member, value, mode];
        if (!(output instanceof Failure)) return output;
        failed.set(index, output);
      }
      const { issue, only, fits } = judge(route.suspects(), value);
      if (issue) return adopt([issue], this, value);
      const deep = [...failed].filter(([index, { deep }]) => (only || deep) && fits?.(index));
      return (deep.length === 1 && deep[0]?.[1]) || reject(this, value);
    },

    jsonSchema: (shape: Shape, context, type) =>
      shape.kind === "union"
        ? unionSchema(shape, context, type)
        : { anyOf: types.map((member) => context.of(member)) },
  });
}
