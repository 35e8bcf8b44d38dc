import { isObject, isPlain, type Keyed } from "./route-schema.js";
import { merged } from "./vendors.js";

/** Such as a `Date`, a `URL` or a row of an ORM. Its keys need not tell what it sends. */
function isOpaque(value: Keyed): boolean {
  if (typeof value.toJSON === "function") return true;
  return !(isPlain(value) || value instanceof Map || value instanceof Set);
}

/** Whether a type gave something else for a part of `input`. To drop or add a key is no change. */
export function changesValues(input: unknown, output: unknown): boolean {
  if (input === undefined || Object.is(input, output)) return false;
  if (!isObject(input) || !isObject(output)) return true;
  if (isOpaque(output)) return JSON.stringify(input) !== JSON.stringify(output);
  if (Array.isArray(input)) {
    if (!Array.isArray(output) || input.length !== output.length) return true;
    return input.some((item, index) => changesValues(item, output[index]));
  }
  // zod 4 fills a map or a set in the order in which its async items finish.
  if (input instanceof Map) {
    if (!(output instanceof Map) || input.size !== output.size) return true;
    return [...input].some(([key, item]) => changesValues(item, output.get(key)));
  }
  if (input instanceof Set) {
    if (!(output instanceof Set) || input.size !== output.size) return true;
    const given = [...output];
    return [...input].some((item, index) => {
      const differs = (own: unknown): boolean => changesValues(item, own);
      return !output.has(item) && differs(given[index]) && given.every(differs);
    });
  }
  if (Array.isArray(output) || !isPlain(output)) return true;
  return Object.keys(output).some((key) => changesValues(input[key], output[key]));
}

function keyedOf(value: Keyed): Keyed {
  return value instanceof Map ? Object.fromEntries(value) : value;
}

const isCopied = (value: Keyed, key: string): boolean =>
  Object.prototype.propertyIsEnumerable.call(value, key);

function scalarsOf(value: unknown): string {
  const parts = isObject(value) ? Object.values(value) : [];
  return parts
    .flatMap((part) => (part === undefined || isObject(part) ? [] : String(part)))
    .sort()
    .join();
}

/** A set does not tell which item came from which, so an item keeps what any possible twin has. */
function keptInSet(sent: Keyed, input: Set<unknown>, output: Set<unknown>): unknown[] {
  const given = [...output];
  // Most items find their twin here, with no search through the whole set.
  const byScalars = new Map(given.map((own) => [scalarsOf(own), own]));
  return Array.from(input, (item, index) => {
    const isTwin = (own: unknown): boolean => !changesValues(item, own);
    const keptBy = (own: unknown): unknown => withoutDropped(sent[index], item, own, true);
    const keepsAll = (own: unknown): boolean => isTwin(own) && Object.is(keptBy(own), sent[index]);
    const likely = [given[index], byScalars.get(scalarsOf(sent[index]))];
    if (output.has(item) || likely.some(keepsAll)) return sent[index];
    return given.filter(isTwin).map(keptBy).reduce(merged);
  });
}

/**
 * What is `sent` for `input`, without the keys that its type has dropped from an unchanged `output`.
 * If there are none, it is `sent` itself. `isGuess` says that `output` may stem from another value.
 */
export function withoutDropped(
  sent: unknown,
  input: unknown,
  output: unknown,
  isGuess = false,
): unknown {
  if (input === output || !(isObject(sent) && isObject(input) && isObject(output))) return sent;
  if (isOpaque(sent) || isOpaque(output)) return sent;
  if (input instanceof Set && output instanceof Set) return keptInSet(sent, input, output);
  const [given, kept] = [keyedOf(input), keyedOf(output)];
  const all = Array.isArray(sent) ? Array.from(sent.keys(), String) : Object.keys(sent);
  // io-ts and TypeBox copy only own keys, so a field that a getter supplies is missing, not dropped.
  const keys = all.filter((key) => Object.hasOwn(kept, key) || !isCopied(given, key));
  const isAdded = (key: string): boolean => given[key] === undefined && kept[key] !== undefined;
  if (keys.length < all.length && !isGuess && Object.keys(kept).some(isAdded)) {
    throw new TypeError("An async type renames a key in it, and can't encode it");
  }
  const parts = keys.map((key) => withoutDropped(sent[key], given[key], kept[key], isGuess));
  const isSame =
    all.length === keys.length && keys.every((key, at) => Object.is(parts[at], sent[key]));
  if (isSame) return sent;
  return Array.isArray(sent) ? parts : Object.fromEntries(keys.map((key, at) => [key, parts[at]]));
}
