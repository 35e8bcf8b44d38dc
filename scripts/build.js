import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

// tsc leaves the output of deleted sources behind, and they would be packed.
rmSync(inProject("dist"), { recursive: true, force: true });
// By path: an aliased older TypeScript may own the `tsc` command.
execFileSync(process.execPath, [inProject("node_modules/typescript/bin/tsc")], {
  cwd: inProject(""),
  stdio: "inherit",
});
chmodSync(inProject("dist/conformance/cli.js"), 0o755);

// TypeBox 0.34 has one registry of kinds for `import` and another for `require`, so the one file
// that loads it comes in both forms.
const v0 = inProject("dist/adapters/typebox/v0");
writeFileSync(`${v0}.cjs`, transformSync(readFileSync(`${v0}.js`), { format: "cjs" }).code);
copyFileSync(`${v0}.d.ts`, `${v0}.d.cts`);
