import * as fc from "fast-check";
import type { Keyed } from "../api/values.js";
import { lengthsOf } from "./checks.js";
import { isLeaf, type Of, type Outline, type Part } from "./parts.js";
import { pick, type Values } from "./random.js";
import { type Key, NOTHING } from "./values.js";

/** A part of which every value holds `count`. */
interface Need {
  key: Key;
  part: Part;
  count: number;
}

export const NONE: Values = fc.constant(NOTHING);

type Source = (part: Part) => Values;

/** How many items, or keys, must come beyond those that are listed. */
function shortfallOf(outline: Outline): number {
  const listed =
    outline.kind === "list"
      ? outline.items.length
      : outline.kind === "object"
        ? outline.fields.filter(({ optional }) => !optional).length
        : 0;
  return Math.max(0, lengthsOf(outline.checks).min - listed);
}

const requiredItems = ({ items, required, checks }: Of<"list">): readonly Part[] =>
  items.slice(0, Math.max(required, lengthsOf(checks).min));

export function needsOf(outline: Outline): Need[] {
  const count = shortfallOf(outline);
  const many = (key: Key, part: Part | undefined): Need[] =>
    part && count > 0 ? [{ key, part, count }] : [];
  switch (outline.kind) {
    case "list":
      return [
        ...requiredItems(outline).map((part, key) => ({ key, part, count: 1 })),
        ...many(outline.items.length, outline.rest),
      ];
    case "object":
      return outline.fields
        .filter(({ optional }) => !optional)
        .map(({ key, type }) => ({ key, part: type, count: 1 }));
    case "set":
      return many("*", outline.item);
    case "map":
      return [...many("*", outline.key), ...many("*", outline.value)];
    default:
      return [];
  }
}

/** The values that hold only what is needed, each made of its parts' simplest values. */
export function* leastOf(outline: Outline, simplest: (part: Part) => unknown): Generator<unknown> {
  const needs = needsOf(outline);
  switch (outline.kind) {
    case "list":
      return yield needs.flatMap(({ part, count }) => Array(count).fill(simplest(part)));
    case "object": {
      // Optional keys make up a count.
      const count = shortfallOf(outline);
      const spare = outline.fields
        .filter(({ optional, type }) => count > 0 && optional && simplest(type) !== NOTHING)
        .map(({ key, type }) => ({ key, part: type }));
      const all = [...needs, ...spare.slice(0, count)];
      return yield Object.fromEntries(all.map(({ key, part }) => [key, simplest(part)]));
    }
    case "set":
      return yield new Set();
    case "map":
      return yield new Map();
    case "choice":
      for (const { part, wrap } of outline.options) yield wrap(simplest(part));
  }
}

/** About how many parts with parts a value holds directly. */
export function breadthOf(outline: Outline): number {
  const branching = (parts: readonly Part[]): number => parts.filter((own) => !isLeaf(own)).length;
  const unlisted = shortfallOf(outline) + 4;
  switch (outline.kind) {
    case "list":
      return branching(outline.items) + (outline.rest ? unlisted : 0);
    case "object":
      return branching(outline.fields.map(({ type }) => type)) + (outline.others ? unlisted : 0);
    case "choice":
      return 1;
    default:
      return unlisted;
  }
}

const isThere = (value: unknown): boolean => value !== NOTHING;

/** The items or entries that are not listed. */
function unlistedValues(items: Values, outline: Outline, listed: number, lean: boolean, reach = 0) {
  const minLength = shortfallOf(outline);
  const most = Math.max(minLength, lengthsOf(outline.checks).max - listed);
  const maxLength = lean ? minLength : Math.min(most, 2 ** 30);
  const usual = fc.array(items, { minLength, maxLength });
  const longest = fc.array(items, { minLength, maxLength, size: "max" });
  const full = fc.array(items, { minLength: maxLength, maxLength });
  const all = maxLength > reach ? usual : fc.oneof({ arbitrary: usual, weight: 8 }, longest, full);
  return all.map((own) => own.filter(isThere));
}

function entries(key: Values, value: Values): Values {
  return fc.tuple(key, value).map((pair) => (pair.every(isThere) ? pair : NOTHING));
}

function lists(outline: Of<"list">, source: Source, lean: boolean): Values {
  const { rest } = outline;
  const required = requiredItems(outline);
  const items = lean ? required : outline.items;
  const tails = rest
    ? unlistedValues(source(rest), outline, items.length, lean, isLeaf(rest) ? 300 : 0)
    : fc.constant([]);
  const lengths = fc.integer({ min: required.length, max: items.length });
  return fc.tuple(lengths, fc.tuple(...items.map(source)), tails).map(([length, head, tail]) => {
    const end = head.includes(NOTHING) ? Math.min(length, head.indexOf(NOTHING)) : length;
    return end < head.length ? head.slice(0, end) : [...head, ...tail];
  });
}

function objects(outline: Of<"object">, source: Source, lean: boolean): Values {
  const fields = outline.fields.filter(({ optional }) => !(optional && lean));
  const values = fields.map(({ type, optional }) =>
    optional ? fc.option(source(type), { nil: undefined, freq: 3 }) : source(type),
  );
  const { others } = outline;
  const rest = others
    ? unlistedValues(entries(source(others.key), source(others.value)), outline, 0, lean)
    : fc.constant([]);
  const listed = new Set(outline.fields.map(({ key }) => key));
  const all = fc.tuple(fc.tuple(...values), rest).map(([own, more]) => {
    const present = fields
      .map(({ key }, index) => [key, own[index]] as const)
      .filter(
        ([, value], index) => isThere(value) && !(value === undefined && fields[index]?.optional),
      );
    const added = (more as [unknown, unknown][])
      .map(([key, value]) => [String(key), value] as const)
      .filter(([key]) => !listed.has(key));
    return Object.fromEntries([...present, ...added]);
  });
  return outline.obscure && fields.length > 1 ? fc.oneof(all, withEqualFields(all)) : all;
}

/** A refinement often wants a field repeated, as with a password. Chance would never do that. */
function withEqualFields(all: fc.Arbitrary<Keyed>): Values {
  return fc.tuple(all, fc.nat(999), fc.nat(999)).map(([object, from, to]) => {
    const keys = Object.keys(object);
    return keys.length < 2 ? object : { ...object, [pick(keys, to)]: object[pick(keys, from)] };
  });
}

/**
 * A generator for a part that has parts. Not all that it gives need pass.
 * A `lean` one holds only what is needed, so that recursion ends.
 */
export function branchValues(outline: Outline, source: Source, lean: boolean): Values {
  switch (outline.kind) {
    case "list":
      return lists(outline, source, lean);
    case "object":
      return objects(outline, source, lean);
    case "set":
      return unlistedValues(source(outline.item), outline, 0, lean).map((items) => new Set(items));
    case "map":
      return unlistedValues(
        entries(source(outline.key), source(outline.value)),
        outline,
        0,
        lean,
      ).map((pairs) => new Map(pairs as [unknown, unknown][]));
    case "choice": {
      const options = outline.options.filter(({ part }) => !lean || isLeaf(part));
      if (options.length === 0) return NONE;
      return fc.oneof(...options.map(({ part, wrap }) => source(part).map(wrap)));
    }
    default:
      return NONE;
  }
}
