import type { JsonSchema } from "../api/keywords.js";
import type { Type } from "../api/protocol.js";
import { isOneOf } from "../shapes/kinds.js";
import type { Place } from "./context.js";
import { type KindWriter, shapeAt } from "./kinds.js";

const KEYS = "the keys of a record";

/** The names that a key type takes, or `undefined` for all. */
function namesOf(key: Type, context: Place): JsonSchema | undefined {
  const shape = shapeAt(key, context);
  if (shape?.checks.length === 0 && isOneOf(shape.kind, "string", "any")) return undefined;
  // A converted key ends up as text, whatever its type says.
  if (key.hasCoercion && context.side === "output") return undefined;
  const isWider = shape?.kind === "conversion" && shape.wider;
  return isWider ? context.unrepresentable(KEYS) : context.of(key);
}

export const recordSchema: KindWriter<"record"> = ({ key, value, others }, context) =>
  others
    ? { type: "object" }
    : {
        type: "object",
        propertyNames: namesOf(key, context.at("*")),
        additionalProperties: context.at("*").of(value),
      };

/** The names that pass as they are, or as the numbers that they spell. */
function numeralsOf(key: Type, context: Place): JsonSchema {
  const shape = shapeAt(key, context);
  if (shape?.kind === "literal" && shape.checks.length === 0) {
    const texts = shape.values.filter((own) => typeof own === "string");
    const numbers = shape.values.filter((own) => typeof own === "number");
    if (numbers.length === 0) return context.of(key);
    if (!numbers.every(Number.isSafeInteger)) return context.unrepresentable(KEYS);
    const spellings = numbers.map((own) => `${own < 0 ? "-" : own ? "" : "-?"}0*${Math.abs(own)}`);
    const numerals = { pattern: `^(${spellings.join("|")})(\\.0+)?$` };
    return texts.length > 0 ? { anyOf: [{ enum: texts }, numerals] } : numerals;
  }
  if (shape?.kind !== "number") return context.unrepresentable(KEYS);
  const isInteger = shape.checks.some(({ kind }) => kind === "integer");
  const numerals = { pattern: isInteger ? "^-?\\d+(\\.0+)?$" : "^-?\\d+(\\.\\d+)?$" };
  const isUnbounded = shape.checks.every(
    (check) =>
      check.kind === "integer" ||
      (check.kind === "min" && Number(check.value) <= Number.MIN_SAFE_INTEGER) ||
      (check.kind === "max" && Number(check.value) >= Number.MAX_SAFE_INTEGER),
  );
  return isUnbounded ? numerals : context.unrepresentable(KEYS, numerals);
}

/** `recordSchema` for a host that tries a key as a number too. */
export const numberedRecordSchema: KindWriter<"record"> = (shape, context, type) => ({
  ...recordSchema(shape, context, type),
  ...(shape.numbered &&
    context.side !== "output" && { propertyNames: numeralsOf(shape.numbered, context.at("*")) }),
});
