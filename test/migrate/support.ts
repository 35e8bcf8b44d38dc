import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { root } from "../support/helpers.js";

const { bin } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** Runs the command in a folder. */
export function migrate(cwd, ...args) {
  const command = [join(root, bin["type-protocol-migrate"]), ...args];
  return spawnSync(process.execPath, command, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
}

/** Writes a TypeScript module as JavaScript beside it, and gives that file. */
export function compiled(file) {
  const out = file.replace(/\.ts$/, ".built.mjs");
  writeFileSync(out, transformSync(readFileSync(file, "utf8"), { loader: "ts" }).code);
  return out;
}
