import { demandPredicate } from "../api/constraint.js";
import { LimitError } from "../api/errors.js";
import { freshId } from "../api/identity.js";
import type { Constraint, Type } from "../api/protocol.js";
import { settings } from "../api/settings.js";
import { cached, isReference, once } from "../api/values.js";
import { Any } from "../engine/builtins.js";
import { createType } from "../engine/create-type.js";
import { typeOf } from "../engine/lift.js";
import { compileParse } from "../engine/own-parse.js";
import { answersOf, recursion } from "../engine/walk.js";
import { type Like, memberOf } from "./members.js";

function descend(): void {
  if (recursion.depth + 1 >= settings.maxDepth) {
    throw new LimitError(`Value is cyclic or reaches the depth limit of ${settings.maxDepth}`);
  }
  recursion.depth++;
}

/**
 * A type that is looked up on first use, for recursion. State the static type yourself.
 *
 * @example
 * interface Tree { children: Tree[] }
 * const Tree: Type<Tree> = dict({ children: arrayOf(lazy(() => Tree)) });
 */
export function lazy<C extends Constraint>(get: () => C): Like<C>;
export function lazy(get: () => Constraint): Type {
  demandPredicate(get, "lazy: the argument");
  const target = once(() => memberOf(get(), "lazy: the function's result"));
  /** Whose answers are remembered: each mode has its own. */
  const owners = { check: {}, convert: {}, encode: {} };

  const checkDeeper = (value: unknown): boolean => {
    descend();
    try {
      return target().type.check(value);
    } finally {
      recursion.depth--;
    }
  };
  const test = (value: unknown): boolean =>
    recursion.verdicts && isReference(value)
      ? (cached(answersOf(recursion.verdicts, owners.check), value, () =>
          checkDeeper(value),
        ) as boolean)
      : checkDeeper(value);

  return createType({
    id: freshId(),
    name: "Lazy",
    parent: Any,
    converts: true,
    convertsBy: () => [target()],
    compileParse,
    opaque: true,
    recursive: true,
    read: () => ({
      kind: "wrapper",
      inner: target().type,
      lazy: true,
      again: () => [typeOf(get())],
    }),
    test,
    // A call, so that a function that builds a new type each time is not followed for ever.
    inline: (value, code) => `${code.bind(test)}(${value})`,

    *walk(value, mode, run) {
      const known = isReference(value)
        ? run.visits && answersOf(run.visits, owners[mode])
        : undefined;
      if (known?.has(value)) return known.get(value);
      descend();
      const output = yield [target(), value, mode];
      recursion.depth--;
      known?.set(value, output);
      return output;
    },

    jsonSchema: (_, context) => context.share(get, () => context.of(target().type)),
  });
}
