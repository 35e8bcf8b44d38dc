import * as t from "io-ts";
import type { Guest, Type } from "../../index.js";

/** The members of all built-in codecs. The kind says which are there. */
export interface Codec extends t.Type<unknown, unknown, unknown> {
  readonly _tag?: string;
  readonly value: unknown;
  readonly keys: object;
  readonly props: Record<string, Codec>;
  /** An array's item, or what a wrapper wraps. */
  readonly type: Codec;
  readonly types: Codec[];
  readonly domain: Codec;
  readonly codomain: Codec;
  readonly predicate: (value: unknown) => unknown;
}

/** io-ts exports these, but declares no types for them. */
interface Internals {
  getDomainKeys(domain: Codec): object | undefined;
  getIndex(members: Codec[]): [tag: string, values: unknown[][]] | undefined;
}

/** The key that tells a tagged union's members apart, and each member's values for it. */
export function tagIndexOf(union: Codec): ReturnType<Internals["getIndex"]> {
  return (t as unknown as Internals).getIndex(union.types);
}

// The result is left to inference, as its keys are the kinds.
function specimens() {
  const tagged = (tag: string): t.Mixed => t.type({ tag: t.literal(tag) });
  return {
    string: t.string,
    number: t.number,
    boolean: t.boolean,
    bigint: t.bigint,
    null: t.null,
    undefined: t.undefined,
    void: t.void,
    unknown: t.unknown,
    any: t.any,
    never: t.never,
    anyArray: t.UnknownArray,
    anyRecord: t.UnknownRecord,
    literal: t.literal(0),
    keyof: t.keyof({}),
    refinement: t.Int,
    recursion: t.recursion<string>("", () => t.string),
    array: t.array(t.string),
    readonlyArray: t.readonlyArray(t.string),
    tuple: t.tuple([t.string]),
    type: t.type({}),
    partial: t.partial({}),
    exact: t.strict({}),
    record: t.record(t.string, t.string),
    listedRecord: t.record(t.literal(""), t.string),
    union: t.union([t.string, t.number]),
    taggedUnion: t.union([tagged("a"), tagged("b")]),
    intersection: t.intersection([t.string, t.string]),
  };
}

/** `wrapper` leaves the question to the codec inside. */
export type Kind = keyof ReturnType<typeof specimens> | "wrapper";

/** A codec's guard, or its decoder. */
export type Route = "is" | "validate";

let kinds: Map<string, Kind> | undefined;

function fingerprint(codec: Codec, route: Route): string {
  return `${route} ${codec._tag} ${codec[route]}`;
}

/**
 * Which built-in answers on this route. The tag alone can't be trusted: `withFallback` and its kin
 * copy a codec and replace its functions. So their source text is compared as well.
 */
export function kindOf(codec: Codec, route: Route): Kind | undefined {
  kinds ??= new Map(
    Object.entries(specimens()).flatMap(([kind, specimen]) =>
      (["is", "validate"] as const).map((own) => [
        fingerprint(specimen as Codec, own),
        kind as Kind,
      ]),
    ),
  );
  const wraps = codec._tag === "ReadonlyType" || codec._tag === "ExactType";
  return wraps && codec[route] === codec.type[route]
    ? "wrapper"
    : kinds.get(fingerprint(codec, route));
}

/** The kind of a codec whose guard and decoder are both built in. */
export function pureKindOf(codec: Codec): Kind | undefined {
  return kindOf(codec, "validate") && kindOf(codec, "is");
}

/** What a codec's function runs, if `toIoTs` made it. A copy of the codec may have replaced it. */
export const guests = /* @__PURE__ */ new WeakMap<Codec["validate"], Guest>();
export const guards = /* @__PURE__ */ new WeakMap<Codec["is"], Type>();

export function isWrapper(kind: Kind | undefined): boolean {
  return kind === "wrapper" || kind === "exact" || kind === "refinement" || kind === "recursion";
}

/** The keys of an object codec. A record whose keys can be listed is one, too. */
export function propsOf(codec: Codec): Record<string, Codec> {
  if (codec.props) return codec.props;
  const keys = Object.keys((t as unknown as Internals).getDomainKeys(codec.domain) ?? {});
  // io-ts lists them by assignment, which loses `__proto__`.
  return Object.fromEntries(
    keys.filter((key) => key !== "__proto__").map((key) => [key, codec.codomain]),
  );
}

export function fields(codec: Codec): (readonly [string, Codec])[] {
  const kind = pureKindOf(codec);
  if (isWrapper(kind)) return fields(codec.type);
  if (kind === "intersection") return codec.types.flatMap(fields);
  return kind === "type" ? Object.entries(codec.props) : [];
}

export function literals(codec: Codec): unknown[] | undefined {
  const kind = pureKindOf(codec);
  if (kind === "literal") return [codec.value];
  if (kind === "keyof") return Object.getOwnPropertyNames(codec.keys);
  const lists = kind === "union" ? codec.types.map(literals) : [undefined];
  return lists.includes(undefined) ? undefined : lists.flat();
}

/** Containers count, as `is` and `decode` disagree on holes, missing keys and extra items. */
export function converts(codec: Codec): boolean {
  const kind = pureKindOf(codec);
  if (kind === "refinement") return converts(codec.type);
  if (kind === "union") return codec.types.some(converts);
  return !kind || ["type", "types", "props", "domain"].some((part) => part in codec);
}
