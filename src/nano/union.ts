import type { Constraint, Type } from "../api/protocol.js";
import type { Route, Shape } from "../api/shape.js";
import { once } from "../api/values.js";
import { taggedCode, unionCode } from "../compiler/union.js";
import { choiceIssue, suspectsOf, tagsFit } from "../core/unions.js";
import { Any } from "../engine/builtins.js";
import { Shortlist } from "../engine/choice.js";
import { createType } from "../engine/create-type.js";
import { adopt, Failure, reject } from "../engine/failure.js";
import { unionSchema } from "../json-schema/kinds.js";
import { provedTagsOf, tagOf } from "../shapes/tags.js";
import { unionReading } from "../shapes/unions.js";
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
  const types = members.map(({ type }) => type);
  // Not before the first use: a member may be a `lazy` whose target is yet to be defined.
  const knowledgeOf = (route: Route) => ({
    shortlist: once(() => new Shortlist(members, route)),
    suspects: once(() => suspectsOf(types, route)),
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
    read: (route) => unionReading(types, route),

    test: (value) => (revisits() ? remembering(anyPasses, value) : anyPasses(value)),

    inline: inlineRemembering(
      revisits,
      (value, code) => `${shortlist().inline(value, code, () => "return true")}return false`,
    ),

    write({ kind }: { kind: string }, value, pen) {
      if (kind !== "union") return undefined;
      const [key] = tagOf(types, "validate") ?? [];
      const tags = types.map((type) => new Map(provedTagsOf(type, "validate")).get(key as string));
      return key === undefined || tags.includes(undefined)
        ? unionCode({ kind, members: types }, value, pen)
        : taggedCode(
            key,
            types.map((type, index) => [tags[index] ?? [], type]),
            value,
            pen,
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
      const suspects = route.suspects();
      const only = failed.get(suspects.only ?? -1);
      if (only) return only;
      const choice = choiceIssue(suspects, value);
      if (choice) return adopt([choice], this, value);
      const deep = [...failed].filter(
        ([index, { deep }]) => deep && tagsFit(suspects, index, value),
      );
      return (deep.length === 1 && deep[0]?.[1]) || reject(this, value);
    },

    jsonSchema: (shape: Shape, context, type) =>
      shape.kind === "union"
        ? unionSchema(shape, context, type)
        : { anyOf: types.map((member) => context.of(member)) },
  });
}
