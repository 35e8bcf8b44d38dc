import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

export const PATIENCE_MS = 180_000;

export const inRuntimes = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export function versionOf(command) {
  return execFileSync(command, ["--version"], { encoding: "utf8", stdio: "pipe" }).match(
    /\d+([.-]\d+)+/,
  )[0];
}

export function bundle(entry) {
  const options = { bundle: true, format: "esm", platform: "browser", write: false };
  return buildSync({ entryPoints: [inRuntimes(entry)], ...options }).outputFiles[0].text;
}

export async function withFolder(use) {
  const folder = mkdtempSync(join(tmpdir(), "type-protocol-"));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  }
}

/** Keeps a program running while `use` does. It fails if the program ends or hangs first. */
export async function withProcess(command, args, use) {
  const child = spawn(command, args, {
    stdio: ["ignore", "ignore", "pipe", "pipe"],
    timeout: PATIENCE_MS,
    killSignal: "SIGKILL",
  });
  let log = "";
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  const closed = once(child, "close");
  const endedEarly = closed.then(([code, signal]) => {
    throw new Error(`${command} ended (${signal ?? code}) with no report\n${log}`);
  });
  try {
    return await Promise.race([use(child, () => log), endedEarly]);
  } finally {
    child.kill();
    await closed;
  }
}
