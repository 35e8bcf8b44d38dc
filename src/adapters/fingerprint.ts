import { digest } from "../api/identity.js";
import { cached } from "../api/values.js";

// The one file that reads the source of functions, and only to recognise a published one.

const sourceOf = (action: unknown): string =>
  typeof action === "function" ? Function.prototype.toString.call(action) : "";

/** Whether two functions are one, closures aside. Both must be of one copy of their library. */
export function isSameCode(one: unknown, other: unknown): boolean {
  return typeof one === "function" && sourceOf(one) === sourceOf(other);
}

const digests = /* @__PURE__ */ new Map<string, string>();

/** Equal for the very same texts, as a package publishes them. */
export function digestOf(...actions: unknown[]): string {
  const text = actions.map(sourceOf).join("");
  return cached(digests, text, () => digest(text).slice(-12));
}

const TOKEN =
  /\/\/.*|\/\*[\s\S]*?\*\/|(["'`])(?:\\.|(?!\1).)*\1|\(0,\s*[\w$.]+\)|\bvoid 0|![01]\b|\.\.\.|\.\s*[a-z_$][\w$]*|\d[\w.]*|[\w$]+|[=!]==?|=>|[<>]=?|&&|\|\||\?\?|\S/gi;

/** The members of values. Any other name after a dot may be an import, which bundlers rename. */
const MEMBER =
  /^\.(is|validate|decode|encode|_def|shape|error|value|length|size|wrap|call|test|parse|trim|getTime|isInteger|to[A-Z]\w+)$/;
const KEPT =
  /^(new|typeof|instanceof|in|try|throw|for|while|await|async|this|null|isNaN|BigInt|Date|JSON|Map|Number|Set|[-+*/%[]|\.\.\.|\?\?)$/;
/** A minifier may write each in place of the others of its group. */
const GROUPS = [
  ["?", "if", "&&", "||"],
  ["==", "===", "!=", "!=="],
  ["<", ">"],
  ["<=", ">="],
  ["true", "!0"],
  ["false", "!1"],
  ["undefined", "void 0"],
];
const NO_CALLEE = /^(function|return|if|else|for|while|catch|typeof|async|[^\w$)\]]+)$/;

function traceOf(token: string, before = "="): string | undefined {
  if (/^["'`]/.test(token)) return `"${token.slice(1, -1)}"`;
  if (/^\d/.test(token)) return `${Number(token)}`;
  if (token === "(") return NO_CALLEE.test(before) ? undefined : "()";
  const isKept = MEMBER.test(token) || KEPT.test(token);
  return isKept ? token : GROUPS.find((group) => group.includes(token))?.[0];
}

/**
 * What bundling and minifying leave of a whole function, in no order: each constant, call, branch,
 * operator and member. What it leaves out, such as which variable is meant, a sample must settle.
 */
export function fingerprintOf(action: unknown): string {
  const tokens = (sourceOf(action).match(TOKEN) ?? []).filter((token) => !/^\/[/*]/.test(token));
  return tokens
    .flatMap((token, index) => traceOf(token.replace(/^\.\s+/, "."), tokens[index - 1]) ?? [])
    .sort()
    .join(" ");
}

/** Whether a function takes nothing, and only gives a variable, or this member of one. */
export function givesVariable(action: unknown, member = ""): boolean {
  const match = /^\(\)\s*=>\s*[\w$]+(?:\.(\w+))?$/.exec(sourceOf(action));
  return match !== null && (match[1] ?? "") === member;
}

/**
 * The members and the texts that a function names, in order, which minifying leaves alone. By them an
 * adapter can tell a function of its host's from one that has been put in its place.
 */
export const signatureOf = (action: unknown): string =>
  Array.from(sourceOf(action).matchAll(/[."'`]([\w~]+)/g), ([, name]) => name).join();

/** The method of its one argument that a function calls, if it does nothing else. */
export const methodCalledBy = (action: unknown): string | undefined =>
  /^\(?([\w$]+)\)?\s*=>\s*\1\.(\w+)\(\)$/.exec(sourceOf(action))?.[2];

/**
 * Whether a function has this fingerprint, and gives these results. It is called only once it is
 * known to be so small that no one could tell.
 */
export function isPublished(
  action: unknown,
  fingerprint: string,
  ...samples: (readonly [input: unknown, result: unknown])[]
): boolean {
  if (fingerprintOf(action) !== fingerprint) return false;
  try {
    return samples.every(
      ([input, result]) => Reflect.apply(action as () => void, null, [input]) === result,
    );
  } catch {
    return false;
  }
}
