import assert from "node:assert/strict";
import { unroll } from "./shapes.ts";
import { show } from "./trials.ts";
import { isRecord } from "./values.ts";

/** No shape that gets a mistake accepts a bigint. */
const WRONG = 1n;

/** Each copy of a good value with one mistake in it. `fits` tells which member of a union has it. */
export function* mistakesIn(shape, value, fits) {
  const inside = (part, item = value) => mistakesIn(part, item, fits);
  function* at(key, part) {
    for (const item of inside(part, value[key])) {
      yield Array.isArray(value) ? value.with(key, item) : { ...value, [key]: item };
    }
  }
  const { kind, of, fields, items, members, rest } = shape;
  if (kind === "tree") return yield* inside(unroll(shape, shape));
  if (kind === "guest" || kind === "wrapper" || (kind === "nullable" && value !== null)) {
    return yield* inside(of);
  }
  if (kind === "intersection") {
    for (const member of members) yield* inside(member);
    return;
  }
  if (members) return yield* inside(members.find((member) => fits(member, value)));

  yield WRONG;
  if (Array.isArray(value)) {
    for (const index of value.keys()) yield* at(index, items?.[index] ?? rest ?? of);
    if (kind === "tuple") yield [...value, WRONG];
    if (items?.length > 0) yield value.slice(0, items.length - 1);
  } else if (isRecord(value)) {
    for (const key of Object.keys(value)) {
      const field = fields?.find((own) => own.key === key);
      const part = field?.of ?? rest ?? of;
      if (part) yield* at(key, part);
      const others = Object.entries(value).filter(([own]) => own !== key);
      if (field && !field.optional) yield Object.fromEntries(others);
    }
    if (kind === "strict") yield { ...value, "x/~y": 0 };
  }
}

/** Each member of an intersection may refuse the same value, but a key is missed only once. */
function places(issues) {
  const texts = issues.map(({ path, code }) => `${code} at ${show(path)}`);
  const isRepeat = (text, index) => text.startsWith("invalid") && texts.indexOf(text) < index;
  return texts.filter((text, index) => !isRepeat(text, index)).sort();
}

/** Holds the paths and codes of a host to those that nano gives. */
export function compareMistake(name, type, value, expected) {
  const issues = type.issues(value);
  // io-ts's `decode` drops a tuple's extra items, which its guard refuses.
  const decoded = type.validate(value).issues ?? (name === "io-ts" ? issues : []);
  for (const got of [issues, decoded].map(places)) {
    assert.deepEqual(
      got,
      places(expected),
      `${got} for ${show(value)}, but nano: ${places(expected)}`,
    );
  }
}
