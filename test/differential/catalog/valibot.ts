import { AWKWARD } from "../shapes.ts";
import { box, counted, fallback, isRoomy, nudge } from "./calls.ts";
import * as f from "./forms.ts";
import * as p from "./pools.ts";

function leaves(v) {
  const [junk, nothing, literal] = [p.JUNK, p.NOTHINGS, p.LITERALS].map((pool) => f.leaf(pool));
  const changed = (name) => [f.leaf(p.COERCIBLES), () => v.pipe(v.unknown(), v[name]())];
  return {
    string: [f.leaf(p.TEXTS, "string"), () => v.string()],
    number: [f.leaf(p.NUMBERS, "number"), () => v.number()],
    bigint: [f.leaf(p.BIGINTS, "bigint"), () => v.bigint()],
    date: [f.leaf(p.DATES, "date"), () => v.date()],
    boolean: [f.leaf(p.BOOLEANS), () => v.boolean()],
    "string with a message": [f.leaf(p.TEXTS, "string"), () => v.string(AWKWARD.join(""))],
    nan: [f.leaf([Number.NaN, 0]), () => v.nan()],
    symbol: [f.leaf([p.SYMBOL]), () => v.symbol()],
    undefined: [nothing, () => v.undefined()],
    void: [nothing, () => v.void()],
    null: [nothing, () => v.null()],
    any: [junk, () => v.any()],
    unknown: [junk, () => v.unknown()],
    never: [junk, () => v.never()],
    custom: [junk, () => v.custom(isRoomy)],
    instanceof: [junk, () => v.instance(p.Point)],
    function: [f.leaf(p.FUNCTIONS), () => v.function()],
    promise: [f.leaf([Promise.resolve(1), 1]), () => v.promise()],
    file: [f.leaf(p.FILES), () => v.file()],
    blob: [f.leaf(p.FILES), () => v.blob()],
    literal: [literal, () => v.literal("a")],
    "literal 0": [literal, () => v.literal(0)],
    picklist: [f.leaf(["a", ...AWKWARD]), () => v.picklist(AWKWARD)],
    enum: [literal, () => v.enum({ A: 0, 0: "A", B: "b" })],
    "toNumber that refuses": changed("toNumber"),
    "toDate that refuses": changed("toDate"),
    "parseBoolean that refuses": changed("parseBoolean"),
    "parseJson that refuses": [f.leaf(p.COERCIBLES), () => v.pipe(v.string(), v.parseJson())],
  };
}

/** valibot copies entries by assignment. */
const assignable = (keys) => keys.map((key) => (key === "__proto__" ? "proto" : key));

function containers(v) {
  const entries = ([a, b], [k, l]) => ({ [k]: a, [l]: b });
  const object = (parts, keys) => v.object(entries(parts, keys));
  const members = ([a, b], keys, tags = [v.literal("a"), v.literal("b")]) => [
    object([tags[0], a], keys),
    object([tags[1], b], keys),
  ];
  const pair = f.fields(2);
  const byText = f.record(f.TEXT_KEYS);
  return {
    object: [pair, object],
    "empty object": [f.fields(0), () => v.object({})],
    strict: [pair, (parts, keys) => v.strictObject(entries(parts, keys))],
    loose: [pair, (parts, keys) => v.looseObject(entries(parts, keys))],
    "object with a rest": [
      f.withRest,
      (parts, keys) => v.objectWithRest(entries(parts, keys), parts[2]),
    ],
    partial: [pair, (parts, keys) => v.partial(object(parts, assignable(keys)))],
    required: [pair, (parts, keys) => v.required(v.partial(object(parts, assignable(keys))))],
    "exact keys": [
      pair,
      ([a, b], keys) => object([v.exactOptional(a), v.exactOptional(b, "ab")], keys),
    ],
    array: [f.list, ([a]) => v.array(a)],
    tuple: [f.tuple(2), (parts) => v.tuple(parts)],
    "strict tuple": [f.tuple(2), (parts) => v.strictTuple(parts)],
    "loose tuple": [f.variadic, ([a, b]) => v.looseTuple([a, b])],
    "tuple with a rest": [f.variadic, ([a, b, rest]) => v.tupleWithRest([a, b], rest)],
    record: [f.record(), ([a]) => v.record(v.string(), a)],
    "record of words": [byText, ([a]) => v.record(v.pipe(v.string(), v.regex(/^[a-z]{2,}$/)), a)],
    "record of changed keys": [byText, ([a]) => v.record(v.pipe(v.string(), v.toLowerCase()), a)],
    "record of listed keys": [f.keyed, ([a], [k, l]) => v.record(v.picklist([k, l]), a)],
    map: [f.map, ([key, item]) => v.map(key, item)],
    set: [f.set, ([a]) => v.set(a)],
    union: [f.either(2), (parts) => v.union(parts)],
    "union of tagged objects": [
      f.tagged("a", "b", "c"),
      (parts, keys) => v.union(members(parts, keys)),
    ],
    "union as a variant": [
      f.tagged("a", "b", "a", "b", "c"),
      (parts, keys) => v.variant(keys[0], members(parts, keys)),
    ],
    "union as a variant whose tags overlap": [
      f.tagged("a", "b", undefined),
      (parts, keys) =>
        v.variant(keys[0], members(parts, keys, [v.optional(v.literal("a")), v.string()])),
    ],
    intersection: [f.either(2), (parts) => v.intersect(parts)],
    "intersection that overlaps": [
      f.overlapping,
      ([a, b, c], keys) => v.intersect([v.object({ [keys[0]]: a }), object([b, c], keys)]),
    ],
    "recursion by lazy": [
      f.tree,
      ([a], keys) => {
        const self = v.lazy(() => object([a, v.array(self)], keys));
        return self;
      },
    ],
    "recursive union": [
      f.nest,
      ([a]) => {
        const self = v.union([
          a,
          v.array(v.lazy(() => self)),
          v.record(
            v.string(),
            v.lazy(() => self),
          ),
        ]);
        return self;
      },
    ],
  };
}

function wrappers(v) {
  const absent = f.or(undefined);
  const piped = (...actions) => [f.same, ([a]) => v.pipe(a, ...actions.map((make) => make()))];
  const complain = ({ dataset, addIssue }) => {
    if (!isRoomy(dataset.value)) addIssue({ message: "Cramped" });
    return [dataset.value];
  };
  return {
    optional: [absent, ([a]) => v.optional(a)],
    undefinedable: [absent, ([a]) => v.undefinedable(a)],
    nullable: [f.or(null), ([a]) => v.nullable(a)],
    nullish: [f.or(null, undefined), ([a]) => v.nullish(a)],
    nonNullable: [f.or(null), ([a]) => v.nonNullable(v.nullable(a))],
    nonNullish: [f.or(null, undefined), ([a]) => v.nonNullish(v.nullish(a))],
    nonOptional: [absent, ([a]) => v.nonOptional(v.optional(a))],
    default: [absent, ([a]) => v.optional(a, "ab")],
    "default by function": [absent, ([a]) => v.optional(a, fallback)],
    "default for null": [f.or(null, undefined), ([a]) => v.nullish(a, "ab")],
    catch: [absent, ([a]) => v.fallback(a, "caught")],
    "catch in a pipe": [absent, ([a]) => v.pipe(v.fallback(a, "caught"), v.check(isRoomy))],
    lazy: [f.same, ([a]) => v.lazy(() => a)],
    "custom lazy": [f.either(2), ([a, b]) => v.lazy((value) => (isRoomy(value) ? a : b))],
    message: [f.same, ([a]) => v.message(a, "Worded")],
    config: [f.same, ([a]) => v.config(a, { abortEarly: true })],
    brand: piped(() => v.brand("Brand"), v.readonly),
    describe: piped(
      () => v.description("Described"),
      () => v.metadata({ secret: true }),
    ),
    pipe: [f.either(2), ([a, b]) => v.pipe(a, b)],
    refine: piped(() => v.check(isRoomy)),
    guard: piped(() => v.guard(isRoomy)),
    rawCheck: piped(() => v.rawCheck(complain)),
    transform: piped(() => v.transform(box)),
    "transform and check": piped(
      () => v.transform(nudge),
      () => v.check(isRoomy),
    ),
    "transform that refuses": piped(() => v.rawTransform(counted("refusing", complain))),
    "async refinement": [
      f.later(f.leaf(p.TEXTS)),
      () =>
        v.pipeAsync(v.string(), v.checkAsync(counted("async", async (value) => isRoomy(value)))),
    ],
  };
}

function checks(v) {
  const action = (name, ...given) => [(schema) => v.pipe(schema, v[name](...given))];
  const format = (pool, name = pool) => [...action(name), p.inFormat(pool)];
  const bounds = (one, five) => ({
    gt: action("gtValue", one),
    gte: action("minValue", one, "Too small"),
    lt: action("ltValue", five),
    lte: action("maxValue", five),
    not: action("notValue", one),
  });
  const lengths = {
    minLength: action("minLength", 2),
    maxLength: action("maxLength", 3),
    exactLength: action("length", 2),
    nonEmpty: action("nonEmpty"),
  };
  const bare = (...names) => Object.fromEntries(names.map((name) => [name, action(name)]));
  return {
    string: {
      ...lengths,
      ...bare("trim", "trimEnd", "toLowerCase", "toUpperCase", "digits", "decimal", "slug"),
      codePoints: action("maxCodePoints", 1),
      graphemes: action("maxGraphemes", 1),
      "after a": action("gtValue", "a"),
      regex: action("regex", /^[a-z]+$/),
      "regex with flags": action("regex", /^.B$/iu),
      includes: action("includes", "."),
      startsWith: action("startsWith", "a"),
      endsWith: action("endsWith", "b"),
      ...Object.fromEntries(
        "email url emoji uuid nanoid ulid base64 ip mac"
          .split(" ")
          .map((name) => [name, format(name)]),
      ),
      ipv4: format("ip", "ipv4"),
      creditCard: format("card", "creditCard"),
      isoDate: format("date", "isoDate"),
      isoTime: format("time", "isoTime"),
      isoTimestamp: format("datetime", "isoTimestamp"),
    },
    number: {
      ...bounds(1, 5),
      integer: [...action("integer"), p.WIDE_NUMBERS],
      safeInteger: [...action("safeInteger"), p.WIDE_NUMBERS],
      finite: action("finite"),
      multipleOf: action("multipleOf", 2),
      "multipleOf 0.01": action("multipleOf", 0.01),
    },
    bigint: { ...bounds(1n, 5n), multipleOf: action("multipleOf", 2n) },
    date: bounds(new Date(1000), new Date(2000)),
    array: lengths,
    object: { minEntries: action("minEntries", 2) },
    sized: { min: action("minSize", 2), max: action("maxSize", 3), size: action("size", 2) },
  };
}

const resultOf = ({ success, output }) => (success ? { value: output } : undefined);

export const valibot = (v) => ({
  guard: (schema, value) => v.safeParse(schema, value).success,
  parse: (schema, value) => resultOf(v.safeParse(schema, value)),
  parseAsync: async (schema, value) => resultOf(await v.safeParseAsync(schema, value)),
  takesArrays: true,
  // Its records drop these unseen.
  skippedKeys: /"(constructor|prototype)":/,
  kinds: { ...leaves(v), ...containers(v), ...wrappers(v) },
  checks: checks(v),
});
