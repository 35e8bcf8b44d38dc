import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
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
for (const tool of ["compat", "conformance", "migrate"])
  chmodSync(inProject(`dist/${tool}/cli.js`), 0o755);

// These hosts have one copy for `import` and another for `require`, and a guest must belong to the
// user's: TypeBox looks its kind up in a registry, and zod 3 asks `instanceof`. So the files
// that load each come in both forms. So does fast-check's, whose two copies have unequal types.
const BOTH_FORMS = [
  "adapters/typebox/v0/core",
  "adapters/typebox/v0/index",
  "adapters/typebox/v0/run",
  "adapters/zod3/core",
  "adapters/zod3/embed",
  "adapters/zod3/index",
  "fast-check/index",
  "translate/typebox/v0",
].map((path) => inProject(`dist/${path}`));

for (const file of BOTH_FORMS) {
  const forRequire = (text) =>
    text.replace(/"(\.[^"]*)\.js"/g, (whole, path) =>
      BOTH_FORMS.includes(join(dirname(file), path)) ? `"${path}.cjs"` : whole,
    );

  const source = readFileSync(`${file}.js`, "utf8").replace("./needs-zod-3.25.js", "zod/v3");
  // Before 3.25, zod 3 is only at the package's root. Unlike `import`, `require` can fall back.
  const code = transformSync(forRequire(source), { format: "cjs" }).code.replace(
    'require("zod/v3")',
    '(() => { try { return require("zod/v3"); } catch { return require("zod"); } })()',
  );
  writeFileSync(`${file}.cjs`, code);
  writeFileSync(`${file}.d.cts`, forRequire(readFileSync(`${file}.d.ts`, "utf8")));
}
