import type { Constraint, Type } from "../api/protocol.js";
import type { Route } from "../api/shape.js";
import { RUNNER } from "../core/type.js";
import { fact, type Tree } from "../shapes/tree.js";
import { Any, ArrayRef, Bool, Defined, Int, Never, Num, Obj, Ref, Str, Undef } from "./builtins.js";
import type { TypeNode } from "./node.js";

/** `isTypeOf` for built-ins, without its checks, which every full adapter would bundle. */
const descendsFrom = (type: Constraint | undefined, wider: Type): boolean =>
  type !== undefined && (type === wider || descendsFrom((type as Type).parent, wider));

/** The narrowest built-in that accepts all that these do. */
function commonTo(builtIns: readonly Type[]): Type {
  const [first = Never, ...others] = builtIns.filter((type) => type !== Never);
  let common: Type = first;
  while (!others.every((other) => descendsFrom(other, common))) common = common.parent as Type;
  return common;
}

function ofValue(value: unknown): Type {
  return [Undef, Bool, Str, Int, Num].find((type) => type.check(value)) ?? Defined;
}

function ofNumber({ checks = [], finite }: Tree): Type {
  const isBounded = (limit: number): boolean =>
    ["min", "max"].every((side) =>
      checks.some(
        (check) =>
          check.kind === side &&
          "exclusive" in check &&
          (Math.abs(Number(check.value)) <= limit ||
            (check.exclusive && limit === Number.MAX_VALUE)),
      ),
    );
  const isInteger = checks.some(({ kind }) => kind === "integer");
  if (isInteger && isBounded(Number.MAX_SAFE_INTEGER)) return Int;
  return finite || isInteger || isBounded(Number.MAX_VALUE) ? Num : Defined;
}

function ofStructure(tree: Tree, route: Route): Type {
  const of = (part: Type): Type => narrowest(part, route);
  switch (tree.kind) {
    case "never":
      return Never;
    case "string":
      return Str;
    case "boolean":
      return Bool;
    case "number":
      return ofNumber(tree);
    case "bigint":
    case "symbol":
      return Defined;
    case "literal":
      return commonTo(tree.values.map(ofValue));
    case "array":
    case "tuple":
      return ArrayRef;
    case "object":
    case "record":
      return Ref;
    case "instance":
      return ([Object, Array, Function] as unknown[]).includes(tree.class) ? Ref : Obj;
    case "set":
    case "map":
      return Obj;
    case "union":
      return commonTo(tree.members.map(of));
    case "intersection":
      return tree.members
        .map(of)
        .reduce((best, next) => (descendsFrom(next, best) ? next : best), Any);
    case "wrapper":
      return commonTo([of(tree.inner), (tree.absent ?? "refused") === "refused" ? Never : Undef]);
    case "conversion":
      return tree.input && !tree.wider ? of(tree.input) : Any;
    default:
      tree.kind satisfies "any" | "opaque";
      return Any;
  }
}

const narrowest: (type: Type, route: Route) => Type = /* @__PURE__ */ fact(Any, (tree, route) =>
  commonTo([ofStructure(tree, route), tree.optional || tree.default ? Undef : Never]),
);

/** One getter for all types: a closure for each would put them in V8's slow dictionary mode. */
function parent(this: { [RUNNER]: TypeNode }): Constraint {
  try {
    return narrowest(this[RUNNER].type, "check");
  } catch {
    // A `lazy` whose target is not yet defined.
    return Any;
  }
}

function setParent(this: Type, value: unknown): void {
  Object.defineProperty(this, "parent", { value, writable: true });
}

/**
 * Gives a wrapped schema its parent: the narrowest of nano's built-ins that accepts all that its
 * `check` does. It is found on request, as that may force a `lazy`.
 */
export function withLateParent(type: Type): Type {
  return Object.defineProperty(type, "parent", {
    get: parent,
    set: setParent,
    enumerable: true,
    configurable: true,
  });
}
