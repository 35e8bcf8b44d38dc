import { digestOf } from "../fingerprint.js";
import type { Kind } from "./codecs.js";
import type { Dialect } from "./dialect.js";
import type { Codec } from "./schema.js";

// `@bitgo-forks/io-ts` is io-ts 2.1, which many published codecs are built on. The tests hold its
// shapes to its verdicts, so it is known by the digests of its very functions.

export const FORK_DIALECT: Dialect = {
  takesInstances: false,
  dropsKeys: false,
  listsStrictly: false,
};

const DIGESTS: Partial<Record<Kind, string>> = {
  unknown: "e21cb016fe2e",
  any: "e21cb016fe2e",
  never: "018d6b28d62d",
  void: "41cd4d0f9797",
  object: "8653ec78bd1a",
  function: "4444102ceb36",
  anyArray: "a6ccf47d16a2",
  anyRecord: "fa1911717aaf",
  refinement: "22e4f5424f68",
  recursion: "f76ed7a22543",
  readonly: "01bccbfe1b67",
  array: "5eb66e67ff4d",
  readonlyArray: "55a03d8012aa",
  tuple: "bc4e344a8782",
  type: "d75b2bdd3c82",
  partial: "6ea41d8c1a5d",
  exact: "32b8ba4e2f73",
  record: "c9e01f7949f8",
  listedRecord: "86a01c8b6816",
  union: "161a18f58387",
  taggedUnion: "eac6c4f26fbc",
  intersection: "c1a4d10661bd",
};

export function isForked(codec: Codec, kind: Kind): boolean {
  const borrowsGuard = kind === "exact" || kind === "readonly";
  if (borrowsGuard && codec.is !== codec.type.is) return false;
  return digestOf(borrowsGuard || codec.is, codec.validate) === DIGESTS[kind];
}
