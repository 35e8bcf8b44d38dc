// fast-check draws from a pattern, but refuses some flags and constructs, and never returns from a
// negated class that leaves no printable ASCII. So it gets a looser pattern, and the type judges.
import * as fc from "fast-check";
import { cached } from "../api/values.js";
import { guess, NOTHING } from "./values.js";

const ESCAPE = String.raw`\\(?:k<[^>]+>|[1-9]\d*|.)`;
const CLASS = String.raw`\[(?:\\.|[^\]\\])*\]`;
const NESTED_CLASS = String.raw`\[(?:\\.|${CLASS}|[^\]\\])*\]`;
const OPENING = String.raw`\((?:\?(?:<?[=!]|<[^>]+>|[a-z-]*:))?`;

const EMPTY = "a{0}";

// A reference repeats a group, so groups and references leave marks from the private use area.
const [OPEN, CLOSE, REPEAT] = [0xe000, 0xe100, 0xe200];
const mark = (kind: number, group: number): string => String.fromCharCode(kind + group);

function resolveMarks(marked: string): string {
  const [starts, groups]: [number[], string[]] = [[], []];
  let text = "";
  for (const character of marked) {
    const code = character.charCodeAt(0);
    const [kind, group] = [code & ~0xff, code & 0xff];
    if (kind === OPEN) starts[group] = text.length;
    else if (kind === CLOSE) groups[group] = text.slice(starts[group]);
    else text += kind === REPEAT ? (groups[group] ?? "") : character;
  }
  return text;
}

/** A class that lists some of what this one matches: printable ASCII, if there is any. */
function listed(source: string, flags: string): string {
  const pattern = new RegExp(source, flags);
  const codes: number[] = [];
  for (let code = 0x20; code < 0x7f || (codes.length < 8 && code < 0xd800); code++) {
    if (code === 0x7f && codes.length > 0) break;
    if (pattern.test(String.fromCharCode(code))) codes.push(code);
  }
  if (codes.length === 0) return EMPTY;
  return `[${codes.map((code) => `\\u${code.toString(16).padStart(4, "0")}`).join("")}]`;
}

function loosely(pattern: RegExp, keepLookaheads: boolean): fc.Arbitrary<string> {
  const { source, flags } = pattern;
  const hasSets = flags.includes("v");
  const token = new RegExp(`${ESCAPE}|${hasSets ? NESTED_CLASS : CLASS}|${OPENING}|.`, "gs");
  const tokens: string[] = source.match(token) ?? [];
  const isReference = (own: string): boolean => /^\\(k<|[1-9])/.test(own);
  const isMarked = tokens.some(isReference);
  const captures = tokens.filter((own) => /^\((\?<[^=!].*)?$/.test(own));

  const open: { before: string; opening: string; group: number }[] = [];
  let [text, groups] = ["", 0];
  for (const own of tokens) {
    if (own.startsWith("(")) {
      open.push({ before: text, opening: own, group: captures.includes(own) ? ++groups : 0 });
      text = "";
    } else if (own === ")") {
      const { before = "", opening = "", group = 0 } = open.pop() ?? {};
      const isDropped = /[=!]$/.test(opening) && !(keepLookaheads && opening.endsWith("="));
      const inside = `(?:${(!isDropped && text) || EMPTY})`;
      const marked = `(?:${mark(OPEN, group)}${inside}${mark(CLOSE, group)})`;
      text = before + (isMarked && group > 0 ? marked : inside);
    } else if (isReference(own)) {
      text += mark(REPEAT, Number(own.slice(1)) || captures.indexOf(`(?${own.slice(2)}`) + 1);
    } else if (own.startsWith("[^") || (hasSets && own.startsWith("["))) {
      text += listed(own, flags.replace(/[gy]/g, ""));
    } else {
      text += /^\\b$/i.test(own) ? EMPTY : own;
    }
  }
  const kept = flags.replace("v", "u").replace(/[^msu]/g, "");
  const texts = fc.stringMatching(new RegExp(pattern.sticky ? `^(?:${text}).*` : text, kept));
  return isMarked ? texts.map(resolveMarks) : texts;
}

const swapCase = (letter: string): string =>
  letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase();

function inAnyCase(texts: fc.Arbitrary<string>): fc.Arbitrary<string> {
  return fc
    .tuple(texts, fc.nat(255))
    .map(([text, mask]) =>
      Array.from(text, (own, index) => ((mask >> (index % 8)) & 1 ? swapCase(own) : own)).join(""),
    );
}

const made = new WeakMap<RegExp, fc.Arbitrary<string>[]>();

/** Generators of texts that are likely to match. */
export function matching(pattern: RegExp): fc.Arbitrary<string>[] {
  return cached(made, pattern, () =>
    (/\(\?<?=/.test(pattern.source) ? [false, true] : [false])
      .map((keepLookaheads) => guess(() => loosely(pattern, keepLookaheads)))
      .filter((texts) => texts !== NOTHING)
      .map((texts) => (pattern.ignoreCase ? inAnyCase(texts) : texts)),
  );
}

/** The counts in its quantifiers, which are bounds too. */
export function countsIn({ source }: RegExp): number[] {
  return (source.match(/(?<=\{(\d+,)?)\d+(?=[,}])/g) ?? []).map(Number);
}
