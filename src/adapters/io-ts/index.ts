import * as t from "io-ts";
import type { FullHost } from "../../engine/host.js";
import { withBackend } from "../../engine/host-code.js";
import { type FullPairs, fullPairs, type OnlyCore } from "../../engine/pairs.js";
import type { Constraint, InferInput, InferOutput, Type } from "../../index.js";
import { keepsEncoder, originOf } from "./codecs.js";
import { backendOf } from "./compile.js";
import { resultOf } from "./direct-issues.js";
import { codecFor, guestOn, type Options } from "./embed.js";
import { mendedCodec } from "./encoders.js";
import { explain } from "./guard-issues.js";
import { read } from "./read.js";
import { ioTsHost } from "./run.js";
import type { Codec } from "./schema.js";
import { Settled } from "./settled.js";

const host: FullHost<Codec> = {
  ...ioTsHost(
    explain,
    resultOf,
    (codec, value) => ({
      value: mendedCodec(codec, pairs.from).encode(value),
    }),
    (codec, value) => pairs.from(codec).check(value),
  ),
  shape: read,
  settled: (issues) => issues instanceof Settled && issues.issues,
  mayWait: () => false,
  encoderOf(codec) {
    const guest = guestOn(codec, "validate")?.type;
    const isPassedOn = guest
      ? [guest.encode, t.identity].includes(codec.encode)
      : originOf(codec, "check") && keepsEncoder(codec);
    return isPassedOn ? "parts" : "own";
  },
};
const pairs: FullPairs<Codec> = fullPairs(withBackend(host, backendOf));

/** The full type of a core type's codec. */
export function fromIoTs<T, Out, In>(type: OnlyCore<T, Out, In>): Type<T, Out, In>;
/**
 * An io-ts codec as a type. `check` is the codec's `is`, and `validate` is its `decode`.
 *
 * @example
 * const When = fromIoTs(DateFromISOString);
 * When.coerce("2026-01-01T00:00:00Z"); // a Date
 */
export function fromIoTs<A, O>(codec: t.Type<A, O, unknown>): Type<A, A, O>;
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
