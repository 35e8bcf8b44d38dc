import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Installing from a cold cache takes longer than a hook may by default. */
export const INSTALL_MS = 600_000;

// Not from the shared helpers: they import vitest, which a global setup must not.
const root = fileURLToPath(new URL("../../..", import.meta.url));

export const inCheckout = (path: string) => join(root, path);

// In a git hook, some of these would point our git commands at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(GIT_|NODE_PATH$)/.test(name)),
);

/** Runs a program to its end, whatever its status. */
export function attempt(cwd: string, command: string, ...args: string[]) {
  return new Promise<{ status: number | string; stdout: string; stderr: string }>((resolve) => {
    execFile(command, args, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? "killed") : 0, stdout, stderr }),
    );
  });
}

/** The output of a program that must succeed. */
export async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await attempt(cwd, command, ...args);
  if (status === 0) return stdout;
  throw new Error(`${command} ${args.join(" ")} failed (${status})\n${stdout}${stderr}`);
}

/** What a script prints, as JSON. */
export async function runScript(cwd: string, ...args: string[]) {
  return JSON.parse(await run(cwd, process.execPath, ...args));
}

export function write(folder: string, path: string, text: string): void {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
}

/** Makes `folder` a user's project, with these packages and no others. */
export async function install(folder: string, dependencies: Record<string, string>) {
  write(folder, "package.json", JSON.stringify({ private: true, type: "module", dependencies }));
  // Nothing is hoisted, as under pnpm, so the project can't lean on our own dependency.
  await run(folder, "npm", "install", "--install-strategy=shallow", "--no-audit", "--no-fund");
}
