import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as t from "io-ts";
import * as old from "io-ts-2.2.16";
import * as X from "io-ts-types";
import { shapeOf } from "type-protocol";
import { fromIoTs } from "type-protocol/io-ts";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { CATALOGS, forSamples } from "../differential/catalog/index.ts";
import { snapshot } from "../differential/catalog/snapshot.ts";
import { adapterBeside } from "../support/io-ts-adapter.js";

const { resolve } = createRequire(import.meta.url);
const generates = process.env.CODEGEN !== "off";

/** A codec that passes all, and the spy that is its decoder. */
function spy(decode = t.success) {
  const validate = vi.fn(decode);
  return [new t.Type("Spy", t.unknown.is, validate, t.identity), validate];
}

/** How often `validate` calls the host's own `decode` for a value that passes. */
function decodings(host, from) {
  const codec = host.strict({ a: host.array(host.string) });
  const decode = vi.fn(codec.decode);
  codec.decode = decode.bind(codec);
  expect(from(codec).validate({ a: ["x"], b: 1 })).toEqual({ value: { a: ["x"] } });
  return decode.mock.calls.length;
}

describe.runIf(generates)("what is mirrored", () => {
  it("is the copy that the package resolves, old or new, and no other", async () => {
    const beside = await adapterBeside(resolve("io-ts-2.2.16"));
    expect([decodings(t, fromIoTs), decodings(old, fromIoTs)]).toEqual([0, 1]);
    expect([decodings(t, beside.fromIoTs), decodings(old, beside.fromIoTs)]).toEqual([1, 0]);
  });

  it("is nothing of a version that answers one corner differently", async () => {
    const folder = mkdtempSync(join(tmpdir(), "io-ts-next-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const source = `
      import t from ${JSON.stringify(resolve("io-ts"))};
      export * from ${JSON.stringify(resolve("io-ts"))};
      export const tuple = (items) => t.refinement(t.tuple(items), () => false);`;
    writeFileSync(join(folder, "next.mjs"), source);
    const beside = await adapterBeside(join(folder, "next.mjs"));
    expect(decodings(t, beside.fromIoTs)).toBe(1);
    expect(shapeOf(beside.fromIoTs(t.type({}))).checks).toMatchObject([{ kind: "opaque" }]);
  });
});

it("gives a custom codec the context that io-ts would", () => {
  const [Spy, validate] = spy();
  const tagged = t.union([t.type({ k: t.literal(1) }), t.strict({ k: t.literal(2), spy: Spy })]);
  const Tree = t.recursion("Tree", () => t.partial({ list: t.array(tagged), next: Tree }));
  const codec = t.intersection([t.UnknownRecord, t.record(t.string, t.union([t.null, Tree]))]);
  const value = { a: { next: { list: [{ k: 1 }, { k: 2, spy: 0 }] } } };
  codec.decode(value);
  const expected = validate.mock.calls.splice(0);
  fromIoTs(codec).validate(value);
  expect(validate.mock.calls).toEqual(expected);
});

it("runs each conversion once when a later field fails, also in a recursion", () => {
  const [Spy, validate] = spy((value, context) =>
    value === "bad" ? t.failure(value, context) : t.success([value]),
  );
  const Tree = t.recursion("Tree", () => t.type({ spy: Spy, n: t.number, more: t.array(Tree) }));
  const leaf = (spy, n) => ({ spy, n, more: [] });
  const value = { spy: "a", n: 1, more: [leaf("b", 1), leaf("bad", "x"), leaf("c", 1)] };
  const { issues } = fromIoTs(Tree).validate(value);
  expect(issues.map(({ path }) => path.join())).toEqual(["more,1,spy", "more,1,n"]);
  expect(validate.mock.calls.map(([input]) => input)).toEqual(["a", "b", "bad", "c"]);
});

it("throws what io-ts throws in a member that has failed already", () => {
  const [Spy] = spy(() => {
    throw new Error("mine");
  });
  const codec = t.union([t.type({ n: t.number, spy: Spy }), t.type({})]);
  expect(() => fromIoTs(codec).validate({})).toThrow("mine");
});

it.each([4, 40])("strips and merges %i keys as io-ts does, whatever their order", (count) => {
  const keys = Array.from({ length: count }, (_, index) => `"k${index}\``);
  const table = (own, item) => Object.fromEntries(own.map((key) => [key, item]));
  const orders = [keys, keys.slice(2), [...keys, "other"], ["other", ...keys].reverse()];
  const values = orders.flatMap((order) => [
    table(order, "1"),
    { ...table(order, "1"), ["__proto__"]: { inherited: 1 }, [Symbol.iterator]: 1 },
    Object.assign(Object.create({ inherited: 1 }), table(order, "1")),
    Object.defineProperty(table(order, "1"), keys[0], { value: "2", enumerable: false }),
  ]);
  for (const item of [t.string, X.NumberFromString]) {
    const [required, optional] = [keys.slice(2), keys.slice(0, 3)].map((own) => table(own, item));
    const members = [t.strict(required), t.exact(t.partial(optional)), t.partial(optional)];
    for (const own of members.flatMap((first) => members.map((second) => [first, second]))) {
      const codec = t.intersection(own);
      for (const value of values) {
        const [got, expected] = [fromIoTs(codec).coerce(value), codec.decode(value).right];
        expect([snapshot(got), got === value]).toEqual([snapshot(expected), expected === value]);
      }
    }
  }
});

it("gives plain errors the issues that the kit's rules give", () => {
  // An author's message sends all the errors of a value through the rules.
  const worded = X.withMessage(t.null, () => "mine");
  return forSamples(CATALOGS["io-ts"], { count: 100 }, ({ schema, values }) => {
    const [plain, ruled] = [{}, { worded }].map((more) => fromIoTs(t.type({ schema, ...more })));
    for (const value of values) {
      const [first, second] = [plain, ruled].map((type) => {
        try {
          return type
            .validate({ schema: value })
            .issues?.filter(({ path }) => path[0] !== "worded");
        } catch (error) {
          return error.message;
        }
      });
      expect(first ?? []).toEqual(second);
    }
  });
});

it("asks io-ts about a recursive union that has no code, also from its own members", () => {
  const type = fromIoTs(t.type({ a: X.JsonRecord, b: X.JsonArray }));
  const value = { a: { c: [1] }, b: [0, { d: "x" }] };
  expect(type.validate(value)).toEqual({ value });
  expect(type.validate({ a: {}, b: [undefined] }).issues?.[0].path).toEqual(["b", 0]);
});
