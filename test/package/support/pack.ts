import { cpSync, readdirSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { inCheckout, run } from "./project.js";

/** Packing rebuilds dist/, which other tests are reading. So it happens in a copy. */
export function copyWorkingTree(to: string): void {
  cpSync(inCheckout(""), to, {
    recursive: true,
    filter: (path) =>
      path === inCheckout("") || !/^(\.git|node_modules|dist)$/.test(basename(path)),
  });
}

/** Packs the working tree, with its uncommitted changes, and returns the tarball's path. */
export async function pack(folder: string): Promise<string> {
  const source = join(folder, "source");
  copyWorkingTree(source);
  symlinkSync(inCheckout("node_modules"), join(source, "node_modules"), "junction");
  await run(source, "npm", "pack", "--pack-destination", folder);
  return join(folder, readdirSync(folder).find((name) => name.endsWith(".tgz")) as string);
}
