import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const packagesIn = (lockfile) =>
  existsSync(lockfile) ? JSON.parse(readFileSync(lockfile, "utf8")).packages : {};

/** By versions: a checkout or a rebase renews the lockfile's date, and `npm ci` needs a network. */
function isInstalled(folder) {
  const installed = packagesIn(join(folder, "node_modules/.package-lock.json"));
  return Object.entries(packagesIn(join(folder, "package-lock.json"))).every(
    ([path, { version, optional }]) =>
      path === "" || (path in installed ? installed[path].version === version : optional),
  );
}

/** Runs `npm ci` in `folder`, unless what is installed there is what its lockfile lists. */
export function installIfStale(folder, ...flags) {
  if (isInstalled(folder)) return;
  const command = ["npm ci --include=dev --no-audit --no-fund", ...flags].join(" ");
  execSync(command, { cwd: folder, stdio: "inherit" });
}
