import type { Field } from "../api/shape.js";
import { setKey } from "../api/values.js";
import { absenceOf, type Slot, type Tree } from "../shapes/tree.js";
import type { Copy, Emitter } from "./emitter.js";

// The two ways in which containers make their outputs.

/** Keeps a field's input in `i0` and its output in `o0`, and so on. */
export function keepField<Part>(
  emit: Emitter<Part>,
  field: Field<Part> | Slot<Part>,
  index: number,
  read: string,
  test: string,
): string {
  const isTried = absenceOf(field) === "tried";
  const attempt = isTried
    ? `else t:{let y;${emit.part(field.type, "y", emit.code.literal(field.key), "break t")}x=y}`
    : "";
  return `const i${index}=${read}${test}${attempt}const o${index}=x;`;
}

/** Where hosts that always copy differ. */
interface FreshRules<Part> {
  /** The statement that keeps another key `k` in `o`. Its output is `x`. */
  keep(isTyped: boolean): string;
  /** The key is written even if it was absent and gave `undefined`. */
  isFilled?(field: Slot<Part>): boolean;
}

/** Always a new container, with the fields in their declared order. */
export function freshCopy<Part>(
  tree: Tree<Part>,
  value: string,
  { code, rules }: Emitter<Part>,
  { keep, isFilled }: FreshRules<Part>,
): Copy {
  const end = `${value}=o;`;
  if (tree.kind === "record") return { start: "const o={};", put: () => keep(true), end };
  if (tree.kind !== "object") {
    return { start: `const o=new Array(${value}.length);`, put: (key) => `o[${key}]=x;`, end };
  }
  // As many fields as can be go into one literal, which is far faster than adding them.
  const literal: string[] = [];
  const added: string[] = [];
  for (const [index, field] of tree.fields.entries()) {
    const key = code.literal(field.key);
    const absent = absenceOf(field);
    const always = absent === "refused" || isFilled?.({ ...field, absent });
    const isOdd = field.key === "__proto__";
    if (always && added.length === 0 && !isOdd) literal.push(`${key}:o${index}`);
    else {
      const write = isOdd ? `${code.bind(setKey)}(o,${key},o${index});` : `o[${key}]=o${index};`;
      const isThere = `o${index}!==undefined||${rules.has(value, field.key, code)}`;
      added.push(always ? write : `if(${isThere})${write}`);
    }
  }
  const { rest } = tree;
  return {
    start: `const o={${literal.join()}};\n${added.join("\n")}`,
    put: rest === "strip" || rest === "forbid" ? undefined : () => keep(rest !== "keep"),
    end,
  };
}

/** The same array, unless an item has changed. */
export function changedArray(value: string): Copy {
  return {
    start: "let o;",
    put: (key) => `if(!Object.is(was,x))(o??=Array.from(${value}))[${key}]=x;`,
    end: `if(o)${value}=o;`,
  };
}
