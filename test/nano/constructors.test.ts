import { isSubtypeOf } from "type-protocol";
import { testConstraint } from "type-protocol/conformance";
import * as n from "type-protocol/nano";
import { describe, expect, it, vi } from "vitest";
import * as z from "zod";
import { bare, codegen, places } from "../support/helpers.js";

const { Any, Int, IntLike, Never, Num, Str, arrayOf, dict, enumType, optional, tuple, union } = n;

class Animal {}
class Dog extends Animal {}
const Even = bare("Even", (value) => Number.isInteger(value) && value % 2 === 0);
const holey = Object.assign([], { 1: 1 });
const inheriting = Object.create({ a: 1 });
const withProto = JSON.parse('{"__proto__":1}');

// The name, the type, what it accepts, and what it rejects.
const CASES = [
  ["Big", n.type("Big", (value) => typeof value === "bigint"), [1n], [1]],
  ["Animal", n.classType(Animal), [new Animal(), new Dog()], [Animal, {}, null]],
  ["Symbol.iterator", n.roleType(Symbol.iterator), [[], new Set()], [{}, "text", null]],
  [
    'Duck["get", "has"]',
    n.duckType(["get", "has"]),
    [new Map()],
    [new Set(), { get: 1, has: 1 }, null],
  ],
  ['Enum["a", 1, null]', enumType(["a", 1, null]), ["a", 1, null], ["1", undefined, "toString"]],
  ["Enum[NaN]", enumType([Number.NaN]), [Number.NaN], [0]],
  ["Digit", enumType("Digit", [..."0123456789"]), ["9"], [9, "10"]],
  ["Int | Str", union([Int, Str]), [1, "a"], [1.5, null]],
  ["(Int | Str) & Even", n.intersection([union([Int, Str]), Even]), [2], [1, "2"]],
  ["Not[Int]", n.not(Int), ["1", 1.5], [1]],
  ["Positive", n.where(Int, (value) => value > 0, { name: "Positive" }), [1], [0, "1"]],
  ["Maybe[Int]", n.maybe(Int), [1, null, undefined], ["", false]],
  ["Optional[Int]", optional(Int), [1, undefined], [null]],
  ["ArrayRef[Even]", arrayOf(Even), [[], [2]], [[2, 1], { length: 0 }, ""]],
  ["ArrayRef[Int]", arrayOf(Int), [[1]], [holey]],
  ["ArrayRef[Maybe[Int]]", arrayOf(n.maybe(Int)), [holey], [["x"]]],
  [
    "Record[Str, Int]",
    n.recordOf(Str, Int),
    [{}, withProto, Object.create(null)],
    [{ a: "x" }, [], new Map()],
  ],
  [
    "Map[Str, Int]",
    n.mapOf(Str, Int),
    [new Map([["a", 1]])],
    [new Map([[1, 1]]), new Map([["a", "b"]]), {}, Object.create(Map.prototype)],
  ],
  ["Set[Int]", n.setOf(Int), [new Set([1])], [new Set(["a"]), [1], new Map()]],
  [
    "Tuple[Int, Str?]",
    tuple([Int, optional(Str)]),
    [[1], [1, "a"], [1, undefined]],
    [[], [1, 1], [1, "a", 1]],
  ],
  ["Tuple[Str, ...Int]", tuple([Str], { rest: Int }), [["a"], ["a", 1, 2]], [[], ["a", 1, "b"]]],
  ["Tuple[Any]", tuple([Any]), [[undefined]], [[]]],
  [
    "Dict{a: Int, b?: Str}",
    dict({ a: Int, b: optional(Str) }),
    [{ a: 1, c: 1 }, { a: 1, b: undefined }, inheriting],
    [{}, { a: 1, b: null }, Object.assign([], { a: 1 }), null],
  ],
  ["Dict{a: Any}", dict({ a: Any }), [{ a: undefined }], [{}]],
  [
    "Dict{a: Int, ...Never}",
    dict({ a: Int }, { rest: Never }),
    [{ a: 1 }],
    [{ a: 1, b: undefined }],
  ],
  ["Dict{...Str}", dict({}, { rest: Str }), [{ a: "" }], [{ a: 1 }, withProto]],
  ["Dict{constructor: Any}", dict({ constructor: Any }), [{ constructor: 1 }], [{}, new Dog()]],
  [
    "Dict{toString?: Int}",
    dict({ toString: optional(Int) }),
    [{}, { toString: 1 }],
    [{ toString: "" }],
  ],
  [
    'Dict{__proto__: Int, [""]: Int}',
    dict({ ["__proto__"]: Int, "": Int }),
    [{ ...withProto, "": 1 }],
    [{ "": 1 }, withProto],
  ],
];

it.each(CASES)("%s", (name, type, accept, reject) => {
  expect(type.name).toBe(name);
  testConstraint(type, { accept, reject });
  testConstraint(type.parent, { accept });
});

describe("issues", () => {
  const Cat = dict({ kind: enumType(["cat"]), lives: Int });
  const Fish = dict({ kind: enumType(["fish"]), fins: Int });
  const key = {};

  it.each([
    [
      "every bad part",
      dict({ a: arrayOf(Int), b: Int }),
      { a: [1, "x", "y"] },
      [
        ["invalid", "a", 1],
        ["invalid", "a", 2],
        ["missing", "b"],
      ],
    ],
    ["a key that holds undefined", dict({ a: Int }), { a: undefined }, [["invalid", "a"]]],
    [
      "forbidden keys",
      dict({}, { rest: Never }),
      { a: 1, 0: 1 },
      [
        ["unexpected", "0"],
        ["unexpected", "a"],
      ],
    ],
    [
      "a record's key",
      n.recordOf(enumType(["a"]), Int),
      { a: "x", b: "x" },
      [
        ["invalid", "a"],
        ["unexpected", "b"],
      ],
    ],
    ["a tuple's length", tuple([Int, Int]), ["x"], [["invalid"]]],
    [
      "a Map's entries",
      n.mapOf(Any, Int),
      new Map([
        ["a", ""],
        [key, ""],
      ]),
      [
        ["invalid", "a"],
        ["invalid", 1],
      ],
    ],
    ["a Set's items", n.setOf(Int), new Set([1, "x"]), [["invalid", 1]]],
    ["the only deeper branch", union([n.Undef, dict({ a: Int })]), { a: "x" }, [["invalid", "a"]]],
    ["two deeper branches", union([dict({ a: Int }), dict({ b: Int })]), {}, [["invalid"]]],
    ["the branch whose tag holds", union([Cat, Fish]), { kind: "fish" }, [["missing", "fins"]]],
    ["no tag that holds", union([Cat, Fish]), { kind: "dog" }, [["invalid", "kind"]]],
    ["a lone branch whose tag fails", union([Int, Cat]), { kind: "dog" }, [["invalid"]]],
    [
      "an intersection, each once",
      n.intersection([dict({ a: Int }), dict({ a: Num, b: Int })]),
      {},
      [
        ["missing", "a"],
        ["missing", "b"],
      ],
    ],
    [
      "no predicate that relies on a failed member",
      n.intersection([dict({ a: Str }), n.type((value) => value.a.length > 0)]),
      {},
      [["missing", "a"]],
    ],
  ])("name %s", (_, type, value, expected) => expect(places(type.issues(value))).toEqual(expected));

  it("getMessage shows the culprit alone, after its path", () => {
    const Order = dict({ lines: arrayOf(dict({ qty: Int })) });
    expect(Order.getMessage({ lines: [{ qty: 1 }, { qty: 1 }, { qty: "x" }] })).toBe(
      'lines[2].qty: Value "x" did not pass type constraint Int',
    );
    expect(Int.getMessage({ secret: 1 })).toBe("Value [Object] did not pass type constraint Int");
  });
});

it("keys, names and values stay text in generated code", () => {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it must not become a placeholder
  for (const text of ['"', "'", "`", "\\", "\n", "\u2028", "${x}", "*/", '"];throw 1;//', "$&"]) {
    const Tagged = union(text, [
      dict({ [text]: enumType(text, [text]), n: IntLike }, { rest: Never }),
      dict({ [text]: enumType([1]) }),
    ]);
    testConstraint(Tagged, {
      accept: [{ [text]: text, n: 1 }],
      reject: [{ [text]: `${text} `, n: 1 }],
    });
    expect(dict({ [text]: IntLike }).coerce({ [text]: "1" })).toEqual({ [text]: 1 });
    expect(Tagged.name).toBe(text);
  }
});

it("a type does not follow later changes to its arguments", () => {
  const [values, shape] = [["a"], { a: Int }];
  const types = [enumType(values), dict(shape)];
  values.push("b");
  shape.a = Str;
  expect([types[0].check("b"), types[1].check({ a: 1 })]).toEqual([false, true]);
});

it("a class's type descends from its superclass's", () => {
  expect([Animal, Error].map((Class) => isSubtypeOf(n.classType(Dog), n.classType(Class)))).toEqual(
    [true, false],
  );
  expect([Animal, Array].map((Class) => n.classType(Class).parent.name)).toEqual(["Obj", "Ref"]);
});

describe("structurable", () => {
  const definition = { name: "MultipleOf", parent: Int, args: IntLike };
  const constraint = (step) => (value) => value % step === 0;
  const inline = (step) => (value, code) => `${value}%${code.literal(step)}===0`;
  const MultipleOf = n.structurable({ ...definition, constraint, inline });

  it("gives children with built names and derived ids", () => {
    const Fives = MultipleOf.parameterize("5");
    expect([Fives.name, Fives.parent, Fives.id]).toEqual([
      "MultipleOf[5]",
      MultipleOf,
      MultipleOf.parameterize(5).id,
    ]);
    expect(Fives.id).not.toBe(MultipleOf.parameterize(6).id);
    testConstraint(arrayOf(Fives), { accept: [[10]], reject: [[11], ["10"]] });
    testConstraint(MultipleOf, { accept: [11], reject: ["10"] });
  });

  it("checks the argument before anything sees it", () => {
    expect(() => MultipleOf.parameterize("x")).toThrow(`MultipleOf's argument: Value "x"`);
    const buildName = vi.fn((of) => `Times ${of}`);
    const args = (of) => (of > 0 ? of : Never(of));
    const Own = n.structurable({ name: "Own", args, buildName, constraint });
    expect(() => Own.parameterize(0)).toThrow("Never");
    expect([Own.parameterize(2).name, buildName.mock.calls]).toEqual(["Times 2", [[2]]]);
  });

  it("with inline code alone, needs code generation and says so", () => {
    const Fives = n.structurable({ ...definition, inline }).parameterize(5);
    if (codegen) testConstraint(Fives, { accept: [5], reject: [6] });
    else expect(() => Fives.check(5)).toThrow("MultipleOf[5] has only inline code");
  });
});

it.each([
  [() => n.type(), "type: the predicate must be a function, but got undefined"],
  [() => n.type(1, () => true), "type: the name must be a string, but got 1"],
  [() => n.type(Int), "a predicate, not a constraint"],
  [() => n.classType(() => {}), "classType: the argument must be a class"],
  [() => n.roleType("iterator"), "roleType: the role must be a symbol"],
  [() => n.duckType([1]), "duckType: a method's name"],
  [() => n.duckType("get"), "duckType: the methods must be an array"],
  [() => enumType([]), "enumType: the values must be an array that is not empty"],
  [() => enumType([{}]), "enumType: a value must be a primitive"],
  [() => union([Int, undefined]), "union: member 2 must be a constraint"],
  [() => union(Int, Str), "union: the name must be a string"],
  [() => n.intersection([]), "intersection: the members"],
  [() => n.not(() => true), "not: the type must be a constraint"],
  [() => n.where(Int), "where: the predicate"],
  [() => n.where(Int, () => true, { nmae: "" }), '"nmae"'],
  [() => n.withCoercion(Int, Str), "withCoercion: the conversion"],
  [() => n.withCoercion(Int, String, Number), "withCoercion: the source"],
  [
    () => arrayOf(z.string()),
    "arrayOf: the item must be a constraint (wrap a schema with its adapter)",
  ],
  [() => n.recordOf(Str), "recordOf: the value"],
  [() => n.mapOf(1, Str), "mapOf: the key"],
  [() => n.setOf(), "setOf: the item"],
  [() => n.maybe(null), "maybe: the type"],
  [() => optional(1), "optional: the type"],
  [() => dict([Int]), "dict: the fields must be a plain object"],
  [() => dict({ a: String }), 'dict: the field "a" must be a constraint'],
  [() => dict({ [Symbol("s")]: Int }), "dict: a key must be a string"],
  [() => dict({}, { rest: false }), "dict: rest"],
  [() => tuple(Int), "tuple: the items must be an array"],
  [() => tuple([optional(Int), Int]), "a required item can't follow an optional one"],
  [() => tuple([optional(Int)], { rest: Int }), "rest can't follow an optional item"],
  [() => n.lazy(Int), "lazy: the argument"],
  [() => n.lazy(() => 1).check(1), "lazy: the function's result must be a constraint"],
  [() => n.structurable({ name: "A" }), "constraint or inline must be given"],
  [() => n.structurable({ name: "A", constraint: () => 1 }).parameterize(1), "must be a function"],
  [() => n.selfType({}), "selfType: the argument must be a class or a symbol"],
])("a bad argument fails at once: %#", (define, message) => {
  expect(define).toThrow(TypeError);
  expect(define).toThrow(message);
});
