import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, expect, it } from "vitest";
import { root } from "./support/helpers.js";

/** From the ground up. A folder imports only itself and those of earlier layers. */
const LAYERS = [
  ["api"],
  ["shapes"],
  ["json-schema"],
  ["engine"],
  ["nano", "adapter-kit"],
  ["index.ts"],
  ["adapters"],
];

/** These import only themselves, public entry points, and `shapes`, which asks only types' members. */
const CLIENTS = ["tools", "conformance", "fast-check", "fastify", "migrate"];

/** The command prints the very decisions from which `toNativeZod` builds. */
const isPlanForMigration = (from, to) =>
  from.startsWith("migrate/") && /^adapters\/zod\/.*plan[^/]*$/.test(to);

const read = (path) => readFileSync(join(root, path), "utf8");
const folderOf = (file) => file.split("/")[0];
const layerOf = (file) => LAYERS.findIndex((layer) => layer.includes(folderOf(file)));

const ENTRY_POINTS = Object.values(JSON.parse(read("package.json")).exports).flatMap(
  (entry) => entry.default?.replace(/^\.\/dist\/(.*)\.js$/, "$1.ts") ?? [],
);

const IMPORT =
  /^(?:import|export)( type)?(?:[\w\s,{}*$]+from)? "(\.[^"]+)"|\bimport\("(\.[^"]+)"\)/gm;

/** Each relative import of these sources, as `{ from, to, atRunTime }`. */
function importsOf(sources) {
  return Object.entries(sources).flatMap(([from, text]) =>
    Array.from(text.matchAll(IMPORT), ([, typeOnly, path, later]) => ({
      from,
      to: posix.join(posix.dirname(from), path ?? later).replace(/\.js$/, ".ts"),
      atRunTime: !typeOnly && !later,
    })),
  );
}

function isAllowed({ from, to }) {
  if (folderOf(from) === folderOf(to)) return true;
  if (CLIENTS.includes(folderOf(from))) {
    return ENTRY_POINTS.includes(to) || folderOf(to) === "shapes" || isPlanForMigration(from, to);
  }
  return layerOf(to) >= 0 && layerOf(to) < layerOf(from);
}

const strays = (imports) =>
  imports.filter((own) => !isAllowed(own)).map(({ from, to }) => `${from} > ${to}`);

function circles(imports) {
  const found = [];
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) found.push([...trail.slice(trail.indexOf(file)), file].join(" > "));
    if (done.has(file)) return;
    done.add(file);
    for (const { from, to, atRunTime } of imports) {
      if (from === file && atRunTime) visit(to, [...trail, file]);
    }
  };
  for (const { from } of imports) visit(from, []);
  return found;
}

describe("the source", () => {
  const files = readdirSync(join(root, "src"), { recursive: true })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => file.endsWith(".ts"));
  const sources = Object.fromEntries(files.map((file) => [file, read(`src/${file}`)]));
  const imports = importsOf(sources);

  it("has only folders that have a place, and that CONTRIBUTING's map shows", () => {
    for (const folder of new Set(files.map(folderOf))) {
      expect([...LAYERS.flat(), ...CLIENTS]).toContain(folder);
      expect(read("CONTRIBUTING.md")).toContain(`\`src/${folder}\``);
    }
  });

  it("imports only downwards", () => {
    expect(imports.length).toBeGreaterThan(files.length);
    expect(strays(imports)).toEqual([]);
  });

  it("has no circle of imports at run time", () => {
    expect(circles(imports)).toEqual([]);
  });

  it("loads a package only in an adapter or in the entry point that is named after it", () => {
    const loading = files.filter((file) =>
      /^import (?!type)[^;]*"(?!\.|node:)[^"]+";/m.test(sources[file]),
    );
    const folders = [...new Set(loading.map(folderOf))];
    expect(folders).toContain("adapters");
    expect(["adapters", "fast-check", "fastify", "migrate"]).toEqual(
      expect.arrayContaining(folders),
    );
  });

  it("needs Node only for the commands", () => {
    const needing = files.filter((file) => /^import [^;]*"node:/m.test(sources[file]));
    expect(needing.filter((file) => folderOf(file) !== "migrate")).toEqual(["conformance/cli.ts"]);
  });

  it("reads the source of a function in one file only", () => {
    const reading = files.filter((file) => /Function\.prototype\.toString/.test(sources[file]));
    expect(reading).toEqual(["adapters/fingerprint.ts"]);
  });

  it("names no host in the protocol's folder", () => {
    const naming = files.filter(
      (file) => folderOf(file) === "api" && /zod|io-ts|typebox/i.test(sources[file]),
    );
    expect(naming).toEqual([]);
  });
});

describe("this test finds", () => {
  it.each([
    ["api/a.ts", 'import type { B } from "../engine/b.js";'],
    ["nano/a.ts", 'import {\n  b,\n  c,\n} from "../adapter-kit/b.js";'],
    ["engine/a.ts", 'export * from "../index.js";'],
    ["adapters/a.ts", 'import "../tools/index.js";'],
    ["tools/a.ts", 'const b = await import("../api/values.js");'],
  ])("a stray import in %s", (file, text) => {
    expect(strays(importsOf({ [file]: text }))).toHaveLength(1);
  });

  it("a circle, unless it is one of types", () => {
    const circleWith = (last) =>
      circles(importsOf({ "a.ts": 'import { b } from "./b.js";', "b.ts": last }));
    expect(circleWith('import { type A } from "./a.js";')).toEqual(["a.ts > b.ts > a.ts"]);
    expect(circleWith('import type { A } from "./a.js";')).toEqual([]);
  });
});
