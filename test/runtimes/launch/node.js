import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { inRuntimes } from "./support.js";

/** The program of one major version of Node. Its makers publish none on npm, so conda-forge's is taken. */
export function findNode(major) {
  const variable = `NODE${major}_PATH`;
  if (process.env[variable]) return process.env[variable];
  const folder = inRuntimes(`engines/conda/node${major}`);
  const program = `${folder}/bin/node`;
  if (existsSync(program)) return program;
  const channel = ["--override-channels", "--channel", "conda-forge"];
  const args = ["create", "--yes", "--quiet", "--prefix", folder, ...channel, `nodejs=${major}`];
  const { status, error, stderr } = spawnSync("micromamba", args, { encoding: "utf8" });
  if (status === 0) return program;
  throw new Error(
    `micromamba could not install Node ${major}: ${error?.message ?? stderr}\n` +
      `Install micromamba, or set ${variable} to the program of a Node ${major}.`,
  );
}
