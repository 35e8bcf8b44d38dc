// node bench/time.js CONTENDER: prints its nanoseconds per call.
import { contenders } from "./contenders.js";
import { OTHERS, RECORD } from "./shapes.js";

const BATCHES = 30;
const BATCH_MS = 10;

function countPasses({ run, pool }, calls) {
  let passed = 0;
  for (let call = 0; call < calls; call++) if (run(pool[call & 63])) passed++;
  return passed;
}

async function countPassesAsync({ run, pool }, calls) {
  let passed = 0;
  for (let call = 0; call < calls; call++) if (await run(pool[call & 63])) passed++;
  return passed;
}

async function milliseconds(task, calls) {
  const start = performance.now();
  const passed = await (task.async ? countPassesAsync : countPasses)(task, calls);
  if (passed !== (task.passes ? calls : 0)) throw new Error(`${passed} of ${calls} values passed`);
  return performance.now() - start;
}

const taskFor = await contenders[process.argv[2]]();

// Not through `countPasses`, whose call should see the measured task alone.
for (const shape of OTHERS) {
  const { run, pool, async } = taskFor(shape, true);
  for (const until = performance.now() + BATCH_MS; performance.now() < until; ) {
    const verdicts = pool.map((value) => run(value));
    if (async) await Promise.all(verdicts);
  }
}

const task = taskFor(RECORD, false);
let calls = 64;
const times = [];
// A batch that comes out too short, as they do while the engine optimises, is doubled.
while (times.length < (task.batches ?? BATCHES)) {
  const time = await milliseconds(task, calls);
  if (time < BATCH_MS) calls *= 2;
  else times.push((time * 1e6) / calls);
}
task.verify?.();
console.log(Math.min(...times));
