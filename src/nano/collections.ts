import type { Inline } from "../api/code.js";
import type { Constraint, Infer, InferInput, InferOutput, Type } from "../api/protocol.js";
import { Obj } from "../engine/builtins.js";
import { createType } from "../engine/create-type.js";
import { reject } from "../engine/failure.js";
import { walkEntries } from "./entries.js";
import { builtFrom, memberOf } from "./members.js";
import { walkItems } from "./parts.js";

/** Unlike `instanceof`, this knows another realm's collections, and is not fooled by a prototype. */
function isCollection(value: unknown, prototype: { has(key: unknown): boolean }): boolean {
  if (!Obj.check(value)) return false;
  try {
    prototype.has.call(value, 0);
    return true;
  } catch {
    return false;
  }
}

const isMap = (value: unknown): value is Map<unknown, unknown> =>
  isCollection(value, Map.prototype);
const isSet = (value: unknown): value is Set<unknown> => isCollection(value, Set.prototype);

const inlineBody =
  (body: Inline): Inline =>
  (value, code) =>
    `${code.define(body, (input) => body(input, code))}(${value})`;

/** A `Map`. A path holds an entry's key, or its position if the key can't be a property key. */
export function mapOf<K extends Constraint, V extends Constraint>(
  key: K,
  value: V,
): Type<
  Map<Infer<K>, Infer<V>>,
  Map<InferOutput<K>, InferOutput<V>>,
  Map<InferInput<K>, InferInput<V>>
>;
export function mapOf(keyType: Constraint, valueType: Constraint): Type {
  const key = memberOf(keyType, "mapOf: the key");
  const item = memberOf(valueType, "mapOf: the value");
  return createType(builtFrom("Map", [key, item]), {
    parent: Obj,
    read: () => ({ kind: "map", key: key.type, value: item.type }),

    test(value) {
      if (!isMap(value)) return false;
      for (const [k, x] of value) if (!key.test(k) || !item.test(x)) return false;
      return true;
    },

    inline: inlineBody(
      (value, code) => `
        if(!${code.bind(isMap)}(${value}))return false;
        for(const [k,x] of ${value}){
          if(!${code.check(key.type, "k")}||!${code.check(item.type, "x")})return false
        }
        return true`,
    ),

    *walk(value, mode) {
      if (!isMap(value)) return reject(this, value);
      return yield* walkEntries(
        {
          container: value,
          entries: value,
          item,
          *walkKey(name) {
            return yield [key, name, mode];
          },
          copy: (entries) => new Map(entries),
        },
        mode,
      );
    },
  });
}

/** A `Set`. A path holds an item's position. */
export function setOf<C extends Constraint>(
  item: C,
): Type<Set<Infer<C>>, Set<InferOutput<C>>, Set<InferInput<C>>> {
  const member = memberOf(item, "setOf: the item");
  return createType(builtFrom("Set", [member]), {
    parent: Obj,
    read: () => ({ kind: "set", item: member.type }),

    test(value) {
      if (!isSet(value)) return false;
      for (const x of value) if (!member.test(x)) return false;
      return true;
    },

    inline: inlineBody(
      (value, code) => `
        if(!${code.bind(isSet)}(${value}))return false;
        for(const x of ${value})if(!${code.check(member.type, "x")})return false;
        return true`,
    ),

    *walk(value, mode) {
      if (!isSet(value)) return reject(this, value);
      const items = [...value];
      const output = yield* walkItems(items, () => member, mode);
      if (output === items) return value;
      return Array.isArray(output) ? new Set(output) : output;
    },
  });
}
