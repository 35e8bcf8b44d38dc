// npm run bench [-- TEXT]: prints the tables of docs/performance.md, or the rows that hold TEXT.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";

const PROCESSES = 9;

// Ours, what it is held beside, and the greatest ratio that meets the target.
const TARGETS = [
  ["fromZod check", "zod compiled", 1.3],
  ["fromTypeBox 0.34 check", "TypeBox 0.34 compiled", 1.3],
  ["fromTypeBox 1 check", "TypeBox 1 compiled", 1.3],
  ["fromIoTs check", "io-ts is", 0.2],
  ["zod 3 check", "zod 3 safeParse", 1.25],
  ["fromZod validate", "zod safeParse", 1.1],
  ["nano check", "TypeBox 0.34 compiled", 1.25],
  ["nano validate, NumLike", "zod safeParse, z.coerce", 1.5],
  ["mixed order check", "hand-written order check", 1.5],
  ["matcher", "arktype match", 1],
];

const FURTHER = [
  ["nano check, 16 types", "TypeBox 0.34 compiled, 16 types"],
  ["fromTypeBox 0.34 check, 16 types", "TypeBox 0.34 compiled, 16 types"],
  ["nano check, failing", "TypeBox 0.34 compiled, failing"],
  ["fromZod check, failing", "zod compiled, failing"],
  ["nano issues", "zod safeParse with issues"],
  ["fromZod issues", "zod safeParse with issues"],
  ["nano check, no codegen", "valibot is"],
  ["fromZod check, no codegen", "zod safeParse"],
  ["nano define and first check", "TypeBox 0.34 define, compile and check"],
  ["nano check", "arktype allows"],
  ["zod 3 check", "typeschema validate, on zod 3"],
];

function script(name, flags, ...args) {
  const file = fileURLToPath(new URL(name, import.meta.url));
  return execFileSync(process.execPath, [...flags, file, ...args], { encoding: "utf8" });
}

/** All take turns, so that no slow spell covers one's every process. Noise only adds: the best counts. */
function race(names) {
  const best = new Map(names.map((name) => [name, Number.POSITIVE_INFINITY]));
  for (let round = 1; round <= PROCESSES; round++) {
    console.error(`Round ${round} of ${PROCESSES}`);
    for (const [name, time] of best)
      best.set(name, Math.min(time, Number(script("time.js", [], name))));
  }
  return best;
}

const [filter = ""] = process.argv.slice(2);
const chosen = (rows) => rows.filter(([name]) => name.includes(filter));
const times = race(chosen([...TARGETS, ...FURTHER]).flatMap((row) => row.slice(0, 2)));
const format = (ns) => (ns < 100 ? ns.toFixed(1) : Math.round(ns).toLocaleString("en"));

function table(rows, head) {
  console.log(head);
  for (const [ours, theirs, target] of chosen(rows)) {
    const [a, b] = [times.get(ours), times.get(theirs)];
    const verdict = target ? ` ${target}${a / b > target ? ", **missed**" : ""} |` : "";
    console.log(
      `| ${ours} | ${format(a)} | ${theirs} | ${format(b)} | ${(a / b).toFixed(2)} |${verdict}`,
    );
  }
  console.log();
}

console.log(
  `Node ${process.versions.node}, ${process.platform}, ${cpus().length} × ${cpus()[0].model}\n`,
);
table(TARGETS, "| Ours | ns | Beside | ns | Ratio | Target |\n|---|--:|---|--:|--:|--:|");
table(FURTHER, "| Ours | ns | Beside | ns | Ratio |\n|---|--:|---|--:|--:|");
if (!filter) console.log(script("memory.js", ["--expose-gc"]));
