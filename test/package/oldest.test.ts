import { cpSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { scratchFolder } from "../support/helpers.js";
import { pack } from "./support/pack.js";
import { attempt, INSTALL_MS, inCheckout, install } from "./support/project.js";
import { manifest, oldest } from "./support/versions.js";

const peers = Object.keys(manifest.peerDependencies);

const PROJECTS = [
  {
    subjects: ["zod", "zod-mini", "io-ts", "typebox", "typebox1"],
    packages: Object.fromEntries(peers.map((name) => [name, oldest(name)])),
  },
  {
    subjects: ["zod3"],
    // The adapter imports `zod`, and its subject the alias.
    packages: { zod: oldest("zod", 3), zod3: `npm:zod@${oldest("zod", 3)}` },
  },
];

const folder = scratchFolder();
let tarball: string;

beforeAll(async () => {
  tarball = await pack(folder);
}, INSTALL_MS);

describe.concurrent.each(PROJECTS)(
  "the oldest hosts in the peer range",
  ({ subjects, packages }) => {
    const project = scratchFolder();
    const node = (...args: string[]) => attempt(project, process.execPath, ...args);

    beforeAll(async () => {
      await install(project, { "type-protocol": `file:${tarball}`, ...packages });
      const recursive = true;
      cpSync(inCheckout("test/conformance/subjects"), join(project, "subjects"), { recursive });
      cpSync(inCheckout("test/package/fixtures/oldest"), project, { recursive });
    }, INSTALL_MS);

    describe.each(subjects)("%s", (subject) => {
      it("conforms", async () => {
        const command = "node_modules/.bin/type-protocol-conformance";
        const { status, stdout, stderr } = await node(command, `subjects/${subject}.js`);
        expect(status, stdout + stderr).toBe(0);
      });

      it("gives JSON Schema, or names the place that has none", async () => {
        const { status, stderr } = await node("json-schema.js", subject);
        expect(status, stderr).toBe(0);
      });

      it("does what is peculiar to its host", async () => {
        const { status, stderr } = await node(`${subject}.js`);
        expect(status, stderr).toBe(0);
      });
    });
  },
);
