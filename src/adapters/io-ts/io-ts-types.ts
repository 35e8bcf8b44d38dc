import * as t from "io-ts";
import type { Check, Route } from "../../api/shape.js";
import type { Tree } from "../../shapes/tree.js";
import { fingerprintOf, isPublished } from "../fingerprint.js";
import { onlyGuards, SINGLETONS } from "./codecs.js";
import { itemOf, likenessesOf, takesNoMoreThan } from "./probe.js";
import { asCodec, type Codec } from "./schema.js";

// Custom codecs hide their parts in closures. Those of io-ts-types are known by the fingerprints
// of their functions, as anyone may use the same names.

export const UUID = "0123abcd-ABCD-0000-0000-0123456789ab";

export const guardsDates = ({ is }: Codec): boolean =>
  isPublished(is, "Date instanceof", [new Date(0), true], [{}, false]);

/** What a refinement asks. */
export function checkOf({ name, predicate, type }: Codec): Check {
  const test = (value: unknown): boolean => Boolean(predicate(value));
  const isNumber = type._tag === "NumberType" || type.is === t.number.is;
  const isInteger = (): boolean =>
    predicate === Number.isInteger ||
    isPublished(predicate, "() .isInteger Number", [1, true], [0.5, false]);
  if (isNumber && isInteger()) return { kind: "integer" };
  if (type._tag === "StringType") {
    const others = ["", UUID.replaceAll("-", ""), `{${UUID}}`].map(
      (text) => [text, false] as const,
    );
    if (name === "UUID" && isPublished(predicate, "() .test", [UUID, true], ...others)) {
      return { kind: "format", value: "uuid", test };
    }
    if (
      name === "NonEmptyString" &&
      isPublished(predicate, ".length 0 <", [" ", true], ["", false])
    ) {
      return { kind: "minLength", value: 1, unit: "utf16" };
    }
  }
  return { kind: "opaque", test, label: `the refinement ${name}` };
}

/** A known check goes beside the keywords of a built-in, so the wrapper is not kept apart. */
export function refined(inner: Codec, check: Check): Tree<Codec> {
  const merges = check.kind !== "opaque" && inner._tag !== undefined;
  return { kind: "wrapper", inner, checks: [check], ...(merges && { reshape: (own) => own }) };
}

/** The trees of the codecs that are made here, to stand for hidden parts. */
export const standIns = /* @__PURE__ */ new WeakMap<Codec, Tree<Codec>>();

function narrowed(inner: t.Any, test: (value: never) => boolean, check: Check): Codec {
  const codec = asCodec(t.refinement(inner as t.Mixed, test as Codec["predicate"], inner.name));
  standIns.set(codec, refined(asCodec(inner), check));
  return codec;
}

function instancesOf(type: DateConstructor | SetConstructor | MapConstructor): Codec {
  const codec = asCodec(t.refinement(t.unknown, (value) => value instanceof type, type.name));
  standIns.set(codec, { kind: "instance", class: type });
  return codec;
}

function dateTimes(): Codec {
  const test = (text: unknown): boolean => !Number.isNaN(Date.parse(text as string));
  return narrowed(t.string, test, { kind: "format", value: "date-time", test });
}

const NEW_DATE = "() () () () () () () () .getTime .validate ? Date isNaN new";

/** By name: the decoder's fingerprint, its input, and a value of that which it takes. */
const SCALARS: Record<string, readonly [fingerprint: string, input: () => t.Any, sample: unknown]> =
  {
    BigIntFromString: [
      "() () () () () () () () () .is .trim .validate ? BigInt try",
      () => t.string,
      "1",
    ],
    BooleanFromNumber: ["() () () .validate 0 ==", () => t.number, 0.5],
    BooleanFromString: [
      '"false" "true" () () () () () () .validate == == ? ? false true',
      () => t.keyof({ true: null, false: null }),
      "true",
    ],
    DateFromISOString: [NEW_DATE, dateTimes, "2000-01-01"],
    DateFromNumber: [NEW_DATE, () => t.number, 0.5],
    DateFromUnixTime: [
      "() () () () () () () () * .getTime .validate 1000 ? Date isNaN new",
      () => t.Int,
      1,
    ],
    IntFromString: ["() () () () () () .is .validate ?", () => t.string, "1"],
    NumberFromString: [
      '"" () () () () () () () + .trim .validate == ? ? isNaN',
      () => t.string,
      "0.5",
    ],
  };

/** The fingerprints of the decoders that hand their input to another codec. */
const DECODERS = {
  nonEmptyArray: "() () () () () () () .validate .value ?",
  setOrMap: "() () () () () () .length .size .validate == ?",
  fromNewtype: "() () () .validate .wrap",
  optionFromNullable: "() () () () .validate == ? null",
  fromNullable: "() () .validate == ? null",
  withMessage: "() () () () .validate [",
  JsonFromString: "() () () .parse JSON try",
};

export const decodesAs = ({ validate }: Codec, ...names: (keyof typeof DECODERS)[]): boolean =>
  names.some((name) => DECODERS[name] === fingerprintOf(validate));

/** Whether a copy of `original` only words its refusals, as `withMessage` does. */
export function onlyWords(copy: Codec, original: Codec): boolean {
  return (
    decodesAs(copy, "withMessage") &&
    takesNoMoreThan(copy, original, [undefined, null, "1", "true"])
  );
}

/** What a codec takes, if it is the one of its name in io-ts-types. */
export function inputOfLeaf(codec: Codec): t.Any | undefined {
  const [fingerprint, inputOf, sample] = leafNamed(codec.name) ?? [];
  const input = fingerprint === fingerprintOf(codec.validate) && inputOf?.();
  // A fingerprint does not tell which codec is run first.
  return input && codec.decode(sample)._tag === "Right" && takesNoMoreThan(codec, input, [0.5])
    ? input
    : undefined;
}

function leafNamed(name: string): (typeof SCALARS)[string] | undefined {
  return Object.hasOwn(SCALARS, name) ? SCALARS[name] : undefined;
}

/** Whether a name would only repeat what the shape says. */
export function isStockName(name: string): boolean {
  const others =
    /^(Int|Integer|UUID|NonEmptyString|JsonFromString|Date|Type|string|number|true|false)$/;
  return others.test(name) || leafNamed(name) !== undefined;
}

function builtIn(fits: (codec: Codec) => boolean): Codec | undefined {
  return [...Object.values(SINGLETONS), t.Int].map(asCodec).find(fits);
}

/** A codec with the same guard. */
function guardOf(codec: Codec): Codec | undefined {
  const { is } = codec;
  if (guardsDates(codec)) return instancesOf(Date);
  const isBigInt = isPublished(is, '"bigint" == typeof', [1n, true]);
  return isBigInt ? asCodec(t.bigint) : builtIn((own) => own.is === is);
}

/** A recursion puts the search off until the part itself is looked into. */
function deferred(name: string, find: () => t.Mixed): t.Mixed {
  return t.recursion<unknown, unknown>(name, () => asCodec(t.readonly(find())));
}

function readList(codec: Codec): Tree<Codec> | undefined {
  const passes = (item: unknown): boolean => codec.decode([item])._tag === "Right";
  const items = t.array(
    deferred(
      "(item)",
      () => itemOf(codec) ?? t.refinement(t.unknown, passes, `(an item of ${codec.name})`),
    ),
  );
  if (decodesAs(codec, "nonEmptyArray") && fingerprintOf(codec.is) === "() () .is ?") {
    const test = ({ length }: unknown[]): boolean => length > 0;
    const list = narrowed(items, test, { kind: "minLength", value: 1 });
    return { kind: "conversion", input: list, output: list, via: "codec" };
  }
  const guards = new Map<string, SetConstructor | MapConstructor>([
    ["() () .is ? Set instanceof", Set],
    ["() ? Map instanceof", Map],
  ]);
  const type = decodesAs(codec, "setOrMap") ? guards.get(fingerprintOf(codec.is)) : undefined;
  return (
    type && {
      kind: "conversion",
      input: asCodec(items),
      output: instancesOf(type),
      via: "codec",
      filter: "a ban on repeated items",
    }
  );
}

/** What a wrapper hands its input to. A likeness is sure only if the wrapper's name spells it. */
function contentOf(wrapper: Codec): t.Mixed {
  const name = /^(?:Option<|fromNullable\(|fromNewtype\()(.*)[>)]$/s.exec(wrapper.name)?.[1];
  const scalar = name && (leafNamed(name)?.[1]() ?? builtIn((own) => own.name === name));
  if (scalar && takesNoMoreThan(wrapper, scalar)) return scalar;

  const likenesses = likenessesOf(wrapper).filter((own) => takesNoMoreThan(wrapper, own));
  const spelt = likenesses.find(({ name: own }) =>
    [own, `Readonly<${own}>`, `Exact<${own}>`, `{|${own.slice(1, -1)}|}`].includes(`${name}`),
  );
  if (spelt) return spelt;

  const passes = (value: unknown): boolean => wrapper.decode(value)._tag === "Right";
  const content = asCodec(t.refinement(t.unknown, passes, `(the content of ${wrapper.name})`));
  const input = likenesses[0] && asCodec(likenesses[0]);
  if (input) standIns.set(content, { kind: "conversion", input, via: "codec", wider: true });
  return content;
}

function readWrapper(codec: Codec): Tree<Codec> | undefined {
  const conversion = { kind: "conversion", output: guardOf(codec), via: "codec" } as const;
  if (decodesAs(codec, "fromNewtype")) {
    return { ...conversion, input: asCodec(deferred("(content)", () => contentOf(codec))) };
  }
  const absent = decodesAs(codec, "optionFromNullable", "fromNullable")
    ? codec.decode(undefined)
    : undefined;
  if (absent?._tag !== "Right") return undefined;
  const value = absent.right;
  return {
    ...conversion,
    input: asCodec(deferred("(content)", () => t.union([contentOf(codec), t.null, t.undefined]))),
    default: value === undefined ? undefined : () => value,
  };
}

/** A codec that is no built-in. Whatever it takes, it gives values that pass its guard. */
export function readCustom(codec: Codec, route: Route): Tree<Codec> {
  const output = guardOf(codec);
  if (route === "check") {
    return output ? { kind: "wrapper", inner: output, converts: true } : { kind: "opaque" };
  }
  // `withEncode` and `mapOutput` borrow a decoder, and bring an encoder of their own.
  const inner = builtIn((own) => own.validate === codec.validate);
  if (inner && inner.encode === codec.encode) return { kind: "wrapper", inner, converts: true };
  if (inner) return { kind: "conversion", input: inner, output: inner, via: "encoder" };

  const via = "codec";
  const input = inputOfLeaf(codec);
  if (input) return { kind: "conversion", input: asCodec(input), output, via };
  if (guardsDates(codec) && onlyGuards(codec) && codec.encode === t.identity) {
    return { kind: "instance", class: Date, unproved: `the codec ${codec.name}`, converts: true };
  }
  const container = readList(codec) ?? readWrapper(codec);
  if (container) return container;
  // It parses whatever it is given as text.
  if (decodesAs(codec, "JsonFromString"))
    return { kind: "conversion", input: asCodec(t.string), output, via, wider: true };
  const converts = output || codec.encode !== t.identity;
  return converts ? { kind: "conversion", output, via } : { kind: "opaque", converts: true };
}
