import { type Shape, shapeOf, type Type } from "../index.js";
import type { Export } from "./source.js";

/** A field's key after a dot, the index of a member or an item, or the name of a shape's member. */
export type Step = string | number;

/** Where a type can be found in the old module. */
export interface Origin {
  readonly root: Export;
  readonly path: readonly Step[];
  /** The keys and indexes that lead to it in the root's output, if there is one such way. */
  readonly place: readonly (string | number)[] | undefined;
}

function stepsOf(type: Type): (readonly [Step, Type])[] {
  const shape = shapeOf(type);
  const steps: (readonly [Step, Type])[] = [];
  if (shape.kind === "object")
    steps.push(...shape.fields.map(({ key, type }) => [`.${key}`, type] as const));
  if (shape.kind === "tuple") steps.push(...shape.items.entries());
  if ("members" in shape) steps.push(...(shape.members?.entries() ?? []));
  for (const name of ["item", "key", "value", "rest", "input", "output", "base"]) {
    const part: unknown = Reflect.get(shape, name);
    if (typeof part === "function") steps.push([name, part as Type]);
  }
  return steps;
}

/** How a step moves within a value. Into a union or a conversion, no static type follows it. */
function movesOf({ kind }: Shape, step: Step): (string | number)[] | undefined {
  if (typeof step === "number")
    return kind === "intersection" ? [] : kind === "tuple" ? [step] : undefined;
  if (step.startsWith(".")) return [step.slice(1)];
  return step === "base" ? [] : step === "item" && kind === "array" ? [0] : undefined;
}

/** Finds the shortest way to a type. It searches no further than it must: a `lazy` may never end. */
export function originsIn(exports: readonly Export[]): (type: Type) => Origin {
  const origins = new Map<Type, Origin>();
  for (const root of exports) {
    if (!origins.has(root.type)) origins.set(root.type, { root, path: [], place: [] });
  }
  const queue = origins.entries();
  return (type) => {
    for (;;) {
      const origin = origins.get(type);
      if (origin) return origin;
      const next = queue.next();
      if (next.done) throw new Error(`the type ${type.name} is no part of any export`);
      const [outer, { root, path, place }] = next.value;
      for (const [step, part] of stepsOf(outer)) {
        if (origins.has(part)) continue;
        const further = place && movesOf(shapeOf(outer), step);
        origins.set(part, {
          root,
          path: [...path, step],
          place: further && [...place, ...further],
        });
      }
    }
  };
}

/** The keys along the way, which is what a reader knows the part by. */
export function keysOf({ path }: Origin): string[] {
  return path.flatMap((step) =>
    typeof step === "string" && step[0] === "." ? [step.slice(1)] : [],
  );
}
