import * as fc from "fast-check";
import type { Check } from "../index.js";
import { checksOf, edgeLengths, lengthsOf, seemsToPass } from "./checks.js";
import { inFormat } from "./formats.js";
import { countsIn, matching } from "./patterns.js";
import type { Values } from "./random.js";

const LONGEST = 2 ** 21;

function patternsOf(checks: readonly Check[]): RegExp[] {
  return checksOf(checks, "pattern", "format").flatMap((check) =>
    check.kind === "pattern" ? [check.value] : (check.pattern ?? []),
  );
}

/** Repeats the character at a place, or cuts characters out there. */
function resizedAt(text: string, length: number, place: number): string {
  const growth = length - text.length;
  const at = Math.min(place, growth < 0 ? length : Math.max(text.length - 1, 0));
  const filler = growth < 0 ? "" : (text[at] ?? "a").repeat(growth);
  return text.slice(0, at) + filler + text.slice(at - Math.min(growth, 0));
}

/** A text of that length. If it can, it still has the form that the checks ask for. */
function resized(text: string, length: number, checks: readonly Check[]): string {
  const form = checksOf(checks, "pattern", "format");
  const places = [text.length, ...Array(Math.min(text.length, 40)).keys()];
  const place = places.find((own) => seemsToPass(form, resizedAt(text, length, own)));
  // A cut may have split a surrogate pair.
  return resizedAt(text, length, place ?? text.length).replace(/\p{Surrogate}/gu, "a");
}

/** Texts like this one, with lengths at and beside each bound. */
export function edgeTexts(checks: readonly Check[], text: string): string[] {
  const lengths = edgeLengths(checks, LONGEST);
  const counted = checksOf(checks, "pattern")
    .flatMap(({ value }) => countsIn(value))
    .filter((count) => count > 1 && count < 10_000)
    .flatMap((count) => [count - 1, count].map((more) => text.length + more).concat(count));
  return [...new Set([...lengths, ...counted])].map((length) => resized(text, length, checks));
}

/** Texts whose length is disputed: hosts count an emoji as one or two, and may trim first. */
export function disputedTexts(checks: readonly Check[], text: string): string[] {
  return edgeLengths(checks, LONGEST).flatMap((length) => [
    "😀".repeat(length),
    ` ${resized(text, length, checks)}`,
  ]);
}

/** Slips of the finger. */
export function typosOf(text: string): string[] {
  const slips = [..." \n!-_.aA0é"].flatMap((slip) => [text + slip, slip + text.slice(1)]);
  return [text.slice(0, -1), text.slice(1), text.toUpperCase(), text.toLowerCase(), ...slips];
}

/** Those that hold the start come first, and those that hold the end last. */
const rank = ({ source }: RegExp): number =>
  Number(source.endsWith("$")) - Number(source.startsWith("^"));

export function texts(checks: readonly Check[]): Values[] {
  const { min, max } = lengthsOf(checks);
  if (min > Math.min(max, LONGEST)) return [];
  const patterns = patternsOf(checks).sort((a, b) => rank(a) - rank(b));
  const formats = checksOf(checks, "format").flatMap(({ value }) => inFormat(value));
  const formed = [...formats, ...patterns.flatMap(matching)];
  if (patterns.length + formats.length > 1) {
    const pieces = patterns.flatMap((pattern) => matching(pattern).slice(0, 1));
    formed.push(fc.tuple(...pieces).map((all) => all.join("")));
  }
  if (formed.length === 0) {
    // Longer ones are stretched, as fast-check shrinks a text by recursion over its characters.
    const lengths = { minLength: Math.min(min, 100), maxLength: Math.min(max, LONGEST) };
    const ascii = { arbitrary: fc.string(lengths), weight: 4 };
    formed.push(fc.oneof(ascii, fc.string({ ...lengths, unit: "binary" })));
  }
  const fit = (text: string): string =>
    text.length < min || text.length > max
      ? resized(text, text.length < min ? min : max, checks)
      : text;
  return formed.map((own) => own.map(fit));
}
