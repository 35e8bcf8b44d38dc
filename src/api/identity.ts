import { cached, isReference } from "./values.js";

// Users store derived ids, so every format in this file is fixed for good.

const LONGEST_ID = 256;

/** `kind(3:one,5:other)`. Length prefixes keep the parts apart whatever they hold. */
export function spellId(kind: string, parts: readonly string[]): string {
  return `${kind}(${parts.map((part) => `${part.length}:${part}`).join()})`;
}

/** The same, with a digest in place of one that is too long. */
export function deriveId(kind: string, parts: readonly string[]): string {
  const id = spellId(kind, parts);
  return id.length > LONGEST_ID ? `${kind.slice(0, 64)}#${digest(id)}` : id;
}

/** 128-bit FNV-1a over UTF-16 code units. Web Crypto is async, and ids are needed at once. */
export function digest(text: string): string {
  let hash = 0x6c62272e07bb014262b821756295c58dn;
  for (let index = 0; index < text.length; index++) {
    hash = BigInt.asUintN(128, (hash ^ BigInt(text.charCodeAt(index))) * ((1n << 88n) + 0x13bn));
  }
  return hash.toString(16).padStart(32, "0");
}

let origin: string | undefined;
let serial = 0;

/** An id that no other copy of this package, thread or process hands out. */
export function freshId(): string {
  origin ??= Array.from(randomWords(), (word) => word.toString(36).padStart(7, "0")).join("");
  return `anon:${origin}.${serial++}`;
}

function randomWords(): Uint32Array {
  const words = new Uint32Array(4);
  try {
    return crypto.getRandomValues(words);
  } catch {
    // workerd has no crypto at module level, which is where types are defined.
    return words.map(() => Math.random() * 2 ** 32);
  }
}

interface SharedTable {
  weak: WeakMap<WeakKey, unknown>;
  strong: Map<WeakKey, unknown>;
}

function tableOf(topic: string): SharedTable {
  const realm = globalThis as { [key: symbol]: SharedTable | undefined };
  const key = Symbol.for(`type-protocol.${topic}`);
  realm[key] ??= { weak: new WeakMap(), strong: new Map() };
  return realm[key];
}

/** What every copy of this package knows about `owner`, under one topic. Keeps no object alive. */
export function shared<V>(topic: string, owner: object | symbol, make: () => V): V {
  return cached(tableOf(topic)[canBeWeak(owner) ? "weak" : "strong"], owner, make) as V;
}

/** `tokenOf` an object, for a bundle that needs no other. */
export const tokenOfObject = (object: object): string =>
  cached(tableOf("ids").weak, object, freshId) as string;

function canBeWeak(owner: WeakKey): boolean {
  try {
    // Registered symbols can't be held weakly, and in older engines no symbol can.
    return isReference(owner) || new WeakSet([owner]).has(owner);
  } catch {
    return false;
  }
}

/** A value as part of an id: primitives by value, everything else by identity. */
export function tokenOf(value: unknown): string {
  if (typeof value === "symbol") {
    const key = Symbol.keyFor(value);
    if (key !== undefined) return `Symbol.for(${key})`;
    const wellKnown = value.description?.slice("Symbol.".length) ?? "";
    if (Reflect.get(Symbol, wellKnown) === value) return `Symbol.${wellKnown}`;
  }
  if (typeof value === "symbol" || isReference(value)) return shared("ids", value, freshId);
  if (typeof value === "string") return `"${value}"`;
  return typeof value === "bigint" ? `${value}n` : String(value);
}
