import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { builtinCases, samples, testConstraint } from "type-protocol/conformance";
import * as nano from "type-protocol/nano";
import { describe, expect, it } from "vitest";

const { BoolLike, HashRef, Int, IntLike, NumLike } = nano;

describe.each(Object.entries(builtinCases))("%s", (name, accepted) => {
  const type = Object(nano)[name];
  const accept = accepted.map((sample) => samples[sample]);

  it("sorts the samples", () => {
    const reject = Object.keys(samples).flatMap((sample) =>
      accepted.includes(sample) ? [] : [samples[sample]],
    );
    testConstraint(type, { accept, reject });
    expect(type.name).toBe(name);
  });

  it("accepts nothing that its parent refuses", () => {
    expect(accept.filter((value) => type.parent && !type.parent.check(value))).toEqual([]);
  });
});

it("each has the parent that the manual gives", () => {
  const parents = Object.keys(builtinCases).map(
    (name) => `${name}<${Object(nano)[name].parent?.name}`,
  );
  expect(parents.join(" ")).toBe(
    "Any<undefined Never<Any Undef<Any Defined<Any Bool<Defined Str<Defined Num<Defined Int<Num Ref<Defined " +
      "ArrayRef<Ref HashRef<Ref CodeRef<Ref Obj<Ref IntLike<Int NumLike<Num BoolLike<Bool",
  );
});

it("knows the values of another realm", () => {
  const [object, array, map, date] = runInNewContext("[{}, [], new Map([[1, 2]]), new Date()]");
  expect([object, array, map, date].map(HashRef.check)).toEqual([true, false, false, false]);
  expect([
    nano.ArrayRef.check(array),
    nano.mapOf(Int, Int).check(map),
    nano.Obj.check(date),
  ]).toEqual([true, true, true]);
});

it("members work as callbacks", () => {
  expect([1, "1", 2.5].filter(Int.check)).toEqual([1]);
  expect([1, 2].map(Int)).toEqual([1, 2]);
  expect(["1", "10"].map(IntLike.coerce)).toEqual([1, 10]);
});

const NO_NUMBER = [
  "",
  " 1",
  "1 ",
  "1\n",
  "0x10",
  "12px",
  "1_000",
  "１",
  "-",
  ".",
  "Infinity",
  "NaN",
  "9007199254740993",
  null,
  true,
  [1],
  1n,
  Object("1"),
];

describe.each([
  [
    IntLike,
    [
      ["42", 42],
      ["-7", -7],
      ["+7", 7],
      ["007", 7],
      [5, 5],
      ["9007199254740991", 2 ** 53 - 1],
    ],
    [...NO_NUMBER, "1.5", "1e3", 1.5],
  ],
  [
    NumLike,
    [
      ["1.5", 1.5],
      [".5", 0.5],
      ["-1e3", -1000],
      ["1E21", 1e21],
      [2.5, 2.5],
    ],
    [...NO_NUMBER, "1e999", "9007199254740993.0", "1e", Number.NaN],
  ],
  [
    BoolLike,
    [
      [1, true],
      [0, false],
      ["1", true],
      ["0", false],
      ["TRUE", true],
      ["False", false],
      ["yEs", true],
      ["no", false],
      ["On", true],
      ["off", false],
      [false, false],
    ],
    ["", "y", " true", 2, null, 1n, ["1"]],
  ],
])("$name", (type, conversions, refusals) => {
  it.each(conversions)("converts %o to %o", async (input, output) => {
    expect([type.coerce(input), (await type.validateAsync(input)).value]).toEqual([output, output]);
    expect([type.check(input), type.encode(output)]).toEqual([input === output, output]);
  });

  it("converts nothing else", () => {
    expect(refusals.filter((value) => !type.validate(value).issues)).toEqual([]);
  });
});

it("NumLike reads decimal text to the very number that Number does", () => {
  const texts = fc.sample(fc.stringMatching(/^[0-9]{0,9}\.?[0-9]{0,9}$/), {
    seed: 1,
    numRuns: 5000,
  });
  const misread = [
    ...texts,
    "1.2.3",
    "1..",
    "0.000000000001",
    "999999999999999",
    "1/",
    "1:",
  ].filter((text) => {
    const number = text === "" ? Number.NaN : Number(text);
    const wanted = number <= Number.MAX_SAFE_INTEGER ? number : undefined;
    return NumLike.validate(text).value !== wanted;
  });
  expect(misread).toEqual([]);
});
