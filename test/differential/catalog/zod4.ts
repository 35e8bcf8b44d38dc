import { AWKWARD } from "../shapes.ts";
import { box, counted, fallback, isRoomy, nudge, unbox } from "./calls.ts";
import * as f from "./forms.ts";
import * as p from "./pools.ts";

const resultOf = ({ success, data }) => (success ? { value: data } : undefined);

/** How every version of zod runs a schema. */
export const zodWays = {
  guard: (schema, value) => schema.safeParse(value).success,
  parse: (schema, value) => resultOf(schema.safeParse(value)),
  parseAsync: async (schema, value) => resultOf(await schema.safeParseAsync(value)),
};

/** Each as `[name of its pool, make]`. One is a schema, and a check of a string too. */
const formats = (z) => ({
  email: ["email", (params) => z.email(params)],
  "email with a pattern": ["email", () => z.email({ pattern: z.regexes.html5Email })],
  guid: ["uuid", () => z.guid()],
  uuid: ["uuid", () => z.uuid()],
  uuidv4: ["uuid", () => z.uuidv4()],
  uuidv6: ["uuid", () => z.uuidv6()],
  uuidv7: ["uuid", () => z.uuidv7()],
  url: ["url", () => z.url()],
  "url of one host": ["url", () => z.url({ protocol: /^https$/, hostname: /\.com$/ })],
  "normalized url": ["url", () => z.url({ normalize: true })],
  httpUrl: ["url", () => z.httpUrl()],
  hostname: ["hostname", () => z.hostname()],
  emoji: ["emoji", () => z.emoji()],
  nanoid: ["nanoid", () => z.nanoid()],
  "short nanoid": ["nanoid", () => z.nanoid({ length: 5 })],
  cuid: ["cuid", () => z.cuid()],
  cuid2: ["cuid", () => z.cuid2()],
  ulid: ["ulid", () => z.ulid()],
  xid: ["xid", () => z.xid()],
  ksuid: ["ksuid", () => z.ksuid()],
  ipv4: ["ip", () => z.ipv4()],
  ipv6: ["ip", () => z.ipv6()],
  cidrv4: ["cidr", () => z.cidrv4()],
  cidrv6: ["cidr", () => z.cidrv6()],
  mac: ["mac", () => z.mac()],
  "mac with dashes": ["mac", () => z.mac({ delimiter: "-" })],
  base64: ["base64", () => z.base64()],
  base64url: ["base64", () => z.base64url()],
  e164: ["e164", () => z.e164()],
  creditCard: ["card", () => z.creditCard()],
  iban: ["iban", () => z.iban()],
  currencyCode: ["currency", () => z.currencyCode()],
  jwt: ["jwt", () => z.jwt()],
  "jwt of one algorithm": ["jwt", () => z.jwt({ alg: "HS256" })],
  hex: ["hex", () => z.hex()],
  hash: ["hex", () => z.hash("sha256")],
  "hash in base64": ["hex", () => z.hash("md5", { enc: "base64" })],
  "iso.date": ["date", () => z.iso.date()],
  "iso.time": ["time", () => z.iso.time()],
  "iso.time in minutes": ["time", () => z.iso.time({ precision: -1 })],
  "iso.datetime": ["datetime", () => z.iso.datetime()],
  "iso.datetime in any zone": ["datetime", () => z.iso.datetime({ offset: true, local: true })],
  "iso.datetime in ms": ["datetime", () => z.iso.datetime({ precision: 3 })],
  "iso.duration": ["duration", () => z.iso.duration()],
  "format by pattern": ["hex", () => z.stringFormat("letters", /^[a-f]+$/)],
  // It has the name of a format of zod's own, and another meaning.
  "format by function": ["email", () => z.stringFormat("email", (text) => text.length % 2 === 0)],
});

function leaves(z) {
  const number = f.leaf(p.WIDE_NUMBERS, "number");
  const bigint = f.leaf(p.WIDE_BIGINTS, "bigint");
  const [junk, nothing, literal] = [p.JUNK, p.NOTHINGS, p.LITERALS].map((pool) => f.leaf(pool));
  const coerced = (family) => f.leaf(p.COERCIBLES, family);
  return {
    string: [f.leaf(p.TEXTS, "string"), () => z.string()],
    number: [f.leaf(p.NUMBERS, "number"), () => z.number()],
    bigint: [f.leaf(p.BIGINTS, "bigint"), () => z.bigint()],
    date: [f.leaf(p.DATES, "date"), () => z.date()],
    file: [f.leaf(p.FILES, "file"), () => z.file()],
    boolean: [f.leaf(p.BOOLEANS), () => z.boolean()],
    "string with a message": [f.leaf(p.TEXTS, "string"), () => z.string(AWKWARD.join(""))],
    int: [number, () => z.int()],
    int32: [number, () => z.int32()],
    uint32: [number, () => z.uint32()],
    float32: [number, () => z.float32()],
    float64: [number, () => z.float64()],
    int64: [bigint, () => z.int64()],
    uint64: [bigint, () => z.uint64()],
    nan: [f.leaf([Number.NaN, 0]), () => z.nan()],
    symbol: [f.leaf([p.SYMBOL]), () => z.symbol()],
    undefined: [nothing, () => z.undefined()],
    void: [nothing, () => z.void()],
    null: [nothing, () => z.null()],
    any: [junk, () => z.any()],
    // zod lets a check of any family sit on any schema.
    unknown: [f.leaf(p.JUNK, "array"), () => z.unknown()],
    never: [junk, () => z.never()],
    json: [junk, () => z.json()],
    custom: [junk, () => z.custom(isRoomy)],
    "custom with no test": [junk, () => z.custom()],
    instanceof: [junk, () => z.instanceof(p.Point)],
    transform: [junk, () => z.transform(box)],
    function: [f.leaf(p.FUNCTIONS), () => z._function()],
    promise: [f.later(junk), () => z.promise(z.string())],
    literal: [literal, () => z.literal("a")],
    "literal 0": [literal, () => z.literal(0)],
    "literal NaN": [f.leaf([Number.NaN, 0]), () => z.literal(Number.NaN)],
    literals: [literal, () => z.literal(["a", 1, 1n, true, null, undefined])],
    enum: [f.leaf(["a", ...AWKWARD]), () => z.enum(AWKWARD)],
    nativeEnum: [literal, () => z.nativeEnum({ A: 0, 0: "A", B: "b" })],
    keyof: [literal, () => z.keyof(z.object({ a: z.string(), 1: z.string() }))],
    templateLiteral: [f.leaf(p.TEMPLATES, "string"), () => z.templateLiteral(["id-", z.number()])],
    "templateLiteral of choices": [
      f.leaf(p.TEMPLATES),
      () => z.templateLiteral([z.enum(["a", "b"]), ".", z.optional(z.nullable(z.literal("b")))]),
    ],
    "coerce.string": [coerced("string"), () => z.coerce.string()],
    "coerce.number": [coerced("number"), () => z.coerce.number()],
    "coerce.bigint": [coerced("bigint"), () => z.coerce.bigint()],
    "coerce.date": [coerced("date"), () => z.coerce.date()],
    "coerce.boolean": [coerced(), () => z.coerce.boolean()],
    stringbool: [coerced(), () => z.stringbool()],
    "stringbool of own words": [
      coerced(),
      () => z.stringbool({ truthy: ["On"], falsy: ["no"], case: "sensitive" }),
    ],
    ...Object.fromEntries(
      Object.entries(formats(z)).map(([name, [pool, make]]) => [
        name,
        [f.leaf(p.inFormat(pool), "string"), () => make()],
      ]),
    ),
  };
}

function containers(z) {
  // What is a function in zod mini is a method in zod.
  const edit = (name, schema, ...args) =>
    schema[name] ? schema[name](...args) : z[name](schema, ...args);
  const table = ([a, b], [k, l]) => ({ [k]: a, [l]: b });
  const object = (parts, keys) => z.object(table(parts, keys));
  const members = ([a, b], keys, tags = [z.literal("a"), z.literal("b")]) => [
    object([tags[0], a], keys),
    object([tags[1], b], keys),
  ];
  const word = () => z.string().check(z.regex(/^[a-z]{2,}$/));
  const pair = f.fields(2);
  const byText = f.record(f.TEXT_KEYS);
  return {
    object: [pair, object],
    "empty object": [f.fields(0), () => z.object({})],
    "object of three": [
      f.fields(3),
      ([a, b, c], [k, l, m]) => z.object({ [k]: a, [l]: b, [m]: c }),
    ],
    "object with optional keys": [
      pair,
      ([a, b], keys) => object([z.optional(a), z.exactOptional?.(b) ?? b], keys),
    ],
    "object with a symbol key": [
      f.around((item) => ({ [p.SYMBOL]: item })),
      ([a]) => z.object({ [p.SYMBOL]: a }),
    ],
    strictObject: [pair, (parts, keys) => z.strictObject(table(parts, keys))],
    looseObject: [pair, (parts, keys) => z.looseObject(table(parts, keys))],
    catchall: [f.withRest, (parts, keys) => edit("catchall", object(parts, keys), parts[2])],
    partial: [pair, (parts, keys) => edit("partial", object(parts, keys))],
    exactPartial: [pair, (parts, keys) => edit("exactPartial", object(parts, keys))],
    deepPartial: [pair, (parts, keys) => z.deepPartial(object(parts, keys))],
    required: [pair, (parts, keys) => edit("required", object(parts, keys))],
    pick: [pair, (parts, keys) => edit("pick", object(parts, keys), { [keys[0]]: true })],
    omit: [pair, (parts, keys) => edit("omit", object(parts, keys), { [keys[0]]: true })],
    extend: [pair, ([a, b], [k, l]) => edit("extend", z.strictObject({ [k]: a }), { [l]: b })],
    safeExtend: [
      pair,
      ([a, b], [k, l]) =>
        edit("safeExtend", z.object({ [k]: a }).check(z.refine(isRoomy)), { [l]: b }),
    ],
    merge: [
      pair,
      ([a, b], [k, l]) => edit("merge", z.object({ [k]: a }), z.looseObject({ [l]: b })),
    ],
    array: [f.list, ([a]) => z.array(a)],
    "empty tuple": [f.tuple(0), () => z.tuple([])],
    tuple: [f.tuple(2), (parts) => z.tuple(parts)],
    "tuple with optional items": [
      f.tuple(3),
      ([a, b, c]) => z.tuple([a, z.optional(b), z.optional(c)]),
    ],
    "tuple with a default": [f.tuple(2), ([a, b]) => z.tuple([a, z._default(b, fallback)])],
    "tuple with a rest": [f.variadic, ([a, b, rest]) => z.tuple([a, b], rest)],
    record: [f.record(), ([a]) => z.record(z.string(), a)],
    "record of words": [byText, ([a]) => z.record(word(), a)],
    "record of changed keys": [byText, ([a]) => z.record(z.string().check(z.toLowerCase()), a)],
    "record of numbers": [f.record(f.NUMBER_KEYS), ([a]) => z.record(z.number(), a)],
    "record of listed numbers": [f.record(["1", "2"]), ([a]) => z.record(z.literal([1, 2]), a)],
    "record of listed keys": [f.keyed, ([a], [k, l]) => z.record(z.enum([k, l]), a)],
    partialRecord: [f.keyed, ([a], [k, l]) => z.partialRecord(z.enum([k, l]), a)],
    looseRecord: [byText, ([a]) => z.looseRecord(word(), a)],
    "looseRecord of listed keys": [f.keyed, ([a], [k, l]) => z.looseRecord(z.enum([k, l]), a)],
    map: [f.map, ([key, item]) => z.map(key, item)],
    set: [f.set, ([a]) => z.set(a)],
    union: [f.either(2), (parts) => z.union(parts)],
    "union of one": [f.either(1), (parts) => z.union(parts)],
    "union of three": [f.either(3), (parts) => z.union(parts)],
    "union of tagged objects": [
      f.tagged("a", "b", "c"),
      (parts, keys) => z.union(members(parts, keys)),
    ],
    xor: [f.either(2), (parts) => z.xor(parts)],
    discriminatedUnion: [
      f.tagged("a", "b", "a", "b", "c"),
      (parts, keys) => z.discriminatedUnion(keys[0], members(parts, keys)),
    ],
    "discriminatedUnion of odd tags": [
      f.tagged(0, null, 1n, undefined, -0),
      (parts, keys) =>
        z.discriminatedUnion(
          keys[0],
          members(parts, keys, [z.literal([0, 1n]), z.optional(z.null())]),
        ),
    ],
    "discriminatedUnion with a fallback": [
      f.tagged("a", "b", undefined),
      (parts, keys) => {
        const tags = [z._default(z.literal("a"), "a"), z.literal("b")];
        return z.discriminatedUnion(keys[0], members(parts, keys, tags), { unionFallback: true });
      },
    ],
    intersection: [f.either(2), ([a, b]) => z.intersection(a, b)],
    "intersection of objects": [
      pair,
      ([a, b], [k, l]) => z.intersection(z.strictObject({ [k]: a }), z.object({ [l]: b })),
    ],
    "intersection that overlaps": [
      f.overlapping,
      ([a, b, c], keys) => z.intersection(z.object({ [keys[0]]: a }), object([b, c], keys)),
    ],
    "recursion by lazy": [
      f.tree,
      ([a], keys) => {
        const self = z.lazy(() => object([a, z.array(self)], keys));
        return self;
      },
    ],
    "recursive union": [
      f.nest,
      ([a]) => {
        const self = z.lazy(() => z.union([a, z.array(self), z.record(z.string(), self)]));
        return self;
      },
    ],
    "recursion by getter": [
      f.tree,
      ([a], [item, children]) => {
        const self = z.object({
          [item]: a,
          get [children]() {
            return z.array(self);
          },
        });
        return self;
      },
    ],
    "one part twice": [f.keyed, ([a], keys) => object([a, a], keys)],
  };
}

function wrappers(z) {
  const absent = f.or(undefined);
  const codec = (a) => z.codec(a, z.unknown(), { decode: box, encode: unbox });
  const refusing = counted("refusing", (value, payload) => {
    if (!isRoomy(value)) payload.issues.push({ code: "custom", message: "Cramped", input: value });
    return [value];
  });
  return {
    optional: [absent, ([a]) => z.optional(a)],
    exactOptional: [absent, ([a]) => z.exactOptional(a)],
    nullable: [f.or(null), ([a]) => z.nullable(a)],
    nullish: [f.or(null, undefined), ([a]) => z.nullish(a)],
    nonoptional: [absent, ([a]) => z.nonoptional(a)],
    default: [absent, ([a]) => z._default(a, ["ab"])],
    "default by function": [absent, ([a]) => z._default(a, fallback)],
    "optional default": [absent, ([a]) => z.optional(z._default(a, fallback))],
    prefault: [absent, ([a]) => z.prefault(a, "ab")],
    "prefault by function": [absent, ([a]) => z.prefault(a, fallback)],
    catch: [absent, ([a]) => z.catch(a, "caught")],
    "catch by function": [
      absent,
      ([a]) =>
        z.catch(
          a,
          counted("catch", ({ error }) => error.issues.length),
        ),
    ],
    success: [f.same, ([a]) => z.success(a)],
    readonly: [f.same, ([a]) => z.readonly(a)],
    lazy: [f.same, ([a]) => z.lazy(() => a)],
    brand: [f.same, ([a]) => a.brand("Brand")],
    pipe: [f.either(2), ([a, b]) => z.pipe(a, b)],
    "pipe to a transform": [f.same, ([a]) => z.pipe(a, z.transform(box))],
    "pipe to a transform that refuses": [f.same, ([a]) => z.pipe(a, z.transform(refusing))],
    "pipe to an async transform": [
      f.later(f.same),
      ([a]) =>
        z.pipe(
          a,
          z.transform(async (value) => box(value)),
        ),
    ],
    "async superRefine": [
      f.later(f.same),
      ([a]) =>
        a.check(
          z.superRefine(
            counted("super", async (value, context) => {
              if (!isRoomy(value)) context.addIssue({ code: "custom", message: "Cramped" });
            }),
          ),
          z.refine(counted("after", isRoomy)),
        ),
    ],
    "async refinement": [
      f.later(f.same),
      ([a]) => a.check(z.refine(counted("async", async (value) => isRoomy(value)))),
    ],
    preprocess: [absent, ([a]) => z.preprocess?.(nudge, a) ?? z.pipe(z.transform(nudge), a)],
    codec: [f.same, ([a]) => codec(a)],
    invertCodec: [f.around((boxed) => ({ boxed })), ([a]) => z.invertCodec(codec(a))],
    input: [f.same, ([a]) => z.input(a)],
    output: [f.same, ([a]) => z.output(a)],
    compile: [f.same, ([a]) => z.compile(a)],
    withParser: [
      f.same,
      ([a]) => z.withParser(a, (value) => (value === null ? "parsed" : z.core.INVALID)),
    ],
  };
}

function checks(z) {
  const bounds = (one, five) => ({
    gt: () => z.gt(one),
    gte: () => z.gte(one),
    lt: () => z.lt(five),
    lte: () => z.lte(five),
    minimum: () => (z.minimum ?? z.gte)(five, "Too small"),
    maximum: () => (z.maximum ?? z.lte)(one, { abort: true }),
  });
  const signs = {
    positive: () => z.positive(),
    negative: () => z.negative(),
    nonpositive: () => z.nonpositive(),
    nonnegative: () => z.nonnegative(),
  };
  const lengths = {
    minLength: () => z.minLength(2),
    maxLength: () => z.maxLength(3),
    "maxLength 1": () => z.maxLength(1),
    length: () => z.length(2),
    "minLength that aborts": () => z.minLength(1, { abort: true, error: () => "Empty" }),
    "minLength when told": () => z.minLength(3, { when: ({ value }) => value?.length === 2 }),
    property: () => z.property("length", z.number().check(z.lt(3))),
  };
  const sizes = { minSize: () => z.minSize(1), maxSize: () => z.maxSize(3), size: () => z.size(2) };
  const cramped = (value) => ({ code: "custom", message: "Cramped", input: value });
  const families = {
    string: {
      ...lengths,
      regex: () => z.regex(/^[a-z]+$/),
      "regex with flags": () => z.regex(/^.B$/iu),
      "regex with a state": () => z.regex(/b/g),
      "sticky regex": () => z.regex(/b/y),
      lowercase: () => z.lowercase(),
      uppercase: () => z.uppercase(),
      includes: () => z.includes("."),
      "includes from a position": () => z.includes("a", { position: 1 }),
      startsWith: () => z.startsWith("a"),
      endsWith: () => z.endsWith("b"),
      trim: () => z.trim(),
      toLowerCase: () => z.toLowerCase(),
      toUpperCase: () => z.toUpperCase(),
      normalize: () => z.normalize("NFD"),
      slugify: () => (z.slugify ?? z.core._slugify)(),
    },
    number: {
      ...bounds(1, 5),
      ...signs,
      int: () => z.int(),
      multipleOf: () => z.multipleOf(2),
      "multipleOf 0.01": () => z.multipleOf(0.01),
      "multipleOf 0.1": () => z.multipleOf(0.1),
      "multipleOf 1e-7": () => z.multipleOf(1e-7),
    },
    bigint: { ...bounds(1n, 5n), ...signs, multipleOf: () => z.multipleOf(2n) },
    date: bounds(new Date(1000), new Date(2000)),
    array: lengths,
    sized: sizes,
    file: { ...sizes, mime: () => z.mime(["text/plain"]) },
    object: { properties: () => z.properties({ other: z.undefined() }) },
    any: {
      refine: () => z.refine(isRoomy),
      "refine that aborts": () => z.refine(isRoomy, { abort: true, error: "Cramped", path: ["a"] }),
      "refine always": () => z.refine(isRoomy, { when: () => true }),
      "refine never": () => z.refine(() => false, { when: () => false }),
      superRefine: () =>
        z.superRefine(
          (value, context) => void (isRoomy(value) || context.addIssue(cramped(value))),
        ),
      check: () =>
        z.check(({ value, issues }) => void (isRoomy(value) || issues.push(cramped(value)))),
      "check that changes the value": () =>
        z.check((payload) => {
          payload.value = nudge(payload.value);
        }),
      overwrite: () => z.overwrite(nudge),
      describe: () => z.describe("Described"),
      meta: () => z.meta({ title: "Titled" }),
    },
  };
  const adding = (make) => (schema) => schema.check(make());
  const table = Object.fromEntries(
    Object.entries(families).map(([family, own]) => [
      family,
      Object.fromEntries(Object.entries(own).map(([name, make]) => [name, [adding(make)]])),
    ]),
  );
  for (const name of ["email", "url", "uuid", "base64", "iso.datetime", "format by function"]) {
    const [pool, make] = formats(z)[name];
    table.string[name] = [adding(() => make("Malformed")), p.inFormat(pool)];
  }
  return table;
}

/** For zod 4 and zod mini, in any version. */
export const zod4 = (z) => ({
  ...zodWays,
  kinds: { ...leaves(z), ...containers(z), ...wrappers(z) },
  checks: checks(z),
});
