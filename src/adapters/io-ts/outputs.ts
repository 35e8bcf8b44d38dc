import type { Keyed } from "../../api/values.js";
import type { BackendEmitter } from "../../compiler/backend.js";
import type { Copy } from "../../compiler/emitter.js";
import { absenceOf, type Tree, type TreeOf } from "../../shapes/tree.js";
import type { Codec } from "./schema.js";

// How io-ts's containers make their outputs, as code. Each gives its input back unless a part has
// changed, which it tells by `!==`, and a copy keeps the input's order of keys.

type Emitter = BackendEmitter<Codec>;

/** For an array, or a tuple, which is cut to its length. */
export function copyOfItems(tree: Tree<Codec>, value: string): Copy {
  const most = tree.kind === "tuple" ? tree.items.length : undefined;
  return {
    start: `let o${most === undefined ? "" : `=${value}.length>${most}?${value}.slice(0,${most}):undefined`};`,
    put: (key) => `if(x!==was)(o??=${value}.slice())[${key}]=x;`,
    end: `if(o)${value}=o;`,
  };
}

/** Once there is a copy, the remaining fields are read from it. */
export function fieldsCode(
  { fields }: TreeOf<Codec, "object">,
  value: string,
  emit: Emitter,
): string {
  const { code, rules, leave } = emit;
  const lines = fields.map((field) => {
    const key = code.literal(field.key);
    const read = `x=was=o[${key}];`;
    const put = `{if(o===${value})o=Object.assign({},o);o[${key}]=x}`;
    if (absenceOf(field) === "asked") {
      const isNew = `x!==was||x===undefined&&!Object.hasOwn(o,${key})`;
      return `${read}${emit.part(field.type, "x", key)}if(${isNew})${put}`;
    }
    return `${read}f:{
      m:{${emit.part(field.type, "x", key, "break m")}if(x!==was)${put}break f}
      if(was!==undefined)${leave}
    }`;
  });
  return `
    if(!(${rules.isObject(value, code)}))${leave};
    let o=${value},x,was;
    ${lines.join("\n")}
    ${value}=o;`;
}

/** The first `count` entries of a record. */
function firstEntries(record: Keyed, keys: readonly string[], count: number): Keyed {
  const copy: Keyed = {};
  for (const key of keys.slice(0, count)) copy[key] = record[key];
  return copy;
}

export function entriesCode(
  tree: TreeOf<Codec, "record" | "map">,
  value: string,
  emit: Emitter,
): string {
  const { code, rules, leave } = emit;
  const copy = `(o??=${code.bind(firstEntries)}(${value},keys,i))`;
  return `
    if(!(${rules.isObject(value, code)}))${leave};
    const keys=Object.keys(${value});
    let o;
    for(let i=0;i<keys.length;i++){
      const was=${value}[keys[i]];
      let k=keys[i],x=was;
      d:{
        ${emit.part(tree.key, "k", "k", tree.others ? "break d" : leave)}
        ${emit.part(tree.value, "x", "k")}
        if(o||k!==keys[i]||x!==was)${copy}[k]=x;
        continue
      }
      ${copy}
    }
    if(o)${value}=o;`;
}
