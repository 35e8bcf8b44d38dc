import { AWKWARD } from "../shapes.ts";
import { box, counted, fallback, isRoomy, nudge, unbox } from "./calls.ts";
import * as f from "./forms.ts";
import * as p from "./pools.ts";

function leaves(type) {
  const [junk, nothing, literal] = [p.JUNK, p.NOTHINGS, p.LITERALS].map((pool) => f.leaf(pool));
  const keyword = (form, name) => [form, () => type(name)];
  const formats = {
    email: "email",
    uuid: "uuid",
    url: "url",
    ip: "ip",
    base64: "base64",
    creditCard: "card",
    "date.iso": "datetime",
  };
  return {
    string: keyword(f.leaf(p.TEXTS, "string"), "string"),
    number: keyword(f.leaf(p.NUMBERS, "number"), "number"),
    "number or Infinity": keyword(f.leaf(p.NUMBERS), "number | number.Infinity"),
    integer: keyword(f.leaf(p.WIDE_NUMBERS, "number"), "number.integer"),
    safe: keyword(f.leaf(p.WIDE_NUMBERS, "number"), "number.safe"),
    bigint: keyword(f.leaf(p.BIGINTS), "bigint"),
    date: keyword(f.leaf(p.DATES, "date"), "Date"),
    "one date": [f.leaf(p.DATES), () => type.unit(new Date(1000))],
    boolean: keyword(f.leaf(p.BOOLEANS), "boolean"),
    symbol: keyword(f.leaf([p.SYMBOL]), "symbol"),
    undefined: keyword(nothing, "undefined"),
    null: keyword(nothing, "null"),
    unknown: keyword(junk, "unknown"),
    never: keyword(junk, "never"),
    "bare object": keyword(junk, "object"),
    "array of unknown": keyword(junk, "unknown[]"),
    json: keyword(junk, "object.json"),
    instanceof: [junk, () => type.instanceOf(p.Point)],
    function: keyword(f.leaf(p.FUNCTIONS), "Function"),
    literal: keyword(literal, "'a'"),
    "literal 0": keyword(literal, "0"),
    enum: [f.leaf(["a", ...AWKWARD]), () => type.enumerated(...AWKWARD)],
    ...Object.fromEntries(
      Object.entries(formats).map(([name, pool]) => [
        name,
        keyword(f.leaf(p.inFormat(pool), "string"), `string.${name}`),
      ]),
    ),
    trim: keyword(f.leaf(p.TEXTS), "string.trim"),
    "numeric.parse": keyword(f.leaf(p.COERCIBLES), "string.numeric.parse"),
    "date.parse that refuses": keyword(f.leaf(p.COERCIBLES), "string.date.parse"),
    "json.parse that refuses": keyword(f.leaf(p.COERCIBLES), "string.json.parse"),
  };
}

/** These would be read as marks. */
const plain = (key) => key.replace(/^[[\\]/, "_$&");

function containers(type) {
  const entries = ([a, b], [k, l]) => ({ [plain(k)]: a, [plain(l)]: b });
  const object = (parts, keys, others) => type({ ...entries(parts, keys), ...others });
  const pair = f.fields(2);
  const byText = f.record(f.TEXT_KEYS);
  const words = "[/^[a-z]{2,}$/]";
  return {
    object: [pair, (parts, keys) => object(parts, keys)],
    strict: [pair, (parts, keys) => object(parts, keys, { "+": "reject" })],
    deleting: [pair, (parts, keys) => object(parts, keys, { "+": "delete" })],
    "empty strict": [f.fields(0), () => type({ "+": "reject" })],
    partial: [pair, (parts, keys) => object(parts, keys).partial()],
    default: [pair, ([a, b], keys) => object([a.default("ab"), b], keys)],
    "default by function": [pair, ([a, b], keys) => object([a.default(fallback), b], keys)],
    "object with a rest": [
      f.withRest,
      (parts, keys) => object(parts, keys, { "[string]": parts[2] }),
    ],
    array: [f.list, ([a]) => a.array()],
    "empty tuple": [f.tuple(0), () => type([])],
    tuple: [f.tuple(2), (parts) => type(parts)],
    "tuple with an optional item": [f.tuple(2), ([a, b]) => type([a, b.optional()])],
    "tuple with a default": [f.tuple(2), ([a, b]) => type([a, b.default("ab")])],
    "tuple with a rest": [f.variadic, ([a, b, rest]) => type([a, b, "...", rest.array()])],
    "tuple with a rest first": [f.tuple(2), ([a, b]) => type(["...", a.array(), b])],
    record: [f.record(), ([a]) => type({ "[string]": a })],
    "record of words": [byText, ([a]) => type({ [words]: a })],
    "record of only words": [byText, ([a]) => type({ [words]: a, "+": "reject" })],
    "record that deletes": [byText, ([a]) => type({ [words]: a, "+": "delete" })],
    "record of two signatures": [byText, ([a]) => type({ [words]: a, "[/^1/]": a, "+": "reject" })],
    union: [f.either(2), ([a, b]) => a.or(b)],
    "union of tagged objects": [
      f.tagged("a", "b", "c"),
      ([a, b], keys) => object(["'a'", a], keys).or(object(["'b'", b], keys)),
    ],
    "union of objects that delete": [
      pair,
      ([a, b], [k, l]) =>
        type({ [plain(k)]: a, "+": "delete" }).or({ [plain(l)]: b, "+": "delete" }),
    ],
    intersection: [f.either(2), ([a, b]) => a.and(b)],
    "intersection that overlaps": [
      f.overlapping,
      ([a, b, c], keys) => type({ [plain(keys[0])]: a }).and(object([b, c], keys)),
    ],
    "recursion by this": [f.tree, ([a], keys) => object([a, "this[]"], keys)],
    "recursive union": [
      f.nest,
      ([a]) => type.module({ a, table: { "[string]": "nest" }, nest: "a | nest[] | table" }).nest,
    ],
  };
}

function wrappers(codec) {
  const refusing = (value, context) => (isRoomy(value) ? [value] : context.error("roomy"));
  return {
    optional: [f.or(undefined), ([a]) => a.or("undefined")],
    nullable: [f.or(null), ([a]) => a.or("null")],
    "or a boolean": [f.or(true, false), ([a]) => a.or("boolean")],
    brand: [f.same, ([a]) => a.brand("Brand")],
    describe: [f.same, ([a]) => a.describe("described").configure({ secret: true })],
    message: [f.same, ([a]) => a.message("Worded")],
    pipe: [f.same, ([a]) => a.pipe(nudge).to(a)],
    refine: [f.same, ([a]) => a.narrow(isRoomy)],
    filter: [f.same, ([a]) => a.filter(isRoomy)],
    transform: [f.same, ([a]) => a.pipe((value) => box(value))],
    "transform that refuses": [
      f.same,
      ([a]) => a.pipe((value, context) => counted("refusing", refusing)(value, context)),
    ],
    codec: [f.same, ([a]) => codec(a, "unknown", { decode: (value) => box(value), encode: unbox })],
  };
}

const call = (method, ...given) => [(schema) => schema[method](...given)];
const lengths = {
  minLength: call("atLeastLength", 2, "Too short"),
  maxLength: call("lessThanLength", 4),
  exactLength: call("exactlyLength", 2),
};

const CHECKS = {
  string: {
    ...lengths,
    notLength: call("and", "string != 2"),
    regex: call("matching", /^[a-z]+$/),
    "regex with flags": call("matching", /^.B$/iu),
    "regex with a state": call("matching", /b/g),
  },
  number: {
    gt: call("moreThan", 1),
    gte: call("atLeast", 1),
    lt: call("lessThan", 5),
    lte: call("atMost", 5),
    not: call("and", "number != 1"),
    multipleOf: call("divisibleBy", 2),
  },
  date: { after: call("laterThan", new Date(1000)), before: call("atOrBefore", new Date(2000)) },
  array: lengths,
};

export function arktype(type, codec) {
  const parse = (schema, value) => {
    const output = schema(value);
    return output instanceof type.errors ? undefined : { value: output };
  };
  return {
    guard: (schema, value) => Boolean(parse(schema, value)),
    parse,
    takesArrays: true,
    kinds: { ...leaves(type), ...containers(type), ...wrappers(codec) },
    checks: CHECKS,
  };
}
