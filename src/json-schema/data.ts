import type { JsonSchema } from "../api/keywords.js";
import type { Type } from "../api/protocol.js";
import type { Shape } from "../api/shape.js";
import { isPlainObject, isUnchanged } from "../api/values.js";
import { isOneOf } from "../shapes/kinds.js";
import type { Place } from "./context.js";

/** Whether JSON holds this value as it is. */
export function isJson(value: unknown, depth = 0): boolean {
  if (Array.isArray(value) || isPlainObject(value)) {
    const parts = Array.isArray(value) ? Array.from(value) : Object.values(value);
    return depth < 100 && parts.every((part) => isJson(part, depth + 1));
  }
  return value === null || Number.isFinite(value) || isOneOf(typeof value, "string", "boolean");
}

/** The default if it is JSON, and whether it is the same each time. */
function sampleDefault(shape: Shape): [value?: unknown, isSteady?: boolean] {
  try {
    const [first, second] = [shape.default?.(), shape.default?.()];
    return isJson(first) ? [first, JSON.stringify(first) === JSON.stringify(second)] : [];
  } catch {
    return [];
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
  const [value, isSteady] = sampleDefault(shape);
  // A reader would fill in a stale id or date.
  return isSteady && (side === "output" || convertsToItself(type, value)) ? value : undefined;
}

/** An output schema that also admits a default or a fallback which the type itself would refuse. */
export function admittingDefault(type: Type, shape: Shape, schema: JsonSchema): JsonSchema {
  const isFallback = shape.kind === "conversion" && /catch|fallback/i.test(`${shape.via}`);
  // A fallback shows by what `undefined` gives, unless that passes without it.
  if (isFallback && shape.input?.["~shape"]?.().optional) return { anyOf: [schema, {}] };
  const [value, isSteady] = sampleDefault(shape);
  const outputType = shape.kind === "conversion" ? shape.output : type;
  if (!outputType || value === undefined || convertsToItself(outputType, value)) return schema;
  return { anyOf: [schema, isSteady ? { const: value } : {}] };
}
