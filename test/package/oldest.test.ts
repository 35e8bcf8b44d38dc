import { cpSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { scratchFolder } from "../support/helpers.js";
import { NATIVE_HOSTS, NATIVE_JOB, writeFixtures } from "./support/main-job.js";
import { attempt, INSTALL_MS, inCheckout, install, runScript } from "./support/project.js";
import { locked } from "./support/versions.js";

const ZOD = ["zod", "zod-mini"];

/** `whole` hosts lack nothing. Of the others, `verdicts` work, and `lacks` names the script for the rest. */
const PROJECTS = [
  {
    name: "zod 4.5.0, io-ts 2.2.16, TypeBox 0.34.41 and TypeBox 1.3.17",
    whole: [...ZOD, "io-ts", "typebox", "typebox1"],
    packages: {
      zod: locked("zod-4.5"),
      "io-ts": locked("io-ts-2.2.16"),
      "fp-ts": locked("fp-ts"),
      "@sinclair/typebox": locked("typebox-0.34.41"),
      typebox: locked("typebox-1.3.17"),
    },
  },
  { name: "zod 4.1", verdicts: ZOD, packages: { zod: locked("zod-4.1") } },
  { name: "zod 4.0", verdicts: ZOD, lacks: "encoder", packages: { zod: locked("zod-4.0") } },
  {
    name: "zod 3.25",
    whole: ["zod3"],
    // The adapter imports `zod`, and its subject the alias.
    packages: { zod: locked("zod3"), zod3: `npm:zod@${locked("zod3")}` },
  },
  { name: "zod 3.23", lacks: "v3-entry", packages: { zod: locked("zod-3.23") } },
];

describe.concurrent.each(PROJECTS)(
  "a project on $name",
  ({ packages, whole = [], verdicts = whole, lacks }) => {
    const project = scratchFolder();

    async function expectSuccess(...args: string[]) {
      const { status, stdout, stderr } = await attempt(project, process.execPath, ...args);
      expect(status, stdout + stderr).toBe(0);
    }

    beforeAll(async () => {
      await install(project, { "type-protocol": `file:${inject("tarball")}`, ...packages });
      const recursive = true;
      cpSync(inCheckout("test/conformance/subjects"), join(project, "subjects"), { recursive });
      cpSync(inCheckout("test/package/fixtures/oldest"), project, { recursive });
    }, INSTALL_MS);

    it("installs, and can use nano", () => expectSuccess("nano.js"));

    for (const host of verdicts) {
      it(`${host} gives its own verdicts`, () => expectSuccess("verdicts.js", host));
    }

    for (const host of verdicts.filter((name) => NATIVE_HOSTS.includes(name))) {
      it(`${host} can be translated into`, async () => {
        writeFixtures(
          project,
          `native/${host}`,
          { native: `native/${host}`, exact: "exact" },
          "esm",
        );
        expect(await runScript(project, `native/${host}/native.js`)).toEqual(NATIVE_JOB);
      });
    }

    if (lacks) {
      it(`is told which version has the ${lacks}`, () => expectSuccess(`lacks-${lacks}.js`));
    }

    for (const host of whole) {
      it(`${host} conforms`, () =>
        expectSuccess("node_modules/.bin/type-protocol-conformance", `subjects/${host}.js`));
      it(`${host} gives JSON Schema, or names the place that has none`, () =>
        expectSuccess("json-schema.js", host));
      it(`${host} does what is peculiar to it`, () => expectSuccess(`${host}.js`));
    }
  },
);
