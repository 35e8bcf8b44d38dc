import { AsyncConstraintError, ConstraintError, LimitError } from "type-protocol";
import * as n from "type-protocol/nano";
import { library, matcher, multi, signature, tie, when } from "type-protocol/tools";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import { thrownBy } from "../support/helpers.js";

const { Any, Int, IntLike, Num, Str, dict, enumType, optional } = n;
const echo = (...args) => args;
const boom = new Error("boom");
const explode = () => {
  throw boom;
};

describe("matcher", () => {
  it("keeps the order of its cases when some are tagged", () => {
    const tagged = (...tags) => dict({ kind: enumType(tags), size: Int });
    const label = matcher(
      when(tagged("a"), () => "a"),
      when(dict({ urgent: Any }), () => "urgent"),
      when(z.object({ kind: z.literal("z") }), () => "z"),
      when(tagged("a", "b"), () => "b"),
      when(dict({ kind: Str }), () => "some kind"),
      () => "other",
    );
    const values = [
      { kind: "a", size: 1, urgent: 1 },
      { kind: "b", size: 1, urgent: 1 },
      { kind: "b", size: 1 },
      { kind: "b" },
      { kind: "z" },
      { kind: 1 },
      null,
      "a",
    ];
    expect(values.map(label)).toEqual([
      "a",
      "urgent",
      "b",
      "some kind",
      "z",
      "other",
      "other",
      "other",
    ]);
  });

  it("converts nothing, and may be defined before a lazy type's target", () => {
    const size = matcher(
      when(
        n.lazy(() => Later),
        () => "int",
      ),
      () => "other",
    );
    const Later = IntLike;
    expect([1, "1"].map(size)).toEqual(["int", "other"]);
  });
});

describe("signature", () => {
  it("checks the number of arguments first", () => {
    const messages = [
      () => signature([Int], echo)(),
      () => signature([Int, Int], echo)("x", 2, 3),
      () => signature([Int, { type: Int, optional: true }], echo)(),
      () => signature([Int, { type: Int, rest: true }], echo)(),
    ].map((call) => thrownBy(call).message);
    expect(messages).toEqual([
      "Expected 1 argument, but got 0",
      "Expected 2 arguments, but got 3",
      "Expected 1 to 2 arguments, but got 0",
      "Expected at least 1 argument, but got 0",
    ]);
  });

  it("converts arguments and defaults, each once", () => {
    const convert = vi.fn(Number);
    const list = signature(
      [
        Str,
        n.withCoercion(Int, Str, convert),
        { type: IntLike, default: "2" },
        { type: IntLike, rest: true },
      ],
      echo,
    );
    expect([list("a", "1"), list("a", 1, "3", "4")]).toEqual([
      ["a", 1, 2],
      ["a", 1, 3, 4],
    ]);
    expect(() => list("a", "1", null)).toThrow("Argument 3");
    expect(convert).toHaveBeenCalledTimes(2);
  });

  it("takes named parameters as a last dict", () => {
    const open = signature([Str, { type: dict({ mode: optional(IntLike) }), default: {} }], echo);
    expect([open("a"), open("a", { mode: "7" })]).toEqual([
      ["a", {}],
      ["a", { mode: 7 }],
    ]);
    const error = thrownBy(() => open("a", { mode: "x" }));
    expect([error instanceof ConstraintError, error.issues[0].path, error.message]).toEqual([
      true,
      ["mode"],
      expect.stringMatching(/^Argument 2: mode: /),
    ]);
  });

  it("passes `this` on, keeps the name, and tells a zod schema from a spec", () => {
    const add = signature([z.number()], function add(step) {
      return this.base + step;
    });
    expect([add.call({ base: 1 }, 2), multi(add).call({ base: 2 }, 2), add.name]).toEqual([
      3,
      4,
      "add",
    ]);
  });
});

describe("multi", () => {
  const body = vi.fn(() => "int");
  const kind = multi(
    signature([Int, Int], echo),
    multi(
      signature([IntLike], body),
      signature([Num], () => "num"),
    ),
  );

  it("calls the first that fits, and a failed attempt leaves no conversion behind", () => {
    expect([kind("1"), kind(1.5)]).toEqual(["int", "num"]);
    expect(multi(signature([IntLike, Int], echo), signature([Str, Str], echo))("1", "x")).toEqual([
      "1",
      "x",
    ]);
  });

  it("explains a miss and a hit without calling", () => {
    body.mockClear();
    expect(kind.explain("x")).toBe(
      [
        'No signature fits ("x")',
        "  1. (Int, Int): Expected 2 arguments, but got 1",
        '  2. (IntLike): Argument 1: Value "x" did not pass type constraint IntLike',
        '  3. (Num): Argument 1: Value "x" did not pass type constraint Num',
      ].join("\n"),
    );
    expect(thrownBy(() => kind("x")).message).toBe(kind.explain("x"));
    expect(kind.explain(1)).toMatch(/^Signature 2 fits \(1\)\n.*\n {2}2\. \(IntLike\): fits$/);
    expect(body).not.toHaveBeenCalled();
  });

  it("never moves on after an error from a body, a predicate or a limit", () => {
    const Loop = n.lazy(() => n.union([Loop, Int]));
    const errorOf = (first) => thrownBy(() => multi(first, signature([Any], echo))(1));
    expect(errorOf(signature([Int], explode))).toBe(boom);
    expect(errorOf(signature([Int], (value) => Str(value)))).toBeInstanceOf(ConstraintError);
    expect(errorOf(signature([n.type(explode)], echo))).toBe(boom);
    expect(errorOf(signature([n.type(async () => true)], echo))).toBeInstanceOf(
      AsyncConstraintError,
    );
    expect(errorOf(signature([Loop], echo))).toBeInstanceOf(LimitError);
  });
});

describe("library", () => {
  const types = library(
    { Id: IntLike, Name: Str, email: z.email() },
    { tags: { text: ["Name", "email"] } },
  );
  const picked = (...args) =>
    Object.keys(types.select(...args)).filter((_, index) => index % 4 === 0);

  it("gives four exports for each type", () => {
    expect(Object.keys(types).slice(-4)).toEqual(["email", "isEmail", "assertEmail", "toEmail"]);
    expect([types.Id, types.email("a@example.com")]).toEqual([IntLike, "a@example.com"]);
    expect([types.toId("1"), types.isId("1")]).toEqual([1, false]);
    expect(() => types.assertId("1")).toThrow(ConstraintError);
  });

  it("selects by name and tag, and an exclusion always wins", () => {
    expect(picked([":text", "Id"])).toEqual(["Name", "email", "Id"]);
    expect(picked(["!Name", ":all", "Name"])).toEqual(["Id", "email"]);
    expect([picked(["!:text"]), picked([])]).toEqual([["Id"], []]);
  });

  it("renames", () => {
    const renamed = types.select(["Name", "Id"], { prefix: "My", suffix: "T", as: { Id: "Key" } });
    expect([renamed.MyNameT, renamed.isMyNameT(""), renamed.toMyKeyT("1")]).toEqual([Str, true, 1]);
  });
});

it.each([
  [() => when(Int), "when: the action must be a function"],
  [() => when(Number, echo), "when: Expected a constraint"],
  [() => matcher(), "the first case must be given"],
  [() => matcher(echo, when(Int, echo)), "case 1 must be made by when()"],
  [() => matcher(when(Int, echo), Str), "case 2 must be made by when()"],
  [() => signature(Int, echo), "the parameters must be an array"],
  [() => signature([Int]), "the body must be a function"],
  [() => signature([Int, 1], echo), "parameter 2: Expected a constraint"],
  [() => signature([{ type: Int, optinal: true }], echo), '"optinal"'],
  [() => signature([{ type: Int, default: "x" }], echo), 'parameter 1: the default: Value "x"'],
  [
    () => signature([{ type: Int, optional: true }, Int], echo),
    "parameter 2 follows one that may be left out",
  ],
  [() => signature([{ type: Int, rest: true }, Int], echo), "parameter 2 follows a rest parameter"],
  [() => signature([{ type: Int, rest: true, default: 1 }], echo), "is a rest parameter"],
  [() => multi(), "the first signature must be given"],
  [() => multi(echo), "argument 1 must be made by signature()"],
  [() => tie(Int, new Date()), "tie: the container must be"],
  [() => tie(Int, [1, "x"]), "Item 1: "],
  [() => library({ A: 1 }), "library: A: Expected a constraint"],
  [() => library({ A: Int, isA: Int }), "the name isA is taken"],
  [() => library({ A: Int }, { tags: { t: ["B"] } }), 'the tag t must be one of A, but got "B"'],
  [() => library({ A: Int }).select(["!toString"]), 'a name must be one of A, but got "toString"'],
  [() => library({ A: Int }).select([":t"]), 'a tag must be one of :all, but got ":t"'],
  [() => library({ A: Int, B: Int }).select([":all"], { as: { A: "B" } }), "the name B is taken"],
])("a malformed definition fails at once: %#", (define, message) =>
  expect(define).toThrow(message),
);
