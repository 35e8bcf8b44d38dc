import { isObject } from "../api/values.js";

/** All that a member could change in a value with no cycle, at any depth, as a flat list. */
function factsOf(value: unknown, facts: unknown[] = []): unknown[] {
  facts.push(value);
  if (!isObject(value)) return facts;
  facts.push(Object.getPrototypeOf(value), Object.isExtensible(value));
  // Listing the keys of a long array is slow, and they follow from its items.
  if (Array.isArray(value) && value.length > 100) {
    for (const item of value) factsOf(item, facts);
    return facts;
  }
  for (const key of Reflect.ownKeys(value)) {
    facts.push(key);
    factsOf(value[key], facts);
  }
  return facts;
}

/** Returns a function that tells whether `value` is still as it is now. */
export function snapshot(value: unknown): () => boolean {
  const before = factsOf(value);
  return () => {
    const after = factsOf(value);
    return after.length === before.length && after.every((fact, i) => Object.is(fact, before[i]));
  };
}
