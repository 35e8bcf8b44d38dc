import { execFileSync, spawnSync } from "node:child_process";
import { inRuntimes, PATIENCE_MS, versionOf } from "./support.js";

const OPTIONS = {
  encoding: "utf8",
  stdio: "pipe",
  timeout: PATIENCE_MS,
  env: { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" },
};

/** What went wrong with the migration command, if anything. */
function tryMigration(command, args) {
  const files = ["../../dist/migrate/cli.js", "../package/fixtures/old-schemas.js"].map(inRuntimes);
  const { status, stdout, stderr } = spawnSync(command, [...args, ...files], OPTIONS);
  const isRight =
    status === 0 &&
    stdout.includes("export const User =") &&
    /^User: .*no difference$/m.test(stderr);
  return isRight ? undefined : `the migration command (${status}): ${stderr}`;
}

/** Runs the suite unbundled, so that the runtime resolves and loads the package itself. */
export function runCommand(command, args = []) {
  const report = JSON.parse(
    execFileSync(command, [...args, inRuntimes("entries/command.js")], OPTIONS),
  );
  const failure = tryMigration(command, args);
  if (failure) report.failures.push(failure);
  else report.passed++;
  return { version: versionOf(command), ...report };
}
