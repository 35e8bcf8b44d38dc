import { readFileSync } from "node:fs";
import { join } from "node:path";
import { annotate } from "type-protocol";
import { checkCompatibility, snapshotOf } from "type-protocol/compat";
import * as n from "type-protocol/nano";
import * as v from "valibot";
import { afterEach, describe, expect, it, vi } from "vitest";
import * as z from "zod";
import * as z3 from "zod3";
import { root } from "../support/helpers.js";
import { Order } from "./stored/schemas.js";
import { compat, stored } from "./support.ts";

const folder = join(root, "test/compat/stored");
const read = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));

describe("format 1", () => {
  it("of the command is safe against the schemas that it was written from", () => {
    const { stdout, status } = compat(
      folder,
      "schemas.js",
      "--snapshot",
      "format-1.json",
      "--direction",
      "both",
      "--json",
    );
    const { exports } = JSON.parse(stdout);
    expect(exports.filter(({ verdict, isNew }) => verdict !== "safe" || isNew)).toEqual([]);
    expect([status, exports.length]).toEqual([0, 15]);
  });

  it("of snapshotOf is safe too, shows a break, and is still what is written", () => {
    const snapshot = read("format-1-order.json");
    expect(checkCompatibility(snapshot, Order).verdict).toBe("safe");
    expect(checkCompatibility(Order, snapshot).verdict).toBe("safe");
    expect(checkCompatibility(snapshot, snapshot).verdict).toBe("safe");
    const { findings } = checkCompatibility(snapshot, Order.safeExtend({ price: z.int() }));
    expect(findings).toMatchObject([{ verdict: "breaking", path: "price" }]);
    expect(snapshotOf(Order)).toStrictEqual(snapshot);
  });

  it("reads the same in any order of its keys", () => {
    const reversed = JSON.parse(JSON.stringify(read("format-1-order.json")), (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
    );
    expect(checkCompatibility(reversed, Order).verdict).toBe("safe");
  });
});

describe("a snapshot", () => {
  afterEach(() => vi.useRealTimers());

  it("does not depend on the clock", () => {
    const make = () =>
      z.object({
        due: z.iso.datetime().refine((text) => Date.parse(text) > Date.now()),
        expires: z.number().refine((time) => time > Date.now()),
        born: z.number().refine((time) => time < Date.now() / 1000),
        created: z.number().default(Date.now),
      });
    vi.setSystemTime("2030-01-01");
    const snapshot = stored(make());
    vi.setSystemTime("2030-01-09");
    expect(stored(make())).toEqual(snapshot);
    expect(checkCompatibility(snapshot, make()).verdict).toBe("safe");
    expect(checkCompatibility(make(), snapshot).verdict).toBe("safe");
  });

  it("holds no default and no wording", () => {
    const Config = z3.object({
      key: z3.string().email("Wrong").default("hunter2@example.com").describe("Told"),
    });
    expect(JSON.stringify(snapshotOf(Config))).not.toMatch(/hunter2|Wrong|Told/);
  });

  it("fills a value in from its examples", () => {
    const Sku = annotate(
      n.where(n.Str, (text) => text === "SKU-1"),
      { examples: ["SKU-1"] },
    );
    const { findings } = checkCompatibility(stored(n.dict({ sku: Sku })), n.dict({ qty: n.Int }));
    expect(findings).toMatchObject([{ path: "qty", value: { sku: "SKU-1" } }]);
  });

  it("gives a borrowed check the output, without the keys that are stripped", () => {
    const make = (a) => v.object({ a, b: v.pipe(v.object({}), v.minEntries(1)) });
    expect(checkCompatibility(stored(make(v.string())), make(v.number())).verdict).toBe("unknown");
  });

  it("keeps the key __proto__ as data", () => {
    const make = (type) => n.dict({ ["__proto__"]: n.optional(type) });
    expect(checkCompatibility(stored(make(n.Int)), make(n.Num)).verdict).toBe("safe");
    expect(checkCompatibility(stored(make(n.Num)), make(n.Str)).findings).toMatchObject([
      { path: "__proto__" },
    ]);
  });

  const withRoot = (node) => ({ ...snapshotOf(n.Str), exports: { default: node } });

  it.each([
    [{ ...snapshotOf(n.Str), version: 2 }, "has format version 2, which is newer"],
    [{ ...snapshotOf(n.Str), version: "1" }, 'is damaged: its version is "1"'],
    [{ ...snapshotOf(n.Str), parts: undefined }, "is damaged: parts"],
    [withRoot({ kind: "union" }), "is damaged: exports.default.members"],
    [withRoot({ kind: "text" }), "is damaged: exports.default.kind"],
    [withRoot({ kind: "string", cheks: [] }), "is damaged: exports.default.cheks"],
    [
      withRoot({ kind: "string", checks: [{ kind: "pattern", source: "(", flags: "" }] }),
      "checks[0]",
    ],
    [withRoot({ kind: "conversion", label: "", steps: ["constructor"] }), "steps[0]"],
    [withRoot({ kind: "ref", name: "default" }), 'is damaged: it has no part "default"'],
    [read("format-1.json"), "the number of types in the snapshot"],
  ])("is refused with its cause: %#", (snapshot, message) => {
    expect(() => checkCompatibility(snapshot, n.Str)).toThrow(message);
  });
});
