import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, expect, it } from "vitest";
import { root } from "./support/helpers.js";

/** From the ground up. A folder imports only itself and those of earlier layers. */
const LAYERS = [
  ["api"],
  ["core"],
  ["shapes"],
  ["json-schema", "compiler"],
  ["engine"],
  ["nano"],
  ["adapters"],
  ["root"],
  ["index.ts"],
  ["translate"],
];

/** These import only themselves, public entry points, and what they share. */
const CLIENTS = ["tools", "conformance", "fast-check", "fastify", "command", "compat", "migrate"];
const SHARED = /^(shapes\/|command\/|api\/(values|errors|describe|graph|identity|keywords)\.ts$)/;

/** The command prints the decisions from which `toNativeZod` builds, and the codecs that are known. */
const isPlanForMigration = (from, to) =>
  from.startsWith("migrate/") &&
  /^(translate\/zod\/|adapters\/io-ts\/(published|schema)\.ts$)/.test(to);

/** There is one generator of values, and one reader of what a shape says of them. */
const isValueForCommand = (from, to) =>
  /^(compat|migrate)\//.test(from) && /^(fast-check\/|conformance\/by-shape)/.test(to);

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
    return (
      ENTRY_POINTS.includes(to) ||
      SHARED.test(to) ||
      isPlanForMigration(from, to) ||
      isValueForCommand(from, to)
    );
  }
  // An entry point only assembles.
  if (ENTRY_POINTS.includes(from)) return layerOf(to) >= 0;
  return layerOf(to) >= 0 && layerOf(to) < layerOf(from);
}

const misplaced = (imports) =>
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
    expect(misplaced(imports)).toEqual([]);
  });

  const hosts = ["zod", "zod3", "io-ts", "typebox/v0", "typebox/v1"];
  const running = hosts.flatMap((host) =>
    ["run", "issues"].map((name) => `adapters/${host}/${name}.ts`),
  );
  const embedding = ["zod", "zod3", "io-ts", "typebox"].map((host) => `adapters/${host}/embed.ts`);
  const coreEntryPoints = ENTRY_POINTS.filter((file) => /^core\/|\/core[^/]*$/.test(file));

  it.each([...running, ...embedding, ...coreEntryPoints])(
    "reaches only api, core and hosts from %s",
    (start) => {
      expect(files).toContain(start);
      const reached = new Set([start]);
      for (const file of reached)
        for (const { from, to } of imports) if (from === file) reached.add(to);
      const others = [...reached].filter(
        (file) => !/^(api|core|adapters)\/|^root\/to-core-type/.test(file),
      );
      expect(others).toEqual([]);
    },
  );

  it("gives the adapters that are examples to copy nothing but the root's exports", () => {
    const exported = sources["index.ts"].match(/\w+/g);
    const examples = files.filter((file) => /^adapters\/(valibot|arktype|effect)\//.test(file));
    const names = examples.flatMap((file) =>
      Array.from(sources[file].matchAll(/\{([^}]*)\} from "\.\.\//g), ([, list]) =>
        list.replace(/\btype\b|\bas \w+/g, "").match(/\w+/g),
      ).flat(),
    );
    expect(names).toContain("defineAdapter");
    expect(names.filter((name) => !exported.includes(name))).toEqual([]);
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
    expect(["adapters", "translate", "fast-check", "fastify", "migrate"]).toEqual(
      expect.arrayContaining(folders),
    );
  });

  it("needs Node only for the commands", () => {
    const needing = files.filter((file) => /^import [^;]*"node:/m.test(sources[file]));
    const others = needing.filter((file) => !/^(command|migrate)\//.test(file));
    expect(others).toEqual(["compat/cli.ts", "compat/module.ts", "conformance/cli.ts"]);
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
    ["nano/a.ts", 'import {\n  b,\n  c,\n} from "../adapters/b.js";'],
    ["engine/a.ts", 'export * from "../index.js";'],
    ["adapters/a.ts", 'import "../tools/index.js";'],
    ["tools/a.ts", 'const b = await import("../engine/walk.js");'],
  ])("a misplaced import in %s", (file, text) => {
    expect(misplaced(importsOf({ [file]: text }))).toHaveLength(1);
  });

  it("a circle, unless it is one of types", () => {
    const circleWith = (last) =>
      circles(importsOf({ "a.ts": 'import { b } from "./b.js";', "b.ts": last }));
    expect(circleWith('import { type A } from "./a.js";')).toEqual(["a.ts > b.ts > a.ts"]);
    expect(circleWith('import type { A } from "./a.js";')).toEqual([]);
  });
});
