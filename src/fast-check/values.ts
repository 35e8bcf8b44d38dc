import { isObject, type Keyed } from "../api/values.js";

export type Key = string | number;

/** Stands where a part has no value to give. Its container leaves it out. */
export const NOTHING: unique symbol = Symbol("nothing");

export function isPlain(value: unknown): value is Keyed {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** JSON without the key `__proto__`, on which no two hosts agree. */
export function isJson(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isJson);
  if (isPlain(value)) {
    return !Object.hasOwn(value, "__proto__") && Object.values(value).every(isJson);
  }
  if (typeof value === "number") return Number.isFinite(value) && !Object.is(value, -0);
  return value === null || typeof value === "string" || typeof value === "boolean";
}

/** A copy that a conversion may change or freeze. Instances of other classes are shared. */
export function copy(value: unknown): unknown {
  if (typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(copy);
  if (isPlain(value)) {
    const own = { ...value };
    for (const key of Object.keys(own)) own[key] = copy(own[key]);
    return Object.getPrototypeOf(value) ? own : Object.setPrototypeOf(own, null);
  }
  switch (value?.constructor) {
    case Date:
      return new Date(value as Date);
    case Set:
      return new Set(Array.from(value as Set<unknown>, copy));
    case Map:
      return new Map(Array.from(value as Map<unknown, unknown>, ([key, own]) => [key, copy(own)]));
    default:
      return value;
  }
}

export function entriesOf(value: unknown): [Key, unknown][] {
  if (Array.isArray(value)) return [...value.entries()];
  return isPlain(value) ? Object.entries(value) : [];
}

/** Each value, and each key and value inside it. */
export function piecesOf(values: readonly unknown[]): unknown[] {
  const pieces = new Set(values);
  for (const piece of pieces) {
    if (!isObject(piece)) continue;
    for (const inner of Array.isArray(piece) ? piece : Object.entries(piece).flat())
      pieces.add(inner);
  }
  return [...pieces];
}

export function withEntry(container: unknown, key: Key, value: unknown): unknown {
  if (Array.isArray(container)) return Object.assign([...container], { [key]: value });
  return { ...(container as Keyed), [key]: value };
}

export function withoutEntry(container: unknown, key: Key): unknown {
  if (Array.isArray(container)) return container.filter((_, index) => index !== key);
  return Object.fromEntries(entriesOf(container).filter(([own]) => own !== key));
}

/** A path as it would be written in code: `lines[2].qty`. */
export function describePath(path: readonly Key[]): string {
  const step = (key: Key): string =>
    /^(\*|[a-z_$][\w$]*)$/i.test(`${key}`) ? `.${key}` : `[${JSON.stringify(key)}]`;
  const text = path.map(step).join("").replace(/^\./, "");
  return text.length > 120 ? `${text.slice(0, 40)}…${text.slice(-79)}` : text || "the root";
}

/** A place one key further, as `issuesByPath` writes it. */
export function keyAt(place: string, key: string): string {
  if (!/^[^.[\]]+$/.test(key)) return `${place}[${JSON.stringify(key)}]`;
  return place ? `${place}.${key}` : key;
}

/** What a guess gives. It may run a user's code on a value that its author never expected. */
export function guess<V>(make: () => V): V | typeof NOTHING {
  try {
    return make();
  } catch {
    return NOTHING;
  }
}
