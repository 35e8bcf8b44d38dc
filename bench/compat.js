// npm run bench:compat: prints the table of docs/performance.md on the compatibility check.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { checkCompatibility, snapshotOf } from "type-protocol/compat";
import * as z from "zod";
import { formatTime, MACHINE, printTable, verdict } from "./report.js";

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const MODELS = 300;

/** Each model leads to every other. Every tenth has a refinement. */
function moduleOf(longest) {
  const models = Array.from({ length: MODELS }, (_, index) => {
    const [next, far] = [index + 1, index * 7 + 3].map((other) => `Model${other % MODELS}`);
    return `export const Model${index} = z.object({
      id: z.uuid(), name: z.string().trim().min(1).max(${index === 0 ? longest : 80}),
      count: z.int().min(0).default(0), state: z.enum(["open", "closed"]), tags: z.array(z.string()),
      get parent() { return ${next}.nullable(); },
      get children() { return z.array(${far}).optional(); },
    })${index % 10 === 5 ? ".refine(({ count, tags }) => count >= tags.length)" : ""};`;
  });
  return ['import * as z from "zod";', ...models].join("\n");
}

function bestOf(rounds, action) {
  const times = Array.from({ length: rounds }, () => {
    const start = performance.now();
    action();
    return performance.now() - start;
  });
  return Math.min(...times);
}

function commandTimes() {
  // Inside the project, so that the module finds zod.
  mkdirSync(inProject(".scratch"), { recursive: true });
  const folder = mkdtempSync(inProject(".scratch/compat-"));
  const time = (longest, expected, ...flags) => {
    writeFileSync(join(folder, "models.mjs"), moduleOf(longest));
    const args = [inProject("dist/compat/cli.js"), "models.mjs", "--snapshot", "s.json", ...flags];
    return bestOf(3, () => {
      const { status, stderr } = spawnSync(process.execPath, args, {
        cwd: folder,
        maxBuffer: 2 ** 28,
      });
      if (status !== expected) throw new Error(`The command exited with ${status}: ${stderr}`);
    });
  };
  try {
    return [time(80, 0, "--update"), time(80, 0), time(40, 1)];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Each of so many fields is loosened, so that every one needs a proof. */
function fieldsTime(count) {
  const objectOf = (longest) =>
    z.object(
      Object.fromEntries(
        Array.from({ length: count }, (_, at) => [`key${at}`, z.string().max(longest)]),
      ),
    );
  const snapshot = snapshotOf(objectOf(40));
  const types = Array.from({ length: 7 }, () => objectOf(80));
  return bestOf(types.length, () => {
    if (checkCompatibility(snapshot, types.pop()).verdict !== "safe") throw new Error("Not safe");
  });
}

const [update, unchanged, changed] = commandTimes();
const [many, few] = [5000, 500].map(fieldsTime);
console.log(`${MACHINE}.\n`);
printTable(
  ["Task", "ms", "Target", "Result"],
  [
    [
      `The command on ${MODELS} related models, unchanged`,
      formatTime(unchanged),
      "5,000",
      verdict(unchanged, 5000),
    ],
    ["The same, with `--update`", formatTime(update), "", ""],
    ["The same, with a break that all reach", formatTime(changed), "", ""],
    ["An object of 500 fields, all loosened", formatTime(few), "", ""],
    [
      `The same with 5,000, which takes ${(many / few).toFixed(1)} times as long`,
      formatTime(many),
      "20 times",
      verdict(many / few, 20),
    ],
  ],
);
