import type { Code } from "../../api/code.js";
import type { BackendEmitter } from "../../compiler/backend.js";
import { isAmong } from "../../compiler/containers.js";
import type { Codec } from "./schema.js";

// How `t.exact` strips keys and an intersection merges them, as code. Both keep the input's order,
// so they loop over its keys. A `switch` then names each, as `o.name=` is far faster than `o[k]=`.

/** A `switch` over more keys than this is slower than a lookup. */
const MOST_CASES = 30;

/** The versions of io-ts merge these differently, so that is left to it. */
const ODD_KEYS = ["__proto__", "hasOwnProperty"];

/** What is known of the keys of a codec's output. */
export interface Keys {
  readonly known: readonly string[];
  /** The required ones, with which most inputs begin. */
  readonly leading: readonly string[];
  /** Present if the codec ends by dropping all others: the codec that does. */
  readonly stripper: Codec | undefined;
}

/**
 * Statements that make `o` from the `keys` of `value` that each member keeps, in turn. They run
 * `unchanged` instead if no member drops any.
 */
function keptCode(members: readonly Keys[], value: string, unchanged: string, code: Code): string {
  const [first, ...others] = members.filter(({ stripper }) => stripper);
  const common =
    first?.known.filter((key) => others.every(({ known }) => known.includes(key))) ?? [];
  const names = members[0]?.leading.slice(0, MOST_CASES) ?? [];
  const leading = names.map((key) => code.literal(key));
  const leads = leading.map((key, index) => `&&keys[${index}]===${key}`).join("");
  const lines = [
    `const from=keys.length>=${leading.length}${leads}?${leading.length}:0;
    let kept=${names.every((key) => common.includes(key)) ? "from" : 0};
    while(kept<keys.length&&${isAmong(common, "keys[kept]", code)})kept++;
    if(kept===keys.length)${unchanged};
    const o=from?{${leading.map((key) => `${key}:${value}[${key}]`).join()}}:{};`,
  ];
  const placed = new Set<string>();
  for (const { known, stripper } of members) {
    const own = known.filter((key) => !placed.has(key));
    const cases = own
      .slice(0, MOST_CASES)
      .map((key) => code.literal(key))
      .map((key) => `case ${key}:o[${key}]=${value}[${key}];break;`);
    const put = `o[k]=${value}[k]`;
    const other = stripper
      ? `if(${isAmong(own.slice(MOST_CASES), "k", code)})${put}`
      : `if(${isAmong(ODD_KEYS, "k", code)})break fused;if(!${isAmong([...placed], "k", code)})${put}`;
    lines.push(`
      for(let i=from;i<keys.length;i++){
        const k=keys[i];
        switch(k){${cases.join("\n")}default:${other}}
      }`);
    if (!stripper) break;
    for (const key of own) placed.add(key);
  }
  return lines.join("\n");
}

export function stripCode(keys: Keys, value: string, code: Code): string {
  if (!keys.stripper) return "";
  const strip = code.define(
    keys.stripper,
    (input) => `
      const keys=Object.getOwnPropertyNames(${input});
      ${keptCode([keys], input, `return ${input}`, code)}
      return o`,
  );
  return `${value}=${strip}(${value});`;
}

/** Where no field has changed, one object does for all that the members would strip and merge. */
function fusedCode(members: readonly Keys[], value: string, code: Code): string {
  if (members.some(({ known }) => known.some((key) => ODD_KEYS.includes(key)))) return "";
  // Stripping sees the own keys, and merging the enumerable ones, of which the inherited come last.
  return `fused:{
    if(${members.map((_, index) => `m${index}!==${value}`).join("||")})break fused;
    const keys=Object.getOwnPropertyNames(${value});
    let count=0,last;
    for(last in ${value})count++;
    if(count!==keys.length||count>0&&last!==keys[count-1])break fused;
    ${keptCode(members, value, "break done", code)}
    ${value}=o;
    break done
  }`;
}

/** The first output with a key gives its place, and the last to change it gives its value. */
function mergeCode(
  members: readonly Keys[],
  value: string,
  emit: BackendEmitter<Codec>,
  mergeAll: unknown,
): string {
  const { code, rules } = emit;
  const outputs = members.map((_, index) => `m${index}`);
  const cases = [...new Set(members.flatMap(({ known }) => known))]
    .filter((key) => !(key in Object.prototype))
    .slice(0, MOST_CASES)
    .map((key) => code.literal(key))
    .map((key) => `case ${key}:if(!(${key} in o)||m[k]!==${value}[${key}])o[${key}]=m[k];break;`);
  return `
    if(${outputs.map((output) => `${output}===${value}`).join("&&")})break done;
    const outputs=[${outputs.join()}];
    merged:if(${[value, ...outputs].map((own) => rules.isObject(own, code)).join("&&")}){
      const o={};
      for(const m of outputs)for(const k in m)switch(k){
        ${cases.join("\n")}
        default:
          if(${isAmong(ODD_KEYS, "k", code)})break merged;
          if(!Object.hasOwn(o,k)||m[k]!==${value}[k])o[k]=m[k]
      }
      ${value}=o;
      break done
    }
    ${value}=${code.bind(mergeAll)}(${value},outputs);`;
}

/** `mergeAll` is io-ts's helper, for the outputs that are no plain objects. */
export function intersectionCode(
  members: readonly (readonly [Codec, Keys])[],
  value: string,
  emit: BackendEmitter<Codec>,
  mergeAll: unknown,
): string {
  const parts = members.map(([member, keys], index) => {
    const lines = `let m${index}=${value};${emit.part(member, `m${index}`, `${index}`)}`;
    const strip = stripCode(keys, `m${index}`, emit.code);
    // A member's stripping is put off, unless io-ts was asked for all of the member.
    return strip && lines.endsWith(strip)
      ? { lines: lines.slice(0, -strip.length), strip, keys }
      : { lines, strip: "", keys: { ...keys, stripper: undefined } };
  });
  const keys = parts.map((part) => part.keys);
  const strips = parts.map(({ strip }) => strip).join("");
  return `
    ${parts.map(({ lines }) => lines).join("\n")}
    done:{
      ${strips && fusedCode(keys, value, emit.code)}
      ${strips}
      ${mergeCode(keys, value, emit, mergeAll)}
    }`;
}
