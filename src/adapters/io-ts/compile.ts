import * as t from "io-ts";
import type { Code } from "../../api/code.js";
import type { Field, Route } from "../../api/shape.js";
import type { BackendEmitter, BackendWriter, Conversion, Way } from "../../compiler/backend.js";
import { arrayCode, objectCode } from "../../compiler/containers.js";
import { handOver } from "../../compiler/journal.js";
import { structureCode } from "../../compiler/kinds.js";
import { isObjectCode } from "../../compiler/own-rules.js";
import { taggedCode, unionCode } from "../../compiler/union.js";
import type { HostBackend } from "../../engine/host.js";
import { parserBy } from "../../engine/host-code.js";
import { nodeOf } from "../../engine/lift.js";
import { isOneOf } from "../../shapes/kinds.js";
import { absenceOf, type Slot, type Tree, type TreeOf } from "../../shapes/tree.js";
import { type Kind, type Origin, originOf, provedKindOf } from "./codecs.js";
import { dialect } from "./dialect.js";
import { intersectionCode, type Keys, stripCode } from "./keys.js";
import { copyOfItems, entriesCode, fieldsCode } from "./outputs.js";
import { nestedOn, plainKeysOf, readCodec, tagGroupsOf } from "./read.js";
import { reparser } from "./replay.js";
import type { Codec } from "./schema.js";

type Writer = BackendWriter<Codec, Tree<Codec>>;
type Emitter = BackendEmitter<Codec>;

const internals = t as unknown as { mergeAll(input: unknown, outputs: unknown[]): unknown };

/** A writer for the trees that a kind of codec is known to have. */
function writer<Own extends Tree["kind"]>(write: BackendWriter<Codec, TreeOf<Codec, Own>>): Writer {
  return write as Writer;
}

/** The tree of what a codec's wrappers hand the value to. */
function frontOf(codec: Codec, route: Route): Tree<Codec> {
  const tree = readCodec(codec, route);
  if (!provedKindOf(codec, route)) return { kind: "opaque" };
  return tree.kind === "wrapper" && !tree.lazy ? frontOf(tree.inner, route) : tree;
}

const refinement: Writer = ({ checks }, value, emit) => {
  const { code, self, leave } = emit;
  const lines = emit.part(self.type, value);
  if (checks?.[0]?.kind === "opaque") emit.calls.count++;
  return `${lines}if(!${code.bind(self.predicate)}(${value}))${leave};`;
};

/** The guard's `every` skips holes. */
const array = writer<"array">((tree, value, emit) => {
  const unlessHole: Emitter["part"] = (item, x) =>
    `if(${x}!==undefined||i in ${value}){${emit.part(item, x)}}`;
  return arrayCode(tree, value, emit.copy ? emit : { ...emit, part: unlessHole });
});

/** The slots of a shape tell of JSON, in which every object has a prototype. These are io-ts's own. */
function object(onCheck: Slot["absent"], onValidate: Slot["absent"]): Writer {
  return writer<"object">((tree, value, emit) => {
    const fields = tree.fields.map(({ key, type }): Slot<Codec> => {
      // Where the type refuses `undefined` anyway, the shorter code is likelier to be inlined.
      const isStrict = isOneOf(
        frontOf(type, "check").kind,
        "string",
        "number",
        "boolean",
        "object",
        "array",
      );
      const absent = onCheck === "refused" && isStrict ? "asked" : onCheck;
      return { key, type, absent: emit.copy ? onValidate : absent };
    });
    if (emit.copy) return fieldsCode({ ...tree, fields }, value, emit);
    // To `t.partial`, a key that holds `undefined` is absent.
    const rules = onCheck === "skipped" ? { ...emit.rules, has: () => "false" } : emit.rules;
    return objectCode({ ...tree, fields }, value, { ...emit, rules });
  });
}

const required = /* @__PURE__ */ object("refused", "asked");

/** The fields of an object codec, or of the members of an intersection. */
function fieldsIn(codec: Codec): readonly (Field<Codec> | Slot<Codec>)[] {
  const tree = frontOf(codec, "check");
  if (tree.kind === "intersection") return tree.members.flatMap(fieldsIn);
  return tree.kind === "object" ? tree.fields : [];
}

function keysOf(codec: Codec): Keys {
  const fields = fieldsIn(codec);
  const listed = fields.map(({ key }) => key);
  const kind = provedKindOf(codec, "validate");
  const kept = kind === "exact" ? plainKeysOf(codec.type) : kind === "listedRecord" && listed;
  const known = [...new Set(kept || listed)];
  const needed = new Set(fields.flatMap((own) => (absenceOf(own) === "refused" ? own.key : [])));
  return {
    known,
    leading: known.filter((key) => needed.has(key) && key !== "__proto__"),
    stripper: kept && !kept.includes("__proto__") ? codec : undefined,
  };
}

const exact: Writer = (_, value, emit) => {
  const { code, rules, self, leave } = emit;
  if (!emit.copy) return emit.part(self.type, value);
  const keys = keysOf(self);
  if (!keys.stripper) return undefined;
  const lines = emit.part(self.type, value) + stripCode(keys, value, code);
  return `if(!(${rules.isObject(value, code)}))${leave};${lines}`;
};

const listedRecord: Writer = (tree, value, emit) => {
  if (
    tree.kind !== "object" ||
    !originOf(emit.self, emit.copy ? "validate" : "check")?.dialect?.listsStrictly
  ) {
    return emit.copy ? undefined : object("asked", "asked")(tree, value, emit);
  }
  return `${required(tree, value, emit)}${emit.copy ? stripCode(keysOf(emit.self), value, emit.code) : ""}`;
};

/** With `t.any` for its values, a record also takes arrays. */
const record: Writer = (tree, value, emit) => {
  if (!emit.copy) return structureCode(tree, value, emit);
  return tree.kind === "record" ? entriesCode(tree, value, emit) : undefined;
};

/** A member's place is its number. */
function numbering(emit: Emitter): Emitter {
  let index = 0;
  return {
    ...emit,
    part: (member, value, _, leave) => emit.part(member, value, `${index++}`, leave),
  };
}

const union = writer<"union">((tree, value, emit) => {
  const kinds = tree.members.map((member) => frontOf(member, "validate").kind);
  const isScalar = (kind: Tree["kind"]): boolean =>
    isOneOf(kind, "string", "number", "boolean", "bigint", "literal");
  // `decode` goes on through a member that has failed. That can't matter if no later one takes objects.
  const isHarmless = kinds.every(
    (kind, index) => isScalar(kind) || kind === "opaque" || kinds.slice(index + 1).every(isScalar),
  );
  return unionCode(tree, value, numbering(emit), !emit.copy || isHarmless);
});

const taggedUnion = writer<"union">(({ members }, value, emit) => {
  const cases = tagGroupsOf(emit.self)?.map(
    (tags, index) => [tags, members[index] as Codec] as const,
  );
  return cases && taggedCode(emit.self.tag, cases, value, numbering(emit));
});

const intersection: Writer = (tree, value, emit) => {
  if (tree.kind !== "intersection") return "";
  return emit.copy
    ? intersectionCode(
        tree.members.map((member) => [member, keysOf(member)]),
        value,
        emit,
        emit.rules === BACKEND.rules ? internals.mergeAll : handOver,
      )
    : tree.members.map((member) => emit.part(member, value)).join("");
};

/** These guards are as fast as any code. */
const byGuard: Writer = (_, value, { code, self, leave }) =>
  `if(!${code.bind(self.is)}(${value}))${leave};`;

/** What is proved equal. */
const WRITERS: Record<Kind, Writer> = {
  string: structureCode,
  number: structureCode,
  boolean: structureCode,
  bigint: structureCode,
  null: structureCode,
  undefined: structureCode,
  void: structureCode,
  unknown: structureCode,
  any: structureCode,
  never: structureCode,
  keyof: structureCode,
  // It gives its own zero for either.
  literal: (tree, value, emit) =>
    `${structureCode(tree, value, emit)}${emit.copy && emit.self.value === 0 ? `${value}=${emit.code.literal(emit.self.value)};` : ""}`,
  object: byGuard,
  function: byGuard,
  anyArray: byGuard,
  anyRecord: byGuard,
  refinement,
  readonly: structureCode,
  recursion: structureCode,
  exact,
  array,
  readonlyArray: array,
  tuple: structureCode,
  type: required,
  partial: /* @__PURE__ */ object("skipped", "tried"),
  record,
  listedRecord,
  union,
  taggedUnion,
  intersection,
};

function writerOf(
  codec: Codec,
  tree: Tree<Codec>,
  route: Route,
  trusted: Origin["trust"],
): Writer | undefined {
  const guest = nestedOn(codec, route);
  if (guest) {
    const isAsked = route === "validate" && (guest.hasCoercion || nodeOf(guest).opaque);
    return isAsked
      ? undefined
      : (_, value, emit) => `if(!${emit.code.check(guest, value)})${emit.leave};`;
  }
  const origin = originOf(codec, route);
  if (origin?.trust === "own" || origin?.trust === trusted) return WRITERS[origin.kind];
  // A custom codec that borrows the very function of a built-in.
  const member = route === "check" ? "is" : "validate";
  const borrows = !origin && tree.kind === "wrapper" && tree.inner[member] === codec[member];
  return borrows ? structureCode : undefined;
}

/** A context as a chain, which costs nothing to extend. Only a custom codec is given the list. */
interface Place {
  readonly outer: Place | undefined;
  readonly key: unknown;
  readonly type: Codec;
  readonly actual: unknown;
}

function contextAt(place: Place): t.Context {
  const context: t.ContextEntry[] = [];
  for (let at: Place | undefined = place; at; at = at.outer) {
    // A record's key is whatever its domain made of it, and a position is text.
    const key = (typeof at.key === "number" ? String(at.key) : at.key) as string;
    context.push({ key, type: at.type, actual: at.actual });
  }
  return context.reverse();
}

const placeCode = (outer: string, key: string, part: Codec, value: string, code: Code): string =>
  `{outer:${outer},key:${key},type:${code.bind(part)},actual:${value}}`;

const objectTest = (value: string, code: Code): string =>
  dialect()?.takesInstances ? isObjectCode(value) : `${code.bind(t.UnknownRecord.is)}(${value})`;

const BACKEND: HostBackend<Codec> = {
  read: readCodec,
  writerOf: (codec, tree, route) => writerOf(codec, tree, route, "own"),
  parser: parserBy(reparser),
  recursive: true,
  rules: {
    isObject: objectTest,
    isRecord: objectTest,
    has: (value, key, code) => `Object.hasOwn(${value},${code.literal(key)})`,
    eachKey: (value) => `for(const k of Object.keys(${value}))`,
  },
  places: {
    root: (codec, value, code) => placeCode("undefined", '""', codec, value, code),
    inside: placeCode,
  },
  guard: (codec, value, _, code) => `${code.bind(codec)}.is(${value})`,
  conversion: {
    ask: (codec, value, place, code) =>
      `${code.bind(codec)}.validate(${value},${code.bind(contextAt)}(${place}))`,
    failed: (answer) => `${answer}._tag==="Left"`,
    outputOf: (answer) => `${answer}.right`,
    copy: copyOfItems,
  },
};

const plainObjectTest = (value: string, code: Code): string =>
  `${isObjectCode(value)}&&(${value}.constructor===Object&&!${value}[Symbol.toStringTag]||${code.bind(handOver)}())`;

/**
 * For another copy or a fork. Its helpers are known only on plain objects, and it can't be given
 * replayers. So any other object goes to it whole, as does a value that meets a custom decoder.
 */
const ALIKE: HostBackend<Codec> = {
  ...BACKEND,
  writerOf: (codec, tree, route) =>
    // Older versions freeze its output.
    route === "validate" && /^Readonly/.test(`${codec._tag}`)
      ? undefined
      : writerOf(codec, tree, route, "alike"),
  rules: { ...BACKEND.rules, isObject: plainObjectTest, isRecord: plainObjectTest },
  conversion: {
    ...(BACKEND.conversion as Conversion<Codec>),
    ask: (_codec, _value, _place, code) => `${code.bind(handOver)}()`,
  },
};

/** A subclass may have a `decode` of its own, which no container would call. */
export function backendOf(codec: Codec, { encodes }: Way): HostBackend<Codec> | undefined {
  const own = Object.getPrototypeOf(codec) ?? {};
  if (encodes) return undefined;
  if (own.decode === t.Type.prototype.decode) return BACKEND;
  const base = Object.getPrototypeOf(own) ?? {};
  return Object.hasOwn(base, "decode") && own.decode === base.decode ? ALIKE : undefined;
}
