import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll } from "vitest";
import { root } from "./helpers.js";

export function tsc(...args) {
  const command = [join(root, "node_modules/typescript/bin/tsc"), "--pretty", "false", ...args];
  return spawnSync(process.execPath, command, { cwd: root, encoding: "utf8" });
}

/** A strict project of these files. It lies inside this one, to import it by name. */
export function projectOf(files) {
  mkdirSync(join(root, ".scratch"), { recursive: true });
  const folder = mkdtempSync(join(root, ".scratch/project-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const config = { extends: "../../test/types/tsconfig.json", include: ["*.ts", "*.cts"] };
  for (const [name, text] of Object.entries({
    ...files,
    "tsconfig.json": JSON.stringify(config),
  })) {
    writeFileSync(join(folder, name), text);
  }
  return folder;
}
