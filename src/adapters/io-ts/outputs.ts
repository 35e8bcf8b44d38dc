import * as t from "io-ts";
import type { Code } from "../../api/code.js";
import type { Keyed } from "../../api/values.js";
import type { MirrorPen } from "../../engine/generate/mirror.js";
import type { Copy, ReadingOf } from "../../engine/generate/pen.js";
import { absenceOf, type Reading } from "../../engine/reading.js";
import type { Codec } from "./codecs.js";

// How io-ts's containers make their outputs, as code. Each gives its input back unless a part has
// changed, which it tells by `!==`, and a copy keeps the input's order of keys.

type Pen = MirrorPen<Codec>;

/** A `switch` over more keys than this is slower than a lookup. */
const MOST_CASES = 30;

const internals = t as unknown as { mergeAll(input: unknown, outputs: unknown[]): unknown };

/** For an array, or a tuple, which is cut to its length. */
export function copyOfItems(reading: Reading<Codec>, value: string): Copy {
  const most = reading.kind === "tuple" ? reading.items.length : undefined;
  return {
    start: `let o${most === undefined ? "" : `=${value}.length>${most}?${value}.slice(0,${most}):undefined`};`,
    put: (key) => `if(x!==was)(o??=${value}.slice())[${key}]=x;`,
    end: `if(o)${value}=o;`,
  };
}

/** Once there is a copy, the remaining fields are read from it. */
export function fieldsCode(
  { fields }: ReadingOf<Codec, "object">,
  value: string,
  pen: Pen,
): string {
  const { code, rules, leave } = pen;
  const lines = fields.map((field) => {
    const key = code.literal(field.key);
    const read = `x=was=o[${key}];`;
    const put = `{if(o===${value})o=Object.assign({},o);o[${key}]=x}`;
    if (absenceOf(field) === "asked") {
      const isNew = `x!==was||x===undefined&&!Object.hasOwn(o,${key})`;
      return `${read}${pen.part(field.type, "x", key)}if(${isNew})${put}`;
    }
    return `${read}f:{
      m:{${pen.part(field.type, "x", key, "break m")}if(x!==was)${put}break f}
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
  reading: ReadingOf<Codec, "record" | "map">,
  value: string,
  pen: Pen,
): string {
  const { code, rules, leave } = pen;
  const copy = `(o??=${code.bind(firstEntries)}(${value},keys,i))`;
  return `
    if(!(${rules.isObject(value, code)}))${leave};
    const keys=Object.keys(${value});
    let o;
    for(let i=0;i<keys.length;i++){
      const was=${value}[keys[i]];
      let k=keys[i],x=was;
      d:{
        ${pen.part(reading.key, "k", "k", reading.others ? "break d" : leave)}
        ${pen.part(reading.value, "x", "k")}
        if(o||k!==keys[i]||x!==was)${copy}[k]=x;
        continue
      }
      ${copy}
    }
    if(o)${value}=o;`;
}

/** A statement that drops all other keys. A named store is far faster than `o[k]=`. */
export function stripCode(keys: readonly string[], value: string, { code, self }: Pen): string {
  const strip = code.define(self, (input) => {
    const cases = keys
      .map((key) => code.literal(key))
      .map((key) => `case ${key}:o[${key}]=${input}[${key}];continue;`);
    const keep =
      keys.length > MOST_CASES
        ? `if(${code.bind(new Set(keys))}.has(k)){o[k]=${input}[k];continue}`
        : `switch(k){${cases.join("\n")}}`;
    return `
      const keys=Object.getOwnPropertyNames(${input}),o={};
      let output=${input};
      for(let i=0;i<keys.length;i++){
        const k=keys[i];
        ${keep}
        output=o
      }
      return output`;
  });
  return `${value}=${strip}(${value});`;
}

/** Statements that merge `part` into `o`. Each known key has a bit in `seen`. */
function mergeCode(part: string, keys: readonly string[], value: string, code: Code): string {
  const cases = keys.map((name, index) => {
    const [key, bit] = [code.literal(name), 1 << index];
    return `case ${key}:if(!(seen&${bit})||${part}[k]!==${value}[${key}])o[${key}]=${part}[k];seen|=${bit};break;`;
  });
  return `
    for(const k in ${part})switch(k){
      ${cases.join("\n")}
      case "__proto__":case "hasOwnProperty":break fast;
      default:if(!Object.hasOwn(o,k)||${part}[k]!==${value}[k])o[k]=${part}[k]
    }`;
}

/** The first output with a key gives its place, and the last to change it gives its value. */
export function intersectionCode(
  members: readonly Codec[],
  likelyKeys: readonly string[],
  value: string,
  pen: Pen,
): string {
  const { code, rules } = pen;
  const outputs = members.map((_, index) => `m${index}`);
  const parts = members.map(
    (member, index) => `let m${index}=${value};${pen.part(member, `m${index}`, `${index}`)}`,
  );
  // The versions of io-ts differ on those two keys, which are left to it.
  const keys = [...new Set(likelyKeys)]
    .filter((key) => key !== "__proto__" && key !== "hasOwnProperty")
    .slice(0, MOST_CASES);
  const merged = `
    if(!(${[value, ...outputs].map((own) => rules.isObject(own, code)).join("&&")}))break fast;
    const o={};
    let seen=0;
    ${
      members.length > 3
        ? `for(const part of [${outputs.join()}])${mergeCode("part", keys, value, code)}`
        : outputs.map((output) => mergeCode(output, keys, value, code)).join("\n")
    }
    ${value}=o;
    break merge`;
  return `
    ${parts.join("\n")}
    if(${outputs.map((output) => `${output}!==${value}`).join("||")})merge:{
      fast:{${merged}}
      ${value}=${code.bind(internals.mergeAll)}(${value},[${outputs.join()}])
    }`;
}
