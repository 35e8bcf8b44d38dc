import { readFileSync } from "node:fs";
import { inCheckout } from "./project.js";

const read = (path: string) => JSON.parse(readFileSync(inCheckout(path), "utf8"));

export const manifest = read("package.json");

/** The version that the rest of the tests run on. */
export const locked = (name: string): string => read(`node_modules/${name}/package.json`).version;

/** The lowest version of a peer that its range admits, in the locked major version or another. */
export function oldest(name: string, major = Number.parseInt(locked(name), 10)): string {
  const range: string = manifest.peerDependencies[name];
  const carets = range.split("||").map((part) => part.trim().match(/^\^(\d+\.\d+\.\d+)$/)?.[1]);
  const version = carets.find((lowest) => lowest?.startsWith(`${major}.`));
  if (!version) throw new Error(`The range ${range} of ${name} has no part ^${major}.x.y`);
  return version;
}
