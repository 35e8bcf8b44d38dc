import { isObject, isPlain, type Keyed } from "./route-schema.js";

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
    const isLost = (item: unknown): boolean => given.every((own) => changesValues(item, own));
    return [...input].some((item) => !output.has(item) && isLost(item));
  }
  if (Array.isArray(output) || !isPlain(output)) return true;
  return Object.keys(output).some((key) => changesValues(input[key], output[key]));
}
