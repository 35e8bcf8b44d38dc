import type { Inline } from "../api/code.js";
import type { Type } from "../api/protocol.js";
import type { Rules, Writer } from "./emitter.js";

export const isObjectCode = (value: string): string =>
  `typeof ${value}==="object"&&${value}!==null&&!Array.isArray(${value})`;

/** How this package's own containers read a value. What every object inherits counts only if own. */
export const OWN_RULES: Rules = {
  isObject: isObjectCode,
  has: (value, key, code) =>
    key in Object.prototype
      ? `Object.hasOwn(${value},${code.literal(key)})`
      : `${code.literal(key)} in ${value}`,
  get: (value, key, code) =>
    `${key in Object.prototype ? `!${OWN_RULES.has(value, key, code)}?undefined:` : ""}${value}[${code.literal(key)}]`,
  eachKey: (value) => `for(const k of Object.keys(${value}))`,
};

/** A container's `check` as code, in which each part writes its own. */
export function inlineContainer<Own extends object>(write: Writer<Type, Own>, tree: Own): Inline {
  return (value, code) => {
    const leave = "return false";
    const part = (type: Type, item: string): string => `if(!${code.check(type, item)})${leave};`;
    const body = (input: string): string =>
      `${write(tree, input, { code, rules: OWN_RULES, leave, part })}return true`;
    return `${code.define(tree, body)}(${value})`;
  };
}
