import type { Check } from "../api/shape.js";
import { isOneOf } from "../shapes/kinds.js";
import type { Tree } from "../shapes/tree.js";
import type { BackendEmitter } from "./backend.js";

function codePoints(text: string): number {
  let count = 0;
  for (const _ of text) count++;
  return count;
}

/** An expression that holds when a value of this kind passes. */
function conditionOf<Part>(
  check: Check,
  kind: Tree["kind"],
  value: string,
  emit: BackendEmitter<Part>,
): string {
  const { code } = emit;
  switch (check.kind) {
    case "min":
    case "max":
      return `${value}${check.kind === "min" ? ">" : "<"}${check.exclusive ? "" : "="}${code.literal(check.value)}`;
    case "minLength":
    case "maxLength": {
      const bound = code.literal(check.value);
      const length = isOneOf(kind, "object", "record")
        ? `Object.keys(${value}).length`
        : `${value}.length`;
      const isMin = check.kind === "minLength";
      if (check.unit !== "codePoint") return `${length}${isMin ? ">=" : "<="}${bound}`;
      // A code point is one unit or two, so most texts need no counting.
      const count = `${code.bind(codePoints)}(${value})`;
      return isMin
        ? `${length}>=2*${bound}||${count}>=${bound}`
        : `${length}<=${bound}||${length}<=2*${bound}&&${count}<=${bound}`;
    }
    case "integer":
      return `Number.isInteger(${value})`;
    case "pattern":
      return `${code.bind(check.value)}.test(${value})`;
    case "format":
      return check.pattern
        ? `${code.bind(check.pattern)}.test(${value})`
        : `${code.bind(check.test)}(${value})`;
    case "multipleOf":
      return `${code.bind(check.test)}(${value})`;
    case "opaque":
      emit.calls.count++;
      return `${code.bind(check.test)}(${value})`;
  }
}

/** Statements for these checks, in order. A pattern must have neither of the flags `g` and `y`. */
export function checksCode<Part>(
  checks: readonly Check[],
  kind: Tree["kind"],
  value: string,
  emit: BackendEmitter<Part>,
): string {
  return checks
    .map((check) => `if(!(${conditionOf(check, kind, value, emit)}))${emit.leave};`)
    .join("\n");
}
