import * as t from "io-ts";
import { isObject } from "../../api/values.js";
import { adapterFor } from "../../engine/define-adapter.js";
import type { Constraint, HostResult, Infer, InferInput, InferOutput, Type } from "../../index.js";
import { demandOnly } from "../support.js";
import { type Codec, keepsEncoder, originOf } from "./codecs.js";
import { mirrorOf } from "./compile.js";
import { embed, guestOf, guestOn } from "./embed.js";
import { encodingTwin } from "./encoders.js";
import { explain } from "./guard-issues.js";
import { resultOf } from "./issues.js";
import { read } from "./read.js";

const adapter: ReturnType<typeof adapterFor<Codec>> = adapterFor<Codec>({
  name: "io-ts",
  isSchema: (value) =>
    isObject(value) &&
    ["is", "validate", "decode", "encode"].every((key) => typeof value[key] === "function"),
  nameOf: (codec) => codec.name,
  shape: read,
  mirror: mirrorOf,
  // To io-ts, the promise of an async refinement is a pass.
  check: (codec, value) => Boolean(codec.is(value)),
  explain,
  parse: (codec, value) => resultOf(codec.decode(value), value),
  // An encoder of io-ts trusts its argument.
  encode: (codec, value): HostResult<Codec> =>
    codec.is(value)
      ? { value: encodingTwin(codec, adapter.from).encode(value) }
      : { issues: explain(codec, value) },
  encoderOf(codec) {
    const guest = guestOn(codec, "validate")?.type;
    const isPassedOn = guest
      ? [guest.encode, t.identity].includes(codec.encode)
      : originOf(codec, "check") && keepsEncoder(codec);
    return isPassedOn ? "parts" : "own";
  },
  embed,
  guestOf,
});

/**
 * An io-ts codec as a type. `check` is the codec's `is`, and `validate` is its `decode`.
 *
 * @example
 * const When = fromIoTs(DateFromISOString);
 * When.coerce("2026-01-01T00:00:00Z"); // a Date
 */
export function fromIoTs<A, O>(codec: t.Type<A, O, unknown>): Type<A, A, O> {
  return adapter.from(codec as t.Mixed as Codec);
}

/** io-ts needs a guard for what a codec returns. `check` is one only where the output is a `T`. */
type Options<C> = [InferOutput<C>] extends [Infer<C>]
  ? [options?: { output?: Constraint<InferOutput<C>> }]
  : [options: { output: Constraint<InferOutput<C>> }];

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
export function toIoTs(type: Constraint, options: { output?: Constraint } = {}): t.Type<unknown> {
  demandOnly("output", options, "toIoTs");
  const { output } = options;
  return output === undefined
    ? adapter.to(type)
    : embed(adapter.guest(type), adapter.guest(output));
}
