import type { Type } from "../api/protocol.js";
import { once } from "../api/values.js";
import { Bool, builtin, Int, Num, Str } from "../engine/builtins.js";
import { createType } from "../engine/create-type.js";
import { reject } from "../engine/failure.js";
import { compileParse } from "../engine/own-parse.js";
import { enumType } from "./enum-type.js";
import { union } from "./union.js";

const GIVE_UP: unique symbol = Symbol();

/** Accepts what `parent` does, and converts the text that `pattern` gives, and any `others`. */
function like<T, In>(
  parent: Type<T>,
  convert: (value: unknown) => T | typeof GIVE_UP,
  pattern: () => string,
  others?: () => Type,
): Type<T, T, In> {
  const input = once((): Type => {
    const value = new RegExp(pattern());
    const Text = builtin(
      `${parent.name}Text`,
      Str,
      (text) => typeof text === "string" && value.test(text),
      { kind: "string", checks: [{ kind: "pattern", value }] },
      { type: "string", pattern: value.source },
    );
    return union(others ? [parent, others(), Text] : [parent, Text]);
  });
  return createType({
    id: `${parent.id}Like`,
    name: `${parent.name}Like`,
    parent,
    converts: true,
    test: parent.check,
    inline: parent.inline,
    compileParse,
    read: (route) =>
      route === "check"
        ? { kind: "wrapper", inner: parent }
        : { kind: "conversion", input: input(), output: parent },
    write: (_, value, { code, leave, way }) => `
      if(!${code.check(parent, value)}){
        ${way.encodes ? leave : `${value}=${code.bind(convert)}(${value})`};
        if(${value}===${code.bind(GIVE_UP)})${leave}
      }`,
    // biome-ignore lint/correctness/useYield: it has no parts to visit
    *walk(value, mode) {
      if (parent.check(value)) return value;
      const output = mode === "convert" ? convert(value) : GIVE_UP;
      return output === GIVE_UP ? reject(this, value) : output;
    },
    jsonSchema: (_, context) => context.of(context.side === "input" ? input() : parent),
  });
}

/** A pattern for the digits of the safe integers. JSON Schema has no other way to bound text. */
function safeDigits(): string {
  const upToLargest = [...String(Number.MAX_SAFE_INTEGER)].reduceRight(
    (rest, digit, index) =>
      digit === "0" ? `0${rest}` : `([0-${Number(digit) - 1}]\\d{${15 - index}}|${digit}${rest})`,
    "",
  );
  return `0*(\\d{1,15}|${upToLargest})`;
}

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** `Int`, and converts decimal text: `"42"`, but not `""`, `"0x10"`, `"1e3"` or `"12px"`. */
export const IntLike: Type<number, number, number | string> = /* @__PURE__ */ like(
  Int,
  (value) => {
    const number = typeof value === "string" && INTEGER.test(value) ? Number(value) : Number.NaN;
    return Number.isSafeInteger(number) ? number : GIVE_UP;
  },
  () => `^[+-]?${safeDigits()}$`,
);

/** The number in text such as `12.5`, or `NaN`. Up to 15 digits, one division rounds as `Number` does. */
function shortDecimal(text: string): number {
  if (text.length > 15) return Number.NaN;
  let digits = 0;
  let scale = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (text[index] === "." && scale === 0 && index > 0) scale = 1;
    else return Number.NaN;
  }
  return text ? digits / (scale || 1) : Number.NaN;
}

/** `Num`, and converts decimal text: `"1.5"`, `"1e3"`, but no integer that may lose digits. */
export const NumLike: Type<number, number, number | string> = /* @__PURE__ */ like(
  Num,
  (value) => {
    if (typeof value !== "string") return GIVE_UP;
    // The usual text is read in half the time that the pattern and `Number` take.
    const short = shortDecimal(value);
    if (short >= 0) return short;
    if (!DECIMAL.test(value)) return GIVE_UP;
    const number = Number(value);
    if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
    // With an exponent, the writer has made no claim to every digit.
    return Number.isFinite(number) && /e/i.test(value) ? number : GIVE_UP;
  },
  () => {
    const exponential = "(\\d+(\\.\\d*)?|\\.\\d+)[eE][+-]?\\d+";
    return `^[+-]?(${safeDigits()}(\\.\\d*)?|\\.\\d+|${exponential})$`;
  },
);

const YES = ["1", "true", "yes", "on"];
const NO = ["0", "false", "no", "off"];

/** `Bool`, and converts 0, 1 and the texts 0, 1, true, false, yes, no, on, off in any case. */
export const BoolLike: Type<boolean, boolean, boolean | 0 | 1 | string> = /* @__PURE__ */ like(
  Bool,
  (value) => {
    const word = typeof value === "string" || typeof value === "number" ? `${value}` : "";
    return YES.includes(word.toLowerCase()) || (NO.includes(word.toLowerCase()) ? false : GIVE_UP);
  },
  () => {
    const anyCase = (letter: string): string => `[${letter}${letter.toUpperCase()}]`;
    const words = [...YES, ...NO].join("|").replace(/[a-z]/g, anyCase);
    return `^(${words})$`;
  },
  () => enumType([0, 1]),
);
