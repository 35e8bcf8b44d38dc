import { readFileSync } from "node:fs";
import { isPlainObject } from "../api/values.js";
import { messageOf } from "../command/run.js";
import type { Export } from "./source.js";
import { quote } from "./text.js";

const FORM = 'It must hold a list of values for each export, as in { "Id": ["o_1"] }';

function parse(file: string): unknown {
  // The comparison takes no key `__proto__`, and no number that JSON would not write again.
  const revive = (key: string, value: unknown): unknown => {
    if (key === "__proto__") throw new Error("the key __proto__ can't be compared");
    if (typeof value !== "number" || Number.isFinite(value)) return value === 0 ? 0 : value;
    throw new Error(`the number at ${quote(key)} is too large`);
  };
  try {
    // Some editors begin a file with a byte order mark.
    return JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, ""), revive);
  } catch (error) {
    throw new Error(`the examples in ${file} could not be read: ${messageOf(error)}`);
  }
}

/** All values in a file of examples. One export's also serve those that it is a part of. */
export function readExamples(file: string, exports: readonly Export[]): unknown[] {
  const table = parse(file);
  if (!isPlainObject(table)) throw new Error(`${file} holds no object. ${FORM}`);
  return Object.entries(table).flatMap(([name, values]) => {
    if (!exports.some((own) => own.name === name)) {
      throw new Error(`${file} has examples of ${quote(name)}, but no schema has that name`);
    }
    if (!Array.isArray(values)) throw new Error(`${file} has no list for ${quote(name)}. ${FORM}`);
    return values;
  });
}
