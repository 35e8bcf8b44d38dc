import { describeValue } from "../../api/describe.js";
import { isObject } from "../../api/values.js";
import type { HostIssue } from "../../core/host.js";
import type { Schema } from "./schema.js";

// TypeBox has no guard for decoded values, and an encoder such as `String` takes anything. Without
// this test, a union would encode a value by a member that it does not belong to.

/** A codec may give `null` back for `undefined`, or the reverse. */
const looseTypeOf = (value: unknown): string => (value === null ? "undefined" : typeof value);

/** Where `value` came back from encoding and decoding as another kind of thing. A codec may round. */
export function* changesOfKind(
  value: unknown,
  back: unknown,
  path: readonly string[] = [],
  seen = new Set<object>(),
): Generator<HostIssue<Schema>> {
  if (looseTypeOf(value) !== looseTypeOf(back)) {
    const message = `Value ${describeValue(value)} can't be encoded: it would come back as ${describeValue(back)}`;
    yield { path, message };
  } else if (isObject(value) && isObject(back) && value !== back && !seen.has(value)) {
    seen.add(value);
    for (const key of Object.keys(value)) {
      if (Object.hasOwn(back, key)) {
        yield* changesOfKind(value[key], back[key], [...path, key], seen);
      }
    }
  }
}
