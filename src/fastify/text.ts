import { memoized } from "../api/values.js";
import { compile, type Shape, shapeOf, type Type } from "../index.js";
import { isReady } from "./json.js";

// Code that knows an object's keys writes it faster than `JSON.stringify` does. A shape is only a
// hint here: whatever does not look as it says is left to `JSON.stringify`.

type Write = (value: unknown) => string;

/** Thrown for a value that is not ready for JSON as it stands. */
const UNREADY = Symbol();

const whole: Write = (value) => {
  const text = isReady(value) && JSON.stringify(value);
  if (!text) throw UNREADY;
  return text;
};

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what JSON escapes
const ESCAPED = /["\\\u0000-\u001f\ud800-\udfff]/;

/** Whether an object has none but these keys, in this order, and no `toJSON`. */
const IS_EXPECTED = `
  if(v?.constructor!==Object||v.toJSON)return whole(v);
  let i=0;
  for(const k in v)while(k!==keys[i++])if(i>=keys.length)return whole(v);`;

function writerFor(shape: Shape): Write | undefined {
  return compile<Write>(({ bind, literal }) => {
    /** Adds `x` to the text `s`, after `first` if that is empty, and else after `later`. */
    const add = (part: Type, first: string, later: string): string => {
      const lead = (more = ""): string => `(s?${literal(later + more)}:${literal(first + more)})`;
      return `s+=typeof x==="string"&&!${bind(ESCAPED)}.test(x)?${lead('"')}+x+'"'
        :x===true?${lead("true")}:x===false?${lead("false")}
        :${lead()}+(Number.isFinite(x)?x:${bind(writerOf(part))}(x));`;
    };
    if (shape.kind === "array") {
      return `(v)=>{
        if(!Array.isArray(v)||v.toJSON)return ${bind(whole)}(v);
        let s="";
        for(let i=0;i<v.length;i++){const x=v[i];${add(shape.item, "[", ",")}}
        return s?s+"]":"[]"
      }`;
    }
    const { fields } = shape as Shape & { kind: "object" };
    const lines = fields.map(({ key, type }) => {
      const name = `${JSON.stringify(key)}:`;
      return `if((x=v[${literal(key)}])!==undefined)${add(type, `{${name}`, `,${name}`)}`;
    });
    return `(v)=>{
      const whole=${bind(whole)},keys=${bind(fields.map(({ key }) => key))};
      ${IS_EXPECTED}
      let s="",x;
      ${lines.join("\n")}
      return s?s+"}":"{}"
    }`;
  });
}

const writerOf: (type: Type) => Write = /* @__PURE__ */ memoized((type: Type) => {
  let write: Write | undefined;
  return (value) => {
    // Not before a value gets here, as a type may be recursive.
    write ??= pick(type);
    return write(value);
  };
});

function pick(type: Type): Write {
  const shape = shapeOf(type);
  const isCompilable =
    shape.kind === "object"
      ? !shape.fields.some(({ key }) => key in Object.prototype)
      : shape.kind === "array";
  return (isCompilable && writerFor(shape)) || whole;
}

/** What `JSON.stringify` gives, unless `forJson` has something to change or to refuse. */
export function textOf(type: Type, value: unknown): string | undefined {
  try {
    return writerOf(type)(value);
  } catch {
    return undefined;
  }
}
