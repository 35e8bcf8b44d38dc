import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { inCheckout, run } from "./project.js";

/** Packing rebuilds dist/, which other tests are reading. So it happens in a copy. */
export function copyWorkingTree(to: string): void {
  cpSync(inCheckout(""), to, {
    recursive: true,
    filter: (path) =>
      path === inCheckout("") || !/^(\.git|\.scratch|node_modules|dist)$/.test(basename(path)),
  });
}

/** Packs the working tree, with its uncommitted changes, once for all: see `inject("tarball")`. */
export async function setup({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "type-protocol-"));
  const source = join(folder, "source");
  copyWorkingTree(source);
  symlinkSync(inCheckout("node_modules"), join(source, "node_modules"), "junction");
  await run(source, "npm", "pack", "--pack-destination", folder);
  provide(
    "tarball",
    join(
      folder,
      readdirSync(folder).find((name) => name.endsWith(".tgz")),
    ),
  );
  return () => rmSync(folder, { recursive: true, force: true });
}
