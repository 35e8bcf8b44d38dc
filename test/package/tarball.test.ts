import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, inject, it } from "vitest";
import { scratchFolder } from "../support/helpers.js";
import { attempt, INSTALL_MS, inCheckout, install, run, write } from "./support/project.js";

const folder = scratchFolder();
const project = scratchFolder();
const tarball = inject("tarball");

beforeAll(async () => {
  await install(project, { "type-protocol": `file:${tarball}` });
}, INSTALL_MS);

const tool = (name: string, ...args: string[]) =>
  run(folder, inCheckout(`node_modules/.bin/${name}`), ...args);

it("holds the build and its documents, and no sources, tests or examples", () => {
  const files = readdirSync(join(project, "node_modules/type-protocol"), { recursive: true })
    .map(String)
    .filter((path) => /\.\w+$/.test(path) && !path.startsWith("node_modules"));
  const expected = /^(dist\/.+\.(c?js|d\.c?ts)|(docs\/.+|[A-Z]+)\.md|package\.json)$/;
  expect(files).toContain("dist/index.js");
  expect(files.filter((path) => !expected.test(path))).toEqual([]);
});

it("brings no peer along, and needs none but for the entry points that are named after one", async () => {
  const installed = readdirSync(join(project, "node_modules"));
  expect(installed.filter((name) => !name.startsWith("."))).toEqual(["type-protocol"]);

  const load = (entry: string) =>
    attempt(project, process.execPath, "-e", `import("type-protocol${entry}")`);
  // The plugin takes only types from Fastify.
  for (const entry of ["", "/core", "/nano", "/standard", "/tools", "/conformance", "/fastify"]) {
    expect(await load(entry), entry).toMatchObject({ status: 0, stderr: "" });
  }
  expect(await load("/fast-check")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Cannot find package 'fast-check'"),
  });
});

it("passes publint", async () => {
  expect(await tool("publint", "run", tarball, "--strict")).toContain("All good!");
});

it("passes attw", async () => {
  expect(await tool("attw", tarball, "--profile", "esm-only")).toContain("type-protocol/nano");
});

it("installs a conformance command that tells a sound subject from a faulty one", async () => {
  const nano = inCheckout("test/conformance/subjects/nano.js");
  write(project, "sound.js", readFileSync(nano, "utf8"));
  write(
    project,
    "faulty.js",
    'import sound from "./sound.js"; export default { ...sound, guards: () => true };',
  );
  const command = join(project, "node_modules/.bin/type-protocol-conformance");
  expect(await run(project, command, "sound.js")).toMatch(/nano: \d+ passed, 0 failed, 1 skipped/);
  expect(await attempt(project, command, "faulty.js")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("FAIL"),
  });
});
