import * as t from "io-ts";
import type { Type } from "../../api/protocol.js";
import type { Notes, Route, Shape, Structure } from "../../api/shape.js";
import { cached } from "../../api/values.js";
import { typeOf } from "../../engine/lift.js";
import { isOneOf } from "../../shapes/kinds.js";
import { resolveShape } from "../../shapes/shape.js";
import type { Slot, Tree } from "../../shapes/tree.js";
import { type Kind, type Origin, originOf, provedKindOf, SINGLETONS } from "./codecs.js";
import { dialect } from "./dialect.js";
import { guestOn } from "./embed.js";
import { checkOf, isStockName, onlyWords, readCustom, refined, standIns } from "./io-ts-types.js";
import { asCodec, behindWrappers, type Codec } from "./schema.js";

/** io-ts exports these, but declares no types for them. */
const internals = t as unknown as {
  getDomainKeys(domain: Codec): object | undefined;
  getIndex(members: Codec[]): [tag: string, values: unknown[][]] | undefined;
};

const UNKNOWN = /* @__PURE__ */ asCodec(t.unknown);

/** What a codec's `is`, or its `decode`, does, one level deep. */
export function read(codec: Codec, route: Route): Tree<Codec | Type> {
  const inner = nestedOn(codec, route);
  return inner ? { kind: "wrapper", inner, converts: true } : readCodec(codec, route);
}

const trees = {
  check: /* @__PURE__ */ new WeakMap<Codec, Tree<Codec>>(),
  validate: /* @__PURE__ */ new WeakMap<Codec, Tree<Codec>>(),
};

/** The same, where a codec that `toIoTs` made is as custom as any other. */
export function readCodec(codec: Codec, route: Route): Tree<Codec> {
  return cached(trees[route], codec, () => standIns.get(codec) ?? readByOrigin(codec, route));
}

function readByOrigin(codec: Codec, route: Route): Tree<Codec> {
  const origin = originOf(codec, route);
  if (!origin) return { notes: notesOf(codec), ...readCustom(codec, route) };

  const { kind, trust } = origin;
  // A spread would run the getter of a recursion.
  return Object.assign(
    trust === "replaced" ? readReplaced(codec, kind) : readBuiltIn(codec, kind, route),
    !(kind in SINGLETONS) && { notes: notesOf(codec) },
    trust === "foreign" && { unproved: "a codec of another copy of io-ts", converts: true },
  );
}

/** A name is all that a codec says of itself. Those that io-ts derives only repeat the structure. */
function notesOf({ name }: Codec): Notes {
  if (isStockName(name)) return {};
  if (/^[a-z_$][\w$.]*$/i.test(name)) return { title: name };
  return /^[a-z]+ /i.test(name) ? { description: name } : {};
}

/** Containers convert, as `is` and `decode` disagree on holes, missing keys and extra items. */
function readBuiltIn(codec: Codec, kind: Kind, route: Route): Tree<Codec> {
  const decodes = route === "validate";
  switch (kind) {
    case "string":
    case "number":
    case "boolean":
    case "bigint":
    case "never":
      return { kind };
    case "unknown":
    case "any":
      return { kind: "any" };
    case "null":
      return { kind: "literal", values: [null] };
    case "undefined":
    case "void":
      return { kind: "literal", values: [undefined] };
    case "literal":
      return Number.isNaN(codec.value) ? { kind: "never" } : { kind, values: [codec.value] };
    case "keyof":
      return { kind: "literal", values: Object.getOwnPropertyNames(codec.keys) };
    case "function":
      return { kind: "instance", class: Function };
    case "object":
      return { kind: "union", members: [t.UnknownRecord, t.UnknownArray].map(asCodec) };
    case "anyArray":
      return { kind: "array", item: UNKNOWN, converts: false };
    case "anyRecord":
      return { kind: "record", key: asCodec(t.string), value: UNKNOWN, converts: false };

    case "refinement":
      return refined(codec.type, checkOf(codec));
    case "readonly":
      return { kind: "wrapper", inner: codec.type, converts: true };
    case "recursion":
      return {
        kind: "wrapper",
        lazy: true,
        converts: true,
        get inner() {
          return codec.type;
        },
        again: () => [],
      };
    case "exact":
      return decodes ? readExact(codec) : { kind: "wrapper", inner: codec.type };

    case "array":
    case "readonlyArray":
      return { kind: "array", item: codec.type, converts: true };
    case "tuple": {
      const items = codec.types;
      return decodes
        ? { kind, items, required: "asked", rest: "strip", converts: true }
        : { kind, items, required: items.length, rest: "forbid" };
    }
    case "type":
      return readObject(codec.props, decodes ? "asked" : "refused", "keep", route);
    case "partial":
      return readObject(codec.props, decodes ? "tried" : "skipped", "keep", route);
    case "record":
    case "listedRecord":
      return readRecord(codec, route);

    case "union":
      return { kind, members: codec.types };
    case "taggedUnion": {
      const isSound = codec.types.every((member) => holdsTag(member, codec.tag, route));
      const unproved = isSound ? undefined : "a tag that is read before its codec runs";
      return { kind: "union", members: codec.types, unproved };
    }
    case "intersection":
      return codec.types.length === 0
        ? { kind: "any", converts: true }
        : { kind, members: codec.types, converts: true };
  }
}

function readObject(
  props: Record<string, Codec>,
  absent: Slot["absent"],
  rest: "keep" | "strip",
  route: Route,
): Tree<Codec> {
  let unproved: string | undefined;
  const fields = Object.entries(props).map(([key, type]): Slot<Codec> => {
    // io-ts reads what every object inherits, so the codec of such a key never sees it absent.
    if (!(key in Object.prototype)) return { key, type, absent };
    if (refusesInherited(type, route)) return { key, type, absent: "refused" };
    if (readCodec(type, route).kind !== "any") unproved = `the inherited key ${key}`;
    return { key, type, absent: "skipped" };
  });
  return { kind: "object", fields, rest, unproved, converts: true };
}

function refusesInherited(codec: Codec, route: Route): boolean {
  const tree = readCodec(codec, route);
  const refuses = (part: Codec): boolean => refusesInherited(part, route);
  if (tree.kind === "union") return tree.members.every(refuses);
  if (tree.kind === "wrapper") return !tree.lazy && refuses(tree.inner);
  return isOneOf(
    tree.kind,
    "never",
    "string",
    "number",
    "boolean",
    "bigint",
    "literal",
    "array",
    "tuple",
  );
}

function readRecord(codec: Codec, route: Route): Tree<Codec> {
  const { domain, codomain } = codec;
  const { kind, trust, dialect: version } = originOf(codec, route) as Origin;
  const listable = internals.getDomainKeys(domain);
  // The oldest versions list no keys, and so demand none.
  const listed =
    (trust === "foreign" ? listable && !codec.is({}) : kind === "listedRecord") && listable;
  if (listed) {
    // The fields of its `t.strict` are made by assignment, which loses `__proto__`.
    const keepsAll = version?.listsStrictly === false;
    const keys = Object.keys(listed).filter((key) => keepsAll || key !== "__proto__");
    const props = Object.fromEntries(keys.map((key) => [key, codomain]));
    return route === "validate"
      ? readObject(props, "asked", "strip", route)
      : readObject(props, version?.listsStrictly ? "refused" : "asked", "keep", route);
  }
  const takesAll = isOneOf(provedKindOf(domain, route), "string", "unknown", "any");
  const unproved = `the keys of ${codec.name}`;
  if (codomain._tag === "AnyType") {
    const members = [t.record(domain, t.unknown), t.UnknownArray].map(asCodec);
    const isSame = takesAll || version?.dropsKeys === dialect()?.dropsKeys;
    return { kind: "union", members, unproved: isSame ? undefined : unproved, converts: true };
  }
  const record = { kind: "record", key: domain, value: codomain, converts: true } as const;
  if (takesAll || (version && !version.dropsKeys)) return record;
  const others = route === "validate" ? "strip" : "keep";
  return { ...record, others, unproved };
}

/** The keys of an object codec, or of an intersection of them. A refinement would see more. */
export function plainKeysOf(codec: Codec): string[] | undefined {
  const { kind, trust } = originOf(codec, "validate") ?? {};
  if (trust === "replaced") return undefined;
  if (kind === "readonly") return plainKeysOf(codec.type);
  if (kind === "type" || kind === "partial") return Object.keys(codec.props);
  const lists = kind === "intersection" && codec.types.length > 0 && codec.types.map(plainKeysOf);
  return lists && !lists.includes(undefined) ? (lists.flat() as string[]) : undefined;
}

function readExact({ type: inner }: Codec): Tree<Codec> {
  const keys = plainKeysOf(inner);
  const isPlain = keys && new Set(keys).size === keys.length;
  return isPlain && !keys.some((key) => key in Object.prototype)
    ? { kind: "wrapper", inner, reshape: stripped, converts: true }
    : { kind: "conversion", input: inner, output: inner, via: "t.exact" };
}

/** One object with the fields of `shape`, which `plainKeysOf` has vetted. */
function stripped(shape: Shape): Structure & { kind: "object" } {
  const members = shape.kind === "intersection" ? shape.members : [];
  const fields =
    shape.kind === "object"
      ? shape.fields
      : members.flatMap((member) => stripped(resolveShape(member, "validate")).fields);
  return { kind: "object", fields, rest: "strip" };
}

const tagGroups = /* @__PURE__ */ new WeakMap<Codec[], unknown[][] | undefined>();

/** For each member of a tagged union, the values of `tag` that pick it. */
export function tagGroupsOf({ types, tag }: Codec): unknown[][] | undefined {
  return cached(tagGroups, types, () => {
    const index = tag === undefined ? undefined : internals.getIndex(types);
    return index?.[0] === tag ? index?.[1] : undefined;
  });
}

const positions = /* @__PURE__ */ new WeakMap<Codec[], number>();

/** The position of a union's one member beside `null` or `undefined`, unless it may be a literal. */
export function besideNone(members: Codec[]): number {
  return cached(positions, members, () => {
    const isNone = (member: Codec): boolean =>
      isOneOf(provedKindOf(member, "validate"), "null", "undefined", "void");
    const [only, ...more] = members.filter((member) => !isNone(member));
    const mayList = /^(Literal|Keyof|Union|)(Type)?$/.test(
      (only && behindWrappers(only)._tag) ?? "",
    );
    return only && more.length === 0 && !mayList ? members.indexOf(only) : -1;
  });
}

/** io-ts picks a member by the `_tag` of its literal. That is the first to pass only if it is true. */
function holdsTag(codec: Codec, tag: string, route: Route, met: Codec[] = []): boolean {
  const holds = (part: Codec): boolean => holdsTag(part, tag, route, [...met, codec]);
  switch (!met.includes(codec) && provedKindOf(codec, route)) {
    case "type": {
      const prop = Object.hasOwn(codec.props, tag) && codec.props[tag];
      return Boolean(prop && provedKindOf(prop, route) === "literal");
    }
    // The union has forced such a recursion already.
    case "recursion":
    case "exact":
    case "readonly":
    case "refinement":
      return holds(codec.type);
    case "intersection":
      return codec.types.some(holds);
    case "union":
    case "taggedUnion":
      return codec.types.every(holds);
    default:
      return false;
  }
}

/** Whatever the new decoder takes, it gives values that pass the old guard. */
function readReplaced(codec: Codec, kind: Kind): Tree<Codec> {
  const original = asCodec(rebuild(codec, kind, (part) => part));
  return {
    kind: "conversion",
    input: original,
    output: original,
    wider: true,
    worded: true,
    // To tell, it is run, which would force a recursion.
    get via() {
      return onlyWords(codec, original) ? "message" : "replaced decoder";
    },
  };
}

/** A new built-in like `codec`, from what `convert` makes of its parts. */
export function rebuild(
  codec: Codec,
  kind: Kind,
  convert: (part: Codec) => Codec,
): t.Decoder<unknown, unknown> {
  const props = (): t.Props =>
    Object.fromEntries(Object.entries(codec.props).map(([key, prop]) => [key, convert(prop)]));
  // io-ts's types ask for lists of a fixed length.
  const types = (): [Codec, Codec] => codec.types.map(convert) as [Codec, Codec];
  switch (kind) {
    case "literal":
      return t.literal(codec.value as string);
    case "keyof":
      return t.keyof(codec.keys);
    case "refinement":
      return t.refinement(convert(codec.type), codec.predicate, codec.name);
    case "recursion":
      // It gives its own name to the codec inside.
      return t.recursion<unknown, unknown>(
        codec.name,
        () => t.readonly(convert(codec.type)) as t.Mixed,
      );
    case "readonly":
      return convert(codec.type);
    case "exact":
      return t.exact(convert(codec.type) as t.Mixed as t.HasProps);
    case "array":
    case "readonlyArray":
      return t.array(convert(codec.type));
    case "tuple":
      return t.tuple(types());
    case "type":
      return t.type(props());
    case "partial":
      return t.partial(props());
    case "record":
    case "listedRecord":
      return t.record(convert(codec.domain), convert(codec.codomain));
    case "union":
    case "taggedUnion":
      return t.union(types());
    case "intersection":
      // An empty one has a decoder of its own, and would be rebuilt for ever.
      return codec.types.length > 0 ? t.intersection(types()) : t.unknown;
    default:
      return SINGLETONS[kind];
  }
}

/** The full type that answers on this route, if `toIoTs` has made the codec. */
export function nestedOn(codec: Codec, route: Route): Type | undefined {
  const guest = guestOn(codec, route);
  return guest && typeOf(guest.type);
}
