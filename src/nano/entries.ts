import { describeIssue } from "../api/describe.js";
import type { Issue } from "../api/protocol.js";
import { Failure, fail } from "../engine/failure.js";
import type { TypeNode } from "../engine/node.js";
import type { Mode, Walk } from "../engine/walk.js";
import { Tally, unexpected } from "./parts.js";

/** What `recordOf` and `mapOf` don't share. */
interface Table {
  readonly container: unknown;
  readonly entries: Iterable<readonly [unknown, unknown]>;
  readonly item: TypeNode;
  /** The key as the copy is to hold it, or a `Failure`. */
  walkKey(key: unknown): Walk;
  copy(entries: [unknown, unknown][]): unknown;
}

function pathKey(key: unknown, position: number): PropertyKey {
  const usable = typeof key === "string" || typeof key === "number" || typeof key === "symbol";
  return usable ? key : position;
}

/** The same container, a converted copy, or a `Failure`. A bad key is one `unexpected` issue. */
export function* walkEntries(table: Table, mode: Mode): Walk {
  const tally = new Tally();
  const keys = new Set<unknown>();
  let position = 0;
  for (const [key, item] of table.entries) {
    if (tally.full) break;
    const place = pathKey(key, position++);
    const newKey = yield* table.walkKey(key);
    if (newKey instanceof Failure) {
      const reason = (): string => describeIssue(newKey.issues()[0] as Issue);
      tally.note(place, key, fail(reason, "unexpected"));
    } else if (keys.has(newKey)) {
      tally.note(place, key, unexpected(key, "converts to the same key as another"));
    } else {
      keys.add(newKey);
      tally.note(place, key, newKey);
      tally.note(place, item, yield [table.item, item, mode, true]);
    }
  }
  // Each key was noted just before its item.
  const entries = (): [unknown, unknown][] =>
    Array.from(keys, (key, index) => [key, tally.outputs[2 * index + 1]]);
  return yield* tally.outcome(table.container, () => table.copy(entries()));
}
