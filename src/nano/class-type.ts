import { ANONYMOUS, shorten, showValue } from "../api/describe.js";
import { demand } from "../api/errors.js";
import { deriveId, shared, tokenOf } from "../api/identity.js";
import type { Constraint, Type } from "../api/protocol.js";
import { isReference } from "../api/values.js";
import { Any, CodeRef, Obj, Ref } from "../engine/builtins.js";
import { createType } from "../engine/create-type.js";
import { nodeOf } from "../engine/lift.js";
import type { Blueprint } from "../engine/node.js";
import { type Coercion, coercible } from "./coercion.js";
import { listOf, named } from "./members.js";

/** Any class, also an abstract one or one with a private constructor. */
export interface Class<Instance = unknown> {
  readonly prototype: Instance;
  readonly name: string;
  [Symbol.hasInstance](value: unknown): boolean;
}

/** The instances of a class. A generic class's `prototype` would give `any` for its parameters. */
export type InstanceOf<C> = C extends abstract new (
  ...args: never
) => infer Instance
  ? Instance
  : C extends Class<infer Instance>
    ? Instance
    : never;

/** The coercions of a class or a role, for every copy of this package. */
export function coercionsOf(owner: object | symbol): Coercion[] {
  return shared("coercions", owner, () => []);
}

function ownedBy<T>(owner: object | symbol, blueprint: Blueprint): Type<T, T, T> {
  return createType(coercible(nodeOf(createType(blueprint)), coercionsOf(owner)));
}

function hasOwnTest(Class: Class): boolean {
  return Class[Symbol.hasInstance] !== Function.prototype[Symbol.hasInstance];
}

function parentOf(Class: Class): Constraint {
  if (hasOwnTest(Class)) return Any;
  const above = Object.getPrototypeOf(Class.prototype);
  const Super = above?.constructor;
  if (above && Super?.prototype === above && Super !== Object && !hasOwnTest(Super)) {
    return classType(Super);
  }
  return ([Object, Array, Function] as unknown[]).includes(Class) ? Ref : Obj;
}

/**
 * The instances of a class, by `instanceof`. Its parent is the superclass's type.
 *
 * @example
 * const When = classType(Date);
 */
export function classType<C extends Class>(
  Class: C,
): Type<InstanceOf<C>, InstanceOf<C>, InstanceOf<C>> {
  const isClass = CodeRef.check(Class) && (isReference(Class.prototype) || hasOwnTest(Class));
  demand(isClass, "classType: the argument", "a class", Class);
  return ownedBy(Class, {
    id: deriveId("nano:Class", [tokenOf(Class)]),
    name: (typeof Class.name === "string" && shorten(Class.name)) || ANONYMOUS,
    parent: parentOf(Class),
    read: () =>
      hasOwnTest(Class)
        ? { kind: "opaque" }
        : { kind: "instance", class: Class as Class & (() => void) },
    test: (value) => value instanceof Class,
    inline: (value, code) => `${value} instanceof ${code.bind(Class)}`,
  });
}

/**
 * The objects and functions that have a member under this symbol.
 *
 * @example
 * const Iterable = roleType(Symbol.iterator);
 */
export function roleType<Role extends symbol>(
  role: Role,
): Type<Record<Role, unknown>, Record<Role, unknown>, Record<Role, unknown>> {
  demand(typeof role === "symbol", "roleType: the role", "a symbol", role);
  return ownedBy(role, {
    id: deriveId("nano:Role", [tokenOf(role)]),
    name: shorten(role.description || ANONYMOUS),
    parent: Ref,
    test: (value) => isReference(value) && role in value,
  });
}

type Duck<Name extends PropertyKey> = Record<Name, (...args: unknown[]) => unknown>;

/**
 * The objects and functions that have all these methods.
 *
 * @example
 * const Logger = duckType("Logger", ["info", "warn"]);
 */
export function duckType<const Name extends string | symbol>(
  ...args: [methods: readonly Name[]] | [name: string, methods: readonly Name[]]
): Type<Duck<Name>, Duck<Name>, Duck<Name>> {
  const [name, list] = named("duckType", args);
  const methods = [...new Set(listOf(list, "duckType: the methods"))].map((method) => {
    const isKey = typeof method === "string" || typeof method === "symbol";
    demand(isKey, "duckType: a method's name", "a string or a symbol", method);
    return method;
  });
  return createType({
    id: deriveId("nano:Duck", methods.map(tokenOf).sort()),
    name: name ?? shorten(`Duck[${methods.map(showValue).join(", ")}]`),
    parent: Ref,
    test: (value) => isReference(value) && methods.every((key) => typeof value[key] === "function"),
  });
}
