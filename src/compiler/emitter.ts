import type { Code } from "../api/code.js";
import type { Field } from "../api/shape.js";
import type { Slot, Tree } from "../shapes/tree.js";

// Code is written once for each kind, and serves nano and every host, `check` and `validate` alike.
// A writer gives statements about a variable. They `leave` if its value fails, and where outputs
// are wanted, they put the output in that same variable.

/** Gives `undefined` if it finds that only the host can be exact. */
export type Writer<Part, Own> = (
  tree: Own,
  value: string,
  emit: Emitter<Part>,
) => string | undefined;

export interface Emitter<Part> {
  readonly code: Code;
  readonly rules: Rules;
  /** The statement that gives up. */
  readonly leave: string;
  /** Statements for a part. `key` is code, for where the part lies. */
  part(part: Part, value: string, key?: string, leave?: string): string;
  /** How a container makes its output. It is absent where only a verdict is wanted. */
  readonly copy?: ((tree: Tree<Part>, value: string) => Copy) | undefined;
  /** Beside `copy`: the statements that read and test a field, with its input and output kept. */
  readonly keep?:
    | ((field: Field<Part> | Slot<Part>, index: number, read: string, test: string) => string)
    | undefined;
}

/** What a host's containers do in their own way. Each function gives code. */
export interface Rules {
  isObject(value: string, code: Code): string;
  /** By default, whether it is a plain object. */
  isRecord?(value: string, code: Code): string;
  /** Whether a key that reads as `undefined` is there. */
  has(value: string, key: string, code: Code): string;
  /** Reads a field. By default as `value[key]` does. */
  get?(value: string, key: string, code: Code): string;
  /** The head of a loop whose `k` is each key. `isClosed`: it only looks for forbidden ones. */
  eachKey(value: string, kind: "object" | "record", code: Code, isClosed?: boolean): string;
}

/** Statements that build a container's output. */
export interface Copy {
  /** An object's fields are done by now: each was `i0`, `i1` and so on, and gave `o0`, `o1`. */
  readonly start: string;
  /** For an item or another key, which was `was` and gave `x`. Absent if those are not wanted. */
  readonly put?: ((key: string) => string) | undefined;
  readonly end: string;
}
