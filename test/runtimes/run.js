// npm run test:runtimes [-- NAME...]
import { installIfStale } from "../../scripts/install.js";
import { runChromium } from "./launch/chromium.js";
import { runCommand } from "./launch/command.js";
import { findNode } from "./launch/node.js";
import { inRuntimes } from "./launch/support.js";
import { runWorkerd } from "./launch/workerd.js";

// Fastify looks at its surroundings, and the migration command reads a module.
const DENO_MAY = ["--allow-env", "--allow-read", "--allow-sys"];

const installed = (name) => inRuntimes(`engines/node_modules/.bin/${name}`);

// `codegen` is when `new Function` must work. It proves that a runtime's ban was in force.
const RUNTIMES = {
  node22: { codegen: "always", run: () => runCommand(findNode(22)) },
  node24: { codegen: "always", run: () => runCommand(findNode(24)) },
  bun: { codegen: "always", run: () => runCommand(installed("bun"), ["--no-install"]) },
  deno: {
    codegen: "always",
    run: () => runCommand(installed("deno"), ["run", "--no-lock", ...DENO_MAY]),
  },
  workerd: { codegen: "at load", run: runWorkerd },
  chromium: { codegen: "never", run: runChromium },
};

async function reportOn({ run, codegen: expected }) {
  try {
    const report = await run();
    const { atLoad, later } = report.codegen;
    const codegen = later ? "always" : atLoad ? "at load" : "never";
    if (codegen !== expected) {
      report.failures.push(`new Function: expected "${expected}", but got "${codegen}"`);
    }
    return { ...report, codegen };
  } catch (error) {
    return { failures: [error.message] };
  }
}

function printRow(...cells) {
  const widths = [10, 16, 14, 8, 9, 8, 9, 0];
  console.log(cells.map((cell, index) => `${cell ?? "-"}`.padEnd(widths[index])).join(""));
}

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(RUNTIMES, name));
if (unknown) {
  console.error(`There is no runtime ${unknown}. Choose from ${Object.keys(RUNTIMES).join(", ")}.`);
  process.exit(2);
}

installIfStale(inRuntimes("engines"));
printRow("runtime", "version", "new Function", "passed", "skipped", "failed", "seconds", "result");
for (const name of chosen.length > 0 ? chosen : Object.keys(RUNTIMES)) {
  const start = performance.now();
  const { version, codegen, passed, skipped, failures } = await reportOn(RUNTIMES[name]);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const result = failures.length > 0 ? "FAIL" : "pass";
  printRow(name, version, codegen, passed, skipped, failures.length, seconds, result);
  for (const failure of failures) console.log(failure.replace(/^/gm, "    "));
  if (failures.length > 0) process.exitCode = 1;
}
