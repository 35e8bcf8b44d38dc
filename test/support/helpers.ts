import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const codegen = process.env.CODEGEN !== "off";

// These processes stay offline, and reading certificates triples the time that Node takes to start.
const { NODE_EXTRA_CA_CERTS, ...env } = process.env;

/** Runs plain Node in the project, with code generation as in this test run. */
export function node(...args) {
  const flags = codegen ? [] : ["--disallow-code-generation-from-strings"];
  return spawnSync(process.execPath, [...flags, ...args], { cwd: root, env, encoding: "utf8" });
}

/** What a module prints as JSON, in a process of its own. */
export function evaluate(source, ...flags) {
  const { status, stdout, stderr } = node(...flags, "--input-type=module", "-e", source);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** A folder that lasts for one suite. It is outside the checkout, whose packages it can't see. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "type-protocol-"));
  // Removing an installed project can outlast the usual timeout.
  afterAll(() => rmSync(folder, { recursive: true, force: true }), 600_000);
  return folder;
}

/** Installs the package a second time. Returns a function that imports a file of that copy. */
export function secondCopy() {
  const folder = scratchFolder();
  for (const name of ["dist", "package.json"]) {
    cpSync(join(root, name), join(folder, name), { recursive: true });
  }
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
  return (file) => import(pathToFileURL(join(folder, "dist", file)).href);
}

let serial = 0;

/** A hand-written constraint, with no import. */
export function bare(name, check) {
  const getMessage = () => `is no ${name}`;
  const assert = {
    [name]: (value) => {
      if (check(value)) return value;
      throw new TypeError(getMessage());
    },
  }[name];
  return Object.assign(assert, { id: `bare:${name}:${serial++}`, check, getMessage });
}

/** Issues as `[code, ...path]`. */
export function places(issues) {
  return issues?.map(({ code, path }) => [code, ...path]);
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("It did not throw");
}

export function deepFreeze(value) {
  if (typeof value === "object" && value !== null) {
    Object.values(Object.freeze(value)).forEach(deepFreeze);
  }
  return value;
}
