// The catalogs against each host's own lists. A host that gains a kind or a check fails here.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as TypeBox0 from "@sinclair/typebox";
import * as t from "io-ts";
import * as types from "io-ts-types";
import * as n from "type-protocol/nano";
import * as Type1 from "typebox";
import * as Format1 from "typebox/format";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import * as z3 from "zod3";
import { root } from "../support/helpers.js";
import { CATALOGS, samplesOf } from "./catalog/index.ts";
import { ioTs } from "./catalog/io-ts.ts";
import { nano } from "./catalog/nano.ts";
import { build, canBuild, entriesOf, print } from "./catalog/recipes.ts";
import { typebox1 } from "./catalog/typebox.ts";
import { zod4 } from "./catalog/zod4.ts";

const installed = (path) => join(root, "node_modules", path);
const matchesIn = (path, pattern) =>
  Array.from(readFileSync(installed(path), "utf8").matchAll(pattern), ([, name]) => name);
const oneOf = (names) => new RegExp(`^(${names.trim().split(/\s+/).join("|")})$`);

const buildAll = (catalog) =>
  entriesOf(catalog)
    .filter((entry) => canBuild(catalog, entry))
    .map((entry) => build(catalog, entry));

function expectAll(wanted, found, ignored) {
  expect(wanted.length).toBeGreaterThan(10);
  expect(wanted.filter((name) => !found.includes(name) && !ignored?.test(name))).toEqual([]);
}

/** The catalog that `make` gives must reach for each export of `library` that isn't ignored. */
function expectExportsUsed(library, make, ignored) {
  const used = [];
  const spy = new Proxy(
    {},
    {
      get(_, name) {
        used.push(name);
        return library[name];
      },
    },
  );
  buildAll(make(spy));
  expectAll(Object.keys(library), used, oneOf(ignored));
}

it.each(Object.keys(CATALOGS))("%s can build every entry of its catalog", (name) => {
  const catalog = CATALOGS[name];
  expect(
    entriesOf(catalog)
      .filter((entry) => !canBuild(catalog, entry))
      .map(print),
  ).toEqual([]);
});

it.each(Object.keys(CATALOGS))(
  "%s gives the same samples each time, and only JSON if asked",
  (name) => {
    const draw = () =>
      Array.from(samplesOf(CATALOGS[name], { count: 10, json: true }), ({ values }) => values);
    const values = draw();
    assert.deepEqual(JSON.parse(JSON.stringify(values)), values);
    assert.deepEqual(draw(), values);
  },
);

describe.each([
  ["zod", z],
  ["zod-mini", mini],
])("the catalog of %s", (name, library) => {
  it("has each class of schema and of check", () => {
    const traits = buildAll(CATALOGS[name])
      .flatMap((schema) => [schema, ...(schema._zod.def.checks ?? [])])
      .flatMap((part) => [...(part._zod.traits ?? [])]);
    const classes = Object.keys(library.core).filter((key) => key.startsWith("$Zod"));
    // zod mini has no use for the last two.
    expectAll(
      classes,
      traits,
      oneOf(`.*Error .ZodRegistry ${library === mini ? ".ZodObjectJIT .ZodPreprocess" : ""}`),
    );
  });

  it("uses each function that makes one", () =>
    expectExportsUsed(
      library,
      zod4,
      `
      _?Zod.* \\$.* [A-Z_]+ TimePrecision z default core util locales clone memoizer config .etErrorMap
      registry globalRegistry .*Error (safe)?([pP]arse|[eE]ncode|[dD]ecode|validate)(Async)?
      toZod toJSONSchema fromJSONSchema getDiscriminatedOption function`,
    ));
});

it("the catalog of zod 3 has each kind and check", () => {
  const definitions = buildAll(CATALOGS.zod3).map(({ _def }) => _def);
  expectAll(
    Object.keys(z3.ZodFirstPartyTypeKind),
    definitions.map(({ typeName }) => typeName),
  );
  const checks = definitions.flatMap(({ checks = [] }) => checks.map(({ kind }) => kind));
  expectAll(matchesIn("zod3/v3/types.js", /check\.kind === "(\w+)"/g), checks);
});

it("the catalog of io-ts uses each codec and combinator, and those of io-ts-types", () => {
  const notCodecs = "default __esModule module.exports";
  const aliases = "nullType voidType Array Dictionary dictionary interface clean alias";
  const helpers = "[A-Z]\\w+Type failures? success get[A-Z].* appendContext mergeAll emptyTags";
  expectExportsUsed(t, (spy) => ioTs(spy, types), `${notCodecs} ${aliases} ${helpers}`);
  expectExportsUsed(types, (spy) => ioTs(t, spy), `${notCodecs} getLenses`);
});

/** The schemas and all that is inside them. */
const partsOf = (value) =>
  typeof value === "object" && value !== null
    ? [value, ...Object.values(value).flatMap(partsOf)]
    : [];

it("the catalog of TypeBox 0.34 has each kind and keyword that its Check knows", () => {
  const check = "@sinclair/typebox/build/esm/value/check/check.mjs";
  const parts = partsOf(buildAll(CATALOGS.typebox));
  expectAll(
    matchesIn(check, /case '(\w+)'/g),
    parts.map((part) => part[TypeBox0.Kind]),
  );
  expectAll(matchesIn(check, /schema\.([\w$]+)/g), parts.flatMap(Object.keys));
});

it("the catalog of TypeBox 1 has each kind, keyword and format", () => {
  const parts = partsOf(buildAll(CATALOGS.typebox1));
  const keywords = readdirSync(installed("typebox/build/schema/engine"))
    .filter((file) => /^[a-z]\w+\.mjs$/i.test(file))
    .map((file) => file.replace(".mjs", ""));
  const found = parts.flatMap(Object.keys).map((key) => key.replace("$", ""));
  expectAll(keywords, found, oneOf("index schema boolean"));
  expectAll(
    Format1.Entries().map(([name]) => name),
    parts.map(({ format }) => format),
  );

  // These only compute one of the other kinds.
  const operators = `
    Call Capitalize Conditional ConstructorParameters Evaluate Exclude Extends Extract Generic
    Identifier Index Infer InstanceType Instantiate Lowercase Mapped Module NonNullable Parameters?
    ReadonlyObject ReadonlyType Rest ReturnType This Uncapitalize Uppercase With`;
  const helpers = "Is.* .*Builder ExtendsResult Record(Key|Pattern|Value)";
  expectExportsUsed(Type1.Type, (spy) => typebox1(spy, Format1), `${operators} ${helpers}`);
});

it("the catalog of nano uses each export", () => expectExportsUsed(n, nano, "default"));

it("the catalog of valibot has each type of schema", () => {
  const types = matchesIn("valibot/dist/index.mjs", /kind: "schema",\s+type: "(\w+)"/g);
  expectAll(
    types,
    partsOf(buildAll(CATALOGS.valibot)).map(({ type }) => type),
  );
});

it("the catalog of arktype has each kind of node", () => {
  const kinds = matchesIn(
    "arktype/out/_internal/schema/kinds.d.ts",
    /^\s+(\w+): \w+\.Declaration;/gm,
  );
  const nodes = buildAll(CATALOGS.arktype).flatMap(({ references }) => references);
  expectAll(
    kinds,
    nodes.map(({ kind }) => kind),
  );
});

it("the catalog of effect has each kind of AST", () => {
  const tags = matchesIn("effect/dist/SchemaAST.js", /extends ASTNodeImpl {\s+_tag = "(\w+)"/g);
  expectAll(
    tags,
    buildAll(CATALOGS.effect).map(({ ast }) => ast._tag),
  );
});
