import { types } from "node:util";
import { KEYS } from "../shapes.ts";
import { diceOf } from "./dice.ts";
import { JUNK, SYMBOL } from "./pools.ts";
import { build, checkOf, formOf, print, simplest } from "./recipes.ts";

const isPlain = (value) =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** Whether the value would come back from JSON as it is. */
export function isJson(value) {
  if (Array.isArray(value)) return Array.from(value).every(isJson);
  if (isPlain(value))
    return Reflect.ownKeys(value).every((key) => typeof key === "string" && isJson(value[key]));
  if (typeof value === "number") return Number.isFinite(value) && !Object.is(value, -0);
  return value === null || typeof value === "string" || typeof value === "boolean";
}

/** A copy that a host may freeze or change. What has hidden state is shared. */
export function copy(value) {
  if (typeof value !== "object" || value === null) return value;
  if (types.isDate(value)) return new Date(value);
  if (value instanceof RegExp) return new RegExp(value);
  if (value instanceof String) return Object(`${value}`);
  if (value instanceof Map) return new Map(Array.from(value, copy));
  if (value instanceof Set) return new Set(Array.from(value, copy));
  if (Array.isArray(value) && Object.getPrototypeOf(value) === Array.prototype)
    return value.map(copy);
  if (Symbol.toStringTag in value) return value;
  const properties = Object.getOwnPropertyDescriptors(value);
  for (const key of Reflect.ownKeys(properties)) {
    if ("value" in properties[key]) properties[key].value = copy(properties[key].value);
  }
  const prototype = Object.getPrototypeOf(value);
  const isData = prototype !== null && Object.keys(prototype).length > 0;
  return Object.create(isData ? copy(prototype) : prototype, properties);
}

const JSON_EDITS = {
  array: [
    (items, _, junk) => [...items, junk],
    (items) => items.slice(0, -1),
    (items) => [...items, ...items.slice(0, 1)],
  ],
  object: [
    (object, key, junk) => ({ ...object, [key]: junk }),
    (object) => Object.fromEntries(Object.entries(object).slice(1)),
  ],
};

const EDITS = {
  array: [
    ...JSON_EDITS.array,
    (items) => Array(1).concat(items.slice(1)),
    (items) => [...items, undefined],
    (items) => ({ ...items, length: items.length }),
  ],
  object: [
    ...JSON_EDITS.object,
    (object) => Object.create(object),
    (object, key, junk) => Object.setPrototypeOf({ ...object }, { [key]: junk }),
    (object) => Object.setPrototypeOf({ ...object }, null),
    (object) => Object.setPrototypeOf({ ...object }, class Instance {}.prototype),
    (object, _, junk) => ({ ...object, [SYMBOL]: junk }),
    (object, key) => ({ ...object, [Object.keys(object)[0] ?? key]: undefined }),
    (object, key) =>
      Object.defineProperty({ ...object }, Object.keys(object)[0] ?? key, { enumerable: false }),
  ],
};

/** Values that fit the recipe, or nearly. A recipe with no parts gets its whole pool. */
export function valuesNear(catalog, recipe, seed, { json, size = 12, keys = KEYS } = {}) {
  const dice = diceOf(seed);
  const admitted = (values) => (json ? values.filter(isJson) : values);
  const junk = admitted(JUNK);
  const edits = json ? JSON_EDITS : EDITS;

  function poolOf({ kind, checks }) {
    const more = checks.flatMap((name) => checkOf(catalog, kind, name)[1] ?? []);
    return admitted([...formOf(catalog, kind).pool, ...more]);
  }

  /** Mostly what passes, or else a schema of several parts would refuse nearly all. */
  function leafMaker(leaf) {
    const pool = poolOf(leaf);
    if (formOf(catalog, leaf.kind).async) return () => dice.pick(pool);
    const schema = build(catalog, leaf);
    const good = pool.filter((value) => {
      try {
        return catalog.parse ? catalog.parse(schema, copy(value)) : !schema.validate(value).issues;
      } catch {
        return false;
      }
    });
    return () => dice.pick(good.length > 0 && !dice.oneIn(8) ? good : pool);
  }

  const editsFor = (value) =>
    Array.isArray(value) ? edits.array : isPlain(value) ? edits.object : [];

  function spoil(value) {
    const own = editsFor(value);
    if (own.length === 0 || dice.oneIn(5)) return dice.pick(junk);
    return dice.pick(own)(value, dice.pick(["a", ...keys]), dice.pick(junk));
  }

  function maker(part) {
    const { pool, value } = formOf(catalog, part.kind);
    if (pool) return leafMaker(part);
    const parts = part.parts.map((inner) => spoiling(inner, maker(inner)));
    return () => value(parts, part.keys, dice);
  }

  function spoiling(part, make) {
    const odds = part.parts.length > 0 ? 5 : 16;
    return () => (dice.oneIn(odds) ? spoil(make()) : make());
  }

  function forLeaf() {
    // The kind alone has met all of the junk.
    const others = recipe.checks.length > 0 ? junk.filter(() => dice.oneIn(4)) : junk;
    return [...poolOf(recipe), ...others];
  }

  function forBranch() {
    const make = maker(recipe);
    const near = Array.from({ length: size }, spoiling(recipe, make));
    if (recipe.parts.some(({ parts }) => parts.length > 0)) return near;
    // Where all parts are leaves, it is cheap to leave less to chance.
    const edited = editsFor(make()).flatMap((edit) => {
      const value = make();
      return editsFor(value).includes(edit) ? [edit(value, recipe.keys[1], dice.pick(junk))] : [];
    });
    return [...near, ...edited, ...junk.filter(() => isSimplest || dice.oneIn(8))];
  }

  const isSimplest = print(recipe) === print(simplest(catalog, recipe.kind));
  const values = formOf(catalog, recipe.kind).pool ? forLeaf() : forBranch();
  // A form may still put in `undefined`, for a key that is absent.
  return json
    ? JSON.parse(
        JSON.stringify(values, (_, item) => (typeof item === "bigint" ? Number(item) : item)),
      )
    : values.map(copy);
}
