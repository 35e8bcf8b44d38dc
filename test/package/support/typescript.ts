import { readFileSync } from "node:fs";
import { join } from "node:path";
import { attempt, inCheckout, install, write } from "./project.js";

export const COMPILERS = ["5.9", "7"] as const;

export const fixture = (path: string) =>
  readFileSync(inCheckout(`test/package/fixtures/${path}`), "utf8");

/** TypeScript 7 is the checkout's own. */
export const installOldCompiler = (tools: string) => install(tools, { typescript: "5.9" });

const compilerOptions = {
  target: "ES2022",
  module: "NodeNext",
  types: [],
  strict: true,
  declaration: true,
  skipLibCheck: false,
  skipDefaultLibCheck: true,
  rootDir: "src",
};

/** Compiles a project's src/, and returns the errors, each with its file first. */
export async function compile(project: string, tools: string, version: string): Promise<string[]> {
  // Each compiler has its own files, as they run side by side.
  const config = `tsconfig.${version}.json`;
  const options = { ...compilerOptions, outDir: `out/${version}` };
  write(project, config, JSON.stringify({ compilerOptions: options, include: ["src"] }));
  const tsc = join(version === "7" ? inCheckout("") : tools, "node_modules/typescript/bin/tsc");
  const { stdout, stderr } = await attempt(
    project,
    process.execPath,
    tsc,
    "-p",
    config,
    "--pretty",
    "false",
  );
  return `${stdout}${stderr}`.split(/\n(?=\S)/).filter(Boolean);
}
