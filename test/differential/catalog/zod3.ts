import { AWKWARD } from "../shapes.ts";
import { box, counted, fallback, isRoomy, nudge } from "./calls.ts";
import * as f from "./forms.ts";
import * as p from "./pools.ts";
import { zodWays } from "./zod4.ts";

function leaves(z) {
  const [junk, nothing, literal] = [p.JUNK, p.NOTHINGS, p.LITERALS].map((pool) => f.leaf(pool));
  const coerced = (family) => f.leaf(p.COERCIBLES, family);
  return {
    string: [f.leaf(p.TEXTS, "string"), () => z.string()],
    number: [f.leaf(p.NUMBERS, "number"), () => z.number()],
    bigint: [f.leaf(p.BIGINTS, "bigint"), () => z.bigint()],
    date: [f.leaf(p.DATES, "date"), () => z.date()],
    boolean: [f.leaf(p.BOOLEANS), () => z.boolean()],
    "string with a message": [
      f.leaf(p.TEXTS, "string"),
      () => z.string({ message: AWKWARD.join("") }),
    ],
    nan: [f.leaf([Number.NaN, 0]), () => z.nan()],
    symbol: [f.leaf([p.SYMBOL]), () => z.symbol()],
    undefined: [nothing, () => z.undefined()],
    void: [nothing, () => z.void()],
    null: [nothing, () => z.null()],
    any: [junk, () => z.any()],
    unknown: [junk, () => z.unknown()],
    never: [junk, () => z.never()],
    custom: [junk, () => z.custom(isRoomy)],
    instanceof: [junk, () => z.instanceof(p.Point)],
    function: [f.leaf(p.FUNCTIONS), () => z.function()],
    // Any other part would make promises that reject, with nobody to hear.
    promise: [f.leaf([Promise.resolve(1), 1]), () => z.promise(z.unknown())],
    literal: [literal, () => z.literal("a")],
    "literal 0": [literal, () => z.literal(0)],
    "literal 1n": [literal, () => z.literal(1n)],
    "literal undefined": [literal, () => z.literal(undefined)],
    "literal NaN": [f.leaf([Number.NaN, 0]), () => z.literal(Number.NaN)],
    enum: [f.leaf(["a", ...AWKWARD]), () => z.enum(AWKWARD)],
    nativeEnum: [literal, () => z.nativeEnum({ A: 0, 0: "A", B: "b" })],
    "coerce.string": [coerced("string"), () => z.coerce.string()],
    "coerce.number": [coerced("number"), () => z.coerce.number()],
    "coerce.bigint": [coerced("bigint"), () => z.coerce.bigint()],
    "coerce.date": [coerced("date"), () => z.coerce.date()],
    "coerce.boolean": [coerced(), () => z.coerce.boolean()],
  };
}

function containers(z) {
  const object = ([a, b], [k, l]) => z.object({ [k]: a, [l]: b });
  const members = ([a, b], keys, tags = [z.literal("a"), z.literal("b")]) => [
    object([tags[0], a], keys),
    object([tags[1], b], keys),
  ];
  const pair = f.fields(2);
  const byText = f.record(f.TEXT_KEYS);
  // A tuple of zod 3 has no bounds.
  const unbounded = (form) => ({ ...form, family: undefined });
  return {
    object: [pair, object],
    "empty object": [f.fields(0), () => z.object({})],
    "object of three": [
      f.fields(3),
      ([a, b, c], [k, l, m]) => z.object({ [k]: a, [l]: b, [m]: c }),
    ],
    strict: [pair, (parts, keys) => object(parts, keys).strict()],
    passthrough: [pair, (parts, keys) => object(parts, keys).passthrough()],
    catchall: [f.withRest, (parts, keys) => object(parts, keys).catchall(parts[2])],
    "strict with a catchall": [
      f.withRest,
      (parts, keys) => object(parts, keys).strict().catchall(parts[2]),
    ],
    partial: [pair, (parts, keys) => object(parts, keys).partial()],
    required: [pair, (parts, keys) => object(parts, keys).required()],
    merge: [pair, ([a, b], [k, l]) => z.object({ [k]: a }).merge(z.strictObject({ [l]: b }))],
    array: [f.list, ([a]) => z.array(a)],
    "empty tuple": [unbounded(f.tuple(0)), () => z.tuple([])],
    tuple: [unbounded(f.tuple(2)), (parts) => z.tuple(parts)],
    "tuple with a rest": [unbounded(f.variadic), ([a, b, rest]) => z.tuple([a, b]).rest(rest)],
    record: [f.record(), ([a]) => z.record(a)],
    "record of words": [byText, ([a]) => z.record(z.string().regex(/^[a-z]{2,}$/), a)],
    "record of changed keys": [byText, ([a]) => z.record(z.string().toLowerCase(), a)],
    "record of numbers": [f.record(f.NUMBER_KEYS), ([a]) => z.record(z.coerce.number(), a)],
    "record of listed keys": [f.keyed, ([a], [k, l]) => z.record(z.enum([k, l]), a)],
    map: [{ ...f.map, family: undefined }, ([key, item]) => z.map(key, item)],
    set: [f.set, ([a]) => z.set(a)],
    union: [f.either(2), (parts) => z.union(parts)],
    "union of three": [f.either(3), (parts) => z.union(parts)],
    "union of tagged objects": [
      f.tagged("a", "b", "c"),
      (parts, keys) => z.union(members(parts, keys)),
    ],
    discriminatedUnion: [
      f.tagged("a", "b", "a", "b", "c"),
      (parts, keys) => z.discriminatedUnion(keys[0], members(parts, keys)),
    ],
    "discriminatedUnion of odd tags": [
      f.tagged(0, null, -0, undefined),
      (parts, keys) =>
        z.discriminatedUnion(keys[0], members(parts, keys, [z.literal(0), z.null().optional()])),
    ],
    "discriminatedUnion with a default": [
      f.tagged("a", "b", undefined),
      (parts, keys) =>
        z.discriminatedUnion(
          keys[0],
          members(parts, keys, [z.literal("a").default("a"), z.enum(["b"])]),
        ),
    ],
    intersection: [f.either(2), ([a, b]) => z.intersection(a, b)],
    "intersection of objects": [
      pair,
      ([a, b], [k, l]) => z.object({ [k]: a }).and(z.object({ [l]: b })),
    ],
    "intersection that overlaps": [
      f.overlapping,
      ([a, b, c], keys) => z.object({ [keys[0]]: a }).and(object([b, c], keys)),
    ],
    "recursion by lazy": [
      f.tree,
      ([a], keys) => {
        const self = z.lazy(() => object([a, z.array(self)], keys));
        return self;
      },
    ],
    "recursion by late": [
      f.tree,
      ([a], [item, children]) => {
        const self = z.late.object(() => ({ [item]: a, [children]: z.array(self) }));
        return self;
      },
    ],
    "recursive union": [
      f.nest,
      ([a]) => {
        const self = z.lazy(() => z.union([a, z.array(self), z.record(self)]));
        return self;
      },
    ],
    "one part twice": [f.keyed, ([a], keys) => object([a, a], keys)],
  };
}

function wrappers(z) {
  const absent = f.or(undefined);
  const complain = (fatal) => (value, context) => {
    if (!isRoomy(value)) context.addIssue({ code: "custom", message: "Cramped", fatal });
    return [value];
  };
  return {
    optional: [absent, ([a]) => z.optional(a)],
    nullable: [f.or(null), ([a]) => z.nullable(a)],
    nullish: [f.or(null, undefined), ([a]) => a.nullish()],
    default: [absent, ([a]) => a.default("ab")],
    "default by function": [absent, ([a]) => a.default(fallback)],
    "optional default": [absent, ([a]) => a.default(fallback).optional()],
    catch: [absent, ([a]) => a.catch("caught")],
    "catch by function": [
      absent,
      ([a]) => a.catch(counted("catch", ({ error }) => error.issues.length)),
    ],
    readonly: [f.same, ([a]) => a.readonly()],
    lazy: [f.same, ([a]) => z.lazy(() => a)],
    brand: [f.same, ([a]) => a.brand()],
    describe: [f.same, ([a]) => a.describe("Described")],
    pipe: [f.either(2), ([a, b]) => z.pipeline(a, b)],
    refine: [f.same, ([a]) => a.refine(isRoomy)],
    "refine with a path": [f.same, ([a]) => a.refine(isRoomy, { message: "Cramped", path: ["a"] })],
    superRefine: [f.same, ([a]) => a.superRefine(complain(false))],
    "fatal superRefine": [f.same, ([a]) => a.superRefine(complain(true))],
    transform: [f.same, ([a]) => a.transform(box)],
    "transform that refuses": [f.same, ([a]) => a.transform(counted("refusing", complain(false)))],
    preprocess: [absent, ([a]) => z.preprocess(nudge, a)],
    "async transform": [f.later(f.same), ([a]) => a.transform(async (value) => box(value))],
    "async refinement": [
      f.later(f.same),
      ([a]) => a.refine(counted("async", async (value) => isRoomy(value))),
    ],
  };
}

const call = (method, ...args) => [(schema) => schema[method](...args)];
const format = (pool, ...how) => [...call(...how), p.inFormat(pool)];

const bounds = (one, five) => ({
  gt: call("gt", one),
  gte: call("gte", one, "Too small"),
  lt: call("lt", five),
  lte: call("lte", five),
  positive: call("positive"),
  nonpositive: call("nonpositive"),
});
const lengths = {
  min: call("min", 2),
  max: call("max", 3),
  "max 1": call("max", 1),
  nonempty: call("nonempty"),
};

const CHECKS = {
  string: {
    ...lengths,
    length: call("length", 2),
    regex: call("regex", /^[a-z]+$/),
    "regex with flags": call("regex", /^.B$/iu),
    "regex with a state": call("regex", /b/g),
    includes: call("includes", "."),
    "includes from a position": call("includes", "a", { position: 1 }),
    startsWith: call("startsWith", "a"),
    endsWith: call("endsWith", "b"),
    trim: call("trim"),
    toLowerCase: call("toLowerCase"),
    toUpperCase: call("toUpperCase"),
    ...Object.fromEntries(
      "email url emoji uuid nanoid cuid ulid base64 jwt ip cidr datetime date time duration"
        .split(" ")
        .map((name) => [name, format(name, name)]),
    ),
    cuid2: format("cuid", "cuid2"),
    base64url: format("base64", "base64url"),
    "jwt of one algorithm": format("jwt", "jwt", { alg: "HS256" }),
    ipv4: format("ip", "ip", { version: "v4" }),
    cidrv6: format("cidr", "cidr", { version: "v6" }),
    "datetime in any zone": format("datetime", "datetime", { offset: true, local: true }),
    "datetime in ms": format("datetime", "datetime", { precision: 3 }),
    "time in seconds": format("time", "time", { precision: 0 }),
  },
  number: {
    ...bounds(1, 5),
    int: [...call("int"), p.WIDE_NUMBERS],
    safe: [...call("safe"), p.WIDE_NUMBERS],
    finite: call("finite"),
    multipleOf: call("multipleOf", 2),
    "multipleOf 0.01": call("multipleOf", 0.01),
    "multipleOf 1e-7": call("multipleOf", 1e-7),
  },
  bigint: { ...bounds(1n, 5n), multipleOf: call("multipleOf", 2n) },
  date: { min: call("min", new Date(1000)), max: call("max", new Date(2000)) },
  array: { ...lengths, length: call("length", 2) },
  sized: { ...lengths, size: call("size", 2) },
};

export const zod3 = (z) => ({
  ...zodWays,
  kinds: { ...leaves(z), ...containers(z), ...wrappers(z) },
  checks: CHECKS,
});
