import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { ConstraintError } from "type-protocol";
import { Int, IntLike, maybe } from "type-protocol/nano";
import { tie } from "type-protocol/tools";
import { describe, expect, it } from "vitest";
import * as z from "zod";

const open = { writable: true, enumerable: true, configurable: true };

// Each write takes a container, a small number, and as many items as it has further parameters.
const MODELS = {
  array: [
    () => [1, 2, 3],
    (list, _, a, b) => list.push(a, b),
    (list, _, a, b) => list.unshift(a, b),
    (list, at, a, b) => list.splice(at - 2, at, a, b),
    (list, at) => list.splice(at),
    (list, at, a) => list.fill(a, at),
    (list, at, a) => Reflect.set(list, Math.min(at, list.length), a),
    (list, at, value) => Object.defineProperty(list, Math.min(at, list.length), { ...open, value }),
    (list, at) => Reflect.set(list, "length", Math.min(at, list.length)),
    (list) => list.pop(),
    (list) => list.shift(),
    (list) => list.reverse(),
    (list) => list.sort((a, b) => b - a),
    (list, at) => list.copyWithin(0, at),
    (list) => list.map(String),
  ],
  object: [
    () => ({ k0: 1 }),
    (object, at, a) => Reflect.set(object, `k${at}`, a),
    (object, _, a) => Object.assign(object, { constructor: a }),
    (object, _, value) => Object.defineProperty(object, "__proto__", { ...open, value }),
    (object, at) => delete object[`k${at}`],
    (object) => JSON.stringify(object),
  ],
  Map: [
    () => new Map([[0, 1]]),
    (map, at, a) => map.set(at, a),
    (map, at) => map.delete(at),
    (map) => map.size,
  ],
  Set: [
    () => new Set([1]),
    (set, _, a) => set.add(a),
    (set, at) => set.delete(at),
    (set) => set.size,
  ],
};

const item = fc.oneof(
  fc.nat(9),
  fc.nat(9).map(String),
  fc.nat(9),
  fc.constantFrom("x", 1.5, undefined),
);

it.each(Object.entries(MODELS))(
  "a tied %s behaves as a plain one, and a bad write changes nothing",
  (_, [create, ...writes]) => {
    const steps = fc.array(fc.tuple(fc.constantFrom(...writes), fc.nat(4), item, item), {
      minLength: 10,
      maxLength: 30,
    });
    let refused = 0;
    const property = fc.property(steps, (script) => {
      const [plain, tied] = [create(), tie(IntLike, create())];
      for (const [write, at, ...given] of script) {
        const items = given.slice(0, Math.max(0, write.length - 2));
        if (items.every((own) => Number.isInteger(Number(own)))) {
          const [expected, result] = [
            write(plain, at, ...items.map(Number)),
            write(tied, at, ...items),
          ];
          if (expected === plain) expect(result).toBe(tied);
          else deepStrictEqual(result, expected);
        } else {
          expect(() => write(tied, at, ...items)).toThrow(ConstraintError);
          refused++;
        }
        deepStrictEqual(tied, plain);
      }
    });
    fc.assert(property, { seed: 20260102, numRuns: 200 });
    expect(refused).toBeGreaterThan(50);
  },
);

it("is a converted copy", () => {
  const source = Object.freeze(["1"]);
  const tied = tie(IntLike, source);
  tied.push(2);
  expect([source, tied, Array.isArray(tied), JSON.stringify(tied)]).toEqual([
    ["1"],
    [1, 2],
    true,
    "[1,2]",
  ]);
});

it("does not convert again what only moves", () => {
  const tied = tie(
    z.number().transform((value) => value * 10),
    [3, 1, 2],
  );
  tied.sort().reverse().copyWithin(2, 0).unshift(4);
  tied.splice(1, 1);
  tied.shift();
  expect(tied).toEqual([20, 30]);
});

describe("refuses, and changes nothing:", () => {
  it.each([
    ["a write past the end", (list) => Reflect.set(list, 3, 1), "holes"],
    ["a greater length", (list) => Reflect.set(list, "length", 3), "holes"],
    ["a delete", (list) => delete list[1], "holes"],
    ["an accessor", (list) => Object.defineProperty(list, 0, { get: () => "x" }), "accessor"],
    ["another prototype", (list) => Object.setPrototypeOf(list, null), "prototype"],
    ["a borrowed method", (list) => Array.prototype.push.call(list, "x"), "Item 2"],
    [
      "to convert a read-only value",
      (list) => Object.defineProperty(list, 2, { value: "3" }),
      "read-only",
    ],
  ])("%s", (_, write, message) => {
    const list = tie(maybe(IntLike), [1, 2]);
    expect(() => write(list)).toThrow(message);
    deepStrictEqual(list, [1, 2]);
  });

  it("a new key with no value", () => {
    expect(() => Object.defineProperty(tie(Int, {}), "a", {})).toThrow('Key "a"');
  });
});

it("can be frozen", () => {
  const list = Object.freeze(tie(Int, [1]));
  expect(() => list.push(2)).toThrow(TypeError);
  expect(list).toEqual([1]);
});
