import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { scratchFolder } from "../support/helpers.js";
import { writeFixtures } from "./support/main-job.js";
import { attempt, INSTALL_MS, install, runScript, write } from "./support/project.js";
import { compile, fixture } from "./support/typescript.js";
import { locked } from "./support/versions.js";

/** A project that is leaving io-ts for zod. */
function projectWith(...more: string[]) {
  const project = scratchFolder();
  const packages = ["io-ts", "fp-ts", "zod", ...more].map((name) => [name, locked(name)]);
  beforeAll(async () => {
    await install(project, {
      "type-protocol": `file:${inject("tarball")}`,
      ...Object.fromEntries(packages),
    });
    write(project, "old.js", fixture("old-schemas.js"));
  }, INSTALL_MS);
  return project;
}

const migrate = (project: string, ...args: string[]) =>
  attempt(project, "node_modules/.bin/type-protocol-migrate", "old.js", ...args);

const compat = (project: string, ...args: string[]) =>
  attempt(
    project,
    "node_modules/.bin/type-protocol-compat",
    "old.js",
    "--snapshot",
    "s.json",
    ...args,
  );

describe("with fast-check", { timeout: INSTALL_MS }, () => {
  const project = projectWith("fast-check");

  it.each(["esm", "cjs"] as const)("draws, shrinks and compares, for %s", async (format) => {
    writeFixtures(project, `src/${format}`, { random: "random", exact: "exact" }, format);
    expect(await runScript(project, `src/${format}/random.js`)).toEqual({
      shrunk: [[{ qty: 50 }]],
      missed: true,
      differs: { qty: 256 },
    });
  });

  it("writes a snapshot, and compares with it", async () => {
    expect(await compat(project, "--update")).toMatchObject({ status: 0 });
    expect(await compat(project)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("User: safe"),
    });
  });

  it("migrates and checks a module, which compiles and works", async () => {
    write(project, "src/use.ts", fixture("new-schemas.ts"));
    const { status, stderr } = await migrate(project, "--out", "src/new.ts");
    expect([status, stderr.match(/^\w+: .*no difference$/gm)?.length], stderr).toEqual([0, 2]);
    expect(readFileSync(join(project, "src/new.ts"), "utf8")).not.toContain("io-ts");
    expect(await compile(project, project, "7")).toEqual([]);
    expect(await runScript(project, "out/7/use.js")).toEqual({ name: "Ada", addresses: [] });
  });
});

describe("without fast-check", () => {
  const project = projectWith();

  it("says what the compatibility check needs", async () => {
    expect(await compat(project, "--update")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("needs fast-check installed"),
    });
  });

  it("migrates a module, and says what the check would need", async () => {
    expect(await migrate(project)).toEqual({
      status: 0,
      stdout: expect.stringContaining("export const User = z.object("),
      stderr: expect.stringContaining("fast-check"),
    });
  });
});
