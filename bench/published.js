// npm run bench:published [-- TEXT]: every schema of the published packages, or of those whose
// name holds TEXT, beside its own host.
import fc from "fast-check";
import { shapeOf } from "type-protocol";
import { arbitrary } from "type-protocol/fast-check";
import { PACKAGES, schemas } from "../test/published/schemas.js";
import { formatRatio, formatTime, MACHINE, printTable, script, verdict } from "./report.js";

const VALUES = 8;
const BATCHES = 5;
const BATCH_MS = 1;
const FIRST_USE_AIM_MS = 50;
/** The greatest median ratios over all the packages. */
const TARGETS = { check: 0.4, validate: 0.6 };

/** Valid values, parsed from JSON as real input is. None, if JSON has none or they can't be found. */
function valuesFor({ type, parse }) {
  try {
    const drawn = fc.sample(arbitrary(type), { numRuns: VALUES, seed: 1 });
    return JSON.parse(JSON.stringify(drawn)).filter(parse);
  } catch {
    return [];
  }
}

const kept = { last: undefined };

function timeOf(run, values) {
  const times = [];
  for (let calls = values.length; times.length < BATCHES; ) {
    const start = performance.now();
    for (let call = 0; call < calls; call++) kept.last = run(values[call % values.length]);
    const time = performance.now() - start;
    if (time < BATCH_MS) calls *= 2;
    else times.push(time / calls);
  }
  return Math.min(...times);
}

function countParts(root) {
  const parts = new Set([root]);
  for (const type of parts) {
    const { fields = [], items = [], members = [], item, value, input } = shapeOf(type);
    const inner = [...fields.map((field) => field.type), ...items, ...members, item, value, input];
    for (const part of inner) if (part) parts.add(part);
  }
  return parts.size;
}

function measure(entry, index) {
  const values = valuesFor(entry);
  if (values.length === 0) return { entry };
  const { type, guard, parse } = entry;
  const ratio = (ours, theirs) => timeOf(ours, values) / timeOf(theirs, values);
  const [check, validate] = [ratio(type.check, guard), ratio(type.validate, parse)];
  return { entry, index, values, check, validate, parts: countParts(type) };
}

/** In one process, a schema profits from the parts that it shares. So the largest also goes alone. */
function slowestFirstUse(measured) {
  const largest = measured.reduce((a, b) => (b.parts > a.parts ? b : a));
  const uses = [measured, [largest]].flatMap((list) => {
    const input = JSON.stringify(list.map(({ index, values }) => [index, values[0]]));
    const times = JSON.parse(script("first-use.js", { input }));
    return times.map((time, position) => ({ time, name: list[position].entry.name }));
  });
  return uses.reduce((a, b) => (b.time > a.time ? b : a));
}

const median = (numbers) => numbers.sort((a, b) => a - b)[numbers.length >> 1];

function cells(label, all, measured, { time, name }) {
  return [
    label,
    `${measured.length} of ${all.length}`,
    ...["check", "validate"].map((key) => formatRatio(median(measured.map((own) => own[key])))),
    `${formatTime(time)} ms, \`${name}\``,
    verdict(time, FIRST_USE_AIM_MS),
  ];
}

const text = process.argv.slice(2).join(" ");
const groups = new Map();
for (const [index, entry] of schemas.entries()) {
  if (!entry.package.includes(text)) continue;
  const label = `\`${entry.package}\`, ${entry.host}`;
  if (!groups.has(label)) console.error(label);
  groups.set(label, [...(groups.get(label) ?? []), measure(entry, index)]);
}
if (groups.size === 0) {
  console.error(`No package's name holds "${text}". They are: ${Object.keys(PACKAGES).join(", ")}`);
  process.exit(2);
}

const rows = Array.from(groups).flatMap(([label, all]) => {
  const measured = all.filter(({ values }) => values);
  return measured.length > 0 ? [[label, all, measured, slowestFirstUse(measured)]] : [];
});
const everything = [...groups.values()].flat();
const slowest = rows.map((row) => row.at(-1)).reduce((a, b) => (b.time > a.time ? b : a));
rows.push(["All", everything, everything.filter(({ values }) => values), slowest]);

console.log(`${MACHINE}. Median ratios to the host's own guard and parse, on valid values.\n`);
printTable(
  [
    "Package",
    "Schemas timed",
    "`check`",
    "`validate`",
    "Slowest first use",
    `Under ${FIRST_USE_AIM_MS} ms`,
  ],
  rows.map((row) => cells(...row)),
);
if (!text) {
  for (const [member, target] of Object.entries(TARGETS)) {
    const ratio = median(everything.flatMap((own) => own[member] ?? []));
    console.log(`The target for \`${member}\` is ${target}: ${verdict(ratio, target)}`);
  }
}
