import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { projectOf } from "../support/compiler.js";
import { compat } from "./support.ts";

const shopWith = (longest, more) => `import * as z from "zod";
  console.log("loading");
  export const Name = z.string().max(${longest});
  export const User = z.object({ name: Name, code: z.string().refine(Boolean), id: z.uuid().optional() });
  export const helper = () => {};
  ${more}`;

const folder = projectOf({
  "old.mjs": shopWith(4, "export const Gone = z.null();"),
  "tighter.mjs": shopWith(2, "export const Fresh = z.null();"),
  "looser.mjs": shopWith(8, "export const Gone = z.null();"),
  "unsure.mjs": shopWith(
    4,
    "export const Gone = z.null(); export { Sure as Other }; const Sure = Name;",
  ).replace("Boolean)", 'Boolean).refine((text) => text !== "zebra")'),
  "common.cjs": `const { Type } = require("@sinclair/typebox");
    exports.City = Type.Object({ name: Type.String() }, { $id: "City" });
    exports.Cities = Type.Array(Type.Ref("City"));
    setInterval(() => {}, 1000);`,
  "names.mjs": `import * as z from "zod";
    const [a, b, c] = [z.object({ a: z.int() }), z.int(), z.null()];
    export { a as __proto__, b as constructor, c as "two\\nlines" };`,
  "throws.mjs": 'throw new Error("No database");',
  "exits.mjs": "process.exit(0);",
  "empty.mjs": "export const one = 1;",
  "broken.mjs": 'import * as z from "zod"; export const Late = z.array(z.lazy(() => Missing));',
  "other.json": '{ "name": "mine" }',
  "conflict.json": "<<<<<<< HEAD\n{}",
  "newer.json": '{ "format": "type-protocol snapshot", "version": 2 }',
});

const read = (name) => readFileSync(join(folder, name), "utf8");
const run = (file, ...flags) => compat(folder, file, "--snapshot", "shop.json", ...flags);
const written = run("old.mjs", "--update");

it("writes a snapshot, against which the module is safe", () => {
  expect(written).toMatchObject({
    status: 0,
    stderr: "loading\nLeft out, as no schema: helper\nWrote 3 schemas to shop.json\n",
  });
  expect(run("old.mjs", "--direction", "both")).toMatchObject({
    status: 0,
    stdout:
      "Gone: safe\nName: safe\nUser: safe (code assumed unchanged: code)\n\n3 safe, 0 breaking, 0 unknown.\n",
  });
});

it("reports each export, place, change and value, and writes nothing", () => {
  const before = read("shop.json");
  const { status, stdout } = run("tighter.mjs");
  expect(stdout.split("\n")).toEqual([
    "Fresh: safe (new)",
    "Gone: breaking",
    "  breaking at (root): the export was removed",
    "Name: breaking",
    "  breaking at (root): maxLength fell from 4 to 2",
    '    taken before, refused now: "aaa"',
    "User: breaking (code assumed unchanged: code)",
    "  breaking at name: maxLength fell from 4 to 2",
    expect.stringMatching(/^ {4}taken before, refused now: \{"name":"aaa","code":".+"\}$/),
    "",
    "1 safe, 3 breaking, 0 unknown. To accept the changes, pass --update.",
    "",
  ]);
  expect([status, read("shop.json")]).toEqual([1, before]);
});

it("words a forward change as it happened", () => {
  expect(run("looser.mjs").status).toBe(0);
  const { status, stdout } = run(
    "looser.mjs",
    "--direction",
    "forward",
    "--only",
    "^Name$",
    "--json",
  );
  const finding = {
    direction: "forward",
    verdict: "breaking",
    path: "",
    message: "maxLength rose from 4 to 8",
    value: "aaaaa",
  };
  expect([status, JSON.parse(stdout)]).toEqual([
    1,
    {
      verdict: "breaking",
      exports: [{ name: "Name", verdict: "breaking", findings: [finding], assumed: [] }],
    },
  ]);
});

it("fails on unknown, unless that is allowed", () => {
  expect(run("unsure.mjs")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("unknown at code"),
  });
  expect(run("unsure.mjs", "--allow-unknown").status).toBe(0);
  expect(run("tighter.mjs", "--allow-unknown").status).toBe(1);
});

it("changes one line of the file for one change, and only what --only names", () => {
  const update = (...flags) => {
    writeFileSync(join(folder, "next.json"), read("shop.json"));
    compat(folder, "looser.mjs", "--snapshot", "next.json", "--update", ...flags);
    return read("next.json").split("\n");
  };
  const before = read("shop.json").split("\n");
  expect(update().filter((line) => !before.includes(line))).toEqual([
    expect.stringContaining('"value": 8'),
  ]);
  update("--only", "Name");
  const { stdout } = compat(
    folder,
    "looser.mjs",
    "--snapshot",
    "next.json",
    "--direction",
    "forward",
  );
  expect(stdout.match(/^\w+: \w+/gm)).toEqual(["Gone: safe", "Name: safe", "User: breaking"]);
});

it.each([
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["a byte-order mark", (text) => `\uFEFF${text}`],
  ["tabs", (text) => JSON.stringify(JSON.parse(text), undefined, "\t")],
])("reads a snapshot with %s", (_, change) => {
  writeFileSync(join(folder, "edited.json"), change(read("shop.json")));
  expect(compat(folder, "tighter.mjs", "--snapshot", "edited.json").stdout).toBe(
    run("tighter.mjs").stdout,
  );
});

it.each([
  ["common.cjs", "Cities: safe\nCity: safe\n"],
  ["names.mjs", "__proto__: safe\nconstructor: safe\ntwo\\u000alines: safe\n"],
])("takes the exports of %s", (file, lines) => {
  expect(compat(folder, file, "--snapshot", `${file}.json`, "--update").status).toBe(0);
  expect(compat(folder, file, "--snapshot", `${file}.json`).stdout).toContain(lines);
});

it("has a help", () => {
  expect(compat(folder, "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--allow-unknown"),
  });
});

describe("exits with 2, and writes nothing,", () => {
  it.each([
    ["absent.mjs --snapshot new.json --update", "there is no file absent.mjs"],
    ["throws.mjs --snapshot new.json --update", "No database"],
    ["exits.mjs --snapshot shop.json", "ended the process"],
    ["empty.mjs --snapshot new.json --update", "exports no schema, only one"],
    ["broken.mjs --snapshot new.json --update", "the export Late could not be read"],
    ["old.mjs --snapshot new.json", "there is no snapshot new.json. Write it with --update"],
    ["old.mjs --snapshot conflict.json", "conflict.json is damaged"],
    ["old.mjs --snapshot other.json --update", "other.json is no snapshot"],
    ["old.mjs --snapshot newer.json --update", "Upgrade type-protocol"],
    ["old.mjs --snapshot absent/new.json --update", "there is no folder absent"],
    ["old.mjs --snapshot shop.json --only Nobody", "matches no schema"],
    ["old.mjs --snapshot shop.json --only (", "--only needs a regular expression"],
    ["old.mjs --snapshot shop.json --direction up", "--direction must be"],
    ["old.mjs", "--snapshot needs"],
  ])("on %s", (line, message) => {
    const state = () => [readdirSync(folder), ...["other.json", "newer.json"].map(read)];
    const before = state();
    expect(compat(folder, ...line.split(" "))).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
    expect([state(), existsSync(join(folder, "new.json"))]).toEqual([before, false]);
  });
});
