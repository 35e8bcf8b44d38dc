import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { snapshotOf } from "type-protocol/compat";
import { root } from "../support/helpers.js";

const { bin } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

export const COMMAND = join(root, bin["type-protocol-compat"]);

/** Runs the command in a folder. */
export function compat(cwd, ...args) {
  const command = [COMMAND, ...args];
  return spawnSync(process.execPath, command, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
}

/** A snapshot as it comes back from a file. */
export const stored = (type) => JSON.parse(JSON.stringify(snapshotOf(type)));
