import type { Constraint, Type } from "../api/protocol.js";
import type { Check, Field, Notes, Rest, Route, Shape, Structure } from "../api/shape.js";
import { cached } from "../api/values.js";
import { ownRunner, type Runner } from "../core/type.js";
import type { Listing } from "../core/unions.js";

// A tree is what a constructor or an adapter says of one schema, and no more: it keeps the
// wrappers, and leaves open what depends on the parts. Shapes, tags and generated code are all
// worked out from trees. Every `Shape` is one too.

export type Tree<Part = Type> = Details<Part> &
  (
    | Exclude<Structure<Part>, { kind: "object" | "tuple" }>
    | ObjectTree<Part>
    | TupleTree<Part>
    | Wrapper<Part>
  );

interface Details<Part> {
  /** The fields, or what a `lazy` wraps, by calling the user's getters again. Empty if it can't be. */
  readonly again?: (() => readonly Part[]) | undefined;
  readonly checks?: readonly Check[] | undefined;
  readonly notes?: Notes | undefined;
  /** The part whose description and examples hold for the whole, as in a nullable. */
  readonly notesFrom?: Type | undefined;
  readonly worded?: true | undefined;
  /** Whether `undefined` passes, where the kind does not tell. By default the type is asked. */
  readonly optional?: boolean | undefined;
  /** The output for `undefined`. By default the type is asked. */
  readonly default?: (() => unknown) | undefined;
  readonly constant?: true | undefined;
  /** The output may differ from the input, though the kind does not show it: it is frozen, say. */
  readonly converts?: boolean | undefined;
  /** A number that is never `NaN` or infinite. */
  readonly finite?: boolean | undefined;
  /** The structure may not be the whole truth. The shape gains an `opaque` check with this label. */
  readonly unproved?: string | undefined;
  /** Whether code from shapes must leave it to its host. */
  hostOnly?(): boolean;
}

/** A schema that hands the value to another one. */
interface Wrapper<Part = Type> {
  readonly kind: "wrapper";
  /** A getter if `lazy`. */
  readonly inner: Part;
  /** `inner` may not be defined yet, and may lead back here. */
  readonly lazy?: true;
  /** What becomes of `undefined`. By default `inner` gets it. `asked`: only the type can tell. */
  readonly absent?: "kept" | "refused" | "filled" | "asked" | undefined;
  /** `null` passes too. Only a host's reader says so: `mapParts` makes a union of it. */
  readonly nullable?: boolean | undefined;
  /** Gives another structure than that of `inner`, as `t.exact` does. */
  reshape?(inner: Shape): Structure;
}

export interface ObjectTree<Part = Type> {
  readonly kind: "object";
  /** A getter, if listing the fields may run the user's getters. */
  readonly fields: readonly (Field<Part> | Slot<Part>)[];
  /** The fields' keys, beside such a getter. */
  readonly keys?: readonly string[];
  readonly open?: true | undefined;
  /** Its output has the fields first and in their order, whatever the order of its input. */
  readonly ordered?: true;
  readonly rest: Rest<Part>;
}

interface TupleTree<Part = Type> {
  readonly kind: "tuple";
  readonly items: readonly Part[];
  /** `asked`: an absent item is given to its type as `undefined`. */
  readonly required: number | "asked";
  readonly rest: Rest<Part>;
}

/** A field, with what becomes of an absent key. */
export interface Slot<Part = Type> {
  readonly key: string;
  readonly type: Part;
  /**
   * - `refused`: the key must be there.
   * - `asked`: its type is given `undefined`, and decides.
   * - `tried`: its type is given `undefined`. If it refuses, the key stays absent.
   * - `skipped`: the key stays absent.
   */
  readonly absent: "refused" | "asked" | "tried" | "skipped";
}

export function absenceOf(field: Field<unknown> | Slot<unknown>): Slot["absent"] {
  return "absent" in field ? field.absent : field.optional ? "tried" : "refused";
}

/** Why an object is `unproved` where a host gives an absent key what every object inherits. */
export const INHERITED_KEY = "a key that every object inherits";

/** Why a record that keeps other keys is `unproved`, though its `others` tells all. */
export const SKIPPED_KEYS = "the keys that its pattern skips";

export const OPAQUE: Tree<never> = { kind: "opaque" };

/**
 * Makes a question about types ask each only once. `ask` gets the route that holds for the type's
 * parts. A type that is met again while it is being asked gives `circular`.
 */
export function fact<Answer>(
  circular: Answer,
  ask: (tree: Tree, route: Route, type: Type) => Answer,
): (type: Type, route: Route) => Answer {
  const answers = { check: new WeakMap<Type, Answer>(), validate: new WeakMap<Type, Answer>() };
  return (type, asked) => {
    const route = routeOf(type, asked);
    const known = answers[route];
    if (!known.has(type)) {
      const tree = treeOf(type, route);
      known.set(type, circular);
      try {
        known.set(type, ask(tree, route, type));
      } catch (error) {
        // A `lazy` may be defined by the next request.
        known.delete(type);
        throw error;
      }
    }
    return known.get(type) as Answer;
  };
}

export function routeOf(type: Type, route: Route): Route {
  return sourceOf(type)?.checkParses ? "validate" : route;
}

const trees = {
  check: /* @__PURE__ */ new WeakMap<Type, Tree>(),
  validate: /* @__PURE__ */ new WeakMap<Type, Tree>(),
};

export function treeOf(type: Type, route: Route): Tree {
  return cached(trees[route], type, () => {
    const node = sourceOf(type);
    return (node ? node.read?.(route) : type["~shape"]?.(route)) ?? OPAQUE;
  });
}

/** What the runner of a full type tells of its structure. */
export interface Source {
  /** Without it, the type is opaque. */
  read?(route: Route): Tree;
  /** For an opaque type: what is known of its literals and tags. */
  readonly listing?: ((route: Route) => Listing | undefined) | undefined;
  /** Its `check` is the verdict of its `validate`, as in zod. */
  readonly checkParses?: boolean;
  /** For a wrapped schema that may have generated code: how its host alone answers. */
  readonly plain?: Runner | undefined;
  /** The host's schema that it wraps. */
  readonly schema?: object;
  /** The constraint of another's making that it stands for. */
  readonly lifted?: Constraint;
}

export const sourceOf = (type: Type): Source | undefined => ownRunner(type) as Source | undefined;

/** The trees of one kind. */
export type TreeOf<Part, Kind extends Tree["kind"]> = Tree<Part> & { readonly kind: Kind };
