import { demand } from "../api/errors.js";
import { isPlainObject } from "../api/values.js";
import { typeOfArgument } from "../fast-check/arguments.js";
import type { TypeLike } from "../index.js";
import { type Compatibility, comparer } from "./compare.js";
import { isSnapshot, open } from "./open.js";
import { reader } from "./read.js";
import { type Snapshot, write } from "./snapshot.js";
import type { Term } from "./terms.js";

export type { Compatibility, Finding } from "./compare.js";
export type { Snapshot } from "./snapshot.js";

/** What `checkCompatibility` takes beside the two types. */
export interface CompatibilityOptions {
  /** Values may hold keys that `from` does not declare, so a new optional field can break. */
  otherKeys?: boolean | undefined;
}

function otherKeysIn(options: unknown): boolean {
  demand(isPlainObject(options), "checkCompatibility: the options", "an object", options);
  const { otherKeys = false, ...others } = options;
  const [other] = Object.keys(others);
  demand(other === undefined, "checkCompatibility: an option", "otherKeys", other);
  demand(typeof otherKeys === "boolean", "checkCompatibility: otherKeys", "a boolean", otherKeys);
  return otherKeys;
}

/**
 * Whether `to` takes every JSON value that `from` takes. For requests and stored data that is
 * `(old, new)`, and for responses `(new, old)`. `safe` is proved, and `breaking` has a value.
 *
 * @example
 * checkCompatibility(z.int().max(80), z.int().max(40)).findings;
 * // [{ verdict: "breaking", path: "", message: "max fell from 80 to 40", value: 41 }]
 */
export function checkCompatibility(
  from: TypeLike | Snapshot,
  to: TypeLike | Snapshot,
  options: CompatibilityOptions = {},
): Compatibility {
  const read = reader();
  function termOf(side: TypeLike | Snapshot, name: string): Term {
    const what = `checkCompatibility: ${name}`;
    if (!isSnapshot(side)) return read(typeOfArgument(side, what));
    const terms = [...open(side, what).values()];
    demand(terms.length === 1, `${what}: the number of types in the snapshot`, "1", terms.length);
    return terms[0] as Term;
  }
  const compare = comparer(otherKeysIn(options));
  const { verdict, findings, assumed } = compare(termOf(from, "from"), termOf(to, "to"));
  return { verdict, findings, assumed };
}

/**
 * A type as plain JSON, to store and to compare with a later one. It is the same in every process.
 *
 * @example
 * writeFileSync("order.json", JSON.stringify(snapshotOf(Order), null, 2));
 */
export function snapshotOf(type: TypeLike): Snapshot {
  return write(new Map([["default", reader()(typeOfArgument(type, "snapshotOf"))]]));
}
