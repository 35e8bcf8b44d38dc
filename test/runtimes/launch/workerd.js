import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { bundle, inRuntimes, versionOf, withFolder, withProcess } from "./support.js";

// Later dates turn Node's API on by default, which would hide a use of it.
const CONFIG = `
using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [(name = "main", worker = (
    modules = [(name = "worker.js", esModule = embed "worker.js")],
    compatibilityDate = "2025-09-01",
  ))],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
);`;

export function runWorkerd() {
  const command = inRuntimes("engines/node_modules/.bin/workerd");
  return withFolder((folder) => {
    const config = join(folder, "config.capnp");
    writeFileSync(config, CONFIG);
    writeFileSync(join(folder, "worker.js"), bundle("entries/worker.js"));

    return withProcess(command, ["serve", config, "--control-fd=3"], async (child, log) => {
      const [listening] = await once(createInterface(child.stdio[3]), "line");
      const response = await fetch(`http://127.0.0.1:${JSON.parse(listening).port}`);
      if (!response.ok) throw new Error(`The worker answered ${response.status}\n${log()}`);
      return { version: versionOf(command), ...(await response.json()) };
    });
  });
}
