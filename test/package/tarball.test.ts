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
  expect(await run(project, command, "sound.js")).toMatch(/nano: \d+ passed, 0 failed, 0 skipped/);
  expect(await attempt(project, command, "faulty.js")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("FAIL"),
  });
});
