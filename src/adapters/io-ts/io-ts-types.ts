import * as t from "io-ts";
import type { Check, Route } from "../../api/shape.js";
import type { Reading } from "../../engine/reading.js";
import {
  asCodec,
  type Codec,
  hasScalarGuard,
  onlyGuards,
  returning,
  SINGLETONS,
} from "./codecs.js";
import { isWithin, itemOf, likenessesOf } from "./probe.js";

// Custom codecs hide their parts in closures. Those of io-ts-types are known by their names and,
// as anyone may use the same name, by the landmarks in their source text that a minifier leaves.

const IS_INTEGER = /* @__PURE__ */ returning(String.raw`Number\.isInteger\(\1\)`);
const IS_NOT_EMPTY = /* @__PURE__ */ returning(String.raw`\1\.length\s*>\s*0`);
const IS_DATE = /* @__PURE__ */ returning(String.raw`\1 instanceof Date`);

/** Whether a decoder begins by running the codec of this name. */
function beginsWith({ validate }: Codec, first: string): boolean {
  const start =
    /^(?:function)?\s*\(([\w$]+),\s*([\w$]+)\)\s*(?:=>|\{\s*return)[^;{?]*?([\w$]+)\.validate\(\1,\s*\2\),/;
  const name = start.exec(`${validate}`)?.[3];
  // A bundler numbers a name, and a minifier shortens it.
  return name !== undefined && (name.startsWith(first) || name.length <= 3);
}

/** What a refinement asks. */
export function checkOf({ name, predicate, type }: Codec): Check {
  const test = (value: unknown): boolean => Boolean(predicate(value));
  const text = `${predicate}`;
  const isNumber = type._tag === "NumberType" || type.is === t.number.is;
  if (isNumber && (predicate === Number.isInteger || IS_INTEGER.test(text))) {
    return { kind: "integer" };
  }
  if (type._tag === "StringType") {
    if (name === "UUID" && text.includes(".test(")) return { kind: "format", value: "uuid", test };
    if (name === "NonEmptyString" && IS_NOT_EMPTY.test(text)) {
      return { kind: "minLength", value: 1, unit: "utf16" };
    }
  }
  return { kind: "opaque", test, label: `the refinement ${name}` };
}

/** A known check goes beside the keywords of a built-in, so the wrapper is not kept apart. */
export function refined(inner: Codec, check: Check): Reading<Codec> {
  const merges = check.kind !== "opaque" && inner._tag !== undefined;
  return { kind: "wrapper", inner, checks: [check], ...(merges && { reshape: (own) => own }) };
}

/** The readings of the codecs that are made here, to stand for hidden parts. */
export const standIns = /* @__PURE__ */ new WeakMap<Codec, Reading<Codec>>();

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

const NEW_DATE = /new Date\(.*isNaN\(/s;

/** By name: the codec that runs first, the landmarks, and the input if it is not that codec. */
const LEAVES: Record<string, readonly [first: string, landmarks: RegExp, input: () => t.Any]> = {
  BigIntFromString: ["string", /\.trim\(\).*BigInt\(/s, () => t.string],
  BooleanFromNumber: ["number", /!==?\s*0|0\s*!=/, () => t.number],
  BooleanFromString: ["string", /true\W.*false\W/s, () => t.keyof({ true: null, false: null })],
  DateFromISOString: ["string", NEW_DATE, dateTimes],
  DateFromNumber: ["number", NEW_DATE, () => t.number],
  DateFromUnixTime: ["Int", NEW_DATE, () => t.Int],
  IntFromString: ["NumberFromString", /\.is\(/, () => t.string],
  NumberFromString: ["string", /isNaN\(/, () => t.string],
};

function leafNamed(name: string): (typeof LEAVES)[string] | undefined {
  return Object.hasOwn(LEAVES, name) ? LEAVES[name] : undefined;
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
  if (IS_DATE.test(`${is}`)) return instancesOf(Date);
  const isBigInt = hasScalarGuard(codec, "bigint");
  return isBigInt ? asCodec(t.bigint) : builtIn((own) => own.is === is);
}

/** A recursion puts the search off until the part itself is looked into. */
function deferred(name: string, find: () => t.Mixed): t.Mixed {
  return t.recursion<unknown, unknown>(name, () => asCodec(t.readonly(find())));
}

function readList(codec: Codec): Reading<Codec> | undefined {
  const guard = `${codec.is}`;
  const passes = (item: unknown): boolean => codec.decode([item])._tag === "Right";
  const items = t.array(
    deferred(
      "(item)",
      () => itemOf(codec) ?? t.refinement(t.unknown, passes, `(an item of ${codec.name})`),
    ),
  );
  if (guard.includes("isNonEmpty") || /^(Readonly)?NonEmptyArray</.test(codec.name)) {
    const test = ({ length }: unknown[]): boolean => length > 0;
    const list = narrowed(items, test, { kind: "minLength", value: 1 });
    return { kind: "conversion", input: list, output: list, via: "codec" };
  }
  const type = [Set, Map].find(({ name }) => guard.includes(`instanceof ${name}`));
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

/** `optionFromNullable` and `fromNullable`: null and undefined pass, and all else is handed on. */
const SPARES_NULL =
  /^(?:function)?\s*\(([\w$]+),\s*([\w$]+)\)\s*(?:=>|\{\s*return)\s*\(?(?:\1\s*==\s*null|null\s*==\s*\1)\s*\?[^?:;]*\b(?:success|[\w$]{1,3})\)?\([\w$.]+\)\s*:[^?;{]*?\.validate\(\1,\s*\2\)/;

/** What a wrapper hands its input to. A likeness is sure only if the wrapper's name spells it. */
function contentOf(wrapper: Codec): t.Mixed {
  const name = /^(?:Option<|fromNullable\(|fromNewtype\()(.*)[>)]$/s.exec(wrapper.name)?.[1];
  const scalar = name && (leafNamed(name)?.[2]() ?? builtIn((own) => own.name === name));
  if (scalar && isWithin(wrapper, scalar)) return scalar;

  const likenesses = likenessesOf(wrapper).filter((own) => isWithin(wrapper, own));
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

function readWrapper(codec: Codec): Reading<Codec> | undefined {
  const text = `${codec.validate}`;
  const conversion = { kind: "conversion", output: guardOf(codec), via: "codec" } as const;
  if (beginsWith(codec, "codec") && /\([\w$]+\.wrap\)/.test(text)) {
    return { ...conversion, input: asCodec(deferred("(content)", () => contentOf(codec))) };
  }
  const absent = SPARES_NULL.test(text) ? codec.decode(undefined) : undefined;
  if (absent?._tag !== "Right") return undefined;
  const value = absent.right;
  return {
    ...conversion,
    input: asCodec(deferred("(content)", () => t.union([contentOf(codec), t.null, t.undefined]))),
    default: value === undefined ? undefined : () => value,
  };
}

/** A guess at what a decoder is meant to take. */
function usualInputOf({ validate }: Codec): t.Any | undefined {
  const text = `${validate}`;
  if (/JSON\.parse\(|\bstring\.(validate|decode)\b/.test(text)) return t.string;
  return /\bnumber\.(validate|decode)\b/.test(text) ? t.number : undefined;
}

/** A codec that is no built-in. Whatever it takes, it gives values that pass its guard. */
export function readCustom(codec: Codec, route: Route): Reading<Codec> {
  const output = guardOf(codec);
  if (route === "check") {
    return output ? { kind: "wrapper", inner: output, converts: true } : { kind: "opaque" };
  }
  // `withEncode` and `mapOutput` borrow a decoder, and bring an encoder of their own.
  const inner = builtIn((own) => own.validate === codec.validate);
  if (inner && inner.encode === codec.encode) return { kind: "wrapper", inner, converts: true };
  if (inner) return { kind: "conversion", input: inner, output: inner, via: "encoder" };

  const via = "codec";
  const leaf = leafNamed(codec.name);
  if (leaf && beginsWith(codec, leaf[0]) && leaf[1].test(`${codec.validate}`)) {
    return { kind: "conversion", input: asCodec(leaf[2]()), output, via };
  }
  if (IS_DATE.test(`${codec.is}`) && onlyGuards(codec) && codec.encode === t.identity) {
    return { kind: "instance", class: Date, unproved: `the codec ${codec.name}`, converts: true };
  }
  const container = (beginsWith(codec, "arr") && readList(codec)) || readWrapper(codec);
  if (container) return container;
  const input = usualInputOf(codec);
  if (input) return { kind: "conversion", input: asCodec(input), output, via, wider: true };
  const converts = output || codec.encode !== t.identity;
  return converts ? { kind: "conversion", output, via } : { kind: "opaque", converts: true };
}
