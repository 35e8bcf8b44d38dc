class Point {
  x = 1;
}

function cyclic(): object {
  const object: Record<string, unknown> = {};
  object.self = object;
  return object;
}

/** The samples, by what they truly are. */
const KINDS = {
  absent: { undefined: undefined, null: null },
  boolean: { true: true, false: false },
  integer: { zero: 0, negativeZero: -0, one: 1, negative: -7, maxSafeInteger: 2 ** 53 - 1 },
  otherNumber: { fraction: 1.5, unsafeInteger: 2 ** 53, tiny: 5e-324 },
  string: {
    emptyString: "",
    text: "abc",
    digits: "42",
    digitsAndNewline: "1\n",
    paddedDigits: " 1",
    hexText: "0x10",
    trueText: "true",
    loneSurrogate: "\ud800",
  },
  otherPrimitive: {
    nan: Number.NaN,
    infinity: Number.POSITIVE_INFINITY,
    negativeInfinity: Number.NEGATIVE_INFINITY,
    bigint: 1n,
    symbol: Symbol("sample"),
  },
  array: {
    emptyArray: [],
    array: [1, 2],
    sparseArray: Object.assign([], { 0: 1, 2: 3 }),
    proxiedArray: new Proxy([1], {}),
  },
  plainObject: {
    emptyObject: {},
    object: { a: 1 },
    nullPrototype: Object.create(null) as object,
    ownProtoKey: JSON.parse('{"__proto__":{"a":1}}') as object,
    cyclic: cyclic(),
    arrayLike: { 0: 1, length: 1 },
    posingAsString: { toString: () => "abc", length: 3 },
    posingAsNumber: { valueOf: () => 1 },
    posingAsRegExp: { [Symbol.toStringTag]: "RegExp", [Symbol.match]: true, source: "a" },
    proxiedObject: new Proxy({}, {}),
  },
  function: { function: () => 1, class: Point, proxiedFunction: new Proxy(() => 1, {}) },
  instance: {
    instance: new Point(),
    boxedString: Object("abc") as object,
    boxedNumber: Object(1) as object,
    boxedBoolean: Object(false) as object,
    date: new Date(0),
    regExp: /a/,
    map: new Map([["a", 1]]),
    set: new Set([1]),
    typedArray: new Uint8Array(1),
  },
} satisfies Record<string, Record<string, unknown>>;

type Kind = keyof typeof KINDS;

/** The name of one of the `samples`. */
export type SampleName = { [K in Kind]: keyof (typeof KINDS)[K] }[Kind];

/** Named values that validators tend to get wrong. */
export const samples: Readonly<Record<SampleName, unknown>> = Object.freeze(
  Object.assign({}, ...Object.values(KINDS)),
);

function namesOf(...kinds: Kind[]): readonly SampleName[] {
  return Object.freeze(kinds.flatMap((kind) => Object.keys(KINDS[kind]) as SampleName[]));
}

const ALL = Object.keys(KINDS) as Kind[];

/**
 * For each built-in type of nano, the names of the `samples` that its `check` accepts.
 *
 * @example
 * const accept = builtinCases.Int.map((name) => samples[name]);
 */
export const builtinCases = Object.freeze({
  Any: namesOf(...ALL),
  Never: namesOf(),
  Undef: namesOf("absent"),
  Defined: namesOf(...ALL.filter((kind) => kind !== "absent")),
  Bool: namesOf("boolean"),
  Str: namesOf("string"),
  Num: namesOf("integer", "otherNumber"),
  Int: namesOf("integer"),
  Ref: namesOf("array", "plainObject", "function", "instance"),
  ArrayRef: namesOf("array"),
  HashRef: namesOf("plainObject"),
  CodeRef: namesOf("function"),
  Obj: namesOf("instance"),
  IntLike: namesOf("integer"),
  NumLike: namesOf("integer", "otherNumber"),
  BoolLike: namesOf("boolean"),
});
