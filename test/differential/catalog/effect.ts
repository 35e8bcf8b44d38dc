import * as Effect from "effect/Effect";
import * as Getter from "effect/SchemaGetter";
import { AWKWARD } from "../shapes.ts";
import { box, counted, fallback, isRoomy, unbox } from "./calls.ts";
import * as f from "./forms.ts";
import * as p from "./pools.ts";

function leaves(S) {
  const [junk, nothing, literal] = [p.JUNK, p.NOTHINGS, p.LITERALS].map((pool) => f.leaf(pool));
  const coerced = f.leaf(p.COERCIBLES);
  // A copy each time, as the setting for generated code needs a new type.
  const named = (form, name) => [form, () => S[name].annotate({})];
  return {
    string: named(f.leaf(p.TEXTS, "string"), "String"),
    number: named(f.leaf(p.NUMBERS, "number"), "Number"),
    bigint: named(f.leaf(p.BIGINTS, "bigint"), "BigInt"),
    date: named(f.leaf(p.DATES, "date"), "Date"),
    boolean: named(f.leaf(p.BOOLEANS), "Boolean"),
    symbol: named(f.leaf([p.SYMBOL]), "Symbol"),
    "one symbol": [f.leaf([p.SYMBOL, Symbol.iterator]), () => S.UniqueSymbol(p.SYMBOL)],
    undefined: named(nothing, "Undefined"),
    void: named(nothing, "Void"),
    null: named(nothing, "Null"),
    any: named(junk, "Any"),
    unknown: named(junk, "Unknown"),
    never: named(junk, "Never"),
    json: named(junk, "Json"),
    "bare object": named(junk, "ObjectKeyword"),
    "any but null": [junk, () => S.Struct({})],
    custom: [junk, () => S.declare(isRoomy)],
    instanceof: [junk, () => S.instanceOf(p.Point)],
    file: named(f.leaf(p.FILES), "File"),
    literal: [literal, () => S.Literal("a")],
    "literal 0": [literal, () => S.Literal(0)],
    literals: [f.leaf(["a", ...AWKWARD]), () => S.Literals(AWKWARD)],
    enum: [literal, () => S.Enum({ A: 0, 0: "A", B: "b" })],
    template: [f.leaf(p.TEMPLATES), () => S.TemplateLiteral(["id-", S.Number])],
    "trim that refuses": named(f.leaf(p.TEXTS, "string"), "Trim"),
    FiniteFromString: named(f.leaf(p.COERCIBLES, "number"), "FiniteFromString"),
    DateFromString: named(coerced, "DateFromString"),
    "json FromString": [coerced, () => S.fromJsonString(S.Struct({ a: S.Number }))],
  };
}

function containers(S) {
  const struct = ([a, b], [k, l]) => S.Struct({ [k]: a, [l]: b });
  const members = ([a, b], keys) => [
    struct([S.Literal("a"), a], keys),
    struct([S.Literal("b"), b], keys),
  ];
  const pair = f.fields(2);
  const byText = f.record(f.TEXT_KEYS);
  const withKeyDefault = S.withDecodingDefaultKey(Effect.sync(fallback));
  return {
    object: [pair, struct],
    partial: [
      pair,
      (parts, keys) =>
        struct(
          parts.map((part) => S.optionalKey(part)),
          keys,
        ),
    ],
    "default of a key": [pair, ([a, b], keys) => struct([withKeyDefault(a), b], keys)],
    "option of a key": [pair, ([a, b], keys) => struct([S.OptionFromOptionalKey(a), b], keys)],
    "object with a rest": [
      f.withRest,
      (parts, keys) => S.StructWithRest(struct(parts, keys), [S.Record(S.String, parts[2])]),
    ],
    class: [pair, (parts, keys, id) => class extends S.Class(id)(struct(parts, keys)) {}],
    array: [f.list, ([a]) => S.Array(a)],
    nonEmptyArray: [f.list, ([a]) => S.NonEmptyArray(a)],
    "empty tuple": [f.tuple(0), () => S.Tuple([])],
    tuple: [f.tuple(2), (parts) => S.Tuple(parts)],
    "tuple with an optional item": [f.tuple(2), ([a, b]) => S.Tuple([a, S.optionalKey(b)])],
    "tuple with a default": [f.tuple(2), ([a, b]) => S.Tuple([a, withKeyDefault(b)])],
    "tuple with a rest": [f.variadic, ([a, b, rest]) => S.TupleWithRest(S.Tuple([a, b]), [rest])],
    "tuple with a rest first": [f.tuple(2), (parts) => S.TupleWithRest(S.Tuple([]), parts)],
    record: [f.record(), ([a]) => S.Record(S.String, a)],
    "record of words": [byText, ([a]) => S.Record(S.String.check(S.isPattern(/^[a-z]{2,}$/)), a)],
    "record of numbers": [f.record(f.NUMBER_KEYS), ([a]) => S.Record(S.Number, a)],
    "record of listed keys": [f.keyed, ([a], [k, l]) => S.Record(S.Literals([k, l]), a)],
    map: [f.map, ([key, item]) => S.ReadonlyMap(key, item)],
    set: [f.set, ([a]) => S.ReadonlySet(a)],
    union: [f.either(2), (parts) => S.Union(parts)],
    "exclusive union": [f.either(2), (parts) => S.Union(parts, { mode: "oneOf" })],
    "union of tagged objects": [
      f.tagged("a", "b", "c"),
      (parts, keys) => S.Union(members(parts, keys)),
    ],
    "recursion by suspend": [
      f.tree,
      ([a], keys) => {
        const self = struct([a, S.Array(S.suspend(() => self))], keys);
        return self;
      },
    ],
    "recursive union": [
      f.nest,
      ([a]) => {
        const self = S.suspend(() => S.Union([a, S.Array(self), S.Record(S.String, self)]));
        return self;
      },
    ],
  };
}

function wrappers(S) {
  const absent = f.or(undefined);
  const converted = (decode, encode) => [
    f.same,
    ([a]) => a.pipe(S.decodeTo(S.Unknown, { decode, encode })),
  ];
  const later = Getter.checkEffect((value) =>
    Effect.promise(counted("async", async () => isRoomy(value))),
  );
  return {
    optional: [absent, ([a]) => S.optional(a)],
    undefinedOr: [absent, ([a]) => S.UndefinedOr(a)],
    nullable: [f.or(null), ([a]) => S.NullOr(a)],
    "default by function": [absent, ([a]) => a.pipe(S.withDecodingDefault(Effect.sync(fallback)))],
    catch: [absent, ([a]) => a.pipe(S.catchDecoding(() => Effect.succeedSome("caught")))],
    lazy: [f.same, ([a]) => S.suspend(() => a)],
    brand: [f.same, ([a]) => a.pipe(S.brand("Brand"))],
    describe: [f.same, ([a]) => a.annotate({ description: "Described", secret: true })],
    pipe: [f.either(2), ([a, b]) => a.pipe(S.decodeTo(b))],
    refine: [f.same, ([a]) => a.check(S.makeFilter(isRoomy))],
    transform: converted(Getter.transform(box), Getter.forbiddenEncoding),
    codec: converted(Getter.transform(box), Getter.transform(unbox)),
    "flipped refinement": [
      { ...f.list, family: undefined },
      ([a]) => S.flip(S.flip(S.Array(a).annotate({})).check(S.isMaxLength(1))),
    ],
    "async refinement": [
      f.later(f.same),
      ([a]) => a.pipe(S.decodeTo(S.Unknown, { decode: later, encode: Getter.passthrough() })),
    ],
  };
}

function checks(S) {
  const filter = (name, ...given) => [(schema) => schema.check(S[name](...given))];
  const bounds = (kind, one, five) => ({
    gt: filter(`isGreaterThan${kind}`, one),
    gte: filter(`isGreaterThanOrEqualTo${kind}`, one, { message: "Too small" }),
    lt: filter(`isLessThan${kind}`, five),
    lte: filter(`isLessThanOrEqualTo${kind}`, five),
    between: filter(`isBetween${kind}`, { minimum: one, maximum: five, exclusiveMaximum: true }),
  });
  const lengths = {
    minLength: filter("isMinLength", 2),
    maxLength: filter("isMaxLength", 3),
    betweenLength: filter("isBetweenLength", 1, 2),
    nonEmpty: filter("isNonEmpty"),
  };
  return {
    string: {
      ...lengths,
      codePoints: filter("isMaxCodePoints", 1),
      regex: filter("isPattern", /^[a-z]+$/),
      "regex with flags": filter("isPattern", /^.B$/iu),
      "regex with a state": filter("isPattern", /b/g),
      includes: filter("isIncluding", "."),
      startsWith: filter("isStartingWith", "a"),
      endsWith: filter("isEndingWith", "b"),
      lowercased: filter("isLowercased"),
      uuid: [...filter("isUUID"), p.inFormat("uuid")],
      base64: [...filter("isBase64"), p.inFormat("base64")],
    },
    number: {
      ...bounds("", 1, 5),
      int: [...filter("isInt"), p.WIDE_NUMBERS],
      int32: [...filter("isInt32"), p.WIDE_NUMBERS],
      finite: filter("isFinite"),
      multipleOf: filter("isMultipleOf", 2),
      "multipleOf 0.01": filter("isMultipleOf", 0.01),
    },
    bigint: bounds("BigInt", 1n, 5n),
    date: bounds("Date", new Date(1000), new Date(2000)),
    array: { ...lengths, unique: filter("isUnique") },
    object: { minProperties: filter("isMinProperties", 2) },
    sized: { min: filter("isMinSize", 2) },
  };
}

const resultOf = ({ _tag, success }) => (_tag === "Success" ? { value: success } : undefined);
const ALL = { errors: "all" };

export const effect = (S) => ({
  guard: (schema, value) => S.is(schema)(value),
  parse: (schema, value) => resultOf(S.decodeUnknownResult(schema)(value, ALL)),
  parseAsync: (schema, value) =>
    Effect.runPromise(Effect.result(S.decodeUnknownEffect(schema)(value, ALL))).then(resultOf),
  takesArrays: true,
  // To read a struct, effect is asked about its absent keys.
  uncounted: "fallback",
  kinds: { ...leaves(S), ...containers(S), ...wrappers(S) },
  checks: checks(S),
});
