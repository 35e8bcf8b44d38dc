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
while ((await milliseconds(task, calls)) < BATCH_MS) calls *= 2;
const times = [];
for (let batch = 0; batch < BATCHES; batch++) times.push(await milliseconds(task, calls));
console.log((Math.min(...times) * 1e6) / calls);
