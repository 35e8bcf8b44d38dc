import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Type as T0 } from "@sinclair/typebox";
import * as t from "io-ts";
import * as s from "superstruct";
import { fromIoTs } from "type-protocol/io-ts";
import * as n from "type-protocol/nano";
import { fromTypeBox as fromTypeBox0 } from "type-protocol/typebox";
import { fromTypeBox as fromTypeBox1 } from "type-protocol/typebox1";
import * as T1 from "typebox";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod3";
import { defineConfig } from "../../examples/config.js";
import { fromSuperstruct } from "../../examples/superstruct-adapter.js";
import { node, root } from "../support/helpers.js";

const inZod = (z) =>
  z.object({
    maxAge: z.number(),
    mode: z.optional(z.enum(["on", "off"])),
    db: z.object({ hosts: z.array(z.string()), tls: z.boolean() }),
  });
const inTypeBox = (T) =>
  T.Object({
    maxAge: T.Number(),
    mode: T.Optional(T.Union([T.Literal("on"), T.Literal("off")])),
    db: T.Object({ hosts: T.Array(T.String()), tls: T.Boolean() }),
  });

const SCHEMAS = {
  zod: inZod(z),
  "zod mini": inZod(mini),
  "zod 3": inZod(z3),
  "io-ts": fromIoTs(
    t.intersection([
      t.type({ maxAge: t.number }),
      t.partial({ mode: t.keyof({ on: null, off: null }) }),
      t.type({ db: t.type({ hosts: t.array(t.string), tls: t.boolean }) }),
    ]),
  ),
  "TypeBox 0.34": fromTypeBox0(inTypeBox(T0)),
  "TypeBox 1": fromTypeBox1(inTypeBox(T1)),
  nano: n.dict({
    maxAge: n.Num,
    mode: n.optional(n.enumType(["on", "off"])),
    db: n.dict({ hosts: n.arrayOf(n.Str), tls: n.Bool }),
  }),
  superstruct: fromSuperstruct(
    s.object({
      maxAge: s.number(),
      mode: s.optional(s.enums(["on", "off"])),
      db: s.object({ hosts: s.array(s.string()), tls: s.boolean() }),
    }),
  ),
};

describe.each(Object.entries(SCHEMAS))("a schema of %s", (_, schema) => {
  it("gives the same --help", () => {
    expect(defineConfig("app", schema).help().split("\n")).toEqual([
      "Usage: app [options]",
      "",
      "  --max-age <number>      (required, $MAX_AGE)",
      "  --mode <on|off>         ($MODE)",
      "  --db.hosts <string>...  (required, $DB_HOSTS)",
      "  --[no-]db.tls           (required, $DB_TLS)",
    ]);
  });

  it("reads flags before variables, and leaves text that looks like a number alone", () => {
    const { load } = defineConfig("app", schema);
    const env = { MAX_AGE: "1", DB_HOSTS: "a,7", DB_TLS: "true" };
    expect(load([], env)).toEqual({ maxAge: 1, db: { hosts: ["a", "7"], tls: true } });
    expect(load(["--max-age=2.5", "--mode=on", "--db.hosts=b", "--no-db.tls"], env)).toEqual({
      maxAge: 2.5,
      mode: "on",
      db: { hosts: ["b"], tls: false },
    });
  });

  it("names every bad option", () => {
    expect(() => defineConfig("app", schema).load(["--max-age=old", "--db.tls"])).toThrow(
      /^--max-age: .+\n--db\.hosts: .+$|^--db\.hosts: .+\n--max-age: .+$/,
    );
  });
});

it("takes an object that holds itself as JSON, and refuses what is no object", () => {
  const Chain = n.lazy(() => n.dict({ name: n.Str, next: n.optional(Chain) }));
  expect(defineConfig("app", Chain).help()).toContain("--next.next <json>");
  expect(() => defineConfig("app", n.Str)).toThrow("app: Str is no object type");
});

it("imports the protocol alone", () => {
  const source = readFileSync(join(root, "examples/config.js"), "utf8");
  expect(source.match(/(?<=from ").*(?=")/g)).toEqual(["node:util", "type-protocol"]);
});

it("the demo prints the --help that the manual shows, and loads", () => {
  const { stdout } = node("examples/config-demo.js", "--help");
  expect(stdout).toContain("--port <integer>");
  expect(readFileSync(join(root, "docs/shapes.md"), "utf8")).toContain(stdout);
  expect(node("examples/config-demo.js", "--db.url=here", "--port=80").stdout).toMatch(
    /port: 80,.*db: { url: 'here', poolSize: 4 }/s,
  );
});
