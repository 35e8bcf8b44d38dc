import type { Type } from "../api/protocol.js";
import type { Shape } from "../api/shape.js";
import { isPlainObject, isUnchanged } from "../api/values.js";
import type { JsonSchema, Place } from "./context.js";

/** Whether JSON holds this value as it is. */
export function isJson(value: unknown, depth = 0): boolean {
  if (Array.isArray(value) || isPlainObject(value)) {
    const parts = Array.isArray(value) ? Array.from(value) : Object.values(value);
    return depth < 100 && parts.every((part) => isJson(part, depth + 1));
  }
  return value === null || Number.isFinite(value) || /^(string|boolean)$/.test(typeof value);
}

/** A default that is JSON, and the same each time. A reader would fill in a stale id or date. */
function steadyDefault(shape: Shape): unknown {
  try {
    const [first, second] = [shape.default?.(), shape.default?.()];
    return isJson(first) && JSON.stringify(first) === JSON.stringify(second) ? first : undefined;
  } catch {
    return undefined;
  }
}

function convertsToItself(type: Type, value: unknown): boolean {
  try {
    const result = type.validate(value);
    return !result.issues && isUnchanged(value, result.value) && isUnchanged(result.value, value);
  } catch {
    return false;
  }
}

/** The `default` keyword. Ajv fills it in as input, so there it must give what the absence does. */
export function defaultOf(type: Type, shape: Shape, { side }: Place): unknown {
  const value = steadyDefault(shape);
  return value === undefined || side === "output" || convertsToItself(type, value)
    ? value
    : undefined;
}

/** An output schema that also admits a default which the type itself would refuse. */
export function admittingDefault(type: Type, shape: Shape, schema: JsonSchema): JsonSchema {
  const value = shape.kind === "conversion" ? undefined : steadyDefault(shape);
  return value === undefined || convertsToItself(type, value)
    ? schema
    : { anyOf: [schema, { const: value }] };
}
