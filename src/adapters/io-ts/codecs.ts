import * as t from "io-ts";
import type { Route } from "../../api/shape.js";
import { cached, once } from "../../api/values.js";
import { isOneOf } from "../../shapes/kinds.js";
import { fingerprintOf, isSameCode } from "../fingerprint.js";
import { type Dialect, dialect } from "./dialect.js";
import { FORK_DIALECT, isForked } from "./fork.js";
import type { Codec } from "./schema.js";

// Which built-in a codec is, and how sure that is. Its tag alone can't be trusted: `withFallback`
// and its kin copy a codec and replace its functions. So those are compared as well.

/** The built-ins that take no argument. */
export const SINGLETONS = {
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
  object: t.object,
  function: t.Function,
  anyArray: t.UnknownArray,
  anyRecord: t.UnknownRecord,
};

/** One codec of each other kind, with the member that holds its parts. */
function specimens() {
  const tagged = (tag: string): t.Mixed => t.type({ tag: t.literal(tag) });
  return {
    literal: [t.literal(0), "value"],
    keyof: [t.keyof({}), "keys"],
    refinement: [t.Int, "predicate"],
    recursion: [t.recursion<string>("", () => t.string), "type"],
    readonly: [t.readonly(t.string), "type"],
    array: [t.array(t.string), "type"],
    readonlyArray: [t.readonlyArray(t.string), "type"],
    tuple: [t.tuple([t.string]), "types"],
    type: [t.type({}), "props"],
    partial: [t.partial({}), "props"],
    exact: [t.strict({}), "type"],
    record: [t.record(t.string, t.string), "codomain"],
    listedRecord: [t.record(t.literal(""), t.string), "codomain"],
    union: [t.union([t.string, t.number]), "types"],
    taggedUnion: [t.union([tagged("a"), tagged("b")]), "tag"],
    intersection: [t.intersection([t.string, t.string]), "types"],
  } as const;
}

export type Kind = keyof typeof SINGLETONS | keyof ReturnType<typeof specimens>;

export interface Origin {
  readonly kind: Kind;
  /**
   * - `own`: made by the copy of io-ts that this package resolves, in a version that is known.
   * - `alike`: the same code in another copy, or a tested fork. Its helpers may differ beyond JSON.
   * - `foreign`: any other version or fork, or a minified copy.
   * - `replaced`: the guard of this kind, with another decoder.
   */
  readonly trust: "own" | "alike" | "foreign" | "replaced";
  /** For `own` and `alike`. */
  readonly dialect?: Dialect | undefined;
}

type Specimen = readonly [kind: Kind, codec: Codec, member: string];

const specimensByTag = /* @__PURE__ */ once(() => {
  const byTag = new Map<unknown, Specimen[]>();
  for (const [kind, entry] of Object.entries({ ...SINGLETONS, ...specimens() })) {
    const [codec, member = "name"] = [entry].flat() as [Codec, string?];
    cached(byTag, codec._tag, () => []).push([kind as Kind, codec, member]);
  }
  return byTag;
});

function runsAs(codec: Codec, [kind, specimen]: Specimen, member: "is" | "validate"): boolean {
  const borrows = kind === "readonly" || (kind === "exact" && member === "is");
  return borrows
    ? codec[member] === codec.type[member]
    : isSameCode(codec[member], specimen[member]);
}

/** The constructor binds `decode`. Whoever replaces a decoder has to replace that too. */
function keepsDecode({ decode }: Codec): boolean {
  return decode.name.startsWith("bound ");
}

/** Whether a decoder is one choice, as in `is(u) ? success(u) : failure(u, c)`. */
export function onlyGuards({ validate }: Codec): boolean {
  return ["() () () ?", "() () () .is ?"].includes(fingerprintOf(validate));
}

/** These guards need no helper, so their fingerprints prove them in any copy, minified or not. */
function hasScalarGuard({ is }: Codec, [kind, specimen]: Specimen): boolean {
  const isScalar = isOneOf(
    kind,
    "string",
    "number",
    "boolean",
    "bigint",
    "function",
    "null",
    "undefined",
    "literal",
    "keyof",
  );
  return isScalar && fingerprintOf(is) === fingerprintOf(specimen.is);
}

function identify(codec: Codec, route: Route): Origin | undefined {
  const isOwn = codec instanceof t.Type;
  const candidates = (specimensByTag().get(codec._tag) ?? []).filter(
    ([, , member]) => member in codec,
  );
  const guarded = candidates.find((specimen) => runsAs(codec, specimen, "is"));
  const specimen = guarded ?? (isOwn ? undefined : candidates[0]);
  if (!specimen) return undefined;

  const [kind] = specimen;
  const decodes = route === "validate";
  if (decodes && !keepsDecode(codec)) return { kind, trust: "replaced" };
  const forked = !isOwn && candidates.find(([own]) => isForked(codec, own));
  if (forked) return { kind: forked[0], trust: "alike", dialect: FORK_DIALECT };
  if (guarded && (!decodes || runsAs(codec, guarded, "validate"))) {
    return { kind, trust: !dialect() ? "foreign" : isOwn ? "own" : "alike", dialect: dialect() };
  }
  if (isOwn) return { kind, trust: "replaced" };
  if (!hasScalarGuard(codec, specimen)) return { kind, trust: "foreign" };
  return { kind, trust: !decodes || onlyGuards(codec) ? "alike" : "replaced" };
}

const origins = {
  check: /* @__PURE__ */ new WeakMap<Codec, Origin | undefined>(),
  validate: /* @__PURE__ */ new WeakMap<Codec, Origin | undefined>(),
};

/** `undefined` for a custom codec. */
export function originOf(codec: Codec, route: Route): Origin | undefined {
  return cached(origins[route], codec, () => identify(codec, route));
}

/** The kind of a codec that is known to behave as that kind does. */
export function provedKindOf(codec: Codec, route: Route): Kind | undefined {
  const origin = originOf(codec, route);
  return origin?.trust === "own" || origin?.trust === "alike" ? origin.kind : undefined;
}

const builtInEncoders = /* @__PURE__ */ once(() => {
  // A container has an encoder of its own only if a part's is not `t.identity`.
  const part = new t.Type("", t.string.is, t.string.validate, String);
  const tagged = (tag: string): t.Mixed => t.type({ tag: t.literal(tag), part });
  return [
    t.string,
    t.never,
    t.array(part),
    t.tuple([part]),
    t.type({ part }),
    t.partial({ part }),
    t.strict({}),
    t.record(t.string, part),
    t.record(t.string, t.string),
    t.union([part, part]),
    t.union([tagged("a"), tagged("b")]),
    t.intersection([part, part]),
    t.recursion<string>("", () => part),
  ].map(({ encode }): unknown => encode);
});

/** Whether a built-in's encoder is io-ts's own, and so only runs those of its parts. */
export function keepsEncoder(codec: Codec): boolean {
  const { encode } = codec;
  // A wrapper borrows the encoder of what it wraps.
  const isBorrowed =
    /^(Readonly|Refinement)Type$/.test(`${codec._tag}`) && encode === codec.type.encode;
  return isBorrowed || builtInEncoders().some((own) => isSameCode(encode, own));
}
