import { pathToFileURL } from "node:url";
import { beforeAll, expect, it } from "vitest";
import { scratchFolder } from "../support/helpers.js";
import { MAIN_JOB, writeProgram } from "./support/main-job.js";
import { copyWorkingTree } from "./support/pack.js";
import { INSTALL_MS, install, run, runScript } from "./support/project.js";
import { locked, manifest } from "./support/versions.js";

// The user's settings may name nobody, or ask for a signature or a hook.
const SETTINGS = [
  "user.name=Test",
  "user.email=test@example.invalid",
  "commit.gpgSign=false",
  "core.hooksPath=no-hooks",
].flatMap((setting) => ["-c", setting]);

const repository = scratchFolder();
const project = scratchFolder();

beforeAll(async () => {
  const git = (...args: string[]) => run(repository, "git", ...SETTINGS, ...args);
  copyWorkingTree(repository);
  await git("init");
  await git("add", ".");
  await git("commit", "--message", "The working tree");
  await install(project, {
    "type-protocol": `git+${pathToFileURL(repository)}`,
    zod: locked("zod"),
  });
}, INSTALL_MS);

it.each(["esm", "cjs"] as const)("an install from git builds itself, for %s", async (format) => {
  writeProgram(project, format, "zod", format);
  expect(await runScript(project, `${format}/main.js`)).toEqual(MAIN_JOB);
});

it.each(Object.keys(manifest.bin))("an install from git has the command %s", async (name) => {
  expect(await run(project, `node_modules/.bin/${name}`, "--help")).toContain(`Usage: ${name}`);
});
