import { execFileSync } from "node:child_process";
import { inRuntimes, PATIENCE_MS, versionOf } from "./support.js";

/** Runs the suite unbundled, so that the runtime resolves and loads the package itself. */
export function runCommand(path, args = []) {
  const command = inRuntimes(`engines/node_modules/${path}`);
  const output = execFileSync(command, [...args, inRuntimes("entries/command.js")], {
    encoding: "utf8",
    stdio: "pipe",
    timeout: PATIENCE_MS,
    env: { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" },
  });
  return { version: versionOf(command), ...JSON.parse(output) };
}
