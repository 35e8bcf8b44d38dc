import { demandPredicate } from "../api/constraint.js";
import { demandOptions } from "../api/errors.js";
import type { Constraint, Infer, InferInput, InferOutput, Type } from "../api/protocol.js";
import { isThenable } from "../api/values.js";
import { Any } from "../engine/builtins.js";
import { createType } from "../engine/create-type.js";
import { subtype, type Verdict } from "../engine/define-type.js";
import { reject } from "../engine/failure.js";
import { nodeOf } from "../engine/lift.js";
import { compileParse } from "../engine/own-parse.js";
import { Pending } from "../engine/walk.js";
import { type Like, memberOf, named } from "./members.js";

type Predicate = (value: unknown) => Verdict;

/**
 * A type from a type guard, with a fresh id.
 *
 * @example
 * const Big = type("Big", (value) => typeof value === "bigint");
 */
export function type<T>(
  ...args: [...name: [] | [name: string], guard: (value: unknown) => value is T]
): Type<T, T, T>;
/** A type from a predicate, with a fresh id. Its static type is `unknown` unless you state one. */
export function type<T = unknown>(
  ...args: [predicate: Predicate] | [name: string, predicate: Predicate]
): Type<NoInfer<T>, NoInfer<T>, NoInfer<T>>;
export function type(...args: unknown[]): Type {
  const [name, predicate] = named("type", args);
  demandPredicate(predicate, "type: the predicate");
  const definition = { name, parent: Any, constraint: predicate as Predicate };
  return createType(subtype("type", definition, undefined));
}

/** The options of `where`. */
export interface WhereOptions<T> {
  /** By default `__ANON__`. */
  name?: string;
  /** Says why the predicate failed. */
  message?: string | ((value: T) => string);
}

/** One predicate serves `check` and `validate`, so both must give it the same kind of value. */
type Refinable<C> = [InferOutput<C>] extends [Infer<C>]
  ? unknown
  : { error: "where needs a parent whose output has the type that its check accepts" };

/** A subtype that keeps its parent's conversion, narrowed by a type guard. */
export function where<C extends Constraint, T extends Infer<C>>(
  parent: C & Refinable<C>,
  guard: (value: Infer<C>) => value is T,
  options?: WhereOptions<Infer<C>>,
): Type<T, [T] extends [InferOutput<C>] ? T : T & InferOutput<C>, InferInput<C>>;
/**
 * A subtype that keeps its parent's conversion. The predicate sees the converted value.
 *
 * @example
 * const Port = where(IntLike, (n) => n > 0 && n < 65536, { name: "Port" });
 * Port.coerce("8080"); // 8080
 */
export function where<C extends Constraint>(
  parent: C & Refinable<C>,
  predicate: (value: Infer<C>) => Verdict,
  options?: WhereOptions<Infer<C>>,
): Like<C>;
export function where(
  parent: Constraint,
  constraint: Predicate,
  options: WhereOptions<unknown> = {},
): Type {
  const node = memberOf(parent, "where: the parent");
  demandPredicate(constraint, "where: the predicate");
  demandOptions(options, "where", ["name", "message"]);
  return createType({
    ...subtype("where", { ...options, parent, constraint }, node, true),
    convertsBy: () => [node],
    compileParse,
    write(_, value, emit) {
      const { code, self, way, leave } = emit;
      emit.calls.count++;
      const lines = emit.part(node.type, value);
      const candidate = way.encodes ? "given" : value;
      if (!way.waits) {
        return `{const given=${value};${lines}if(!${code.call(constraint, candidate)})${leave}}`;
      }
      const judge = (own: unknown, output: unknown): unknown => {
        const answer = (passes: unknown): unknown => (passes ? output : reject(nodeOf(self), own));
        const verdict = constraint(own);
        return isThenable(verdict)
          ? new Pending(Promise.resolve(verdict).then((passes) => [answer(passes)]))
          : answer(verdict);
      };
      return emit.conclude(value, lines, `${code.bind(judge)}(${candidate},${value})`);
    },
  });
}
