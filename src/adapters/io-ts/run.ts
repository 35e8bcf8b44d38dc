import type * as t from "io-ts";
import { isObject } from "../../api/values.js";
import type { HostResult, OwnHost } from "../../core/host.js";
import type { Codec } from "./schema.js";

/** io-ts, of any copy. `encode` gives what the codec's own encoder is to give, if `is` passes. */
export function ioTsHost(
  explain: NonNullable<OwnHost<Codec>["explain"]>,
  resultOf: (decoded: t.Validation<unknown>, value: unknown) => HostResult<Codec>,
  encode: (codec: Codec, value: unknown) => HostResult<Codec>,
  is = (codec: Codec, value: unknown): boolean => codec.is(value),
): OwnHost<Codec> {
  return {
    name: "io-ts",
    isSchema: (value) =>
      isObject(value) &&
      ["is", "validate", "decode", "encode"].every((key) => typeof value[key] === "function"),
    nameOf: (codec) => codec.name,
    // To io-ts, the promise of an async refinement is a pass.
    check: (codec, value) => Boolean(codec.is(value)),
    explain,
    parse: (codec, value) => resultOf(codec.decode(value), value),
    // An encoder of io-ts trusts its argument.
    encode: (codec, value) =>
      is(codec, value) ? encode(codec, value) : { issues: explain(codec, value) },
  };
}
