// What can't be tried is listed by name in gaps.json, so that a new gap fails a test.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { arbitrary, nearMisses } from "type-protocol/fast-check";
import { expect } from "vitest";
import { isJson } from "../differential/catalog/values.ts";
import { SCALE, SEED } from "../differential/trials.ts";
import { POOL } from "./values.js";

/** Each has a `kind`, a reason, and the names of its `exports` by module. */
export const GAPS = JSON.parse(readFileSync(new URL("gaps.json", import.meta.url), "utf8"));

const gapsOf = (kind, { module, name }) =>
  GAPS.filter((gap) => gap.kind === kind && gap.exports[module]?.split(" ").includes(name));

export const isListed = (kind, entry) => gapsOf(kind, entry).length > 0;
export const labelOf = ({ module, name }) => `${module} ${name}`;

/** Throws the error on, unless it is the very one that is listed for this export. */
export function demandListed(entry, error) {
  if (gapsOf("throws", entry).some(({ message }) => error.message.startsWith(message))) return;
  throw new Error(`${labelOf(entry)} throws: ${error.message}`, { cause: error });
}

/** What the action gives, in a list, which is empty if the host throws as it is known to. */
export function unlessKnownToThrow(entry, action) {
  try {
    return [action()];
  } catch (error) {
    demandListed(entry, error);
    return [];
  }
}

/** Some hosts skip the key `__proto__`. */
export const isUsual = (value) => isJson(value) && !JSON.stringify(value).includes('"__proto__"');

/** Chance may give only values beyond JSON at first. */
function draw(values) {
  const drawn = [];
  for (let round = 0; round < 4 && !drawn.some(isUsual); round++) {
    drawn.push(...fc.sample(values, { seed: SEED + round, numRuns: 5 * SCALE }));
  }
  return drawn;
}

const known = new Map();

/** Random values that an export takes, and near misses. */
export function drawnFor(entry) {
  if (isListed("no value", entry)) return { valid: [], misses: [] };
  if (!known.has(entry)) {
    const [valid, misses] = [arbitrary, nearMisses].map((make) => draw(make(entry.type)));
    known.set(entry, { valid, misses });
  }
  return known.get(entry);
}

export function valuesFor(entry) {
  const { valid, misses } = drawnFor(entry);
  return [...POOL, ...valid, ...misses];
}

/** An export must have taken some value, unless it is listed as one that can't. */
export function expectTaken(entry, count, { json }) {
  const kinds = ["no value", "throws", ...(json ? ["no JSON"] : [])];
  if (kinds.some((kind) => isListed(kind, entry))) return;
  expect.soft(count, `values taken by ${labelOf(entry)}`).toBeGreaterThan(0);
}
