import { Codec, Refine, type TCodec, type TSchema, type TUnsafe, Unsafe } from "typebox";
import { Check, Errors } from "typebox/value";
import { GUEST } from "../embed.js";
import type { CoreDialect, Schema } from "../schema.js";
import { runCodecs } from "./codecs.js";
import { reportedIssues } from "./issues.js";
import { codecOf, guestOf, moduleOf } from "./schema.js";

/** TypeBox 1 obeys each keyword on any kind, but runs codecs under one keyword of these kinds. */
const DECODED: Readonly<Record<string, string>> = {
  Array: "items",
  Tuple: "items",
  Object: "properties",
  Record: "patternProperties",
  Union: "anyOf",
  Intersect: "allOf",
  Cyclic: "$ref",
  Ref: "$ref",
};

export const decodesUnder = (schema: Schema, keyword: string): boolean =>
  DECODED[schema["~kind"] as string] === keyword;

export const coreDialect: CoreDialect = {
  name: "typebox1",
  Value: { Check, Errors },
  // TypeBox 1 would accept every value for an object that it does not understand.
  isSchema: (value) => "~kind" in value || "~unsafe" in value,
  isValue: (module) => "HasCodec" in module,
  check: (root, value) => moduleOf(root).Check(root.outerScope, root.schema, value),
  errors: reportedIssues,
  decode: (root, value) => runCodecs("decode", root, value),
  encode: (root, value) => runCodecs("encode", root, value),
  encodesUnder: decodesUnder,
  decoderOf: (schema) => codecOf(schema)?.decode,
  nest(guest, keywords) {
    const accepts = Object.assign((value: unknown) => guest.accepts(value), { [GUEST]: guest });
    // One level down, so that a later `Refine` does not run when the guest fails.
    const allOf = [Refine({}, accepts, (value) => guest.describe(guest.parse(value)))];
    return Unsafe({ ...keywords, allOf }) as TSchema as Schema;
  },
  withCodec: (schema, decode, encode) =>
    Codec(schema as TSchema)
      .Decode(decode)
      .Encode(encode) as TSchema as Schema,
  guestOf,
};

export type Embedded<In, Out> = [In, Out] extends [Out, In]
  ? TUnsafe<Out>
  : TCodec<TUnsafe<In>, Out>;
