// The generated writer of responses gives the text that `JSON.stringify` does.
import fc from "fast-check";
import * as n from "type-protocol/nano";
import { expect, it } from "vitest";
import { textOf } from "../../dist/fastify/text.js";
import { codegen } from "../support/helpers.js";

const KEYS = ["a", "b", "1", '"', "\n", `\${x}`, "constructor", "__proto__", "toJSON"];

const { type, value } = fc.letrec((self) => {
  const keyed = (part) =>
    fc
      .array(fc.tuple(fc.constantFrom(...KEYS.slice(0, 2), ...KEYS), part), { maxLength: 3 })
      .map(Object.fromEntries);
  const text = fc.string({ unit: fc.constantFrom("a", '"', "\\", "\0", "\u2028", "\ud83d", "😀") });
  return {
    type: fc.oneof(
      { maxDepth: 3 },
      fc.constant(n.Any),
      keyed(self("type")).map((fields) => n.dict(fields)),
      self("type").map(n.arrayOf),
    ),
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(text, fc.double(), fc.constantFrom(true, false, null, undefined, new Date(0))),
      keyed(self("value")),
      fc.array(self("value"), { maxLength: 3 }),
    ),
  };
});

it("for any value under any type, or else none", () => {
  let written = 0;
  const agrees = (own, data) => {
    const text = textOf(own, data);
    written += Number(text !== undefined);
    return text === undefined || text === JSON.stringify(data);
  };
  fc.assert(fc.property(type, value, agrees), { seed: 1, numRuns: 5000 });
  expect(written).toBeGreaterThan(3000);
});

const Rows = n.arrayOf(n.Any);
const Row = n.dict({ id: n.Int, name: n.optional(n.Str), tags: n.arrayOf(n.Str), more: n.Any });

it.runIf(codegen)("by its own code for a row as declared, with a key absent", () => {
  const { stringify } = JSON;
  const row = { id: -0, tags: ["a", "é"], more: true };
  textOf(Row, row);
  JSON.stringify = undefined;
  const text = textOf(Row, row);
  JSON.stringify = stringify;
  expect(text).toBe('{"id":0,"tags":["a","é"],"more":true}');
});

it.each([1n, new Set([1]), { deep: [new Map()] }])("none for %o, which needs more", (more) => {
  expect([textOf(Row, { id: 1, tags: [], more }), textOf(Rows, [more])]).toEqual([
    undefined,
    undefined,
  ]);
});
