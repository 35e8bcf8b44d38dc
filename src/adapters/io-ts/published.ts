import { fingerprintOf, isPublished } from "../fingerprint.js";
import { onlyGuards, provedKindOf } from "./codecs.js";
import { checkOf, decodesAs, guardsDates, inputOfLeaf, UUID } from "./io-ts-types.js";
import { itemOf } from "./probe.js";
import type { Codec } from "./schema.js";

// A shape only tells what a custom codec takes. To write one anew, the migration command must know
// that it is the published one in full: its encoder too, and the codec that its decoder runs first.

const takes = (codec: Codec, value: unknown): boolean => codec.decode(value)._tag === "Right";

const writesDates = (fingerprint: string, written: unknown) => (encode: unknown) =>
  isPublished(encode, fingerprint, [new Date(1500), written]);
const writesText = (encode: unknown): boolean => encode === String;

/** By name: a test of the encoder, and inputs that a narrower look-alike would refuse. */
const CONVERSIONS = {
  BigIntFromString: [writesText, [" -1 ", "0x1f", "1".repeat(99)]],
  BooleanFromNumber: [(encode: unknown) => encode === Number, [0, -0.5, 1e99]],
  BooleanFromString: [writesText, ["true", "false"]],
  DateFromISOString: [
    writesDates("() .toISOString", "1970-01-01T00:00:01.500Z"),
    ["2000", "1900-01-01T00:00+01:00", " May 1, 2000"],
  ],
  DateFromNumber: [writesDates("() .getTime", 1500), [0, -0.5, 8e15]],
  DateFromUnixTime: [writesDates("() () .getTime / 1000", 1), [0, -8e12, 8e12]],
  IntFromString: [writesText, ["0", " -1.0 ", "0x1f", "1e99"]],
  NumberFromString: [writesText, ["0", " -.5 ", "0x1f", "Infinity"]],
} as const;

/** The codecs that take no argument. */
export type PublishedName = keyof typeof CONVERSIONS | "Date" | "Int" | "NonEmptyString" | "UUID";

/** Its pattern lies in a closure, so it is asked about every text one character from a UUID. */
function isUuid({ predicate }: Codec): boolean {
  const pattern = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
  const characters = ["", ...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code))];
  return Array.from(`${UUID} `).every((_, index) =>
    characters.every((own) =>
      [index, index + 1]
        .map((end) => UUID.slice(0, index) + own + UUID.slice(end))
        .every((text) => predicate(text) === pattern.test(text)),
    ),
  );
}

function isPublishedBrand(codec: Codec): boolean {
  const { kind } = checkOf(codec);
  const inner = provedKindOf(codec.type, "validate");
  if (codec.name === "Int") return inner === "number" && kind === "integer";
  return inner === "string" && (kind === "minLength" || (kind === "format" && isUuid(codec)));
}

function isPublishedLeaf(codec: Codec): boolean {
  const { name } = codec;
  if (provedKindOf(codec, "validate") === "refinement") return isPublishedBrand(codec);
  if (name === "Date") {
    const isGuard =
      guardsDates(codec) && onlyGuards(codec) && isPublished(codec.encode, "", [1, 1]);
    return isGuard && [-8e15, 0, 8e15].every((time) => takes(codec, new Date(time)));
  }
  if (!inputOfLeaf(codec)) return false;
  const [isEncoder, inputs] = CONVERSIONS[name as keyof typeof CONVERSIONS];
  return isEncoder(codec.encode) && inputs.every((input) => takes(codec, input));
}

/** The name of `t.Int` or of a codec of io-ts-types, if this is it. */
export function publishedNameOf(codec: Codec): PublishedName | undefined {
  return isPublishedLeaf(codec) ? (codec.name as PublishedName) : undefined;
}

/** How fp-ts maps a non-empty list, today and before 2.10. */
const LIST_ENCODERS = ["() () () () + + .length 0 1 < [ [ for", "() ()"];

/** Whether it is a `nonEmptyArray`, and its shape holds the very codec of its items. */
export function isNonEmptyArray(codec: Codec): boolean {
  const isList = decodesAs(codec, "nonEmptyArray") && fingerprintOf(codec.is) === "() () .is ?";
  const mapsItems = isList && LIST_ENCODERS.includes(fingerprintOf(codec.encode));
  return mapsItems && !takes(codec, []) && itemOf(codec) !== undefined;
}

/**
 * What `fromNullable` was given, if it has made this codec. It copies its argument but for the
 * decoder, which only `closureOf` can find.
 */
export function argumentsOfFromNullable(
  codec: Codec,
  closureOf: (action: unknown) => readonly unknown[],
): { content: Codec; fallback: unknown } | undefined {
  if (!decodesAs(codec, "fromNullable")) return undefined;
  const isOriginal = (own: unknown): own is Codec =>
    own !== codec && Object(own).is === codec.is && Object(own).encode === codec.encode;
  const [content, rival] = closureOf(codec.validate).filter(isOriginal);
  const [absent, none] = [codec.decode(undefined), codec.decode(null)];
  if (!content || rival || absent._tag !== "Right" || none._tag !== "Right") return undefined;
  const isKnown = provedKindOf(content, "validate") ?? publishedNameOf(content);
  return isKnown && Object.is(absent.right, none.right)
    ? { content, fallback: absent.right }
    : undefined;
}
