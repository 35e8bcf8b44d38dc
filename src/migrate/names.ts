import { isIdentifier } from "./text.js";

const KEYWORDS = `arguments await break case catch class const continue debugger default delete do else
  enum eval export extends false finally for function if implements import in instanceof interface
  let new null package private protected public return static super switch this throw true try
  typeof var void while with yield`;
const TYPE_KEYWORDS = `any as bigint boolean infer keyof never number object readonly string symbol
  undefined unique unknown`;
/** The globals that printed code uses, and those that a CommonJS build of it would. */
const GLOBALS = `BigInt Date Error Infinity Map Math NaN NonNullable Number Object RegExp ReturnType
  Set String exports globalThis require`;

export function pascalCase(text: string): string {
  const words = text.match(/[\p{L}\p{Nd}]+/gu) ?? [];
  return words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
}

/** Hands out each name of a module's scope once. */
export function scope(taken: readonly string[]): (wish: string) => string {
  const names = new Set([...`${KEYWORDS} ${TYPE_KEYWORDS} ${GLOBALS}`.split(/\s+/), ...taken]);
  return (wish) => {
    const stem =
      [wish, pascalCase(wish), `Schema${pascalCase(wish)}`].find(isIdentifier) ?? "Schema";
    let name = stem;
    for (let count = 1; names.has(name); count++) name = `${stem}Schema${count > 1 ? count : ""}`;
    names.add(name);
    return name;
  };
}
