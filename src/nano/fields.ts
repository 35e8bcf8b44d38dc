import { hasKey, isObject, type Keyed } from "../api/values.js";
import type { Code } from "../engine/compile.js";
import type { TypeNode } from "../engine/node.js";
import type { Slot } from "./maybe.js";

// How a dict reads an object, as functions and as code.

export interface Field extends Slot {
  readonly key: string;
  /** Every object inherits this key, so it counts only when own. */
  readonly ownOnly: boolean;
}

export function isDict(value: unknown): value is Keyed {
  return isObject(value) && !Array.isArray(value);
}

export function read(object: Keyed, { key, ownOnly }: Field): unknown {
  return ownOnly && !Object.hasOwn(object, key) ? undefined : object[key];
}

/** Presence is asked only after reading `undefined`, which is much faster. */
export function isAbsent(object: Keyed, { key }: Field, item: unknown): boolean {
  return item === undefined && !hasKey(object, key);
}

/**
 * Statements that `leave` unless `value` is an object with the required keys. They read each field
 * into `x0`, `x1` and so on, and each other key into `x`, and run what `visit` writes for it.
 */
export function inlineFields(
  fields: readonly Field[],
  rest: TypeNode | undefined,
  value: string,
  code: Code,
  leave: string,
  visit: (member: TypeNode, item: string) => string,
): string {
  let known = "";
  let lines = `if(typeof ${value}!=="object"||${value}===null||Array.isArray(${value}))${leave};`;
  for (const [index, { key, member, required, ownOnly }] of fields.entries()) {
    const name = code.literal(key);
    const has = ownOnly ? `Object.hasOwn(${value},${name})` : `(${name} in ${value})`;
    lines += `const x${index}=${ownOnly ? `!${has}?undefined:` : ""}${value}[${name}];`;
    if (required) lines += `if(x${index}===undefined&&!${has})${leave};`;
    lines += visit(member, `x${index}`);
    known += `case ${name}:continue;`;
  }
  if (!rest) return lines;
  return `${lines}for(const k of Object.keys(${value})){switch(k){${known}}const x=${value}[k];${visit(rest, "x")}}`;
}
