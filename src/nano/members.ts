import { demandConstraint } from "../api/constraint.js";
import { nameOf, shorten } from "../api/describe.js";
import { demand } from "../api/errors.js";
import { deriveId } from "../api/identity.js";
import type { Infer, InferInput, InferOutput, Type } from "../api/protocol.js";
import { nodeOf } from "../engine/lift.js";
import type { Blueprint, TypeNode } from "../engine/node.js";

/** One of a type's three static types. */
export type Side = "check" | "output" | "input";

/** The static type of `C` on one side. */
export type Of<C, S extends Side> = S extends "check"
  ? Infer<C>
  : S extends "output"
    ? InferOutput<C>
    : InferInput<C>;

/** A type with the static types of `C`, and `Extra` on every side. */
export type Like<C, Extra = never> = Type<
  Infer<C> | Extra,
  InferOutput<C> | Extra,
  InferInput<C> | Extra
>;

export function memberOf(constraint: unknown, what: string): TypeNode {
  demandConstraint(constraint, what);
  return nodeOf(constraint);
}

/** A copy of a list that is not empty, so that later changes to it don't reach the type. */
export function listOf(list: unknown, what: string): unknown[] {
  demand(Array.isArray(list) && list.length > 0, what, "an array that is not empty", list);
  return [...list];
}

export function membersOf(list: unknown, caller: string): TypeNode[] {
  return listOf(list, `${caller}: the members`).map((member, index) =>
    memberOf(member, `${caller}: member ${index + 1}`),
  );
}

/** Reads the arguments `([name,] subject)`. */
export function named(caller: string, args: unknown[]): [string | undefined, unknown] {
  demand(args.length <= 2, `${caller}: the number of arguments`, "1 or 2", args.length);
  if (args.length < 2) return [undefined, args[0]];
  const [name, subject] = args;
  demand(typeof name === "string", `${caller}: the name`, "a string", name);
  return [name, subject];
}

type Inherited = Pick<
  Blueprint,
  "id" | "name" | "converts" | "convertsBy" | "compileParse" | "opaque" | "recursive"
>;

/** What a type takes from its members: by default the id `nano:Kind(…)` and the name `Kind[…]`. */
export function builtFrom(
  kind: string,
  members: readonly TypeNode[],
  name = `${kind}[${members.map(nameOf).join(", ")}]`,
  idParts = members.map(({ id }) => id),
): Inherited {
  return {
    id: deriveId(`nano:${kind}`, idParts),
    name: shorten(name),
    converts: members.some(({ converts }) => converts),
    convertsBy: () => members,
    compileParse: members.find(({ compileParse }) => compileParse)?.compileParse,
    opaque: members.some(({ opaque }) => opaque),
    recursive: members.some(({ recursive }) => recursive),
  };
}
