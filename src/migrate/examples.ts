import { readFileSync } from "node:fs";
import { isPlainObject } from "../api/values.js";
import { printable } from "../command/printable.js";
import { messageOf } from "../command/run.js";
import { ConstraintError } from "../index.js";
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

/** Such an example may be meant so, but it reaches nothing. */
function refusalOf({ type }: Export, value: unknown): string | undefined {
  try {
    type.coerce(structuredClone(value));
    return undefined;
  } catch (error) {
    return error instanceof ConstraintError ? error.message : undefined;
  }
}

/** All values in a file of examples. One export's also serve those that it is a part of. */
export function readExamples(
  file: string,
  exports: readonly Export[],
  report: (line: string) => void,
): unknown[] {
  const table = parse(file);
  if (!isPlainObject(table)) throw new Error(`${file} holds no object. ${FORM}`);
  return Object.entries(table).flatMap(([name, values]) => {
    const root = exports.find((own) => own.name === name);
    if (!root) {
      throw new Error(`${file} has examples of ${quote(name)}, but no schema has that name`);
    }
    if (!Array.isArray(values)) throw new Error(`${file} has no list for ${quote(name)}. ${FORM}`);
    for (const [index, value] of values.entries()) {
      const refusal = refusalOf(root, value);
      if (refusal)
        report(printable(`The old ${name} refuses its example ${index + 1}: ${refusal}`));
    }
    return values;
  });
}
