import { readdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { scratchFolder } from "../support/helpers.js";
import { CORE_JOB, MAIN_JOB, NATIVE_HOSTS, NATIVE_JOB, writeProgram } from "./support/main-job.js";
import { INSTALL_MS, install, runScript, write } from "./support/project.js";
import { COMPILERS, compile, fixture, installOldCompiler } from "./support/typescript.js";
import { locked, manifest } from "./support/versions.js";

const alone = (...names: string[]) => Object.fromEntries(names.map((name) => [name, locked(name)]));

const PROJECTS = [
  { name: "zod", hosts: ["zod", "zod-mini"], packages: alone("zod") },
  { name: "zod 3", hosts: ["zod3"], packages: { zod: locked("zod3") } },
  { name: "io-ts", hosts: ["io-ts"], packages: alone("io-ts", "fp-ts") },
  { name: "TypeBox 0.34", hosts: ["typebox"], packages: alone("@sinclair/typebox") },
  { name: "TypeBox 1", hosts: ["typebox1"], packages: alone("typebox") },
  {
    name: "two versions of zod",
    hosts: ["second-zod"],
    packages: { ...alone("zod"), "zod-copy": `npm:zod@${locked("zod-4.5")}` },
  },
];

const tools = scratchFolder();
const tarball = inject("tarball");

beforeAll(() => installOldCompiler(tools), INSTALL_MS);

// Checking every declaration of a host, beside other compilers, can outlast the usual timeout.
const options = { timeout: INSTALL_MS };

describe.concurrent.each(PROJECTS)("a project with only $name", options, ({ hosts, packages }) => {
  const project = scratchFolder();

  beforeAll(async () => {
    await install(project, { "type-protocol": `file:${tarball}`, ...packages });
    for (const host of hosts) {
      writeProgram(project, `src/esm/${host}`, host, "esm");
      writeProgram(project, `src/cjs/${host}`, host, "cjs");
    }
    write(project, `src/esm/${hosts[0]}/control.ts`, fixture("control.ts"));
  }, INSTALL_MS);

  it("gets no other host installed", () => {
    const installed = readdirSync(join(project, "node_modules"));
    const peers = Object.keys(manifest.peerDependencies);
    expect(peers.filter((peer) => installed.includes(peer.split("/")[0]))).toEqual(
      peers.filter((peer) => peer in packages),
    );
  });

  it.each(hosts)("imports %s in plain Node", async (host) => {
    expect(await runScript(project, `src/esm/${host}/main.js`)).toEqual(MAIN_JOB);
  });

  it.each(hosts)("requires %s", async (host) => {
    expect(await runScript(project, `src/cjs/${host}/main.js`)).toEqual(MAIN_JOB);
  });

  it.each(
    hosts.flatMap((host) => [
      [host, "esm"],
      [host, "cjs"],
    ]),
  )("runs the core with %s, for %s", async (host, format) => {
    expect(await runScript(project, `src/${format}/${host}/core.js`)).toEqual(CORE_JOB);
  });

  for (const host of hosts.filter((name) => NATIVE_HOSTS.includes(name))) {
    it.each(["esm", "cjs"])(`translates into ${host}, for %s`, async (format) => {
      expect(await runScript(project, `src/${format}/${host}/native.js`)).toEqual(NATIVE_JOB);
    });
  }

  it.each(hosts)("bundles %s for a browser", async (host) => {
    const { warnings } = await build({
      absWorkingDir: project,
      // This file reaches every entry point that needs no host.
      stdin: {
        contents: 'import "./exports.js"; import "./main.js";',
        resolveDir: join(project, "src/esm", host),
      },
      outfile: `${host}.bundle.js`,
      bundle: true,
      minify: true,
      format: "esm",
      platform: "browser",
    });
    expect(warnings).toEqual([]);
    expect(await runScript(project, `${host}.bundle.js`)).toEqual(MAIN_JOB);
  });

  it.each(COMPILERS)("has exact types and declarations under TypeScript %s", async (version) => {
    const errors = await compile(project, tools, version);
    const inControl = (error: string) => /^\S+control\.ts\(/.test(error);
    expect(errors.filter((error) => !inControl(error))).toEqual([]);
    const codes = errors.map((error) => error.match(/TS\d+/)?.[0]);
    expect(codes.sort()).toEqual(["TS2322", "TS2345", "TS4094"]);
  });
});
