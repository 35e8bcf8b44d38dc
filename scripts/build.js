import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

// tsc leaves the output of deleted sources behind, and they would be packed.
rmSync(inProject("dist"), { recursive: true, force: true });
// By path: an aliased older TypeScript may own the `tsc` command.
execFileSync(process.execPath, [inProject("node_modules/typescript/bin/tsc")], {
  cwd: inProject(""),
  stdio: "inherit",
});
chmodSync(inProject("dist/conformance/cli.js"), 0o755);
