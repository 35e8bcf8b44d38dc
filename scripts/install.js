import { execSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";

/** Runs `npm ci` in `folder`, unless what is installed there is as new as its lockfile. */
export function installIfStale(folder, ...flags) {
  const changedAt = (path) => statSync(join(folder, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json")) return;
  const command = ["npm ci --include=dev --no-audit --no-fund", ...flags].join(" ");
  execSync(command, { cwd: folder, stdio: "inherit" });
}
