// node --expose-gc bench/memory.js: prints memory per type, and how cost grows with a value.
import { arrayOf, dict, IntLike, Str } from "type-protocol/nano";
import { libraries } from "./libraries.js";
import { build, RECORD } from "./shapes.js";

function heap() {
  gc();
  return process.memoryUsage().heapUsed;
}

function bytesEach(inputs, make) {
  const before = heap();
  const made = inputs.map(make);
  return Math.round((heap() - before) / made.length);
}

const many = (make = () => 0) => Array.from({ length: 20_000 }, make);
const zod = await libraries.zod();

console.log("| Before first use | Bytes |\n|---|--:|");
for (const [label, bytes] of [
  ["`arrayOf(Str)`", bytesEach(many(), () => arrayOf(Str))],
  ["a `dict` of three fields", bytesEach(many(), () => dict({ a: Str, b: Str, c: Str }))],
  [
    "`fromZod` of the record, beyond the schema",
    bytesEach(
      many(() => build(zod.kit, RECORD)),
      (schema) => zod.from(schema),
    ),
  ],
]) {
  console.log(`| ${label} | ${bytes} |`);
}

const Rows = arrayOf(dict({ n: IntLike }));
const rows = (length, n, last = n) =>
  Array.from({ length }, (_, index) => ({ n: index < length - 1 ? n : last }));

/** The best time of five, and the memory that the result holds. */
function cost(route, value) {
  const times = Array.from({ length: 5 }, () => {
    heap();
    const start = performance.now();
    route(value);
    return performance.now() - start;
  });
  const megabytes =
    Math.max(
      0,
      bytesEach([value], (own) => route(own)),
    ) / 1e6;
  return `${Math.min(...times).toFixed(1)} ms, ${megabytes.toFixed(1)} MB`;
}

console.log(
  "\n| `arrayOf(dict({ n: IntLike }))` | 100,000 items | 1,000,000 items |\n|---|--:|--:|",
);
for (const [label, route, ...items] of [
  ["`check`", Rows.check, 1],
  ["`validate`, converting every item", Rows.validate, "1"],
  ["`issues`, with the last item bad", Rows.issues, 1, "x"],
]) {
  console.log(
    `| ${label} | ${[1e5, 1e6].map((length) => cost(route, rows(length, ...items))).join(" | ")} |`,
  );
}
