import type { Code } from "../../index.js";
import { type Codec, guards, kindOf, propsOf, tagIndexOf } from "./codecs.js";

/** `t.recursion` may build new codecs without end. Beyond this many, they are called. */
const MOST_RECURSIONS = 200;

/** These need no test of a key's presence, and shorter code is likelier to be inlined. */
const NEVER_UNDEFINED = /^(string|number|boolean|bigint|null|array|type)$/;

const isRecord = (v: string): string => `typeof ${v}==="object"&&${v}!==null&&!Array.isArray(${v})`;

/** `codec.is` as code. io-ts has no compiler, so this mirrors its built-ins and calls the rest. */
export function inlineGuard(root: Codec, input: string, code: Code): string {
  const recursions = new Set<Codec>();

  const expression = (codec: Codec, v: string): string => {
    const constraint = guards.get(codec.is);
    if (constraint) return code.check(constraint, v);
    const statements = (body: (value: string) => string): string =>
      `${code.define(codec, body)}(${v})`;
    const kind = kindOf(codec, "is");
    switch (kind) {
      case "string":
      case "number":
      case "boolean":
      case "bigint":
      case "undefined":
        return `(typeof ${v}==="${kind}")`;
      case "null":
        return `(${v}===null)`;
      case "literal":
        return `(${v}===${code.literal(codec.value)})`;
      case "wrapper":
        return expression(codec.type, v);
      case "refinement":
        return `(${expression(codec.type, v)}&&!!${code.bind(codec.predicate)}(${v}))`;
      case "recursion":
        if (recursions.add(codec).size > MOST_RECURSIONS) break;
        return statements((value) => `return ${expression(codec.type, value)}`);
      case "array":
      case "readonlyArray":
        // `every` skips holes.
        return statements(
          (value) => `
            if(!Array.isArray(${value}))return false;
            for(let i=0;i<${value}.length;i++){
              const x=${value}[i];
              if((x!==undefined||i in ${value})&&!${expression(codec.type, "x")})return false
            }
            return true`,
        );
      case "tuple":
        return statements((value) => {
          const items = codec.types.map(
            (item, index) => `x=${value}[${index}];if(!${expression(item, "x")})return false;`,
          );
          const fits = `Array.isArray(${value})&&${value}.length===${items.length}`;
          return `if(!(${fits}))return false;let x;${items.join("")}return true`;
        });
      case "type":
      case "partial":
      case "listedRecord":
        return statements((value) => {
          const props = Object.entries(propsOf(codec)).map(([name, prop]) => {
            const key = code.literal(name);
            const absent = NEVER_UNDEFINED.test(kindOf(prop, "is") ?? "")
              ? ""
              : `x===undefined&&!Object.hasOwn(${value},${key})||`;
            const fails = kind === "partial" ? "x!==undefined&&" : absent;
            return `x=${value}[${key}];if(${fails}!${expression(prop, "x")})return false;`;
          });
          return `if(!(${isRecord(value)}))return false;let x;${props.join("")}return true`;
        });
      case "record":
        return statements(
          (value) => `
            if(!(${isRecord(value)}))return ${code.bind(codec.is)}(${value});
            for(const k of Object.keys(${value})){
              if(!${expression(codec.domain, "k")})continue;
              const x=${value}[k];
              if(!${expression(codec.codomain, "x")})return false
            }
            return true`,
        );
      case "union":
      case "intersection":
        return statements((value) => {
          const members = codec.types.map((member) => expression(member, value));
          return `return ${members.join(kind === "union" ? "||" : "&&") || kind !== "union"}`;
        });
      case "taggedUnion":
        return statements((value) => {
          const [tag, groups = []] = tagIndexOf(codec) ?? [];
          const cases = codec.types.map((member, index) => {
            const labels = groups[index]?.map((label) => `case ${code.literal(label)}:`);
            return `${labels?.join("")}return ${expression(member, value)};`;
          });
          return `if(${isRecord(value)})switch(${value}[${code.literal(tag)}]){${cases.join("")}}return false`;
        });
    }
    return `!!${code.bind(codec)}.is(${v})`;
  };
  return expression(root, input);
}
