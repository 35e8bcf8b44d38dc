import type { Constraint } from "../api/protocol.js";
import { cached } from "../api/values.js";
import { type Code, compile } from "../engine/compile.js";
import type { Parse, TypeNode } from "../engine/node.js";
import { type Field, inlineFields } from "./fields.js";

// A walk is many times slower than generated code, so values that pass get a path of their own.
// That path gives up at the first doubt, and the walk starts over. So it runs no conversion of a
// user's, which would then run twice.

export const GIVE_UP: unique symbol = Symbol();

/** How a type converts. One with no layout has a conversion of its own. */
export type Layout =
  /** What passes `target` is left alone. */
  | { target: Constraint; convert?: (value: unknown) => unknown }
  | { item: TypeNode }
  | { fields: readonly Field[]; rest: TypeNode | undefined }
  | { member: TypeNode; isAbsent: (value: string) => string }
  | { member: TypeNode; predicate: (value: never) => unknown }
  /** By way of these, and only by a walk. */
  | { parts: () => readonly TypeNode[] };

function partsOf(node: TypeNode): readonly TypeNode[] | undefined {
  const layout = node.layout as Layout | undefined;
  if (!layout || "target" in layout) return undefined;
  if ("parts" in layout) return layout.parts();
  if (!("fields" in layout)) return ["item" in layout ? layout.item : layout.member];
  return [...layout.fields.map(({ member }) => member), ...(layout.rest ? [layout.rest] : [])];
}

function needsWalk(node: TypeNode): boolean {
  const layout = node.layout as Layout | undefined;
  if (!layout || "parts" in layout) return true;
  // An assignment can't write `__proto__`.
  return (
    "fields" in layout && (layout.rest?.converts || layout.fields.some(({ ownOnly }) => ownOnly))
  );
}

/** The nodes from `root` down that claim to convert. `undefined` if a `lazy` has no end. */
function convertingNodes(root: TypeNode): TypeNode[] | undefined {
  const found = new Set([root]);
  for (const node of found) {
    if (found.size > 2000) return undefined;
    for (const part of partsOf(node) ?? []) if (part.converts) found.add(part);
  }
  return [...found];
}

function writeConversion(root: TypeNode, code: Code): string {
  const giveUp = code.bind(GIVE_UP);
  const leave = `return ${giveUp}`;
  const owners = new Map<TypeNode, object>();

  /** Statements that put the output for the variable `item` in `item_`, or else give up. */
  const convert = (node: TypeNode, item: string): string => {
    if (!node.converts) {
      return `if(!${code.check(node.type, item)})${leave};const ${item}_=${item};`;
    }
    const name = code.define(
      cached(owners, node, () => ({})),
      (value) => `const v=${value};${body(node.layout as Layout)}`,
    );
    return `const ${item}_=${name}(${item});if(${item}_===${giveUp})${leave};`;
  };

  const body = (layout: Layout): string => {
    if ("target" in layout) {
      const otherwise = layout.convert ? `${code.bind(layout.convert)}(v)` : giveUp;
      return `return ${code.check(layout.target, "v")}?v:${otherwise}`;
    }
    if ("isAbsent" in layout) {
      return `if(${layout.isAbsent("v")})return v;${convert(layout.member, "v")}return v_`;
    }
    if ("predicate" in layout) {
      return `${convert(layout.member, "v")}return ${code.call(layout.predicate, "v_")}?v_:${giveUp}`;
    }
    if ("item" in layout) {
      return `
        if(!Array.isArray(v))${leave};
        let copy;
        for(let i=0;i<v.length;i++){
          const x=v[i];
          ${convert(layout.item, "x")}
          if(!Object.is(x,x_))(copy??=Array.from(v))[i]=x_
        }
        return copy??v`;
    }
    if (!("fields" in layout)) return leave;
    const { fields, rest } = layout;
    const same = fields.map(({ member }, i) =>
      member.converts ? `&&Object.is(x${i},x${i}_)` : "",
    );
    const writes = fields.map(
      ({ key, required }, i) =>
        `${required ? "" : `if(x${i}!==undefined)`}copy[${code.literal(key)}]=x${i}_;`,
    );
    return `
      ${inlineFields(fields, rest, "v", code, leave, convert)}
      if(true${same.join("")})return v;
      if(Object.getPrototypeOf(v)===null)${leave};
      const copy={...v};
      ${writes.join("")}
      return copy`;
  };

  return code.define({}, (value) => `const v=${value};${convert(root, "v")}return v_`);
}

export function shortcut(root: TypeNode, byCheck: Parse, byWalk: Parse): Parse {
  const nodes = convertingNodes(root);
  // A `lazy` has to claim that it converts. By the first use, the truth can be found.
  if (nodes?.every(partsOf)) return byCheck;
  if (!nodes || nodes.some(needsWalk)) return byWalk;
  const compiled = compile<Parse>((code) => {
    const result = `value===${code.bind(GIVE_UP)}?${code.bind(byWalk)}(v):{value}`;
    return `(v)=>{const value=${writeConversion(root, code)}(v);return ${result}}`;
  });
  return compiled ?? byWalk;
}
