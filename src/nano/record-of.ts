import type { Constraint, Type } from "../api/protocol.js";
import { isPlainObject } from "../api/values.js";
import { recordCode } from "../compiler/containers.js";
import { inlineContainer } from "../compiler/own-rules.js";
import { HashRef } from "../engine/builtins.js";
import { createType } from "../engine/create-type.js";
import { Failure, reject } from "../engine/failure.js";
import type { Mode, Walk } from "../engine/walk.js";
import { recordSchema } from "../json-schema/record.js";
import { walkEntries } from "./entries.js";
import { builtFrom, memberOf, type Of, type Side } from "./members.js";
import { plainObject, unexpected } from "./parts.js";

type KeysOf<K> = unknown extends K ? string : Extract<K, string | number>;

/** Where the keys can be listed, each may be absent. */
type Sparse<K extends PropertyKey, V> =
  Record<never, never> extends Record<K, V> ? Record<K, V> : Partial<Record<K, V>>;

type RecordOf<K, V, S extends Side> = Sparse<KeysOf<Of<K, S>>, Of<V, S>>;

/**
 * A plain object whose keys all have one type, and whose values have another. Keys are strings.
 *
 * @example
 * const Scores = recordOf(Str, Int);
 */
export function recordOf<K extends Constraint, V extends Constraint>(
  key: K,
  value: V,
): Type<RecordOf<K, V, "check">, RecordOf<K, V, "output">, RecordOf<K, V, "input">>;
export function recordOf(keyType: Constraint, valueType: Constraint): Type {
  const key = memberOf(keyType, "recordOf: the key");
  const item = memberOf(valueType, "recordOf: the value");

  function* walkKey(name: unknown, mode: Mode): Walk {
    const output = yield [key, name, mode];
    if (typeof output === "string" || typeof output === "number") return `${output}`;
    if (!(output instanceof Failure)) return unexpected(name, "converts to no string or number");
    // A key that was converted to a number has since become text again.
    return mode === "encode" && (yield* walkKey(name, "convert")) === name ? name : output;
  }

  const tree = { kind: "record", key: key.type, value: item.type } as const;
  return createType(builtFrom("Record", [key, item]), {
    parent: HashRef,
    read: () => tree,
    inline: inlineContainer(recordCode, tree),
    jsonSchema: recordSchema,

    test(value) {
      if (!isPlainObject(value)) return false;
      for (const name of Object.keys(value)) {
        if (!key.test(name) || !item.test(value[name])) return false;
      }
      return true;
    },

    *walk(value, mode) {
      if (!isPlainObject(value)) return reject(this, value);
      return yield* walkEntries(
        {
          container: value,
          entries: Object.entries(value),
          item,
          walkKey: (name) => walkKey(name, mode),
          copy: (entries) => plainObject(value, entries),
        },
        mode,
      );
    },
  });
}
