import type { Code } from "../api/code.js";
import { isPlainObject } from "../api/values.js";
import { absenceOf, type TreeOf } from "../shapes/tree.js";
import type { Copy, Emitter } from "./emitter.js";

// Each of these is the body of a function of its own, so its variables clash with no others.

/** Up to this many comparisons are faster than a `Set`. */
const FEW = 12;

export function isAmong(values: readonly unknown[], value: string, code: Code): string {
  return values.length > FEW || values.includes(Number.NaN)
    ? `${code.bind(new Set(values))}.has(${value})`
    : `(${values.map((member) => `${value}===${code.literal(member)}`).join("||") || false})`;
}

const NO_COPY: Copy = { start: "", end: "" };

/** Reads one item into `x`, runs `statements` on it, and hands it to the copy. */
function item(value: string, key: string, statements: string, copy: Copy): string {
  const read = `x=${value}[${key}];`;
  return copy.put ? `{const was=${read}${statements}${copy.put(key)}}` : read + statements;
}

export function objectCode<Part>(
  tree: TreeOf<Part, "object">,
  value: string,
  emit: Emitter<Part>,
): string {
  const { fields, rest } = tree;
  const { code, rules, leave } = emit;
  const copy = emit.copy?.(tree, value) ?? NO_COPY;

  const fieldLines = fields.map((field, index) => {
    const key = code.literal(field.key);
    const absent = absenceOf(field);
    // Presence is asked only after reading `undefined`, which is much faster.
    const present = `x!==undefined||${rules.has(value, field.key, code)}`;
    let lines = emit.part(field.type, "x", key);
    if (absent === "refused") lines = `if(!(${present}))${leave};${lines}`;
    else if (absent !== "asked") lines = `if(${present}){${lines}}`;
    // One variable serves all fields, which keeps the frame of a wide, recursive object small.
    const read = `x=${rules.get?.(value, field.key, code) ?? `${value}[${key}]`};`;
    return emit.keep?.(field, index, read, lines) ?? read + lines;
  });

  const isTyped = typeof rest !== "string";
  const other =
    rest === "forbid"
      ? leave
      : (isTyped || copy.put) && item(value, "k", isTyped ? emit.part(rest, "x", "k") : "", copy);
  const keys = fields.map(({ key }) => key);
  return `
    if(!(${rules.isObject(value, code)}))${leave};
    let x;
    ${fieldLines.join("")}
    ${copy.start}
    ${other ? `${rules.eachKey(value, "object", code, rest === "forbid")}if(!${isAmong(keys, "k", code)}){${other}}` : ""}
    ${copy.end}`;
}

export function arrayCode<Part>(
  tree: TreeOf<Part, "array">,
  value: string,
  emit: Emitter<Part>,
): string {
  const copy = emit.copy?.(tree, value) ?? NO_COPY;
  return `
    if(!Array.isArray(${value}))${emit.leave};
    let x;
    ${copy.start}
    for(let i=0;i<${value}.length;i++){${item(value, "i", emit.part(tree.item, "x", "i"), copy)}}
    ${copy.end}`;
}

/** An absent item is not looked at, unless it is `asked`. */
export function tupleCode<Part>(
  tree: TreeOf<Part, "tuple">,
  value: string,
  emit: Emitter<Part>,
): string {
  const { items, required, rest } = tree;
  const copy = emit.copy?.(tree, value) ?? NO_COPY;
  const at = (part: Part, key: string): string => item(value, key, emit.part(part, "x", key), copy);
  const fixed = items.map((part, index) =>
    required === "asked" || index < required
      ? at(part, `${index}`)
      : `if(${value}.length>${index}){${at(part, `${index}`)}}`,
  );
  return `
    if(!Array.isArray(${value})||${value}.length<${required === "asked" ? 0 : required})${emit.leave};
    ${rest === "forbid" ? `if(${value}.length>${items.length})${emit.leave};` : ""}
    let x;
    ${copy.start}
    ${fixed.join("\n")}
    ${typeof rest === "string" ? "" : `for(let i=${items.length};i<${value}.length;i++){${at(rest, "i")}}`}
    ${copy.end}`;
}

/** Only for keys that are not converted. */
export function recordCode<Part>(
  tree: TreeOf<Part, "record">,
  value: string,
  emit: Emitter<Part>,
): string {
  const { code, rules, leave } = emit;
  const copy = emit.copy?.(tree, value) ?? NO_COPY;
  return `
    if(!(${rules.isRecord?.(value, code) ?? `${code.bind(isPlainObject)}(${value})`}))${leave};
    let x;
    ${copy.start}
    ${rules.eachKey(value, "record", code)}{
      x=k;
      ${emit.part(tree.key, "x", "k", tree.others ? "continue" : leave)}
      ${item(value, "k", emit.part(tree.value, "x", "k"), copy)}
    }
    ${copy.end}`;
}
