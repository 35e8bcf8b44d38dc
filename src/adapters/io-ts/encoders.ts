import type { Type } from "../../api/protocol.js";
import { cached, hasKey, isObject, isPlainObject } from "../../api/values.js";
import { holdsCodec } from "../../shapes/codecs.js";
import { shapeIn } from "../../shapes/parts.js";
import { holding } from "../../shapes/search.js";
import { keepsEncoder, originOf } from "./codecs.js";
import { rebuild } from "./read.js";
import type { Codec } from "./schema.js";

// io-ts merges what the members of an intersection encode only one level deep. So under a key that
// two of them have, the later one undoes the earlier one's encoders. Ours merges at every level.

/** A type that is no object has the key `undefined`. */
function fieldKeysOf(type: Type): (string | undefined)[] {
  const shape = shapeIn(type);
  if (shape.kind === "object") return shape.fields.map(({ key }) => key);
  const isMany = shape.kind === "union" || shape.kind === "intersection";
  return isMany ? [...new Set(shape.members.flatMap(fieldKeysOf))] : [undefined];
}

const needsMending = /* @__PURE__ */ holding((type) => {
  const shape = shapeIn(type);
  if (shape.kind !== "intersection" || !holdsCodec(type)) return false;
  const keys = shape.members.flatMap(fieldKeysOf);
  return new Set(keys).size < keys.length || keys.includes(undefined);
});

/** Every change that any of the results has made to `given`. Of two at one place, the last. */
function withChanges(given: unknown, results: readonly unknown[]): unknown {
  const changed = results.filter((own) => !Object.is(own, given));
  if (changed.length === 0) return given;
  const at = (key: string | number): unknown => {
    const part = Object(given)[key];
    const parts = results
      .flatMap((own) => (hasKey(Object(own), key) ? [Object(own)[key]] : []))
      .filter((own) => !Object.is(own, part));
    return parts.length === 1 ? parts[0] : withChanges(part, parts);
  };
  if (Array.isArray(given)) {
    const isAlike = (own: unknown): boolean => Array.isArray(own) && own.length === given.length;
    return changed.every(isAlike) ? given.map((_, index) => at(index)) : changed.at(-1);
  }
  if (!(isObject(given) && changed.every(isPlainObject))) return changed.at(-1);
  // As io-ts copies them: the inherited too, but not `__proto__`.
  const keys = new Set<string>();
  for (const own of results) for (const key in own as object) keys.add(key);
  keys.delete("__proto__");
  return Object.fromEntries(Array.from(keys, (key) => [key, at(key)]));
}

const mendings = /* @__PURE__ */ new WeakMap<Codec, Codec>();

/** A codec that encodes as this one should: itself, unless it may undo an encoder. */
export function mendedCodec(codec: Codec, typeOf: (codec: Codec) => Type): Codec {
  return cached(mendings, codec, () => {
    const mended = (part: Codec): Codec => mendedCodec(part, typeOf);
    const kind = originOf(codec, "check")?.kind;
    if (!(kind && keepsEncoder(codec) && needsMending(typeOf(codec)))) return codec;
    if (kind !== "intersection") return rebuild(codec, kind, mended) as Codec;
    const encode = (value: unknown): unknown =>
      withChanges(
        value,
        codec.types.map((member) => mended(member).encode(value)),
      );
    return Object.assign(Object.create(codec), { encode });
  });
}
