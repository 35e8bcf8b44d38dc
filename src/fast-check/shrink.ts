// Shrinking for values that no generator made: those at a bound, and those that were edited.
import * as fc from "fast-check";
import type { Draw, Test } from "./random.js";
import { entriesOf, withEntry, withoutEntry } from "./values.js";

const integers = fc.maxSafeInteger();

function* smallerIntegers(integer: number): Generator<number> {
  for (const { value } of integers.shrink(integer, undefined)) yield value;
}

function* smallerThan(value: unknown): Generator<unknown> {
  if (typeof value === "number") {
    if (Number.isSafeInteger(value)) yield* smallerIntegers(value);
    else yield* [0, Math.trunc(value), value % 1].map((own) => own + 0).filter(isBelow(value));
  }
  if (typeof value === "string" || Array.isArray(value)) {
    for (const length of smallerIntegers(value.length)) yield value.slice(0, length);
    if (value.length > 100) return;
  }
  if (typeof value === "string") {
    const characters = [...value];
    for (const index of characters.keys()) yield characters.toSpliced(index, 1).join("");
  }
  const entries = entriesOf(value);
  for (const [key] of entries) yield withoutEntry(value, key);
  for (const [key, item] of entries) {
    for (const smaller of smallerThan(item)) yield withEntry(value, key, smaller);
  }
}

const isBelow = (limit: number) => (number: number) => Math.abs(number) < Math.abs(limit);

/** When a draw's own shrinks are used up, it goes on by its structure. */
export function thoroughly(draw: Draw, test: Test): Draw {
  return {
    value: draw.value,
    *shrinks() {
      for (const smaller of draw.shrinks()) yield thoroughly(smaller, test);
      yield* shrinking(draw.value, test).shrinks();
    },
  };
}

/** A value that shrinks to the smaller ones that pass. */
export function shrinking(value: unknown, test: Test): Draw {
  return {
    value,
    *shrinks() {
      for (const smaller of smallerThan(value)) if (test(smaller)) yield shrinking(smaller, test);
    },
  };
}
