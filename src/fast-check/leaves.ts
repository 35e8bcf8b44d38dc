import * as fc from "fast-check";
import type { Check } from "../index.js";
import { checksOf, edgeLengths, lengthsOf } from "./checks.js";
import { bigints, dates, edgeBigints, edgeDates, edgeNumbers, numbers } from "./numbers.js";
import type { Outline } from "./parts.js";
import {
  FORMATTED,
  JSON_VALUES,
  JUNK,
  LISTS,
  NUMBERS,
  OBJECTS,
  otherValues,
  TEXTS,
} from "./pool.js";
import type { Values } from "./random.js";
import { edgeTexts, texts } from "./texts.js";

const MOST_BYTES = 2 ** 24;

/** How to make an instance of a class that holds bytes. */
function bytesInto(own: unknown): ((bytes: Uint8Array<ArrayBuffer>) => unknown)[] {
  if (own === Uint8Array) return [(bytes) => bytes];
  if (own !== globalThis.File && own !== globalThis.Blob) return [];
  return ["text/plain", "image/png", "image/jpeg", "application/pdf", "application/json"].map(
    (type) => (bytes) => new File([bytes], "file", { type }),
  );
}

function instances(own: unknown, checks: readonly Check[]): Values[] {
  if (own === Date) return dates(checks);
  const { min, max } = lengthsOf(checks);
  if (min > Math.min(max, 1000)) return [];
  const bytes = fc.uint8Array({ minLength: min, maxLength: Math.min(max, MOST_BYTES) });
  return bytesInto(own).map((make) => bytes.map(make));
}

/** Generators for a part that has no parts. Not all that they give need pass. */
export function leafValues(outline: Outline): Values[] {
  const { checks } = outline;
  switch (outline.kind) {
    case "string":
      return texts(checks);
    case "number":
      return numbers(checks);
    case "bigint":
      return bigints(checks);
    case "instance":
      return instances(outline.class, checks);
    case "any":
    case "opaque":
      if (outline.kind === "opaque" && outline.examples.length > 0) return [];
      return [fc.jsonValue({ maxDepth: 2 }), ...texts(checks), ...numbers(checks)];
    default:
      // Their edges are all their values.
      return [];
  }
}

/** Values at and beside the bounds of a part that has no parts, on both sides. */
export function edgesOf(outline: Outline, near?: unknown): readonly unknown[] {
  const { checks } = outline;
  const text = typeof near === "string" ? near : "";
  switch (outline.kind) {
    case "string":
      return [text, ...edgeTexts(checks, text)];
    case "number":
      return edgeNumbers(checks);
    case "bigint":
      return edgeBigints(checks);
    case "boolean":
      return [false, true];
    case "symbol":
      return [Symbol("a"), Symbol.iterator];
    case "literal":
      return outline.values;
    case "instance":
      if (outline.class === Date) return edgeDates(checks);
      return bytesInto(outline.class).flatMap((make) =>
        edgeLengths(checks, MOST_BYTES).map((length) => make(new Uint8Array(length))),
      );
    case "any":
    case "opaque":
      return checks.length > 0 ? [...edgeNumbers(checks), ...edgeTexts(checks, text)] : [];
    default:
      return [];
  }
}

/** The common values that are worth trying on a part. */
export function poolFor({ kind, checks, obscure }: Outline): readonly unknown[] {
  switch (kind) {
    case "string":
      return obscure || checksOf(checks, "format", "pattern").length > 0
        ? [...TEXTS, ...FORMATTED]
        : TEXTS;
    case "number":
      return NUMBERS;
    case "list":
      return obscure ? LISTS : [];
    case "object":
      return obscure ? OBJECTS : [];
    case "instance":
      return otherValues();
    case "any":
      return obscure ? [...JSON_VALUES, ...otherValues()] : JUNK;
    case "opaque":
    case "choice":
      return obscure ? [...JSON_VALUES, ...otherValues()] : [];
    default:
      return [];
  }
}
