import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const entry = fileURLToPath(new URL("../../dist/adapters/io-ts/index.js", import.meta.url));

/** The adapter as it is where `io-ts` resolves to the file `host`. It shares the rest of the package. */
export async function adapterBeside(host) {
  const folder = mkdtempSync(join(tmpdir(), "io-ts-adapter-"));
  const outfile = join(folder, "dist", "adapter.mjs");
  const redirect = ({ path, resolveDir }) => {
    const file = path === "io-ts" ? host : resolve(resolveDir, path);
    if (dirname(file) !== dirname(entry)) return { path: pathToFileURL(file).href, external: true };
  };
  const plugins = [
    { name: "host", setup: ({ onResolve }) => onResolve({ filter: /./ }, redirect) },
  ];
  try {
    await build({ entryPoints: [entry], bundle: true, format: "esm", outfile, plugins });
    return await import(pathToFileURL(outfile).href);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
