import { isObject, isPlain } from "./route-schema.js";

/** Whether a type gave something else for a part of `input`. To drop or add a key is no change. */
export function changesValues(input: unknown, output: unknown): boolean {
  if (input === undefined || Object.is(input, output)) return false;
  if (!isObject(input) || !isObject(output)) return true;
  if (input instanceof Date) return !(output instanceof Date && +input === +output);
  if (Array.isArray(input)) {
    if (!Array.isArray(output) || input.length !== output.length) return true;
    return input.some((item, index) => changesValues(item, output[index]));
  }
  if (input instanceof Set || input instanceof Map) {
    const isAlike = output instanceof Set || output instanceof Map;
    return !isAlike || changesValues([...input], [...output]);
  }
  // An instance may keep what it holds out of sight of its keys.
  if (Array.isArray(output) || (!isPlain(output) && "toJSON" in input)) return true;
  return Object.keys(output).some((key) => changesValues(input[key], output[key]));
}
