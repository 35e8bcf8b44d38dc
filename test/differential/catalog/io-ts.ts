import { ioTs as ways } from "../hosts/io-ts.ts";
import { AWKWARD } from "../shapes.ts";
import { box, counted, isRoomy, nudge, unbox } from "./calls.ts";
import * as f from "./forms.ts";
import * as p from "./pools.ts";

const [junk, nothing, literal, coerced] = [p.JUNK, p.NOTHINGS, p.LITERALS, p.COERCIBLES].map(
  (pool) => f.leaf(pool),
);
const pair = f.fields(2);
const table = ([a, b], [k, l]) => ({ [k]: a, [l]: b });

function own(t) {
  const keyof = (...keys) => t.keyof(Object.fromEntries(keys.map((key) => [key, null])));
  const object = (parts, keys) => t.type(table(parts, keys));
  const members = ([a, b], keys, make = object) => [
    make([t.literal("a"), a], keys),
    make([t.literal("b"), b], keys),
  ];
  const usual = ([a, b], [k, l]) => t.intersection([t.type({ [k]: a }), t.partial({ [l]: b })]);
  const converting = (is, convert, encode) =>
    new t.Type("Converting", is, (value) => t.success(convert(value)), encode);
  const number = f.leaf(p.WIDE_NUMBERS);
  const tags = f.tagged("a", "b", "a", "b", "c");
  const byText = f.record(f.TEXT_KEYS);
  return {
    string: [f.leaf(p.TEXTS), () => t.string],
    number: [number, () => t.number],
    Int: [number, () => t.Int],
    Integer: [number, () => t.Integer],
    bigint: [f.leaf(p.BIGINTS), () => t.bigint],
    boolean: [f.leaf(p.BOOLEANS), () => t.boolean],
    null: [nothing, () => t.null],
    undefined: [nothing, () => t.undefined],
    void: [nothing, () => t.void],
    unknown: [junk, () => t.unknown],
    any: [junk, () => t.any],
    never: [junk, () => t.never],
    object: [junk, () => t.object],
    UnknownArray: [junk, () => t.UnknownArray],
    UnknownRecord: [junk, () => t.UnknownRecord],
    Function: [f.leaf(p.FUNCTIONS), () => t.Function],
    literal: [literal, () => t.literal("a")],
    "literal 0": [literal, () => t.literal(0)],
    "literal true": [literal, () => t.literal(true)],
    keyof: [f.leaf(["a", "toString", 0, ...AWKWARD]), () => keyof(...AWKWARD)],
    "own codec": [junk, () => converting((value) => value?.boxed !== undefined, box, unbox)],
    "own codec that hides its conversion": [junk, () => converting(isRoomy, nudge, t.identity)],
    type: [pair, object],
    "empty type": [f.fields(0), () => t.type({})],
    "type of three": [
      f.fields(3),
      ([a, b, c], [k, l, m]) => t.type({ [k]: a, [l]: b, [m]: c }, "Named"),
    ],
    partial: [pair, (parts, keys) => t.partial(table(parts, keys))],
    strict: [pair, (parts, keys) => t.strict(table(parts, keys))],
    "exact partial": [pair, (parts, keys) => t.exact(t.partial(table(parts, keys)))],
    "exact intersection": [pair, (parts, keys) => t.exact(usual(parts, keys))],
    "exact refinement": [
      pair,
      (parts, keys) => t.exact(t.readonly(t.refinement(object(parts, keys), isRoomy))),
    ],
    array: [f.list, ([a]) => t.array(a)],
    readonlyArray: [f.list, ([a]) => t.readonlyArray(a)],
    "empty tuple": [f.tuple(0), () => t.tuple([])],
    tuple: [f.tuple(2), (parts) => t.tuple(parts)],
    record: [f.record(), ([a]) => t.record(t.string, a)],
    "record of words": [byText, ([a]) => t.record(t.refinement(t.string, isRoomy), a)],
    "record of changed keys": [
      byText,
      ([a]) => t.record(converting(t.string.is, nudge, String), a),
    ],
    "record of numbers": [f.record(f.NUMBER_KEYS), ([a]) => t.record(t.number, a)],
    "record of listed keys": [f.keyed, ([a], [k, l]) => t.record(keyof(k, l), a)],
    "record of literals": [
      f.keyed,
      ([a], [k, l]) => t.record(t.union([t.literal(k), t.literal(l)]), a),
    ],
    "record of listed and other keys": [
      f.keyed,
      ([a], [k]) => t.record(t.union([t.literal(k), t.string]), a),
    ],
    union: [f.either(2), (parts) => t.union(parts)],
    "union of three": [f.either(3), (parts) => t.union(parts)],
    "union with undefined": [f.or(undefined), ([a]) => t.union([a, t.undefined])],
    "union with null": [f.or(null), ([a]) => t.union([t.null, a])],
    "union of tagged objects": [tags, (parts, keys) => t.union(members(parts, keys))],
    "union of tagged intersections": [tags, (parts, keys) => t.union(members(parts, keys, usual))],
    taggedUnion: [tags, (parts, keys) => t.taggedUnion(keys[0], members(parts, keys))],
    intersection: [f.either(2), (parts) => t.intersection(parts)],
    "intersection of type and partial": [pair, usual],
    "intersection of strict and partial": [
      pair,
      ([a, b], [k, l]) => t.intersection([t.strict({ [k]: a }), t.partial({ [l]: b })]),
    ],
    "intersection of three exact parts": [
      f.fields(3),
      (parts, keys) =>
        t.intersection(parts.map((part, index) => t.strict({ [keys[index]]: part }))),
    ],
    "intersection that overlaps": [
      f.overlapping,
      ([a, b, c], keys) => t.intersection([t.type({ [keys[0]]: a }), object([b, c], keys)]),
    ],
    readonly: [f.same, ([a]) => t.readonly(a)],
    brand: [f.same, ([a]) => t.brand(a, isRoomy, "Roomy")],
    refinement: [f.same, ([a]) => t.refinement(a, isRoomy)],
    pipe: [f.either(2), ([a, b]) => a.pipe(b)],
    recursion: [
      f.tree,
      ([a], keys) => t.recursion("Tree", (self) => object([a, t.array(self)], keys)),
    ],
    "recursive union": [
      f.nest,
      ([a]) => {
        const list = t.recursion("List", () => t.array(self));
        const self = t.union([a, list, t.recursion("Table", () => t.record(t.string, self))]);
        return t.readonly(self);
      },
    ],
    "one part twice": [f.keyed, ([a], keys) => object([a, a], keys)],
  };
}

/** Most of these copy a codec with its `_tag`, and change what it does. */
function extras(t, types) {
  const order = { equals: Object.is, compare: (a, b) => (Object.is(a, b) ? 0 : -1) };
  const leaves = (form, names) => names.split(" ").map((name) => [name, [form, () => types[name]]]);
  const entries = f.around((item, dice) => [
    ["a", item],
    ...(dice.oneIn(2) ? [[dice.pick(["a", "b"]), item]] : []),
  ]);
  const tag = (first, second) => f.around((item, dice) => dice.pick([first, second])(item));
  return {
    ...Object.fromEntries([
      ...leaves(
        coerced,
        "BigIntFromString BooleanFromNumber BooleanFromString IntFromString NumberFromString",
      ),
      ...leaves(
        coerced,
        "DateFromISOString DateFromNumber DateFromUnixTime JsonFromString NonEmptyString",
      ),
      ...leaves(junk, "Json JsonArray JsonRecord date regexp"),
      ...leaves(f.leaf(p.inFormat("uuid")), "UUID"),
    ]),
    fromRefinement: [junk, () => types.fromRefinement("Roomy", isRoomy)],
    clone: [f.same, ([a]) => types.clone(a)],
    fromNewtype: [f.same, ([a]) => types.fromNewtype(a)],
    fromNullable: [f.or(null, undefined), ([a]) => types.fromNullable(a, "ab")],
    withFallback: [f.or(undefined), ([a]) => types.withFallback(a, "ab")],
    withMessage: [f.same, ([a]) => types.withMessage(a, () => "Refused")],
    withEncode: [f.same, ([a]) => types.withEncode(a, String)],
    withValidate: [
      f.same,
      ([a]) =>
        types.withValidate(
          a,
          counted("validate", (value, context) => a.validate(nudge(value), context)),
        ),
    ],
    mapOutput: [f.same, ([a]) => types.mapOutput(a, String)],
    nonEmptyArray: [f.list, ([a]) => types.nonEmptyArray(a)],
    readonlyNonEmptyArray: [f.list, ([a]) => types.readonlyNonEmptyArray(a)],
    setFromArray: [f.list, ([a]) => types.setFromArray(a, order)],
    readonlySetFromArray: [f.list, ([a]) => types.readonlySetFromArray(a, order)],
    mapFromEntries: [entries, ([a]) => types.mapFromEntries(t.string, order, a)],
    readonlyMapFromEntries: [entries, ([a]) => types.readonlyMapFromEntries(t.string, order, a)],
    optionFromNullable: [f.or(null, undefined), ([a]) => types.optionFromNullable(a)],
    option: [
      tag(
        (value) => ({ _tag: "Some", value }),
        () => ({ _tag: "None" }),
      ),
      ([a]) => types.option(a),
    ],
    either: [
      tag(
        (left) => ({ _tag: "Left", left }),
        (right) => ({ _tag: "Right", right }),
      ),
      ([a]) => types.either(a, a),
    ],
  };
}

/** `types` is io-ts-types, which goes with one copy of io-ts only. */
export const ioTs = (t, types) => ({
  guard: ways.guard,
  parse: ways.parse,
  kinds: { ...own(t), ...(types && extras(t, types)) },
  checks: {},
  // `t.literal(0)` decodes -0 to 0, where a type that does not convert gives its input.
  isOutputMoot: (sample, value) => Object.is(value, -0) && sample.uses(/^literal 0$/),
});
