import { AWKWARD } from "../shapes.ts";
import { counted, isRoomy } from "./calls.ts";
import * as f from "./forms.ts";
import * as p from "./pools.ts";

const BUILT_IN = {
  Str: p.TEXTS,
  Num: p.NUMBERS,
  Int: p.WIDE_NUMBERS,
  Bool: p.BOOLEANS,
  Undef: p.NOTHINGS,
  ...Object.fromEntries(
    "Any Never Defined Ref Obj ArrayRef HashRef CodeRef".split(" ").map((name) => [name, p.JUNK]),
  ),
  ...Object.fromEntries(["BoolLike", "IntLike", "NumLike"].map((name) => [name, p.COERCIBLES])),
};

/** Nano has no host to ask, so its plain path is the measure of its generated code. */
export function nano(n) {
  const dict = ([a, b], [k, l], options) => n.dict({ [k]: a, [l]: b }, options);
  const struct = ([a, b], [k, l], options) => n.struct({ [k]: a, [l]: b }, options);
  const junk = f.leaf(p.JUNK);
  const withRole = f.leaf([{ [p.SYMBOL]: true }, {}]);
  const pair = f.fields(2);
  const first = counted("first", ([item]) => item);
  const kinds = {
    ...Object.fromEntries(
      Object.entries(BUILT_IN).map(([name, pool]) => [name, [f.leaf(pool), () => n[name]]]),
    ),
    enumType: [f.leaf(["a", ...AWKWARD]), () => n.enumType(AWKWARD)],
    "enumType of other values": [
      f.leaf(p.LITERALS),
      () => n.enumType([0, 1n, true, null, undefined]),
    ],
    type: [junk, () => n.type("Roomy", isRoomy)],
    classType: [junk, () => n.classType(p.Point)],
    selfType: [junk, () => n.selfType(p.Point).Self],
    duckType: [junk, () => n.duckType(["move"])],
    roleType: [withRole, () => n.roleType(p.SYMBOL)],
    structurable: [
      f.leaf(p.NUMBERS),
      () =>
        n
          .structurable({
            name: "Over",
            parent: n.Num,
            constraint: (bound) => (value) => value > bound,
          })
          .parameterize(1),
    ],
    dict: [pair, (parts, keys) => dict(parts, keys)],
    "dict with an optional key": [pair, ([a, b], keys) => dict([a, n.optional(b)], keys)],
    "closed dict": [pair, (parts, keys) => dict(parts, keys, { rest: n.Never })],
    "dict with a rest": [f.withRest, (parts, keys) => dict(parts, keys, { rest: parts[2] })],
    struct: [pair, (parts, keys) => struct(parts, keys)],
    "closed struct": [pair, (parts, keys) => struct(parts, keys, { rest: n.Never })],
    "struct with a rest": [f.withRest, (parts, keys) => struct(parts, keys, { rest: parts[2] })],
    pick: [pair, (parts, keys) => n.pick(dict(parts, keys), [keys[0]])],
    omit: [pair, (parts, keys) => n.omit(struct(parts, keys), [keys[0]])],
    partial: [pair, (parts, keys) => n.partial(struct(parts, keys))],
    extend: [pair, ([a, b], [k, l]) => n.extend(n.struct({ [k]: a }), { [l]: b })],
    withDefault: [f.leaf([...p.COERCIBLES, undefined]), () => n.withDefault(n.IntLike, "7")],
    arrayOf: [f.list, ([a]) => n.arrayOf(a)],
    tuple: [f.tuple(2), (parts) => n.tuple(parts)],
    "tuple with an optional item": [f.tuple(2), ([a, b]) => n.tuple([a, n.optional(b)])],
    "tuple with a rest": [f.variadic, ([a, b, rest]) => n.tuple([a, b], { rest })],
    recordOf: [f.record(), ([a]) => n.recordOf(n.Str, a)],
    "recordOf numbers": [f.record(f.NUMBER_KEYS), ([a]) => n.recordOf(n.IntLike, a)],
    "recordOf listed keys": [f.keyed, ([a], [k, l]) => n.recordOf(n.enumType([k, l]), a)],
    mapOf: [f.map, ([key, item]) => n.mapOf(key, item)],
    setOf: [f.set, ([a]) => n.setOf(a)],
    union: [f.either(3), (parts) => n.union(parts)],
    "union of tagged objects": [
      f.tagged("a", "b", "a", "b", "c"),
      ([a, b], keys) =>
        n.union([dict([n.enumType(["a"]), a], keys), dict([n.enumType(["b"]), b], keys)]),
    ],
    intersection: [f.either(2), (parts) => n.intersection(parts)],
    "intersection that overlaps": [
      f.overlapping,
      ([a, b, c], keys) => n.intersection([n.dict({ [keys[0]]: a }), dict([b, c], keys)]),
    ],
    maybe: [f.or(null, undefined), ([a]) => n.maybe(a)],
    not: [f.or(null, 1, "a"), ([a]) => n.not(a)],
    where: [f.same, ([a]) => n.where(a, isRoomy)],
    withCoercion: [
      f.around((item, dice) => (dice.oneIn(2) ? [item] : item)),
      ([a]) => n.withCoercion(a, n.ArrayRef, first),
    ],
    "recursion by lazy": [
      f.tree,
      ([a], keys) => {
        const self = n.lazy(() => dict([a, n.arrayOf(self)], keys));
        return self;
      },
    ],
    "recursive union": [
      f.nest,
      ([a]) => {
        const self = n.lazy(() => n.union([a, n.arrayOf(self), n.recordOf(n.Str, self)]));
        return self;
      },
    ],
    "one part twice": [f.keyed, ([a], keys) => dict([a, a], keys)],
  };
  return { kinds, checks: {} };
}
