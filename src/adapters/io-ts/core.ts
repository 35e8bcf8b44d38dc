import type * as t from "io-ts";
import type { Constraint, CoreType, InferInput, InferOutput } from "../../api/protocol.js";
import { cached } from "../../api/values.js";
import { blame } from "../../core/blame.js";
import { findingsOf } from "../../core/issues.js";
import { corePairs } from "../../core/pairs.js";
import { codecFor, type Options } from "./embed.js";
import { decodeIssues, issuesByDecoding } from "./issues.js";
import { ioTsHost } from "./run.js";
import type { Codec } from "./schema.js";
import { mayUndo } from "./undoing.js";

const undoing = /* @__PURE__ */ new WeakMap<Codec, boolean>();

const host = /* @__PURE__ */ ioTsHost(
  issuesByDecoding,
  (decoded, value) =>
    decoded._tag === "Left"
      ? { issues: decodeIssues(decoded.left, { value }) }
      : { value: decoded.right },
  (codec, value) =>
    cached(undoing, codec, () => mayUndo(codec))
      ? { issues: [{ message: "An intersection may undo an encoder: use type-protocol/io-ts" }] }
      : { value: codec.encode(value) },
);
const pairs = /* @__PURE__ */ corePairs(host, (reported, value) =>
  blame(findingsOf(reported, value)),
);

/**
 * An io-ts codec as a core type. `check` is the codec's `is`, and `validate` is its `decode`.
 *
 * @example
 * const When = fromIoTs(DateFromISOString);
 * When.coerce("2026-01-01T00:00:00Z"); // a Date
 */
export function fromIoTs<A, O>(codec: t.Type<A, O, unknown>): CoreType<A, A, O>;
export function fromIoTs(codec: object): unknown {
  return pairs.from(codec as Codec);
}

/**
 * Any constraint as an io-ts codec. Its `is` is the constraint's `check`, or that of `output`.
 *
 * @example
 * const Length = fromZod(z.string().transform((text) => text.length));
 * t.type({ length: toIoTs(Length, { output: Int }) });
 */
export function toIoTs<C extends Constraint>(
  type: C,
  ...options: Options<C>
): t.Type<InferOutput<C>, InferInput<C>, unknown>;
export function toIoTs(type: Constraint, options?: { output?: Constraint }): t.Type<unknown> {
  return codecFor(pairs, type, options);
}
