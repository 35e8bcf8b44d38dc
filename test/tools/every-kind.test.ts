import { Type } from "@sinclair/typebox";
import * as t from "io-ts";
import { ConstraintError } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import { Int, Str } from "type-protocol/nano";
import {
  cell,
  library,
  matcher,
  matchOnType,
  multi,
  signature,
  tie,
  when,
} from "type-protocol/tools";
import { fromTypeBox } from "type-protocol/typebox";
import { fromZod } from "type-protocol/zod";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { bare } from "../support/helpers.js";

describe.each([
  ["zod", fromZod(z.int())],
  ["io-ts", fromIoTs(t.Int)],
  ["TypeBox", fromTypeBox(Type.Integer())],
  ["nano", Int],
  ["a hand-written constraint", bare("Whole", Number.isInteger)],
])("with %s", (_, Whole) => {
  const message = Whole.getMessage(1.5);

  it("matcher and matchOnType", () => {
    const cases = [when(Whole, (value) => value + 1), when(Str, (text) => text.length)];
    expect([1, "abc", null].map(matcher(...cases, () => "other"))).toEqual([2, 3, "other"]);
    expect(matchOnType(1, ...cases)).toBe(2);
    for (const miss of [() => matcher(...cases)(1.5), () => matchOnType(1.5, ...cases)]) {
      expect(miss).toThrow(`Value 1.5 matches none of the cases: ${Whole.name}, Str`);
    }
  });

  it("signature", () => {
    const list = signature(
      [
        Whole,
        { type: Whole, default: 7 },
        { type: Whole, optional: true },
        { type: Whole, rest: true },
      ],
      (...args) => args,
    );
    expect([list(1), list(1, undefined, undefined, 4, 5)]).toEqual([
      [1, 7],
      [1, 7, undefined, 4, 5],
    ]);
    for (const position of [1, 2, 3, 4, 5]) {
      expect(() => list(...[1, 2, 3, 4, 5].with(position - 1, 1.5))).toThrow(
        `Argument ${position}: ${message}`,
      );
    }
  });

  it("multi", () => {
    const kind = multi(
      signature([Whole], () => "whole"),
      signature([Str], () => "text"),
    );
    expect([kind(1), kind("")]).toEqual(["whole", "text"]);
    expect(() => kind(1.5)).toThrow(`1. (${Whole.name}): Argument 1: ${message}`);
  });

  it("tie", () => {
    const [list, object, map, set] = [[1], { a: 1 }, new Map([["a", 1]]), new Set([1])].map((own) =>
      tie(Whole, own),
    );
    for (const write of [
      (x) => list.push(x),
      (x) => Object.assign(object, { b: x }),
      (x) => map.set("b", x),
      (x) => set.add(x),
    ]) {
      write(2);
      expect(() => write(1.5)).toThrow(message);
    }
    expect([list, Object.values(object), [...map.values()], [...set]]).toEqual(
      Array(4).fill([1, 2]),
    );
  });

  it("cell", () => {
    const box = cell(Whole, 1);
    box.value += 1;
    expect(() => Object.assign(box, { value: 1.5 })).toThrow(message);
    expect(box.value).toBe(2);
    expect(() => cell(Whole, 1.5)).toThrow(ConstraintError);
  });

  it("library", () => {
    const { Count, isCount, assertCount, toCount } = library({ Count: Whole });
    expect([Count, [1, 1.5].map(isCount), assertCount(1), toCount(1)]).toEqual([
      Whole,
      [true, false],
      1,
      1,
    ]);
    for (const member of [assertCount, toCount]) expect(() => member(1.5)).toThrow(message);
  });
});
