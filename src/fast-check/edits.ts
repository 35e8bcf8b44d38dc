// Small changes to a value, chosen by what its shape says. The type decides which are mistakes.

import * as fc from "fast-check";
import type { Keyed } from "../api/values.js";
import type { Check } from "../index.js";
import { edgeLengths } from "./checks.js";
import { edgesOf } from "./leaves.js";
import { alternativesOf, type Of, type Part, partsUnder } from "./parts.js";
import { JUNK } from "./pool.js";
import { pick, type Values } from "./random.js";
import type { Supply } from "./supply.js";
import { disputedTexts, typosOf } from "./texts.js";
import { copy, entriesOf, isPlain, type Key, NOTHING, withEntry, withoutEntry } from "./values.js";

const MOST_ITEMS = 10_001;
const OTHER_KEYS = ["other", "0", "", "constructor"];

/** A value like this one that is likely to be new: for counts of things that must differ. */
function variant(value: unknown, index: number): unknown {
  if (typeof value === "number") return value + index;
  return typeof value === "string" ? value + index.toString(36) : value;
}

function listEdits(outline: Of<"list">, list: unknown[], supply: Supply): unknown[][] {
  const { items, rest, checks, obscure } = outline;
  const itemAt = (index: number): unknown => {
    const part = items[index] ?? rest;
    const item = index < list.length ? list[index] : part ? supply.simplest(part) : NOTHING;
    return item === NOTHING ? null : item;
  };
  const { length } = list;
  const lengths = [length - 1, length + 1, length + 2, items.length, items.length + 1];
  const lists = [...new Set([...edgeLengths(checks, MOST_ITEMS), ...lengths])]
    .filter((own) => own >= 0)
    .map((own) => Array.from({ length: own }, (_, index) => itemAt(index)));
  return obscure ? [...lists, ...lists.map((own) => own.map(variant))] : lists;
}

function objectEdits(outline: Of<"object">, object: Keyed, supply: Supply): unknown[] {
  const { fields, others, checks } = outline;
  const [key = "other", value = null] = (others ? [others.key, others.value] : [])
    .map(supply.simplest)
    .map((own) => (own === NOTHING ? undefined : own));
  const counted = edgeLengths(checks, MOST_ITEMS).map((count) => {
    const entries = [
      ...Object.entries(object),
      ...fields
        .filter((field) => !Object.hasOwn(object, field.key))
        .map((field) => [field.key, supply.simplest(field.type)] as const),
      ...Array.from({ length: count }, (_, index) => [`${variant(key, index)}`, value] as const),
    ];
    return Object.fromEntries(entries.filter(([, own]) => own !== NOTHING).slice(0, count));
  });
  return [
    ...Object.keys(object).map((own) => withoutEntry(object, own)),
    ...OTHER_KEYS.map((own) => withEntry(object, own, value)),
    ...[0, "a"].map((junk) => withEntry(object, "other", junk)),
    ...counted,
  ];
}

function collectionEdits(part: Part, collection: Set<unknown> | Map<unknown, unknown>): unknown[] {
  const isSet = collection instanceof Set;
  const entries = [...collection.entries()];
  const [key = 0, value = null] = entries[0] ?? [];
  const more = (count: number) =>
    Array.from({ length: count }, (_, index) => [variant(key, index + 1), value] as const);
  const all = [
    ...edgeLengths(part.outline.checks, MOST_ITEMS).map((count) =>
      [...entries, ...more(count)].slice(0, count),
    ),
    ...JUNK.map((junk) => [...entries.slice(1), [isSet ? junk : key, junk] as const]),
  ];
  return all.map((own) => (isSet ? new Set(own.map(([item]) => item)) : new Map(own)));
}

/** The changes that keep the value's kind: to each bound and beside it, and to each key. */
export function editsOf(part: Part, value: unknown, supply: Supply): readonly unknown[] {
  const { outline } = part;
  switch (outline.kind) {
    case "list":
      return Array.isArray(value) ? listEdits(outline, value, supply) : [];
    case "object":
      return isPlain(value) ? objectEdits(outline, value, supply) : [];
    case "set":
    case "map":
      return value instanceof Set || value instanceof Map ? collectionEdits(part, value) : [];
    default:
      return [...edgesOf(outline, value), ...slipsOf(value, outline.checks)];
  }
}

function slipsOf(value: unknown, checks: readonly Check[]): unknown[] {
  if (typeof value === "string") return [...typosOf(value), ...disputedTexts(checks, value)];
  return typeof value === "number" ? [value + 1, value - 1, value + 0.5, 0 - value] : [];
}

/** Values of other kinds, and this one as text or inside a list. */
export function strangersTo(value: unknown): unknown[] {
  const isScalar = typeof value === "number" || typeof value === "boolean";
  return [...JUNK, ...(isScalar ? [`${value}`] : []), ...(value === NOTHING ? [] : [[value]])];
}

function pathsIn(value: unknown): Key[][] {
  const below = entriesOf(value).flatMap(([key, item]) =>
    pathsIn(item).map((path) => [key, ...path]),
  );
  return [[], ...below];
}

/** Values that the part takes, each with one change at one place. */
export function editedValues(root: Part, supply: Supply): Values {
  const choices = fc.noBias(fc.tuple(fc.nat(99_999), fc.nat(999), fc.nat(9999), fc.nat(3)));
  return fc.tuple(supply.values(root), choices).map(([whole, [place, option, edit, manner]]) => {
    function change(parts: Part[], value: unknown, [key, ...path]: Key[]): unknown {
      if (key !== undefined) {
        const item = change(partsUnder(parts, key), (value as Keyed)[key], path);
        return withEntry(value, key, item);
      }
      const all = alternativesOf(parts);
      // To replace all of a large value is no small change.
      const keepsKind = manner < 2 || (value === whole && entriesOf(whole).length > 0);
      const edits = keepsKind && all.length > 0 ? editsOf(pick(all, option), value, supply) : [];
      return copy(pick(edits.length > 0 ? edits : strangersTo(value), edit));
    }
    return change([root], whole, pick(pathsIn(whole), place));
  });
}
