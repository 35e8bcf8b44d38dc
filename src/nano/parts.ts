import { describeValue } from "../api/describe.js";
import { combine, Failure, fail, MAX_ISSUES } from "../engine/failure.js";
import type { TypeNode } from "../engine/node.js";
import type { Mode, Walk } from "../engine/walk.js";

/** What became of a container's parts. A copy is made only if all passed and one changed. */
export class Tally {
  readonly #failures: Failure[] = [];
  #issues = 0;
  #changed = false;

  /** Whether there are so many issues that looking further is of no use. */
  get full(): boolean {
    return this.#issues >= MAX_ISSUES;
  }

  note(key: PropertyKey, input: unknown, output: unknown): unknown {
    if (output instanceof Failure) {
      this.#failures.push(output.at(key));
      this.#issues += output.count;
    }
    this.#changed ||= !Object.is(input, output);
    return output;
  }

  outcome(container: unknown, copy: () => unknown): unknown {
    if (this.#issues > 0) return combine(this.#failures);
    return this.#changed ? copy() : container;
  }
}

export function unexpected(key: unknown, reason = "is not allowed"): Failure {
  return fail(() => `Key ${describeValue(key)} ${reason}`, "unexpected");
}

/** The same array, a converted copy, or a `Failure`. */
export function* walkItems(
  items: readonly unknown[],
  memberAt: (index: number) => TypeNode,
  mode: Mode,
): Walk {
  const tally = new Tally();
  const outputs: unknown[] = [];
  for (let index = 0; index < items.length && !tally.full; index++) {
    const item = items[index];
    const output = tally.note(index, item, yield [memberAt(index), item, mode]);
    if (mode !== "check") outputs.push(output);
  }
  return tally.outcome(items, () => outputs);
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
