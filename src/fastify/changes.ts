import { isObject, isPlain, type Keyed } from "./route-schema.js";

/** Such as a `Date`, a `URL` or a row of an ORM. Its keys need not tell what it sends. */
function isOpaque(value: Keyed): boolean {
  if (typeof value.toJSON === "function") return true;
  return !(isPlain(value) || value instanceof Map || value instanceof Set);
}

const LOST: unique symbol = Symbol();

/** For each item of `input`, the one in `output` that was made from it. */
function twinsIn(output: ReadonlySet<unknown>, input: ReadonlySet<unknown>): unknown[] {
  const given = [...output];
  return Array.from(input, (item, index) => {
    if (output.has(item)) return item;
    const isTwin = (own: unknown): boolean => !changesValues(item, own);
    return isTwin(given[index]) ? given[index] : (given.find(isTwin) ?? LOST);
  });
}

/** Whether a type gave something else for a part of `input`. To drop a key is no change. */
export function changesValues(input: unknown, output: unknown): boolean {
  if (Object.is(input, output)) return false;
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
    return twinsIn(output, input).includes(LOST);
  }
  if (Array.isArray(output) || !isPlain(output)) return true;
  return Object.keys(output).some((key) => changesValues(input[key], output[key]));
}

function keyedOf(value: Keyed): Keyed {
  return value instanceof Map ? Object.fromEntries(value) : value;
}

/** What is `sent` for `input`, without the keys that its type has dropped from an unchanged `output`. */
export function withoutDropped(sent: unknown, input: unknown, output: unknown): unknown {
  if (input === output || !(isObject(sent) && isObject(input) && isObject(output))) return sent;
  if (isOpaque(sent) || isOpaque(output)) return sent;
  if (input instanceof Set && output instanceof Set) {
    return withoutDropped(sent, [...input], twinsIn(output, input));
  }
  const [given, kept] = [keyedOf(input), keyedOf(output)];
  const partAt = (key: string | number): unknown =>
    withoutDropped(sent[key], given[key], kept[key]);
  if (Array.isArray(sent)) return sent.map((_, index) => partAt(index));
  const keys = Object.keys(sent).filter((key) => Object.hasOwn(kept, key));
  return Object.fromEntries(keys.map((key) => [key, partAt(key)]));
}
