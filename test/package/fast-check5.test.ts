import { join } from "node:path";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { scratchFolder } from "../support/helpers.js";
import { writeFixtures } from "./support/main-job.js";
import { attempt, INSTALL_MS, install, run, write } from "./support/project.js";
import { compile, fixture } from "./support/typescript.js";
import { locked } from "./support/versions.js";

describe("with fast-check 5, on Node 22", { timeout: INSTALL_MS }, () => {
  const [project, tools] = [scratchFolder(), scratchFolder()];
  const node = join(tools, "node_modules/node/bin/node");

  beforeAll(async () => {
    await install(tools, { node: "22" });
    await install(project, {
      "type-protocol": `file:${inject("tarball")}`,
      "fast-check": "5",
      ...Object.fromEntries(["io-ts", "fp-ts", "zod"].map((name) => [name, locked(name)])),
    });
    for (const format of ["esm", "cjs"] as const) {
      writeFixtures(project, `src/${format}`, { random: "random5", exact: "exact" }, format);
    }
  }, INSTALL_MS);

  it.each(["esm", "cjs"])("draws, shrinks and compares, for %s", async (format) => {
    expect(JSON.parse(await run(project, node, `src/${format}/random.js`))).toEqual({
      version: "5",
      wrong: [],
      shrunk: [{ qty: 50 }],
      differs: { qty: 256 },
    });
  });

  it("has exact types", async () => {
    expect(await compile(project, tools, "7")).toEqual([]);
  });

  it("checks a migrated module", async () => {
    write(project, "old.js", fixture("old-schemas.js"));
    const command = "node_modules/.bin/type-protocol-migrate";
    const { status, stderr } = await attempt(project, node, command, "old.js");
    expect([status, stderr.match(/^\w+: .*no difference$/gm)?.length], stderr).toEqual([0, 2]);
  });
});
