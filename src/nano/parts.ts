import { showValue } from "../api/describe.js";
import { MAX_ISSUES } from "../core/issues.js";
import { combine, Failure, fail } from "../engine/failure.js";
import type { TypeNode } from "../engine/node.js";
import { type Mode, Pending, type Walk } from "../engine/walk.js";

/** What became of a container's parts. A copy is made only if all passed and one changed. */
export class Tally {
  /** In the order of the parts. */
  readonly outputs: unknown[] = [];
  readonly #failures: Failure[] = [];
  readonly #waiting: [index: number, key: PropertyKey, input: unknown, answer: Pending][] = [];
  #issues = 0;
  #changed = false;

  /** Whether there are so many issues that looking further is of no use. */
  get full(): boolean {
    return this.#issues >= MAX_ISSUES;
  }

  note(key: PropertyKey, input: unknown, output: unknown, index = this.outputs.length): void {
    this.outputs[index] = output;
    if (output instanceof Pending) this.#waiting.push([index, key, input, output]);
    else if (output instanceof Failure) {
      this.#failures[index] = output.at(key);
      this.#issues += output.count;
    } else this.#changed ||= !Object.is(input, output);
  }

  /** Waits for the parts that have to. Without a `container`, the copy is always made. */
  *outcome(container: unknown, copy: () => unknown): Walk {
    for (const [index, key, input, { boxed }] of this.#waiting) {
      const [output] = (yield { promise: boxed }) as [unknown];
      this.note(key, input, output, index);
    }
    if (this.#issues > 0) return combine(Object.values(this.#failures));
    return this.#changed || !container ? copy() : container;
  }
}

export function unexpected(key: unknown, reason = "is not allowed"): Failure {
  return fail(() => `Key ${showValue(key)} ${reason}`, "unexpected");
}

/** The same array, a converted copy, or a `Failure`. */
export function* walkItems(
  items: readonly unknown[],
  memberAt: (index: number) => TypeNode,
  mode: Mode,
): Walk {
  const tally = new Tally();
  for (let index = 0; index < items.length && !tally.full; index++) {
    const item = items[index];
    tally.note(index, item, yield [memberAt(index), item, mode, true]);
  }
  return yield* tally.outcome(items, () => tally.outputs);
}

/** A copy for `source`: `kept`, overlaid with `entries`. `__proto__` is an ordinary key here. */
export function plainObject(
  source: object,
  entries: Iterable<readonly [unknown, unknown]>,
  kept?: object,
): object {
  const copy = { ...kept, ...Object.fromEntries(entries as Iterable<[PropertyKey, unknown]>) };
  return Object.getPrototypeOf(source) ? copy : Object.setPrototypeOf(copy, null);
}
