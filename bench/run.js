// npm run bench [-- TEXT]: prints the tables of docs/performance.md, or the rows that hold TEXT.
import { formatRatio, formatTime, MACHINE, printTable, script, verdict } from "./report.js";
import { FURTHER, TARGETS } from "./rows.js";

const MOST_ROUNDS = 9;
/** No round begins that would end later than this. */
const BUDGET_MS = 900_000;

/** All take turns, so that no slow spell covers one's every process. Noise only adds: the best counts. */
function race(names) {
  const best = new Map(names.map((name) => [name, Number.POSITIVE_INFINITY]));
  let [rounds, longest] = [0, 0];
  do {
    console.error(`Round ${++rounds}`);
    const start = performance.now();
    for (const [name, time] of best) {
      best.set(name, Math.min(time, Number(script("time.js", { args: [name] }))));
    }
    longest = Math.max(longest, performance.now() - start);
  } while (rounds < MOST_ROUNDS && performance.now() + longest < BUDGET_MS);
  return { best, rounds };
}

const text = process.argv.slice(2).join(" ");
const matches = ([ours, theirs]) =>
  [ours, theirs].some((name) => name.toLowerCase().includes(text.toLowerCase()));
const [targets, further] = [TARGETS.filter(matches), FURTHER.filter(matches)];
if (targets.length + further.length === 0) {
  const names = new Set([...TARGETS, ...FURTHER].map(([ours]) => ours));
  console.error(`No row holds "${text}". The rows are:\n  ${[...names].join("\n  ")}`);
  process.exit(2);
}

const memory = text ? "" : script("memory.js", { flags: ["--expose-gc"] });
const { best, rounds } = race([...targets, ...further].flatMap((row) => row.slice(0, 2)));

function cells([ours, theirs, target]) {
  const [a, b] = [best.get(ours), best.get(theirs)];
  const figures = [ours, formatTime(a), theirs, formatTime(b), formatRatio(a / b)];
  return target ? [...figures, target, verdict(a / b, target)] : figures;
}

const HEAD = ["Ours", "ns", "Beside", "ns", "Ratio"];
console.log(`${MACHINE}. Processes for each contender: ${rounds}.\n`);
printTable([...HEAD, "Target", "Result"], targets.map(cells));
printTable(HEAD, further.map(cells));
process.stdout.write(memory);
