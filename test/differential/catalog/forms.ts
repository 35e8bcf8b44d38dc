// A form says how many parts a kind takes, which checks suit it, and how to make a value for it.
// `value` gets a function for each part that makes a value of it, the kind's keys, and the dice.
import { KEYS } from "../shapes.ts";

/** A kind with no parts. Its checks add to the `pool`. */
export const leaf = (pool, family) => ({ arity: 0, pool, family });

const form = (arity, value, family) => ({ arity, value, family });
const several = (dice, make) => Array.from({ length: dice.pick([0, 1, 1, 2, 2, 3, 4]) }, make);

/** Now and then in another order, as hosts differ in whose order the output has. */
const objectOf = (dice, entries) =>
  Object.fromEntries(dice.oneIn(3) ? entries.toReversed() : entries);

export const same = form(1, ([a]) => a());
export const or = (...others) =>
  form(1, ([a], _, dice) => (dice.oneIn(3) ? dice.pick(others) : a()));
export const either = (arity) => form(arity, (parts, _, dice) => dice.pick(parts)());
/** For a kind whose values wrap those of its part. */
export const around = (wrap) => form(1, ([a], _, dice) => wrap(a(), dice));

export const list = form(1, ([a], _, dice) => several(dice, a), "array");
export const tuple = (arity) =>
  form(
    arity,
    (parts, _, dice) => parts.slice(0, dice.oneIn(4) ? dice.below(arity) : arity).map((a) => a()),
    "array",
  );
export const variadic = form(
  3,
  ([a, b, rest], _, dice) => (dice.oneIn(5) ? [a()] : [a(), b(), ...several(dice, rest)]),
  "array",
);

function entriesOf(parts, keys, dice) {
  const entries = parts.map((part, index) => [keys[index], part()]);
  // A key whose value is `undefined` is mostly left out, which tries defaults.
  return entries.filter(([, item]) => !dice.oneIn(item === undefined ? 2 : 7));
}

/** Each part under its key. */
export const fields = (arity) =>
  form(
    arity,
    (parts, keys, dice) => {
      const others = dice.oneIn(4) ? [["other", 1]] : [];
      return objectOf(dice, [...entriesOf(parts, keys, dice), ...others]);
    },
    "object",
  );

/** Two fields, and a part for the other keys. */
export const withRest = form(
  3,
  ([a, b, rest], keys, dice) => {
    const others = several(dice, () => [dice.pick(["x", "y", "1", "__proto__"]), rest()]);
    return objectOf(dice, [...others.slice(0, 2), ...entriesOf([a, b], keys, dice)]);
  },
  "object",
);

export const record = (names = KEYS) =>
  form(
    1,
    ([a], _, dice) =>
      objectOf(
        dice,
        several(dice, () => [dice.pick(names), a()]),
      ),
    "object",
  );
export const TEXT_KEYS = ["a", "ab", "abc", "AB", " ab", "1", "a\nb"];
export const NUMBER_KEYS = ["0", "1", "2", "01", "1.5", "-1", "1e3", "a"];

/** One part under each of the first two keys. */
export const keyed = form(1, ([a], keys, dice) => fields(2).value([a, a], keys, dice), "object");

/** A tag under the first key. The first two tags go with a part each, under the second key. */
export const tagged = (...tags) =>
  form(2, (parts, keys, dice) => {
    const index = dice.below(tags.length);
    return fields(2).value([() => tags[index], parts[index % 2]], keys, dice);
  });

/** Two objects that share the first key. */
export const overlapping = form(
  3,
  ([a, b, c], keys, dice) => fields(2).value([dice.pick([a, b]), c], keys, dice),
  "object",
);

/** A part under the first key, and a list of such objects under the second. */
export const tree = form(1, ([a], [item, children], dice) => {
  const grow = (depth) => ({
    [item]: a(),
    [children]: Array.from({ length: dice.below(3 - depth) }, () => grow(depth + 1)),
  });
  return grow(0);
});

/** A part, or lists and records of such values, as in a type for JSON. */
export const nest = form(1, ([a], _, dice) => {
  const grow = (depth) => {
    if (depth > 2 || dice.oneIn(3)) return a();
    const items = Array.from({ length: dice.below(3) }, () => grow(depth + 1));
    return dice.oneIn(2) ? items : Object.fromEntries(items.map((item, at) => [KEYS[at], item]));
  };
  return grow(0);
});

export const map = {
  ...form(2, ([key, item], _, dice) => new Map(several(dice, () => [key(), item()])), "sized"),
  beyondJson: true,
};
export const set = {
  ...form(1, ([a], _, dice) => new Set(several(dice, a)), "sized"),
  beyondJson: true,
};

/** Marks a kind that only an async parse can run. */
export const later = (form) => ({ ...form, async: true });
