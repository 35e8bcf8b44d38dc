import type * as t from "io-ts";

// What is peculiar to the objects that io-ts makes, whatever their kind.

/** The members of all built-in codecs. The kind says which are there. */
export interface Codec extends t.Type<unknown, unknown, unknown> {
  readonly _tag?: string;
  readonly value: unknown;
  readonly keys: Record<string, unknown>;
  readonly props: Record<string, Codec>;
  /** An array's item, or what a wrapper wraps. */
  readonly type: Codec;
  readonly types: Codec[];
  readonly tag: string;
  readonly domain: Codec;
  readonly codomain: Codec;
  readonly predicate: (value: unknown) => boolean;
}

/** io-ts has a class for each kind, and none that they share. */
export function asCodec(codec: t.Decoder<never, unknown>): Codec {
  return codec as Codec;
}

/** The codec that numbers or keys the context entries below this one's. */
export function behindWrappers(codec: Codec): Codec {
  switch (codec._tag) {
    case "ReadonlyType":
    case "ExactType":
    case "RefinementType":
    case "RecursiveType":
      return behindWrappers(codec.type);
    default:
      return codec;
  }
}
