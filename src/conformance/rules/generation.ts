import { isDict } from "../../api/values.js";
import type { Result, Type } from "../../index.js";
import { sourceOf } from "../../shapes/tree.js";
import { expect, expectEqual, expectSame, expectThrow, isEqual, outcomeOf } from "../expect.js";
import { isJson } from "../opinions.js";
import { ALL } from "../trials.js";
import type { Rule } from "./rule.js";

// Code from a wrong shape agrees with that shape, so the other rules for shapes can't see the fault.

function reversed(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(reversed);
  if (!isDict(value)) return value;
  const entries = Object.entries(value).map(([key, part]) => [key, reversed(part)]);
  return Object.fromEntries(entries.reverse());
}

/** A host that throws, or whose default is another each time, gives nothing to compare with. */
function expectOutput(what: string, ours: () => unknown, theirs: () => unknown): void {
  const [first, second] = [outcomeOf(theirs), outcomeOf(theirs)];
  if (first.threw || !isEqual(first.value, second.value)) return;
  const [got, expected] = [ours(), first.value] as [Result<unknown>, Result<unknown>];
  expectSame(`whether ${what} passes`, !got.issues, !expected.issues);
  expectEqual(`the result of ${what}`, got, expected);
  if (!isJson(expected.value)) return;
  const [order, wanted] = [got, expected].map(({ value }) => JSON.stringify(value));
  expect(order === wanted, `the order of the keys from ${what}`, `${wanted}`, got.value);
}

function compare(type: Type, value: unknown): void {
  const plain = sourceOf(type)?.plain;
  if (!plain) return;
  const verdict = outcomeOf(() => plain.check(value));
  if (!verdict.threw) expectSame("check", type.check(value), verdict.value);
  expectOutput(
    "validate",
    () => type.validate(value),
    () => plain.parse(value),
  );
  const encoded = outcomeOf(() => plain.encode(value)).value as Result<unknown> | undefined;
  if (encoded?.issues) expectThrow("encode", () => type.encode(value));
  else
    expectOutput(
      "encode",
      () => ({ value: type.encode(value) }),
      () => plain.encode(value),
    );
}

export const generationRules: readonly Rule[] = [
  {
    rule: "7.7",
    title: "Generated code gives the host's verdict, issues, output and order of keys",
    needs: ["code generated for a host"],
    makesDo: ({ from, build }) => sourceOf(from(build.string()))?.plain !== undefined,
    test: (_, eachTrial) =>
      eachTrial([...ALL, "listed"], ({ type, value }) => {
        compare(type, value);
        if (isJson(value)) compare(type, reversed(value));
      }),
  },
];
