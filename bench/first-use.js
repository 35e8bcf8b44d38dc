// node bench/first-use.js: reads [index, value] pairs of published schemas as JSON, and prints the
// milliseconds that each takes to be wrapped, and to check and validate its value.
import { readFileSync } from "node:fs";
import { schemas } from "../test/published/schemas.js";

const times = JSON.parse(readFileSync(0, "utf8")).map(([index, value]) => {
  const start = performance.now();
  const { type } = schemas[index];
  type.check(value);
  if (type.validate(value).issues) throw new Error(`${schemas[index].name} refused its value`);
  return performance.now() - start;
});
console.log(JSON.stringify(times));
