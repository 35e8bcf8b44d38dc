import * as t from "io-ts";
import {
  type Constraint,
  defineAdapter,
  type Guest,
  type Infer,
  type InferInput,
  type InferOutput,
  type Type,
} from "../../index.js";
import { demandOnly, isObject } from "../support.js";
import { type Codec, converts, fields, guards, guests, literals } from "./codecs.js";
import { inlineGuard } from "./inline.js";
import { decodeIssues, errorOf, guardIssues } from "./issues.js";
import { jsonSchemaOf } from "./json-schema.js";

function embed(guest: Guest, guard = guest.type): Codec {
  const { type } = guest;
  const codec = new t.Type<unknown, unknown, unknown>(
    type.name,
    (value): value is unknown => guard.check(value),
    (value, context) => {
      const result = guest.parse(value);
      if (!result.issues) return t.success(result.value);
      return t.failures(result.issues.map((issue) => errorOf(issue, value, context)));
    },
    // With `identity`, io-ts's containers skip the copy.
    type.hasCoercion ? type.encode : t.identity,
  );
  guests.set(codec.validate, guest);
  guards.set(codec.is, guard);
  return codec as Codec;
}

const adapter = defineAdapter<Codec>({
  name: "io-ts",
  isSchema: (value) =>
    isObject(value) &&
    ["is", "validate", "decode", "encode"].every((key) => typeof value[key] === "function"),
  nameOf: (codec) => codec.name,
  converts,
  fields,
  literals,
  check: (codec, value) => codec.is(value),
  inline: inlineGuard,
  explain: (codec, value) => guardIssues(codec, value),
  parse(codec, value) {
    const result = codec.decode(value);
    return result._tag === "Left"
      ? { issues: decodeIssues(result.left, { value }) }
      : { value: result.right };
  },
  // An encoder of io-ts trusts its argument.
  encode: (codec, value) =>
    codec.is(value) ? { value: codec.encode(value) } : { issues: guardIssues(codec, value) },
  jsonSchema: jsonSchemaOf,
  embed,
  guestOf(codec) {
    const guest = guests.get(codec.validate);
    return guest?.type === guards.get(codec.is) ? guest : undefined;
  },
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
    : embed(adapter.guest(type), adapter.guest(output).type);
}
