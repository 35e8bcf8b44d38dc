import { demandConstraint } from "../api/constraint.js";
import { demand } from "../api/errors.js";
import type { Constraint, InferOutput, Type } from "../api/protocol.js";
import { type Class, classType, coercionsOf, type InstanceOf, roleType } from "./class-type.js";
import { lazy } from "./lazy.js";

/** What `selfType` returns. `Method` is the names of the class's static methods. */
export interface SelfType<T, Method = never> {
  /** The `classType` or `roleType`. */
  Self: Type<T, T, unknown>;
  /** `Self.check` */
  isSelf(value: unknown): value is T;
  /** Returns the very same value, or throws. */
  assertSelf(value: unknown): T;
  /** `Self.coerce` */
  toSelf(value: unknown): T;
  /** Adds a coercion to every type of this class or role, made earlier or later. */
  coercionsForSelf<From extends Constraint>(
    from: From,
    convert: ((value: InferOutput<From>) => T | PromiseLike<T>) | Method,
  ): void;
}

type StaticMethod<C> = Extract<
  { [K in keyof C]: C[K] extends (value: never) => unknown ? K : never }[keyof C],
  string
>;

/**
 * The type of a class, for use in and around it, with coercions that belong to the class.
 *
 * @example
 * const { toSelf, coercionsForSelf } = selfType(Money);
 * coercionsForSelf(Str, "parse");
 * toSelf("9.50 EUR"); // Money.parse("9.50 EUR")
 */
export function selfType<C extends Class>(Class: C): SelfType<InstanceOf<C>, StaticMethod<C>>;
/** The type of a role, with coercions that belong to the role. */
export function selfType<Role extends symbol>(role: Role): SelfType<Record<Role, unknown>>;
export function selfType(owner: Class | symbol): SelfType<unknown, string> {
  const usable = typeof owner === "symbol" || typeof owner === "function";
  demand(usable, "selfType: the argument", "a class or a symbol", owner);
  const Self: Type = typeof owner === "symbol" ? roleType(owner) : classType(owner);

  const staticMethod = (name: unknown): ((value: never) => unknown) => {
    const find = (): unknown =>
      typeof owner !== "symbol" && typeof name === "string" && Reflect.get(owner, name);
    const expected = "a function or the name of a static method";
    demand(typeof find() === "function", "coercionsForSelf: the conversion", expected, name);
    return (value) => Reflect.apply(find() as () => unknown, owner, [value]);
  };

  return {
    Self,
    isSelf: Self.check,
    assertSelf: Self,
    toSelf: Self.coerce,
    coercionsForSelf(from, convert) {
      demandConstraint(from, "coercionsForSelf: the source");
      coercionsOf(owner).push({
        // The source may hold Self, and recursion must meet the depth limit.
        from: lazy(() => from),
        convert: typeof convert === "function" ? convert : staticMethod(convert),
      });
    },
  };
}
