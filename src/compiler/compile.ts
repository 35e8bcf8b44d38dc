import type { Code } from "../api/code.js";
import { overflowAsLimit, verdictOf } from "../api/errors.js";
import type { Type } from "../api/protocol.js";
import { settings } from "../api/settings.js";

/** These statements, with any exception passed through `translate`. */
export function guardedCode(code: Code, lines: string, translate = overflowAsLimit): string {
  return `try{${lines}}catch(e){throw ${code.bind(translate)}(e)}`;
}

export function canGenerate(): boolean {
  try {
    // Asked each time: workerd allows it at start-up and bans it later.
    if (settings.codegen) new Function("");
  } catch {
    // Every attempt under a Content-Security-Policy sends a report, so one is enough.
    settings.codegen = false;
  }
  return settings.codegen;
}

let units = 0;

/**
 * Evaluates the expression that `write` returns, which is usually a function. Returns `undefined`
 * where code generation is banned or turned off, so callers need a plain path too.
 *
 * @example
 * const both = compile<(a: unknown, b: unknown) => boolean>(
 *   (code) => `(a, b) => ${code.check(Int, "a")} && ${code.check(Str, "b")}`,
 * );
 */
export function compile<F>(write: (code: Code) => string): F | undefined {
  if (!canGenerate()) return undefined;
  const constants = new Map<unknown, string>();
  const functions = new Map<object, string>();
  const lines: string[] = [];

  const code: Code = {
    bind(value) {
      if (Object.is(value, -0)) return "(-0)"; // A Map would take it for 0.
      if (!constants.has(value)) {
        lines.push(`const $c${constants.size}=$[${constants.size}];`);
        constants.set(value, `$c${constants.size}`);
      }
      return constants.get(value) as string;
    },
    literal: (value) =>
      typeof value === "string" ||
      typeof value === "boolean" ||
      value === null ||
      (Number.isFinite(value) && (value as number) > 0)
        ? JSON.stringify(value)
        : code.bind(value),
    check(member, value) {
      const { inline } = member as Partial<Type>;
      if (!inline) return code.call((input) => member.check(input), value);
      if (/^[\w$]+$/.test(value)) return `(${inline.call(member, value, code)})`;
      return `${code.define({}, (name) => `return ${code.check(member, name)}`)}(${value})`;
    },
    call(predicate, value) {
      const name = code.define(predicate, (input) => {
        const verdict = `r===true||r!==false&&${code.bind(verdictOf)}(r)`;
        return guardedCode(code, `const r=${code.bind(predicate)}(${input});return ${verdict}`);
      });
      return `${name}(${value})`;
    },
    define(owner, body) {
      if (!functions.has(owner)) {
        const name = `$f${functions.size}`;
        functions.set(owner, name);
        // In parentheses, V8 compiles a function at once, and does not parse it twice.
        // The further parameters, for code that needs them, are a journal and a place.
        lines.push(`const ${name}=(function($v,$j,$p){${body("$v")}\n});`);
      }
      return functions.get(owner) as string;
    },
  };

  const result = write(code);
  // The serial keeps engines from sharing type feedback between units with the same text.
  const source = `"use strict";//${units++}\n${lines.join("")}return(${result}\n)`;
  return new Function("$", source)([...constants.keys()]) as F;
}
