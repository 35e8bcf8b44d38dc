import fc from "fast-check";
import { KEYS, unroll } from "./shapes.ts";

const JSON_JUNK = [null, true, 0, 1, 1.5, "", "a", "12", "word", [], [0], [[]], {}, { a: 1 }];
const OTHER_JUNK = [undefined, Number.NaN, -0, 1n, new Date(0), new Map(), Array(1)];

const LEAVES = {
  string: ["", "a", "text", "12"],
  word: ["word", "ab"],
  number: [0, 1.5, -3],
  int: [0, 7, -3],
  boolean: [true, false],
  null: [null],
  undefined: [undefined],
  bigint: [0n, 5n],
  // Both sides of a conversion, as a guard may want either.
  codec: [1, 2, 3, 3n],
  intLike: [4, "5"],
};

/** Values for a shape. `spoil` may change each part that was made to fit. */
function valuesOf(shape, options, depth = 0) {
  const { spoil, junk, keys } = options;
  const of = (part, below = depth) => valuesOf(part, options, below);
  const list = (part) => fc.array(of(part), { maxLength: 2 });
  const entry = (key, part) => fc.tuple(key, of(part));
  const entries = (part) => fc.array(entry(fc.constantFrom(...keys), part), { maxLength: 2 });
  const object = (others = fc.constant([])) => {
    const own = shape.fields.map(({ key, of: part, optional }) =>
      optional
        ? fc.option(entry(fc.constant(key), part), { freq: 3 })
        : entry(fc.constant(key), part),
    );
    const isOther = ([key]) => !shape.fields.some((field) => field.key === key);
    return fc
      .tuple(fc.tuple(...own), others)
      .map(([known, more]) =>
        Object.fromEntries([...known.filter(Boolean), ...more.filter(isOther)]),
      );
  };

  const fitting = () => {
    switch (shape.kind) {
      case "literal":
        return fc.constant(shape.value);
      case "enum":
        return fc.constantFrom(...shape.values);
      case "unknown":
      case "never":
      case "not":
        return junk;
      case "object":
      case "strict":
        return object();
      case "catchall":
        return object(entries(shape.rest));
      case "array":
        return depth > 2 ? fc.constant([]) : list(shape.of);
      case "tuple":
        return fc.tuple(...shape.items.map((item) => of(item)));
      case "variadic":
        return fc
          .tuple(fc.tuple(...shape.items.map((item) => of(item))), list(shape.rest))
          .map(([head, tail]) => [...head, ...tail]);
      case "record":
        return entries(shape.of).map(Object.fromEntries);
      case "keyed":
        return fc
          .tuple(...shape.keys.map((key) => entry(fc.constant(key), shape.of)))
          .map(Object.fromEntries);
      case "union":
      case "tagged":
        return fc.oneof(...shape.members.map((member) => of(member)));
      case "intersection":
        return fc
          .tuple(...shape.members.map((member) => of(member)))
          .map(([left, right]) =>
            isRecord(left) && isRecord(right) ? { ...left, ...right } : left,
          );
      case "nullable":
        return depth > 2 ? fc.constant(null) : fc.option(of(shape.of), { freq: 3 });
      case "optional":
      case "defaulted":
        return fc.option(of(shape.of), { freq: 3, nil: undefined });
      case "tree":
        return of(unroll(shape, shape), depth + 1);
      default:
        return shape.of ? of(shape.of) : fc.constantFrom(...LEAVES[shape.kind]);
    }
  };
  return spoil(fitting());
}

export function isRecord(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Small changes to a container. Those after the first three make what JSON lacks. */
const EDITS = [
  (_value, _key, junk) => junk,
  (value, key, junk) => (Array.isArray(value) ? [...value, junk] : { ...value, [key]: junk }),
  (value) =>
    Array.isArray(value) ? value.slice(0, -1) : Object.fromEntries(Object.entries(value).slice(1)),
  (value) => (Array.isArray(value) ? Array(1).concat(value.slice(1)) : Object.create({ ...value })),
  (value) => Object.assign(Object.create(null), value),
];

const withoutBigint = (_, value) => (typeof value === "bigint" ? Number(value) : value);

/** Values that fit the shape, or nearly. */
export function nearValues(shape, seed, { json = false, keys = KEYS } = {}) {
  const junk = fc.constantFrom(...JSON_JUNK, ...(json ? [] : OTHER_JUNK));
  const edit = fc.tuple(
    fc.constantFrom(...EDITS.slice(0, json ? 3 : undefined)),
    fc.constantFrom(...keys),
    junk,
  );
  const spoil = (fitting) =>
    fc.tuple(fitting, fc.nat(5), edit).map(([value, die, [change, key, other]]) => {
      if (die > 0) return value;
      return typeof value === "object" && value !== null ? change(value, key, other) : other;
    });
  const sample = (spoil, numRuns) =>
    fc.sample(valuesOf(shape, { spoil, junk, keys }), { seed, numRuns, unbiased: true });
  const values = [...sample(spoil, 9), ...sample((fitting) => fitting, 3)];
  return json ? JSON.parse(JSON.stringify(values, withoutBigint)) : values;
}

/** Values that were made to fit. One may still fail, as for `never`. */
export function fittingValues(shape, seed, keys) {
  const options = { spoil: (fitting) => fitting, junk: fc.constant(0), keys };
  return fc.sample(valuesOf(shape, options), { seed, numRuns: 2, unbiased: true });
}
