import type { Code } from "../api/code.js";
import { isConstraint } from "../api/constraint.js";
import type { Rest } from "../api/shape.js";
import { cached, isObject } from "../api/values.js";
import { failsCheck } from "../shapes/checks.js";
import { absenceOf, type ObjectTree, type Tree } from "../shapes/tree.js";
import { isAmong } from "./containers.js";

// Code for a host of which nothing is known but its shapes. Those speak only of JSON, so for any
// other value it gives `undefined`. It runs no step of a user's either, but lists them in `$j`, and so
// the host can take over at any point.

/** The first key of a path, and the others. Putting a key in front of an array would be slow. */
export type Trail = readonly [key?: PropertyKey, rest?: Trail];

/** A part that is left to the host, with the value that it met. */
export type Step<Part> = readonly [part: Part, value: unknown, trail: Trail];

interface HostTraits<Part> {
  /** Nothing, for a part that is left to the host. */
  read(part: Part): Tree<Part> | false;
  /** More than a verdict is wanted. */
  readonly converts?: unknown;
  /** A container gives its input back, unless a part has changed. Else it builds a new one. */
  readonly inPlace?: unknown;
}

/** In place of an output, for a value that the host is sure to refuse. */
const REFUSED = Symbol();

function refusalOf(value: unknown): symbol | undefined {
  const isJson = isObject(value)
    ? Object.getPrototypeOf(value) === Object.prototype || Array.isArray(value)
    : value === null ||
      typeof value === "string" ||
      typeof value === "boolean" ||
      (Number.isFinite(value) && !Object.is(value, -0));
  return isJson ? REFUSED : undefined;
}

/** A getter may build new parts for ever. Past these counts, the host is asked. */
const MOST_NESTED = 60;
const MOST_PARTS = 3000;

/** A call that gives the output for `$v`. There is none if `root` itself is left to the host. */
export function exactCode<Part extends object>(
  root: Part,
  { read, converts, inPlace }: HostTraits<Part>,
  code: Code,
): string | undefined {
  const builds = converts && !inPlace;
  const refused = code.bind(REFUSED);
  const refusal = code.bind(refusalOf);
  /** How many unions have been entered. */
  const unions = `${code.bind([0])}[0]`;
  // The host knows nothing of a part that is a type of ours.
  const step = (part: Part, value: string, key = ""): string =>
    isConstraint(part) ? "return;" : `$j.push([${code.bind(part)},${value},[${key}]]);`;

  const trees = new Map<Part, Tree<Part> | undefined>();
  let depth = 0;
  const treeOf = (part: Part): Tree<Part> | undefined =>
    cached(trees, part, () => {
      try {
        const tree =
          depth < MOST_NESTED && trees.size < MOST_PARTS && !isConstraint(part) && read(part);
        return tree ? { ...tree } : undefined;
      } catch {
        // A getter is not ready.
        return undefined;
      }
    });

  /** Statements that refuse a value unless it meets a condition, and then a tree's checks. */
  const refuseUnless = ({ checks = [] }: Tree<Part>, value: string, condition: unknown): string =>
    `if(!(${condition})${checks.map((check) => `||${code.bind(failsCheck)}(${code.bind(check)},${value})`).join("")})return ${refusal}(${value});`;

  function leafCode(part: Part, value: string): string | undefined {
    const tree = treeOf(part);
    switch (tree?.kind) {
      case "any":
        return refuseUnless(tree, value, `${value}!==undefined`);
      case "string":
      case "boolean":
        return refuseUnless(tree, value, `typeof ${value}==="${tree.kind}"`);
      case "number":
        return refuseUnless(tree, value, `Number.isFinite(${value})`);
      case "literal":
        return refuseUnless(
          tree,
          value,
          `${isAmong(tree.values, value, code)}&&${refusal}(${value})`,
        );
      default:
        return undefined;
    }
  }

  const call = (part: Part, value: string): string =>
    `${code.define(part, () => {
      depth++;
      const lines = levelCode(part) ?? step(part, "$v");
      depth--;
      return `let o=$v,n=$j.length,x;${lines}return o`;
    })}(${value},$j)`;

  /** Statements that put a part's output in `value`. */
  const partCode = (part: Part, value: string, key: string): string =>
    leafCode(part, value) ??
    `n=$j.length;
    if((${value}=${call(part, value)})===undefined||${value}===${refused})return ${value};
    while(n<$j.length)$j[n][2]=[${key},$j[n++][2]];`;

  function listCode(items: readonly Part[], rest: Rest<Part>): string {
    const at = (part: Part): string =>
      `{x=$v[i];${partCode(part, "x", "i")}${builds ? "o[i]=x;" : ""}i++}`;
    return `if(!Array.isArray($v))return ${refusal}($v);
      if($v.constructor!==Array)return;
      let i=0;
      ${builds ? "o=new Array($v.length);" : ""}
      ${items.map(at).join("")}
      while(i<$v.length)${typeof rest === "string" ? "return;" : at(rest)}`;
  }

  function keyedCode(fields: ObjectTree<Part>["fields"], rest: Rest<Part>, keyTest = ""): string {
    let [reads, tests, literal, added] = ["", "", "", ""];
    for (const [index, field] of fields.entries()) {
      const [x, key] = [`x${index}`, code.literal(field.key)];
      const absent = absenceOf(field);
      const ifAbsent = {
        refused: `return ${refused}`,
        asked: step(field.type, x, key),
        skipped: "",
        tried: "return",
      };
      reads += `let ${x}=$v[${key}];`;
      tests += `if(${x}===undefined&&!(${key} in $v)){${ifAbsent[absent]}}else{${partCode(field.type, x, key)}}`;
      // As many fields as can be go into one literal, which is far faster than adding them.
      if (absent === "skipped") added += `if(${x}!==undefined)o[${key}]=${x};`;
      else if (added) added += `o[${key}]=${x};`;
      else literal += `${key}:${x},`;
    }
    const put = builds ? "o[k]=x" : "";
    const other =
      typeof rest === "string"
        ? { keep: put, strip: converts && inPlace ? "return" : "", forbid: "return" }[rest]
        : partCode(rest, "x", "k") + put;
    const keys = fields.map(({ key }) => key);
    const others = `const keys=Object.keys($v);
      if(keys.length<Reflect.ownKeys($v).length)return;
      for(const k of keys)if(!${isAmong(keys, "k", code)}){
        if(k==="prototype"||k in Object.prototype${keyTest})return;
        x=$v[k];
        ${other}
      }`;
    // Once it has read a field, V8 knows the prototype.
    return `if(typeof $v!=="object"||!$v)return ${refusal}($v);
      ${reads}
      if(Object.getPrototypeOf($v)!==Object.prototype)return;
      ${tests}
      ${builds ? `o={${literal}};${added}` : ""}
      ${other || (converts && inPlace) ? others : ""}`;
  }

  function levelCode(part: Part): string | undefined {
    const tree = treeOf(part);
    /** What a step makes of its value may decide among members, so the host then gets them all. */
    const membersCode = (members: readonly Part[], goesOnAt = refused): string =>
      `${members.map((member) => `(o=${call(member, "$v")})===${goesOnAt}`).join("&&") || "return"};
      if(o===undefined||o===${refused})return o;
      if($j.length>n){$j.length=n;${step(part, "$v")}return $v}`;
    const checks = tree && refuseUnless(tree, "$v", true);
    switch (tree?.kind) {
      case "array":
        return listCode([], tree.item) + checks;
      case "tuple":
        return listCode(tree.items, tree.rest) + checks;
      case "object":
        return tree.fields.some(({ key }) => key in Object.prototype)
          ? undefined
          : keyedCode(tree.fields, tree.rest) + checks;
      case "record":
        return (
          leafCode(tree.key, "k") &&
          keyedCode([], tree.value, `||${call(tree.key, "k")}!==k`) + checks
        );
      case "wrapper":
        return `if($v!==null||${!tree.nullable}){${membersCode([tree.inner])}}${checks}`;
      case "union":
        // To go on after a member that has met a further union may take exponential time.
        return `const u=++${unions};${membersCode(tree.members, `${refused}&&(u===${unions}||(o=undefined))`)}${checks}`;
      case "intersection":
        // Hosts merge new outputs in their own ways.
        return inPlace ? membersCode(tree.members, "$v") + checks : undefined;
      default:
        return leafCode(part, "$v");
    }
  }

  return levelCode(root) && call(root, "$v");
}
