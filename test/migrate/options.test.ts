import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { projectOf, tsc } from "../support/compiler.js";
import { compiled, migrate } from "./support.ts";

const HABITS = `
  import { Type } from "@sinclair/typebox";
  import * as t from "io-ts";
  import * as z from "zod3";
  export const Line = t.type({ qty: t.Int });
  export const Tree = t.recursion("Tree", () => t.type({ size: t.Int, kids: t.array(Tree) }));
  export const Count = Type.Integer({ minimum: 0, description: "How many" });
  export const Worded = z.number().int("Whole");
  export const Pet = t.union([t.type({ barks: t.boolean }), t.type({ purrs: t.boolean })]);
  export const Name = t.string;`;

const KEPT = `
  import * as t from "io-ts";
  import * as z from "zod3";
  export const Asked = z.object({ a: z.string() }).passthrough();
  export const Either = t.union([t.type({ a: t.string }), t.type({ a: t.string, b: t.number })]);
  const [A, B] = [t.type({ a: t.string }), t.type({ b: t.number })];
  export const Both = t.union([A, t.intersection([A, t.union([B, t.type({ c: t.null })])])]);
  export const Listed = t.union([t.array(t.type({ a: t.string })), t.tuple([t.type({ a: t.string, b: t.number })])]);
  const box = (props) => t.array(t.type({ box: t.type(props) }));
  export const Deep = t.union([box({ a: t.string }), box({ a: t.string, b: t.number })]);`;

const folder = projectOf({
  "habits.mjs": HABITS,
  "kept.mjs": KEPT,
  "counted.mjs": `import { Type } from "@sinclair/typebox";
    export const Filled = Type.Object({}, { minProperties: 1 });`,
  "ids.mjs": `import * as t from "io-ts";
    export const Id = t.brand(t.string, (text) => /^o_\\d{9}$/.test(text), "Id");
    export const Line = t.strict({ id: Id, qty: t.number });
    export const Order = t.strict({ lines: t.array(Line), notes: t.partial({ by: Id }) });
    export const Either = t.union([Line, t.string]);
    export const Name = t.string;`,
  "by-part.json": '\ufeff{ "Id": ["o_123456789"] }',
  "by-whole.json":
    '{\r\n"Order": [{ "lines": [{ "id": "o_123456789", "qty": -0 }], "notes": {} }]}',
  "refused.json": '{ "Id": ["o_1"] }',
  "unknown.json": '{ "Nothing": [] }',
  "single.json": '{ "Id": "o_123456789" }',
  "list.json": "[]",
  "broken.json": '{ "Id": [',
  "proto.json": '{ "Id": [{ "__proto__": 1 }] }',
});
const read = (name) => readFileSync(join(folder, name), "utf8");
const load = (name) => import(compiled(join(folder, name)));

describe("--idiomatic", () => {
  const habits = migrate(folder, "habits.mjs", "--idiomatic", "--out", "habits.ts");
  const kept = migrate(folder, "kept.mjs", "--idiomatic", "--out", "kept.ts");

  it("writes z.object and z.int, which compile", async () => {
    const text = read("habits.ts");
    expect(text).not.toMatch(/looseObject|isInteger|unknown|"integer"/);
    expect(text).toContain('Count = z.int().min(0).meta({ description: "How many" });');
    expect(text).toContain('Worded = z.number().int("Whole");');
    const { Line } = await load("habits.ts");
    expect(Line.parse({ qty: 1, other: 1 })).toEqual({ qty: 1 });
    expect(Line.safeParse({ qty: 2 ** 53 }).success).toBe(false);
    expect(tsc("-p", folder)).toMatchObject({ status: 0, stdout: "" });
  });

  it("names the two differences once, and passes", () => {
    expect(habits.status, habits.stderr).toBe(0);
    expect(habits.stderr.match(/z\.int|z\.object/g)).toEqual(["z.int", "z.object"]);
    expect(habits.stderr).toContain("Line: written, no other difference");
    expect(habits.stderr).toContain("Name: written, no difference");
  });

  it("keeps the keys that an author asked for, or that a later member declares", async () => {
    const { Asked, Either, Both, Listed, Deep } = await load("kept.ts");
    const both = { a: "", b: 1 };
    expect([Asked.parse(both), Either.parse(both)]).toEqual([both, both]);
    expect([Both.parse(both), Listed.parse([both])]).toEqual([both, [both]]);
    expect(Deep.parse([{ box: both, other: 1 }])).toEqual([{ box: both }]);
    expect([kept.status, read("kept.ts")]).toEqual([
      0,
      expect.stringMatching(/^\/\/.*unknown keys/),
    ]);
  });

  it("fails on any further difference", () => {
    const { status, stderr } = migrate(folder, "counted.mjs", "--idiomatic");
    expect([status, stderr]).toEqual([1, expect.stringContaining("Filled: written, DIFFERS")]);
  });

  it("is named by the first lines of a file whose objects keep unknown keys", () => {
    const { stdout } = migrate(folder, "habits.mjs", "--no-compare");
    expect(stdout).toMatch(/^\/\/ The objects here keep unknown keys.*\n\/\/.*--idiomatic/);
  });
});

describe("a place that no value reaches", () => {
  it("is named, and its export is not said to show no difference", () => {
    const { status, stderr } = migrate(folder, "ids.mjs");
    expect([status, stderr.split("\n").slice(0, 5)]).toEqual([
      0,
      [
        "Id: 1 TODO, not compared: no value reached it",
        "Line: 1 TODO, not compared: no value reached it (for want of id)",
        "Order: 1 TODO, partly compared: no value reached lines[*] (for want of id), notes.by",
        "Either: 1 TODO, partly compared: no value reached one of its members (for want of id)",
        "Name: written, no difference",
      ],
    ]);
    expect(stderr).toMatch(/pass --examples.*0 with a difference, 2 not compared, 2 partly/s);
  });

  it("stays so with an example that is refused, which the report names", () => {
    const { stderr } = migrate(folder, "ids.mjs", "--examples", "refused.json");
    expect(stderr).toMatch(/^The old Id refuses its example 1: .*\nId: 1 TODO, not compared/);
  });

  it.each(["by-part.json", "by-whole.json"])("is reached with the examples in %s", (file) => {
    const { stderr } = migrate(folder, "ids.mjs", "--examples", file);
    expect(stderr.match(/no difference$/gm), stderr).toHaveLength(5);
    expect(stderr).not.toContain("--examples");
  });
});

it("--no-compare writes the same module, and claims nothing", () => {
  const { status, stdout, stderr } = migrate(folder, "ids.mjs", "--no-compare");
  expect([status, stdout]).toEqual([0, migrate(folder, "ids.mjs").stdout]);
  expect(stderr).toContain("none compared. --no-compare was given.");
  expect(stderr).not.toContain("difference");
});

it.each([
  ["missing.json", "the examples in missing.json could not be read: ENOENT"],
  ["broken.json", "the examples in broken.json could not be read"],
  ["proto.json", "the key __proto__ can't be compared"],
  ["list.json", "list.json holds no object"],
  ["single.json", 'single.json has no list for "Id"'],
  ["unknown.json", 'examples of "Nothing", but no schema has that name'],
])("exits with 2 on the examples in %s, and writes nothing", (file, message) => {
  const { status, stderr } = migrate(folder, "ids.mjs", "--examples", file, "--out", "never.ts");
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(existsSync(join(folder, "never.ts"))).toBe(false);
});
