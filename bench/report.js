import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";

export const MACHINE = `Node ${process.versions.node}, ${process.platform}, ${cpus().length} × ${cpus()[0].model}`;

/** What a script of this folder prints, run in a process of its own. */
export function script(name, { flags = [], args = [], input } = {}) {
  const file = fileURLToPath(new URL(name, import.meta.url));
  return execFileSync(process.execPath, [...flags, file, ...args], { encoding: "utf8", input });
}

export const formatTime = (time) =>
  time < 100 ? time.toFixed(1) : Math.round(time).toLocaleString("en");

export const formatRatio = (ratio) => ratio.toFixed(ratio < 0.2 ? 3 : 2);

export const verdict = (figure, target) => (figure <= target ? "met" : "**missed**");

/** Prints Markdown. A column that begins with a digit is aligned to the right. */
export function printTable(head, rows) {
  if (rows.length === 0) return;
  const rule = rows[0].map((cell) => (/^\d/.test(cell) ? "--:" : "---"));
  for (const cells of [head, rule, ...rows]) console.log(`| ${cells.join(" | ")} |`);
  console.log();
}
